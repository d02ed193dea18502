// What `cargo xtask build` promises of dist/. These hold for the release build only.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { asset, DIST } from './support/server.js';
import { expect, test } from './support/test.js';
import { WAYS, weigh } from './support/ways-in.js';

for (const way of WAYS) {
  test(`${way.name}: at most ${way.budget / 1000} KB gzipped until it is live`, async ({ page }) => {
    const { total, files } = await weigh(page, way);
    console.log(`${total} bytes gzipped for ${way.name}`);
    expect(files.map(({ name }) => name).filter((name) => name.endsWith('_bg.wasm'))).toEqual([
      'paxos-lab-site_bg.wasm',
    ]);
    expect(total, JSON.stringify(files)).toBeLessThanOrEqual(way.budget);
  });
}

test('the site and the offline file carry the licence, and the notices of what is in them', () => {
  const read = (name) => readFileSync(join(DIST, name), 'utf8');
  const notices = read('NOTICES.txt');
  expect(read('LICENSE')).toBe(readFileSync('LICENSE', 'utf8'));
  for (const name of ['yew', 'serde', 'wasm_split_helpers', '@codemirror/view', 'style-mod', 'fflate'])
    expect(notices).toContain(`\n${name} `);
  for (const holder of ['Vitor Enes', 'Marijn Haverbeke']) expect(notices).toContain(holder);
  expect(notices, 'tools are not shipped, and no registry is named').not.toMatch(
    /^(clap|syn|esbuild) \d|crates\.io|npmjs|node_modules/m,
  );
  const offline = read('paxos-lab-offline.html');
  expect([read('LICENSE'), notices].map((text) => offline.includes(text))).toEqual([true, true]);
});

test('no shipped file names a folder of the machine that built it', () => {
  const localFolders = [dirname(DIST) + sep, '.cargo', '.rustup', 'registry/src', 'rustlib'];
  const files = readdirSync(DIST, { recursive: true }).filter((name) => /\.(wasm|js|css|html|txt)$/.test(name));
  expect(files).toContain(join(asset('paxos-lab-site_bg.wasm')));
  for (const name of files) {
    const content = readFileSync(join(DIST, name));
    expect(
      localFolders.filter((folder) => content.includes(folder)),
      name,
    ).toEqual([]);
  }
});
