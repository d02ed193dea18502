// An SVG file as an address and as pixels.

const PNG_SCALE = 2;
/** Browsers refuse a canvas with a longer side. */
const LONGEST_SIDE = 32_000;
/** And iOS one with a larger area. */
const MOST_PIXELS = 16_777_216;
/** So many bytes become characters at a time. */
const BATCH = 8192;
/** No font has these: one of each length, which Firefox draws as boxes of two sizes. */
const UNASSIGNED = ['\u0378', '\u{10fffd}'];

/** @typedef {import('./embed-wording.js').Wording} Wording */

/**
 * In base64, which no Markdown or template language takes for its own.
 * @param {string} svg
 */
export function dataAddress(svg) {
  return addressOf(new TextEncoder().encode(svg), 'image/svg+xml');
}

/**
 * @param {Uint8Array} bytes
 * @param {string} type
 */
export function addressOf(bytes, type) {
  let characters = '';
  for (let start = 0; start < bytes.length; start += BATCH)
    characters += String.fromCharCode(...bytes.subarray(start, start + BATCH));
  return `data:${type};base64,${btoa(characters)}`;
}

/**
 * @param {string} svg
 * @param {Wording} words
 * @returns {Promise<Blob>}
 */
export async function asPng(svg, words) {
  const { canvas } = await paint(svg, PNG_SCALE, words);
  return new Promise((resolve, reject) =>
    canvas.toBlob((file) => (file ? resolve(file) : reject(new Error(words.noMemory)))),
  );
}

/**
 * @param {string} svg
 * @param {number} scale  Less is taken where a canvas could not hold that.
 * @param {Wording} words
 * @param {CanvasRenderingContext2D} [context]  One to use again: iOS has little memory for canvases.
 */
export async function paint(svg, scale, words, context = newContext()) {
  const [width, height] = (/ width="(\d+)" height="(\d+)"/.exec(svg) ?? []).slice(1).map(Number);
  const fitting = Math.min(scale, LONGEST_SIDE / height, Math.sqrt(MOST_PIXELS / (width * height)));
  if (fitting < 1) throw new Error(words.tooTall(height, Math.min(LONGEST_SIDE, Math.floor(MOST_PIXELS / width))));
  const missing = missingCharacters(svg, context);
  if (missing) throw new Error(words.noFont(missing));
  const image = Object.assign(new Image(), { src: dataAddress(svg) });
  await image.decode();
  const canvas = Object.assign(context.canvas, { width: width * fitting, height: height * fitting });
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return context;
}

export const newContext = () =>
  /** @type {CanvasRenderingContext2D} */ (
    document.createElement('canvas').getContext('2d', { willReadFrequently: true })
  );

/**
 * Some of those that would be drawn as boxes. A browser does not tell, but all its boxes measure the same.
 * @param {string} svg
 * @param {CanvasRenderingContext2D} context
 */
function missingCharacters(svg, context) {
  context.font = `100px ${/font-family="([^"]*)"/.exec(svg)?.[1]}`;
  const measure = (/** @type {string} */ character) => {
    const size = context.measureText(character);
    return [
      size.width,
      size.actualBoundingBoxLeft,
      size.actualBoundingBoxRight,
      size.actualBoundingBoxAscent,
      size.actualBoundingBoxDescent,
    ].join();
  };
  const boxes = UNASSIGNED.map(measure);
  const unusual = new Set(svg.match(/[^ -~\p{Z}\p{M}\p{Cf}]/gu));
  return [...unusual]
    .filter((character) => boxes.includes(measure(character)))
    .slice(0, 8)
    .join('');
}
