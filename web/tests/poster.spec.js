// The first frame, shown while the wasm downloads. Needs a release build.
import { holdBack, watchLayoutShift } from './support/post.js';
import { expect, test } from './support/test.js';

for (const [width, fragment] of [
  [1280, ''],
  [390, '&lang=zh&theme=dark'],
  [1280, '&view=quorums&protocol=fast'],
  [390, '&view=quorums&acceptors=5'],
]) {
  test(`at ${width} pixels on “${fragment}” the poster looks like the frame that replaces it, and nothing shifts`, async ({
    page,
  }, info) => {
    await page.setViewportSize({ width, height: 800 });
    await page.addInitScript(watchLayoutShift);
    // The poster's shadow root is closed to everyone else.
    await page.addInitScript(() => {
      const { attachShadow } = Element.prototype;
      Element.prototype.attachShadow = function () {
        return attachShadow.call(this, { mode: 'open' });
      };
    });
    const release = await holdBack(page, '**/*.wasm');
    await page.goto(`./#autoplay=false${fragment}`, { waitUntil: 'commit' });
    const look = async (root) => {
      await expect(page.locator(`${root} [data-picture] .canvas`).first()).toBeVisible();
      await page.screenshot({ path: info.outputPath(`${root.slice(1)}.png`) });
      return page
        .locator(`${root} .card:has([data-picture])`)
        .first()
        .evaluate((card) => {
          const { x, y, width, height } = card.getBoundingClientRect();
          const texts = [...card.querySelectorAll('h1, [data-picture] text, .story')].map((text) => text.textContent);
          return { box: [x, y, width, height], paper: getComputedStyle(card).backgroundColor, texts };
        });
    };
    const poster = await look('#poster');
    expect(await page.locator('body').ariaSnapshot()).toBe('');

    release();
    expect(await look('#app')).toEqual(poster);
    await expect(page.locator('#poster')).toHaveCount(0);
    expect(await page.evaluate(() => window.layoutShift)).toBe(0);
  });
}

test('an address that opens something else gets no poster', async ({ page }) => {
  await holdBack(page, '**/*.wasm');
  for (const [index, fragment] of ['view=quorums&acceptors=7', 'embed=1', 'protocol=fast'].entries()) {
    await page.goto(`./?${index}#${fragment}`, { waitUntil: 'domcontentloaded' });
    expect(await page.locator('#poster').evaluate((poster) => [poster.hidden, poster.style.position])).toEqual([
      true,
      '',
    ]);
  }
});

test('while such an address loads, the page says so', async ({ page }) => {
  const release = await holdBack(page, '**/*.wasm');
  await page.goto('./#lesson=promise', { waitUntil: 'commit' });
  const sign = (property) =>
    page.locator('#app').evaluate((app, property) => getComputedStyle(app, '::after')[property], property);
  await expect.poll(() => sign('content')).toContain('Paxos Lab');
  await expect.poll(() => sign('opacity')).toBe('1');
  release();
  await expect.poll(() => sign('content')).toBe('none');
});
