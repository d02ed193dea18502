// A blog post for tests of embedding.
import { readFile } from 'node:fs/promises';

export const SCRIPT = '<script src="paxos-lab.js"></script>';

/** A page with a column of prose. It has no inline style or script of its own. */
export function post(body, { head = SCRIPT, lang = 'en' } = {}) {
  const meta = '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">';
  return `<!doctype html><html lang="${lang}"><head>${meta}<title>A post</title>${head}</head><body><main>${body}</main></body></html>`;
}

/** Serves a post beside dist/ and opens it. Gives the locator of its figures. */
export async function openPost({ page, site }, body, options) {
  site.files['post.html'] = post(body, options);
  await page.goto(`${site.url}post.html`);
  return page.locator('paxos-lab');
}

export const inline = (scenario, attributes = '') =>
  `<paxos-lab ${attributes}><script type="text/paxos">\n${scenario}\n</script></paxos-lab>`;

export const stateOf = (figure) => figure.evaluate((element) => element.state());

export const pictureIn = (figure) => figure.locator('[data-picture] svg').first();

/** For `page.addInitScript`: sums the page's layout shifts in `window.layoutShift`. */
export function watchLayoutShift() {
  window.layoutShift = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (window.layoutShift += value))).observe({
    type: 'layout-shift',
    buffered: true,
  });
}

/** For `page.addInitScript`: the reader has asked the browser to save data. */
export function saveData() {
  Object.defineProperty(navigator, 'connection', { value: { saveData: true } });
}

/** Holds back the requests that match until the function that it gives is called. */
export async function holdBack(page, pattern) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(pattern, (route) => released.then(() => route.continue()));
  return release;
}

/** Opens the Embed dialog of the site at this fragment. */
export async function openDialog(page, fragment, address = './') {
  await page.goto(`${address}#${fragment}`);
  await page.getByRole('button', { name: /^(Embed|嵌入)$/ }).click();
  const dialog = page.getByRole('dialog');
  await dialog.waitFor();
  return dialog;
}

/** What the dialog gives to copy under one of its tabs. */
export async function snippetsOf(dialog, tab) {
  await dialog.getByRole('button', { name: tab, exact: true }).click();
  return dialog.locator('.embed-output textarea').evaluateAll((areas) => areas.map((area) => area.value));
}

/** Presses a button that saves a file, and gives the file's name and content. */
export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download', { timeout: 0 }), button.click()]);
  return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
}
