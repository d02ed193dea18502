// Projects of other people's, made in a temporary folder outside the checkout.
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { DIST } from './server.js';
import { test as base } from './test.js';

export const NODE_MODULES = join(dirname(DIST), 'node_modules');
const PACKED = `${DIST}-npm`;

export const test = base.extend({
  /** `path`, `write({ name: content })` and `run(program, ...arguments)`, which gives what it printed. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const path = await mkdtemp(join(tmpdir(), 'paxos-lab-'));
    async function write(files) {
      for (const [name, content] of Object.entries(files)) {
        await mkdir(dirname(join(path, name)), { recursive: true });
        await writeFile(join(path, name), content);
      }
    }
    const run = (program, ...words) =>
      promisify(execFile)(program, words, { cwd: path }).then(
        ({ stdout }) => stdout,
        (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
      );
    await use({ path, write, run });
    await rm(path, { recursive: true });
  },

  /** A page fetches code ahead until it closes, so the folder that it is served from must outlive it. */
  // eslint-disable-next-line no-unused-vars -- Naming the folder is what orders the two.
  context: ({ folder, context }, use) => use(context),

  /** A folder with the npm package installed, which needs a release build. */
  async project({ folder }, use) {
    const tarball = (await readdir(PACKED)).find((name) => name.endsWith('.tgz'));
    await folder.write({ 'package.json': '{ "private": true, "type": "module" }' });
    await folder.run(
      'npm',
      'install',
      '--offline',
      '--no-audit',
      '--no-fund',
      '--cache',
      '.npm',
      join(PACKED, tarball),
    );
    await use(folder);
  },
});
