// The heights that web/state/src/heights.rs reckons, against what a browser lays out.
import { readFileSync } from 'node:fs';
import { packed } from './support/playground.js';
import { openDialog, openPost, pictureIn, snippetsOf } from './support/post.js';
import { expect, test } from './support/test.js';

/** The narrowest column in which each of the two heights holds. */
const COLUMNS = [560, 320];
const RUN = `scenario=${packed('acceptors Ann Bob Cy\npropose P1 x\nsettle')}`;
const file = (path) => `scenario=${packed(readFileSync(path, 'utf8'))}`;

const CASES = {
  'a stage': [RUN],
  'a short flow': [`picture=flow&${RUN}`],
  'a flow alone': [`picture=flow&${RUN}`, ['narration', 'legend', 'controls']],
  'a run in Chinese': [`lang=zh&${file('web/example/too-late.paxos')}`],
  'a changed rule': [file('web/runs/variants/pick-own-value.paxos'), ['legend']],
  'a log': [`scenario=${packed('protocol multi\nlead S3\nsettle\nsubmit C1 x\nsettle')}`],
  'five sites': ['view=regions&run=world'],
  'fast rules': ['view=rules&run=one-fast-quorum'],
};

/** In the page: the pixels by which the figure is too low, and those that it could do without. */
function measure(figure) {
  const find = (selector) => figure.shadowRoot.querySelector(selector);
  const overflow = (box) => (box ? box.scrollHeight - box.clientHeight : 0);
  const box = find('.stage') ?? find('.scrolled');
  const picture = Math.max(300, find('[data-picture] .picture').offsetHeight);
  return { lacking: overflow(find('.card')) + overflow(find('.scrolled')), spare: box.clientHeight - picture };
}

for (const [name, [fragment, hidden = []]] of Object.entries(CASES)) {
  test(`the heights of ${name}, written with a mouse, fit a touch screen`, async ({ page, site, browser }) => {
    const dialog = await openDialog(page, `autoplay=false&${fragment}`);
    for (const part of hidden) await dialog.locator(`.embed-${part} input`).uncheck();
    const [snippet] = await snippetsOf(dialog, /^(Element|元素)$/);

    const touch = await browser.newPage({ hasTouch: true, isMobile: true, reducedMotion: 'reduce' });
    const figure = await openPost({ page: touch, site }, snippet, { head: '' });
    for (const width of COLUMNS) {
      await figure.evaluate((element, width) => (element.style.width = `${width}px`), width);
      await expect(pictureIn(figure)).toBeVisible();
      await expect.poll(async () => (await pictureIn(figure).boundingBox()).width).toBeLessThan(width);
      const { lacking, spare } = await figure.evaluate(measure);
      expect.soft(lacking, `at ${width}`).toBe(0);
      expect.soft(spare, `at ${width}`).toBeGreaterThanOrEqual(0);
      expect.soft(spare, `at ${width}`).toBeLessThan(110);
    }
    await touch.close();
  });
}
