// A film of SVG frames as a GIF. The encoder is in the engine's wasm, so this is loaded on first use.
import { newContext, paint } from './embed-raster.js';
import init, { Gif } from './paxos-lab-engine.js';

/** Lets the page paint and hear Cancel. A timer would crawl in a tab that is out of sight. */
function nextTask() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = resolve)).then(() => port1.close());
}

/**
 * @param {import('./paxos-lab-site.js').Pictures} frames
 * @param {import('./embed-wording.js').Wording} words
 * @param {(share: number) => void} report
 * @param {AbortSignal} signal
 */
export async function asGif(frames, words, report, signal) {
  const [count, context] = [frames.left(), newContext()];
  await init();
  /** @type {Gif | undefined} */
  let gif;
  try {
    for (let svg; (svg = frames.take());) {
      const { width, height } = (await paint(svg, 1, words, context)).canvas;
      signal.throwIfAborted();
      (gif ??= new Gif(width, height)).add(
        new Uint8Array(context.getImageData(0, 0, width, height).data.buffer),
        frames.millis,
      );
      report(1 - frames.left() / count);
      await nextTask();
    }
  } catch (error) {
    gif?.free();
    throw error;
  }
  return new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (gif?.finish())], { type: 'image/gif' });
}
