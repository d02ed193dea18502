// Trunk's post-build hook. Trunk has staged index.html and the wasm modules with their glue, and will move that folder to dist/.
import { cp, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { assemble } from './assemble.js';
import { filesIn } from './files.js';
import { keepGlue } from './modules.js';

const MODULES = 'target/modules/trunk';

const out = process.env.TRUNK_STAGING_DIR;
if (!out) throw new Error('Trunk runs this script: use `trunk build` or `cargo xtask build`.');

await rm(MODULES, { recursive: true, force: true });
await cp(out, MODULES, { recursive: true });
await Promise.all(filesIn(out).map((file) => rm(file, { recursive: true })));
await keepGlue(MODULES);
await assemble({
  modules: MODULES,
  page: await readFile(join(MODULES, 'index.html'), 'utf8'),
  out,
  release: process.env.TRUNK_PROFILE === 'release',
});
