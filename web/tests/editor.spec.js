// The Text tab. What it knows of the language is tested in web/state/tests/editor.rs.
import AxeBuilder from '@axe-core/playwright';
import { button, editorText, node, packed, position, slider } from './support/playground.js';
import { post } from './support/post.js';
import { expect, test } from './support/test.js';

const editorOf = (page) => page.getByLabel('Scenario text');
const line = (page, words) => page.locator('.cm-line', { hasText: words });

test('it loads when its tab opens, completes a message in flight, and keeps in step with the picture', async ({
  page,
  site,
}) => {
  await page.goto('./#step=0');
  await expect(node(page, 'A1')).toBeVisible();
  expect(site.requests.filter(({ path }) => /editor/.test(path))).toEqual([]);
  await button(page, 'Text').click();
  await editorOf(page).fill('acceptors X Y Z\npropose Kirk r\n');
  for (const [typed, offer] of [
    ['deli', 'deliver'],
    ['', 'prepare Kirk -> X Y Z'],
  ]) {
    await page.keyboard.type(typed);
    await expect(page.getByRole('listbox').getByRole('option').first()).toContainText(offer);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.type('\nsettle\n');
  expect(await editorText(page)).toBe('acceptors X Y Z\npropose Kirk r\ndeliver prepare Kirk -> X Y Z\nsettle\n');

  await line(page, 'deliver').click();
  await expect.poll(() => position(page)).toBe(4);
  await page.keyboard.press('ArrowUp');
  await expect.poll(() => position(page)).toBe(1);
  await slider(page, 'Position').fill('6');
  await expect(page.locator('.cm-line.playing')).toHaveText('settle');
  await button(page, 'Undo').click();
  await expect.poll(() => editorText(page)).toBe('acceptors X Y Z\npropose Kirk r\ndeliver prepare Kirk -> X Y Z\n');
});

test('the editor and the page share one history, which outlives another tab and a reload', async ({ page }) => {
  const text = '# mine\n\npropose  Bo tea   # hot\nsettle\nexpect chosen tea';
  await page.goto('./#step=0');
  await button(page, 'Text').click();
  await editorOf(page).fill(text);
  await button(page, 'Set up').click();
  await slider(page, 'Acceptors').fill('3');
  await page.reload();
  await button(page, 'Text').click();
  await expect.poll(() => editorText(page)).toBe(`acceptors 3\n${text}`);
  await editorOf(page).fill('');
  for (const [key, expected] of [
    ['z', `acceptors 3\n${text}`],
    ['z', text],
    ['y', `acceptors 3\n${text}`],
  ]) {
    await page.keyboard.press(`Control+${key}`);
    await expect.poll(() => editorText(page)).toBe(expected);
  }
});

test('Share and Embed carry a wrong text as it stands, and say so', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-write']);
  const text = '```paxos\npropose Bo hot dog\n```';
  await page.goto('./#step=0');
  await button(page, 'Text').click();
  await editorOf(page).fill(text);
  await button(page, 'Share').click();
  await expect(page.locator('.notice')).toContainText('its text has an error');
  await button(page, 'Embed').click();
  const dialog = page.locator('dialog');
  await expect(dialog.locator('> [role=alert]')).toContainText('line 2');
  await button(dialog, 'Markdown').click();
  await expect(dialog.locator('textarea').first()).toHaveValue(`\`\`\`\`paxos\n${text}\n\`\`\`\``);
});

test('a link with a typo opens at its error, in either language, and a warning shows at its line', async ({ page }) => {
  const text = `${'# <b>filler</b>\n'.repeat(80)}porpose P1 x\ntimeout P1\ndeliver prepare P1 -> A1`;
  await page.goto(`./#scenario=${packed(text)}`);
  await expect(page.locator('.cm-line.error')).toHaveText('porpose P1 x');
  await expect(page.locator('.editor .note')).toBeInViewport();
  await button(page, 'Reference').click();
  expect((await new AxeBuilder({ page }).include('.side').analyze()).violations).toEqual([]);
  // Not `fill`, which selects only the lines of a long text that are drawn.
  await editorOf(page).press('ControlOrMeta+a');
  await page.keyboard.insertText(text.replace('porpose', 'propose'));
  await expect(page.locator('.cm-line.warning')).toHaveText('deliver prepare P1 -> A1');
  await button(page, '中文').click();
  await expect(button(page, '第 83 行有警告')).toBeVisible();
  await expect(page.locator('.reference')).toContainText('网络分区');
});

test('a dropped file with a typo loses neither the run nor the unfinished text', async ({ page }) => {
  await page.goto(`./#step=1&scenario=${packed('title Mine\npropose P1 x')}`);
  await button(page, 'Text').click();
  await editorOf(page).fill('unfinished');
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['\r\ncrash A9\r\n'], 'b.paxos'));
    return transfer;
  });
  await page.dispatchEvent('.stage', 'drop', { dataTransfer });
  await expect(page.locator('.cm-line.error')).toHaveText('crash A9');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mine');
  await button(page, 'Undo').click();
  await expect.poll(() => editorText(page)).toBe('unfinished');
});

test('it works under a strict content security policy, on the site and in an element', async ({ page, serve }) => {
  const files = { 'post.html': post('<paxos-lab view="playground" step="0"></paxos-lab>') };
  const strict = await serve({
    files,
    headers: {
      'Content-Security-Policy':
        "default-src 'none'; style-src 'self'; img-src 'self' data:; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'",
    },
  });
  for (const path of ['#step=0', 'post.html']) {
    await page.goto(strict.url + path);
    await button(page, 'Text').click();
    await editorOf(page).fill('');
    await page.keyboard.type('title kr?');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('kr?');
    await expect(page.locator('.cm-scroller')).toHaveCSS('display', 'flex');
    await expect(page.locator('.keyword')).toHaveCSS('font-weight', '600');
  }
});

test('if it cannot be loaded, a plain field takes its place', async ({ page, problems }) => {
  problems.allow(/Failed to load|ERR_FAILED/);
  await page.route('**/service-editor.js', (route) => route.abort());
  await page.goto('./#step=0');
  await button(page, 'Text').click();
  await page.locator('textarea').fill('crash A9');
  await expect(page.locator('#text-problems')).toContainText('line 1');
});

test('Firefox types in it', async ({ firefoxPage: page, site }) => {
  await page.goto(`${site.url}#step=0`);
  await (await page.waitForSelector('.side .tabs button:last-child')).click();
  await (
    await page.waitForFunction(() => document.querySelector('.editor')?.shadowRoot?.querySelector('.cm-content'))
  ).focus();
  await page.keyboard.type('variant silent-reject\n');
  await page.waitForFunction(() => location.hash.includes('scenario=1.'));
  expect(await page.$eval('.editor >>> .cm-line .word', (word) => word.textContent)).toBe('silent-reject');
});
