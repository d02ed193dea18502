// The scenario that an element is given as a file or as a child.
import { CORS_HINT, mayLackCors } from './downloads.js';
import { hostLanguage } from './language.js';

/**
 * @typedef {object} Source  Empty, if the other attributes say what to show.
 * @property {Uint8Array} [bytes]
 * @property {string} [label]  What stands before a fault in the text.
 * @property {string} [problem]  Why there is no text.
 * @property {boolean} [mayRetry]
 */

const WORDING = {
  en: {
    fetch: 'Could not fetch the scenario',
    page: 'this is a web page, not a .paxos file',
    inline: 'This figure’s scenario',
    empty: 'it has no text',
    colon: ': ',
  },
  zh: {
    fetch: '无法获取场景文件',
    page: '这是一个网页，不是 .paxos 文件',
    inline: '这幅图的场景',
    empty: '没有任何内容',
    colon: '：',
  },
};

/** So that a change of another attribute does not fetch again. @type {WeakMap<Element, { src: string, bytes: Uint8Array }>} */
const fetched = new WeakMap();

/** @param {Element} element */
export function inlineText(element) {
  if (element.hasAttribute('data-code-block')) return codeIn(element);
  // Lines count from the first one that the author sees.
  return element.querySelector('script[type="text/paxos"]')?.textContent?.replace(/^[ \t]*\r?\n/, '');
}

/**
 * The text of a highlighted block. Line numbers stand in a `pre` before it, or at the start of each line. Marp renames the `pre`.
 * @param {Element} element
 */
function codeIn(element) {
  const pre = [...element.querySelectorAll('pre, marp-pre')].pop();
  const code = /** @type {Element | undefined} */ (((pre ?? element).querySelector('code') ?? pre)?.cloneNode(true));
  for (const extra of code?.querySelectorAll('.ln, .lineno, .linenos, [style*="user-select"], button') ?? [])
    extra.remove();
  for (const lineBreak of code?.querySelectorAll('br') ?? []) lineBreak.replaceWith('\n');
  return code?.textContent ?? '';
}

/**
 * @param {Element} element
 * @param {AbortSignal} signal
 * @returns {Promise<Source>}
 */
export async function readSource(element, signal) {
  if (element.hasAttribute('scenario')) return {};
  const lang = hostLanguage(element);
  const src = element.getAttribute('src');
  if (src === null) {
    const text = inlineText(element);
    return text === undefined ? {} : named(new TextEncoder().encode(text), WORDING[lang].inline, lang);
  }
  let file = fetched.get(element);
  try {
    if (file?.src !== src) {
      const response = await fetch(src, { signal });
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      const bytes = new Uint8Array(await response.arrayBuffer());
      // Many hosts answer a wrong path with their front page.
      if (/^\s*<(!doctype|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 200))))
        throw new Error(WORDING[lang].page);
      fetched.set(element, (file = { src, bytes }));
    }
  } catch (error) {
    const hint = mayLackCors(error, src) ? ` ${CORS_HINT[lang]}` : '';
    return {
      problem: `${WORDING[lang].fetch} “${src}” (${error instanceof Error ? error.message : error})${hint}`,
      mayRetry: true,
    };
  }
  return named(file.bytes, src, lang);
}

/**
 * @param {Uint8Array} bytes
 * @param {string} name  What to call the text if it is faulty.
 * @param {'en' | 'zh'} lang
 * @returns {Source}
 */
function named(bytes, name, lang) {
  const label = name + WORDING[lang].colon;
  return new TextDecoder().decode(bytes).trim() ? { bytes, label } : { problem: label + WORDING[lang].empty };
}
