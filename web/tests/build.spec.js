// What `cargo xtask build` promises of dist/. These hold for the release build only.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { asset, DIST } from './support/server.js';
import { expect, test } from './support/test.js';
import { POST, SITE_WAYS, weigh } from './support/ways-in.js';

/** In bytes, gzipped: a little above what is shipped, so that growth is noticed. docs/performance.md has the aims. */
const SITE_BUDGET = 650_000;
const POST_BUDGET = 425_000;

for (const [ways, budget] of [[SITE_WAYS, SITE_BUDGET], [[POST], POST_BUDGET]]) {
  for (const way of ways) {
    test(`${way.name} downloads at most ${budget / 1000} KB gzipped`, async ({ page }) => {
      const { total, files } = await weigh(page, way);
      console.log(`${total} bytes gzipped for ${way.name}`);
      expect(files.filter(({ name }) => name.endsWith('.wasm')).map(({ name }) => name)).toEqual([`paxos-lab-${way === POST ? 'post' : 'site'}_bg.wasm`]);
      expect(total, JSON.stringify(files)).toBeLessThanOrEqual(budget);
    });
  }
}

test('the site and the offline file carry the licence, and the notices of what is in them', () => {
  const read = (name) => readFileSync(join(DIST, name), 'utf8');
  const notices = read('NOTICES.txt');
  expect(read('LICENSE')).toBe(readFileSync('LICENSE', 'utf8'));
  for (const name of ['yew', 'serde', '@codemirror/view', 'style-mod', 'fflate']) expect(notices).toContain(`\n${name} `);
  for (const holder of ['Vitor Enes', 'Marijn Haverbeke']) expect(notices).toContain(holder);
  expect(notices, 'tools are not shipped, and no registry is named').not.toMatch(/^(clap|syn|esbuild) \d|crates\.io|npmjs|node_modules/m);
  const offline = read('paxos-lab-offline.html');
  expect([read('LICENSE'), notices].map((text) => offline.includes(text))).toEqual([true, true]);
});

test('no shipped file names a folder of the machine that built it', () => {
  const localFolders = [dirname(DIST) + sep, '.cargo', '.rustup', 'registry/src', 'rustlib'];
  const files = readdirSync(DIST, { recursive: true }).filter((name) => /\.(wasm|js|css|html|txt)$/.test(name));
  expect(files).toContain(join(asset('paxos-lab-site_bg.wasm')));
  for (const name of files) {
    const content = readFileSync(join(DIST, name));
    expect(localFolders.filter((folder) => content.includes(folder)), name).toEqual([]);
  }
});
