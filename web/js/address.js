// The page's fragment, read and written.

/** Browsers refuse a page that rewrites its address over 100 times in 30 s. A burst is fine. */
const PAUSE_MS = 500;
const BURST = 30;

/** When the writes so far would have ended, had each waited its turn. */
let busyUntil = 0;
let timer = 0;
let isSliding = false;
/** @type {string | undefined} */
let waiting;

/** @returns {[string, string][]} */
export function readAddress() {
  return [...new URLSearchParams(location.hash.slice(1))];
}

/**
 * @param {string} fragment
 * @param {boolean} isNewPlace  Whether Back should return to the present address.
 */
export function showAddress(fragment, isNewPlace) {
  if (isNewPlace) {
    flushAddress();
    write('pushState', fragment);
  } else {
    waiting = fragment;
    const wait = Math.max(busyUntil - BURST * PAUSE_MS - performance.now(), isSliding ? PAUSE_MS : 0);
    if (wait <= 0) flushAddress();
    else timer ||= setTimeout(flushAddress, wait);
  }
}

/** Writing the address takes as long as drawing a picture, so a slider's notches wait until it is let go. */
export function deferWhileSliding() {
  const isSlider = (/** @type {Event} */ { target }) => target instanceof HTMLInputElement && target.type === 'range';
  addEventListener('input', (event) => (isSliding = isSlider(event)), { capture: true });
  /** @param {Event} event */
  const letGo = (event) => {
    if (!isSliding || !isSlider(event)) return;
    isSliding = false;
    if (waiting !== undefined) showAddress(waiting, false);
  };
  for (const type of ['change', 'pointerup', 'blur']) addEventListener(type, letGo, { capture: true });
}

/** The fragment as it is about to be. */
export function latestAddress() {
  return waiting ?? location.hash.slice(1);
}

/** The reader went elsewhere: what was still to be written is about the place they left. */
export function forgetAddress() {
  waiting = undefined;
}

export function flushAddress() {
  clearTimeout(timer);
  timer = 0;
  if (waiting === undefined) return;
  write('replaceState', waiting);
  waiting = undefined;
}

/**
 * @param {'pushState' | 'replaceState'} how
 * @param {string} fragment
 */
function write(how, fragment) {
  busyUntil = Math.max(busyUntil, performance.now()) + PAUSE_MS;
  try {
    history[how](null, '', `#${fragment}`);
  } catch {
    // A sandboxed frame has no history to write to, and plays on without.
  }
}
