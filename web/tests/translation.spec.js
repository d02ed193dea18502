// Under a page translator the app says what it would say without one.
import { slider } from './support/playground.js';
import { openPost, pictureIn } from './support/post.js';
import { expect, test } from './support/test.js';

/**
 * Runs in the page. As Chrome's does, it swaps each text node for a `font`, now and whenever there is a new one.
 * It also swaps a sentence's names for copies, and heeds no `translate="no"` outside pictures.
 */
function startTranslator(host) {
  const root = host.shadowRoot ?? host;
  function translate() {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter(
      (it) => it.data.trim() && !it.parentElement.closest('font, svg, textarea, select, style'),
    )) {
      const parent = text.parentElement;
      text.replaceWith(Object.assign(document.createElement('font'), { textContent: text.data }));
      if (parent.matches('.name')) parent.replaceWith(parent.cloneNode(true));
    }
  }
  new MutationObserver(() => setTimeout(translate)).observe(root, {
    childList: true,
    characterData: true,
    subtree: true,
  });
  translate();
}

/** Runs in the page: one seeded click or move of a slider. */
function act(root, seed) {
  const controls = [...root.querySelectorAll('.content :is(button, input[type=range], [role=button])')].filter(
    (control) => !control.matches('.play, .tabs :last-child') && !/Play|Show|Race/.test(control.textContent),
  );
  const control = controls[(seed * 7919) % controls.length];
  if (control.type === 'range') control.value = Number(control.min) + ((seed * 31) % (control.max - control.min + 1));
  control.dispatchEvent(
    control.type === 'range' ? new Event('input', { bubbles: true }) : new MouseEvent('click', { bubbles: true }),
  );
}

test.use({ reducedMotion: 'reduce' });

for (const fragment of ['run=competing', 'view=quorums&protocol=fast', 'view=regions', 'lesson=promise']) {
  test(`no text of ${fragment} goes stale`, async ({ context }) => {
    const roots = [];
    for (const page of [await context.newPage(), await context.newPage()]) {
      await page.goto(`./#${fragment}`);
      await expect(pictureIn(page)).toBeVisible();
      roots.push(page.locator('#app'));
    }
    const [plain, translated] = roots;
    await translated.evaluate(startTranslator);
    const difference = async () => {
      const [expected, shown] = await Promise.all(roots.map((root) => root.textContent()));
      return shown === expected ? '' : `${shown}\n${expected}`;
    };
    for (let seed = 1; seed <= 12; seed++) {
      for (const root of [plain, translated]) await root.evaluate(act, seed);
      await expect.poll(difference, `after move ${seed}`).toBe('');
    }
    await expect(translated.locator('.content p font').first()).toBeAttached();
  });
}

test('a translated figure turns from safe to unsafe, and what did not change stays translated', async ({
  page,
  site,
}) => {
  const figure = await openPost({ page, site }, '<paxos-lab view="quorums"></paxos-lab>');
  await expect(pictureIn(figure)).toBeVisible();
  await figure.evaluate(startTranslator);
  const label = await figure.locator('font', { hasText: /^Acceptors$/ }).elementHandle();
  await slider(figure, 'Phase 1 quorum').fill('1');
  await expect(figure.locator('.verdict-title')).toContainText('Unsafe');
  await expect(figure.locator('.verdict')).not.toContainText('Safe');
  expect(await label.evaluate((font) => font.isConnected)).toBe(true);
});
