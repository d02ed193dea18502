// A figure that fails, or is removed, leaves the rest of its page as it was.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { breakDrawing, FAILURE_LOGS, LONG_RUN, withLittleMemory } from './support/failures.js';
import { packed, slider } from './support/playground.js';
import { inline, openPost, pictureIn, post, stateOf } from './support/post.js';
import { asset, DIST } from './support/server.js';
import { expect, test } from './support/test.js';

const SHORT = inline('acceptors 3\npropose P1 x\nsettle', 'autoplay="false"');
const QUORUMS = '<paxos-lab view="quorums"></paxos-lab>';
const toEnd = (figure) => figure.evaluate(async (element) => (await element.seek(Infinity)).outcome.chosen);

function limitMemory(site, module, sparePages) {
  const name = asset(`paxos-lab-${module}_bg.wasm`);
  site.files[name] = withLittleMemory(readFileSync(join(DIST, name)), sparePages);
}

test('a figure that runs out of memory says so, and the others keep what the reader did', async ({
  page,
  site,
  problems,
}) => {
  problems.allow(FAILURE_LOGS);
  limitMemory(site, 'site');
  const figures = await openPost({ page, site }, QUORUMS + SHORT + inline(LONG_RUN) + SHORT);
  await slider(figures.first(), 'Acceptors').fill('7');
  await expect(stateOf(figures.nth(2))).rejects.toThrow(/out of memory/);
  await expect(figures.nth(2).getByRole('alert')).toContainText('out of memory');

  await expect(figures.nth(1).evaluate((element, text) => element.load(text), LONG_RUN)).rejects.toThrow(
    /out of memory/,
  );
  await slider(figures.first(), 'Phase 1 quorum').fill('1');
  await expect(figures.first().locator('[data-verdict="unsafe"]')).toBeVisible();
  await expect(slider(figures.first(), 'Acceptors')).toHaveValue('7');
  expect(await toEnd(figures.last())).toEqual(['x']);

  await figures.nth(1).evaluate((element) => element.setAttribute('step', '2'));
  expect(await toEnd(figures.nth(1)), 'a failed figure can start again').toEqual(['x']);
});

test('a panic stops only its figure, whatever the wasm is called', async ({ page, site, problems }) => {
  problems.allow(FAILURE_LOGS);
  // Compiled from bytes, a module has no address.
  await page.route(/\.wasm$/, async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: 'application/octet-stream' }),
  );
  const figures = await openPost({ page, site }, SHORT + SHORT);
  await expect(pictureIn(figures.first())).toBeVisible();
  await figures.first().evaluate(breakDrawing);
  await toEnd(figures.first());
  await expect(figures.first().getByRole('alert')).toContainText('a fault of its own');
  expect(await toEnd(figures.last())).toEqual(['x']);
  await expect(figures.last().locator('.story')).toContainText('x');
});

test('the site and the API say when memory runs out, and the API goes on', async ({ page, site, problems }) => {
  problems.allow(FAILURE_LOGS);
  limitMemory(site, 'site');
  await page.goto(`./#scenario=${packed(LONG_RUN)}`);
  await expect(page.getByRole('alert')).toContainText('out of memory');

  // The API keeps no history, and so needs less.
  limitMemory(site, 'engine', 8);
  site.files['post.html'] = post('', { head: '' });
  await page.goto('./post.html');
  const answers = await page.evaluate(async (long) => {
    const { run } = await import('./api.js');
    return Promise.all([long, 'propose P1 x\nsettle'].map((text) => run(text).then(({ chosen }) => chosen, String)));
  }, 'crash A1\nrestart A1\n'.repeat(4000));
  expect(answers).toEqual([expect.stringContaining('out of memory'), ['x']]);
});

test('a page may have more figures than a browser has memories', async ({ page, site }) => {
  const figures = await openPost({ page, site }, '<paxos-lab view="quorums" hidden></paxos-lab>'.repeat(150));
  const views = await figures.evaluateAll((all) => Promise.all(all.map(async (figure) => (await figure.state()).view)));
  expect(views).toEqual(Array(150).fill('quorums'));
});

test('a removed figure leaves no listener, even while a script keeps it', async ({ page, site }) => {
  await openPost({ page, site }, '');
  const devtools = await page.context().newCDPSession(page);
  async function listeners() {
    await devtools.send('HeapProfiler.collectGarbage');
    return (await devtools.send('Memory.getDOMCounters')).jsEventListeners;
  }
  async function addAndRemove() {
    for (const view of ['player', 'quorums', 'playground']) {
      await page
        .locator('main')
        .evaluate((main, html) => (main.innerHTML = html), `<paxos-lab view="${view}"></paxos-lab>`);
      await expect(pictureIn(page.locator('paxos-lab'))).toBeVisible();
      await page.evaluate(() => (window.kept ??= []).push(document.querySelector('paxos-lab')));
      await page.evaluate(() => window.kept.at(-1).remove());
    }
  }
  // The first time, the test's own driver adds some.
  await addAndRemove();
  const before = await listeners();
  await addAndRemove();
  await expect.poll(listeners).toBeLessThanOrEqual(before);
});
