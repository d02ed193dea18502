// The height that fits a figure, found by laying one out where nobody sees it.
import { create } from './create.js';

/** The narrowest column in which each of the element's two heights holds. Words wrap most there. */
const COLUMNS = [560, 320];
/** The picture's box is never lower, and beyond the second a flow or a timeline scrolls. */
const PICTURE_HEIGHTS = { least: 300, most: 620 };
/** A figure of regions or rules is never lower, since an attack may take its picture's place. */
const LEAST_FOR_DEPLOYMENT = 620;
/** For the sentence, which changes with the sliders. */
const SPARE_LINE = 22;
/** Each figure that is measured holds the whole run, so a longer one gets the usual height. */
const MOST_STEPS = 200_000;

/** @typedef {(selector: string) => Element | null | undefined} Find */

/**
 * For a wide column and for a narrow one.
 * @param {import('./host.js').App} app  It shows the same run.
 * @param {[string, string][]} options
 * @param {string} picture
 * @param {string} lang
 */
export async function playerHeights(app, options, picture, lang) {
  if (app.state().steps > MOST_STEPS) return [];
  return measure(options, lang, (height, find) => {
    const box = /** @type {Element} */ (find('[data-picture]'));
    const wanted = app.pictureHeight(picture, box.clientWidth, lang) ?? 0;
    const most = picture === 'stage' ? wanted : PICTURE_HEIGHTS.most;
    return height - box.clientHeight + Math.max(PICTURE_HEIGHTS.least, Math.min(wanted, most));
  });
}

/**
 * The same for the Regions and the Rules view, whose pictures grow with the sites and the acceptors.
 * @param {[string, string][]} options
 * @param {string} lang
 */
export function deploymentHeights(options, lang) {
  const atRest = options.filter(([key]) => key !== 'race');
  return measure(atRest, lang, (height, find) => {
    const [box, picture] = [find('.deployment-figure .scrolled'), find('.fitted')];
    const needed = box && picture ? height - box.clientHeight + picture.clientHeight + SPARE_LINE : 0;
    return Math.max(LEAST_FOR_DEPLOYMENT, needed);
  });
}

/**
 * @param {[string, string][]} options
 * @param {string} lang
 * @param {(height: number, find: Find) => number} fit  From a figure that is far too tall, the height that it needs.
 */
async function measure(options, lang, fit) {
  const holder = create('div', { className: 'embed-studio', inert: true });
  const studio = holder.attachShadow({ mode: 'closed' });
  document.body.append(holder);
  const inColumn = async (/** @type {number} */ width) => {
    const figure = document.createElement('paxos-lab');
    for (const [key, value] of [...options, ['lang', lang], ['autoplay', 'false'], ['height', '2000']]) figure.setAttribute(key, value);
    figure.style.width = `${width}px`;
    studio.append(figure);
    await figure.state();
    /** @type {Find} */
    const find = (selector) => figure.shadowRoot?.querySelector(selector);
    // A legend that is left out is never drawn.
    const isDrawn = () => find('[data-picture] svg') && !find('.legend:empty')?.clientWidth;
    while (!isDrawn() && !find('.too-large')) await new Promise(requestAnimationFrame);
    return fit(figure.offsetHeight, find);
  };
  try {
    return await Promise.all(COLUMNS.map(inColumn));
  } finally {
    holder.remove();
  }
}
