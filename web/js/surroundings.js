// What a figure takes from the page around it: language, colour scheme, stillness, and being in sight.
import { channels } from './colours.js';
import { hostLanguage, lineage } from './language.js';

const STILLNESS = '(prefers-reduced-motion: reduce)';
const TRANSPARENT = 'rgba(0, 0, 0, 0)';
/** A figure of which only an edge shows does not play yet. */
const IN_SIGHT = '-8% 0px';

/** @param {Element} element */
export function readSurroundings(element) {
  return {
    isChinese: hostLanguage(element) === 'zh',
    isDark: isDark(element, element.shadowRoot ?? element),
    reducedMotion: matchMedia(STILLNESS).matches,
  };
}

/**
 * Judged by how the page looks. Few blogs declare `color-scheme`, and many stay light on a dark system.
 * @param {Element} element
 * @param {Element | ShadowRoot} ownPlace  Where a probe may stand.
 */
export function isDark(element, ownPlace) {
  /** @param {string} colour */
  const read = (colour) => {
    const { red, green, blue, alpha } = channels(colour, ownPlace);
    return { isLight: 0.3 * red + 0.59 * green + 0.11 * blue > 0.5, isSolid: alpha > 0.5 };
  };
  for (const ancestor of lineage(element)) {
    const { backgroundColor, backgroundImage } = getComputedStyle(ancestor);
    const background = backgroundColor === TRANSPARENT ? undefined : read(backgroundColor);
    if (background?.isSolid) return !background.isLight;
    if (backgroundImage !== 'none') break;
  }
  return read(getComputedStyle(element).color).isLight;
}

/**
 * Calls `changed` whenever the surroundings may have changed, at most once a frame.
 * @param {Element} element
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
export function watchSurroundings(element, changed, signal) {
  const document = element.ownerDocument;
  let frame = 0;
  const look = () => {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      if (!signal.aborted) changed();
    });
  };
  const ancestors = lineage(element);
  const mutations = new MutationObserver(look);
  for (const ancestor of ancestors) mutations.observe(ancestor, { attributes: true });
  // Some themes are switched by swapping a style sheet, and many fade.
  mutations.observe(document.head, { attributes: true, childList: true, subtree: true });
  document.head.addEventListener('load', look, { capture: true, signal });
  document.addEventListener(
    'transitionend',
    ({ target }) => ancestors.includes(/** @type {Element} */ (target)) && look(),
    { signal },
  );
  for (const query of [STILLNESS, '(prefers-color-scheme: dark)'])
    matchMedia(query).addEventListener('change', look, { signal });
  signal.addEventListener('abort', () => mutations.disconnect());
}

/**
 * @param {Element} element
 * @param {(isVisible: boolean) => void} changed
 * @param {AbortSignal} signal
 */
export function watchVisibility(element, changed, signal) {
  let isInSight = false;
  const tell = () => signal.aborted || changed(isInSight && !document.hidden);
  const sight = new IntersectionObserver(
    (entries) => {
      isInSight = entries[entries.length - 1].isIntersecting;
      tell();
    },
    { rootMargin: IN_SIGHT },
  );
  sight.observe(element);
  document.addEventListener('visibilitychange', tell, { signal });
  signal.addEventListener('abort', () => sight.disconnect());
  tell();
}
