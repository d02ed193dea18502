// Elements, for the few things that are drawn without the wasm.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, properties, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(properties ?? {})) {
    // Firefox 115 has these only as attributes.
    if (/^(role|aria)/.test(key)) element.setAttribute(key.replace('aria', 'aria-').toLowerCase(), String(value));
    else Object.assign(element, { [key]: value });
  }
  element.append(...children);
  return element;
}

/**
 * Gives a function that adds the styles to a root, after those that it has.
 * @param {string} styles
 * @returns {(root: Document | ShadowRoot) => void}
 */
export function styler(styles) {
  /* eslint-disable no-restricted-properties -- Asked for before it is used. */
  // Safari before 16.4 can only have an element, which a strict content security policy refuses.
  if (!document.adoptedStyleSheets)
    return (root) => ('head' in root ? root.head : root).append(create('style', {}, styles));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  return (root) => (root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]);
}
