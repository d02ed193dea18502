// Keyboard shortcuts. A key that a control or the page itself needs is never taken, and one that a figure uses goes no further.

/** @typedef {import('./generated-inner.js').Command} Command */

/** @type {Record<string, Command | undefined>} */
const PLAIN = { k: 'toggle', arrowleft: 'back', arrowright: 'forward', r: 'restart', escape: 'close', '?': 'keys' };
/** @type {Record<string, Command | undefined>} */
const WITH_SHIFT = { arrowleft: 'fine-back', arrowright: 'fine-forward' };
/** @type {Record<string, Command | undefined>} */
const WITH_CONTROL = { z: 'undo', y: 'redo' };
/** @type {Command[]} */
const SITE_ONLY = ['keys', 'undo', 'redo'];
/** The keys that the browser itself acts on, by where the focus is. @type {[string, RegExp][]} */
const NATIVE = [
  ['textarea, select, [contenteditable], input:not([type=range], [type=checkbox])', /^(?!Escape$|Tab$)/],
  ['input, [tabindex="0"], .sheet', /^(Arrow|Page|Home$|End$)/],
  ['button, summary, input[type=checkbox]', /^( |Enter)$/],
  ['a', /^Enter$/],
];

/**
 * @param {import('./browser.js').Place} place
 * @param {import('./browser.js').App} app
 * @param {AbortSignal} signal
 */
export function listenForKeys({ keyTarget, isElement }, app, signal) {
  keyTarget.addEventListener(
    'keydown',
    (event) => {
      const command = event instanceof KeyboardEvent && commandFor(event);
      if (!command || (isElement && SITE_ONLY.includes(command))) return;
      // A dialog or slide show around a figure has its own use for Escape.
      if (command !== 'close') event.preventDefault();
      app.command(command);
    },
    { signal },
  );
  if (isElement) keepFromHost(keyTarget, signal);
}

/**
 * A slide show turns its page on an arrow or a space, even if the key's default was prevented.
 * @param {EventTarget} figure
 * @param {AbortSignal} signal
 */
function keepFromHost(figure, signal) {
  /** @type {Set<string>} */
  const used = new Set();
  /** @param {Event} event */
  const keep = (event) => {
    const [source] = event.composedPath();
    if (!(event instanceof KeyboardEvent && source instanceof Element)) return;
    if (event.type === 'keydown') {
      const isUsed =
        event.defaultPrevented || NATIVE.some(([control, keys]) => source.closest(control) && keys.test(event.key));
      used[isUsed ? 'add' : 'delete'](event.code);
    }
    if (used.has(event.code)) event.stopPropagation();
  };
  for (const type of ['keydown', 'keypress', 'keyup']) figure.addEventListener(type, keep, { signal });
}

/** @param {KeyboardEvent} event */
function commandFor(event) {
  const [source] = event.composedPath();
  if (event.defaultPrevented || event.altKey || event.isComposing || !(source instanceof Element)) return undefined;
  const hasControl = event.ctrlKey || event.metaKey;
  const isField = source.closest(
    'dialog, textarea, select, [contenteditable], input:not([type=range], [type=checkbox])',
  );
  if (isField && !(hasControl && source.hasAttribute('data-shares-history'))) return undefined;
  const key = event.key.toLowerCase();
  if (hasControl) return key === 'z' && event.shiftKey ? 'redo' : WITH_CONTROL[key];
  if (key.startsWith('arrow') && source.closest('input, .sheet')) return undefined;
  return (event.shiftKey && WITH_SHIFT[key]) || PLAIN[key];
}
