// Any CSS colour as plain numbers.

/**
 * Red, green, blue and alpha, each from 0 to 1.
 * @param {string} colour  A computed value, in any colour space.
 * @param {Element | ShadowRoot} parent  Somewhere in the document for a probe to stand for a moment.
 */
export function channels(colour, parent) {
  const [plain, full] = colour.startsWith('rgb') ? [colour, 255] : [inSrgb(colour, parent), 1];
  const [red = 0, green = 0, blue = 0, alpha = 1] = (plain.match(/-?[\d.]+(e-?\d+)?/g) ?? []).map((number, index) =>
    Math.min(1, Math.max(0, Number(number) / (index < 3 ? full : 1))),
  );
  return { red, green, blue, alpha };
}

/**
 * Browsers got color-mix() with the other colour spaces.
 * @param {string} colour
 * @param {Element | ShadowRoot} parent
 */
function inSrgb(colour, parent) {
  const probe = parent.appendChild(document.createElement('i'));
  probe.style.setProperty('color', `color-mix(in srgb, ${colour}, ${colour})`, 'important');
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
