// Times the Rules and the Regions view at 15 acceptors: from the reader's input until the answer is in the page.
import { launchChromium } from '../tests/support/browsers.js';
import { packed } from '../tests/support/playground.js';
import { serve } from '../tests/support/server.js';

const RUNS = 21;
const ZONES = ['A1-A3', 'A4-A6', 'A7-A9', 'A10-A12', 'A13-A15'];
const zoned = (zones, each) => `${zones} of (${ZONES.map((zone) => `${each} of (${zone})`).join(', ')})`;
const REGIONS =
  'virginia ohio california oregon montreal sao-paulo ireland london paris frankfurt milan stockholm bahrain cape-town mumbai singapore hong-kong tokyo sydney';
const SITES = REGIONS.split(' ')
  .map((site, index) => `site ${site} ${index < 15 ? `A${index + 1}` : ''}`)
  .join('\n');

/** Runs in the page. Gives the control each value in turn, and waits each time for the answer to change. */
async function measure([control, values, answer, runs]) {
  const times = [];
  while (times.length < runs) {
    const field = document.querySelector(control);
    const changed = new Promise((resolve) =>
      new MutationObserver(resolve).observe(document.querySelector(answer), {
        subtree: true,
        childList: true,
        characterData: true,
      }),
    );
    const start = performance.now();
    field.value = values[times.length % values.length];
    field.dispatchEvent(new Event('input', { bubbles: true }));
    await changed;
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return times.sort((one, other) => one - other);
}

const site = await serve();
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  const report = async (name, ...what) => {
    const times = await page.evaluate(measure, [...what, RUNS]);
    console.log(`${name}: median ${times[RUNS >> 1].toFixed(0)} ms, worst ${times.at(-1).toFixed(0)} ms`);
  };
  const rules = `protocol fast\nacceptors 15\nquorum phase1 ${zoned(3, 2)}\nquorum fast ${zoned(4, 3)}`;
  await page.goto(`${site.url}#view=rules&scenario=${packed(rules)}`);
  await page.waitForSelector('[data-verdict]');
  await report(
    'A verdict on nested rules, with fast ballots',
    '.rule-field textarea',
    [zoned(2, 2), zoned(3, 2)],
    '[data-verdict]',
  );

  await page.goto(`${site.url}#view=regions&scenario=${packed(`protocol fast\nacceptors 15\n${SITES}`)}`);
  await page.click('.best > .button');
  await report('Find the best, over 19 sites', '.best input[type="range"]', [3, 6], '.designs');
  await report('A size slider in Regions, over 19 sites', '.sizing .slider:last-child input', [13, 12], '.collisions');
} finally {
  await browser.close();
  await site.close();
}
