// For `cargo xtask build`: node web/build/index.js MODULES [--dev] makes dist/ from the folder of wasm modules.
import { readFile, rename, rm } from 'node:fs/promises';
import { assemble } from './assemble.js';
import { keepGlue } from './modules.js';

const DRAFT = 'dist-draft';

const [modules, flag] = process.argv.slice(2);
await rm(DRAFT, { recursive: true, force: true });
await keepGlue(modules);
await assemble({ modules, page: await readFile('index.html', 'utf8'), out: DRAFT, release: flag !== '--dev' });
// A build that fails leaves the last one in place.
await rm('dist', { recursive: true, force: true });
await rename(DRAFT, 'dist');
