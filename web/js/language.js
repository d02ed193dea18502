// Which of the two languages to speak where no option says.

/** On the site: the reader's last choice, or else the first of the browser's languages that the page has. */
export function prefersChinese() {
  let chosen;
  try {
    chosen = localStorage.getItem('paxos-lab.lang');
  } catch {
    // Storage is blocked.
  }
  return (chosen ?? navigator.languages.find((language) => /^(en|zh)/i.test(language)) ?? '')
    .toLowerCase()
    .startsWith('zh');
}

/**
 * The element and all that it stands in, innermost first, through shadow roots.
 * @param {Element} element
 */
export function lineage(element) {
  const elements = [];
  for (
    let /** @type {Element | undefined} */ at = element;
    at;
    at = at.parentElement ?? /** @type {ShadowRoot | null} */ (at.parentNode)?.host
  )
    elements.push(at);
  return elements;
}

/**
 * In a post: the nearest `lang` attribute decides, or else the browser.
 * @param {Element} element
 */
export function hostLanguage(element) {
  const tag =
    lineage(element)
      .map((at) => at.getAttribute('lang'))
      .find(Boolean) ?? navigator.language;
  return /^zh/i.test(tag) ? 'zh' : 'en';
}
