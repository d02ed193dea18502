// The dialog's snippets through real blog generators, set up as docs/embedding.md says.
import { createHash } from 'node:crypto';
import { cp, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { fenceSnippet } from '../js/snippets.js';
import { findProgram } from './support/browsers.js';
import { packed } from './support/playground.js';
import { NODE_MODULES, test } from './support/folder.js';
import { openDialog, pictureIn, post, snippetsOf, stateOf } from './support/post.js';
import { DIST } from './support/server.js';
import { expect } from './support/test.js';

const TITLE = `{{ x }} {% raw %} *a* _b_ -- "it's" <i>... $1$ \`c\` [d](e) :smile: & 中文`;
/** Enough noise that the packed scenario is sure to hold what Markdown takes for dashes and emphasis. */
const NOISE = Array.from(
  { length: 400 },
  (_, line) => `say ${createHash('sha512').update(`${line}`).digest('base64url')}\ncrash A3\nrestart A3`,
);
const SCENARIO = [`title ${TITLE}`, 'acceptors 3', 'propose P1 x', 'settle', ...NOISE].join('\n');
const FENCED = 'acceptors 3\n\npropose P1 "<b> & 中"\ndeliver prepare P1 -> A1\nsettle';
const markdown = (...blocks) =>
  `---\ntitle: A post\n---\n\nBefore, with *emphasis*.\n\n${blocks.join('\n\n')}\n\nAfter, with *emphasis*.\n`;

const GENERATORS = {
  async Hexo(folder, { element, iframe, fence, head }) {
    await cp(DIST, join(folder.path, 'source/paxos-lab'), { recursive: true });
    await symlink(NODE_MODULES, join(folder.path, 'node_modules'), 'junction');
    await folder.write({
      'package.json': JSON.stringify({
        hexo: { version: '8.1.2' },
        dependencies: { 'hexo-renderer-ejs': '*', 'hexo-renderer-marked': '*' },
      }),
      '_config.yml':
        'theme: plain\npermalink: posts/:name/\nskip_render: paxos-lab/**\nhighlight:\n  exclude_languages: [paxos]\n',
      'themes/plain/layout/post.ejs': post('<%- page.content %>', { head }),
      'source/_posts/paxos.md': markdown(element, iframe, fence),
    });
    await folder.run(process.execPath, join(NODE_MODULES, 'hexo/bin/hexo'), 'generate');
  },

  async Hugo(folder, { shortcode, template, fence, head }) {
    await cp(DIST, join(folder.path, 'static/paxos-lab'), { recursive: true });
    await folder.write({
      'config.toml': 'baseURL = "/"\n',
      'layouts/_default/single.html': post('{{ .Content }}', { head }),
      'layouts/shortcodes/paxos-lab.html': template,
      'content/posts/paxos.md': markdown(shortcode, fence),
    });
    await folder.run('hugo', '--minify');
  },

  async Jekyll(folder, { element, iframe, fence, head }) {
    await cp(DIST, join(folder.path, 'paxos-lab'), { recursive: true });
    await folder.write({
      '_config.yml': 'permalink: /posts/:title/\ndefaults: [{ scope: { type: posts }, values: { layout: post } }]\n',
      '_layouts/post.html': post('{{ content }}', { head }),
      '_posts/2020-01-01-paxos.md': markdown(element, iframe, fence),
    });
    await folder.run('jekyll', 'build', '--destination', 'public');
  },
};

for (const [name, generate] of Object.entries(GENERATORS)) {
  test(`a post made by ${name} shows the run as it was`, async ({ page, serve, folder }) => {
    test.skip(name !== 'Hexo' && !findProgram(name.toLowerCase()) && !process.env.CI, `${name} is not installed`);
    const dialog = await openDialog(page, `step=7&scenario=${packed(SCENARIO)}`);
    await dialog.getByLabel('Files are at').fill('/paxos-lab');
    await dialog.getByLabel('Until it loads').selectOption('Its picture and a link');
    const [element] = await snippetsOf(dialog, 'Element');
    const [iframe] = await snippetsOf(dialog, 'iframe');
    const [shortcode, template] = await snippetsOf(dialog, 'Hugo');
    const [, head] = await snippetsOf(dialog, 'Markdown');
    await snippetsOf(dialog, 'Element');
    const original = await stateOf(dialog.locator('paxos-lab'));
    expect(original).toMatchObject({ step: 7, scenario: expect.stringContaining(TITLE) });
    for (const snippet of [element, iframe, shortcode])
      expect([/--/, /_.+_/].map((pattern) => pattern.test(/scenario="?(1\.[\w-]+)/.exec(snippet)[1]))).toEqual([
        true,
        true,
      ]);

    await generate(folder, { element, iframe, shortcode, template, head, fence: fenceSnippet(FENCED) });
    const blog = await serve({ root: join(folder.path, 'public'), base: '/' });
    await page.goto(`${blog.url}posts/paxos/`);
    const [figure, fenced] = [0, 1].map((index) => page.locator('paxos-lab').nth(index));
    await expect(pictureIn(figure)).toBeVisible();
    expect(await stateOf(figure)).toEqual(original);
    await expect(page.locator('main > p > em')).toHaveCount(2);
    expect((await fenced.evaluate((element) => element.seek(Infinity))).outcome.chosen).toEqual(['<b> & 中']);
    const link = await figure.evaluate(({ children: [{ naturalWidth }, { href, textContent }] }) => ({
      naturalWidth,
      href,
      textContent,
    }));
    expect(link.naturalWidth).toBe(680);

    if (name !== 'Hugo') {
      expect(link.textContent).toBe(TITLE);
      await expect(page.locator('iframe')).toHaveAttribute('title', TITLE);
      await page.locator('iframe').scrollIntoViewIfNeeded();
      const frame = page.frameLocator('iframe');
      await expect(frame.locator('.counter')).toHaveText(`7 / ${original.steps}`);
      await expect(frame.getByRole('navigation')).toHaveCount(0);
    }
    await page.goto(link.href);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(TITLE);
    await expect(page.locator('.counter')).toHaveText(`7 / ${original.steps}`);
  });
}
