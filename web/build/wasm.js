// wasm-opt, from npm's binaryen: the same version, and so the same sizes, on every machine.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';

const CACHE = 'target/wasm-opt';
const WORKER = 'web/build/wasm-worker.js';
/** The splitter names labels, which binaryen has no use for. */
const HARMLESS = /unknown name subsection with id 3/;

/**
 * wasm-opt is slow, so its last result for each module is kept.
 * @param {string} modules  The folder that they are in.
 * @param {string[]} files  Those of one module, the main one first.
 * @param {string} out
 * @param {'-Oz' | '-O3'} level
 */
export async function optimiseWasm(modules, files, out, level) {
  const hash = createHash('sha256').update(`${level} ${files}`);
  for (const input of [WORKER, 'node_modules/binaryen/package.json', ...files.map((file) => join(modules, file))]) {
    hash.update(await readFile(input));
  }
  const folder = join(CACHE, files[0]);
  const kept = join(folder, hash.digest('hex'));
  if (!existsSync(kept)) {
    console.error(`==> wasm-opt ${level} ${files[0]}`);
    await rm(folder, { recursive: true, force: true });
    const draft = join(folder, 'draft');
    const worker = new Worker(`./${WORKER}`, { workerData: { modules, files, out: draft, level }, stderr: true });
    createInterface({ input: worker.stderr }).on('line', (line) => HARMLESS.test(line) || console.error(line));
    await once(worker, 'exit');
    await rename(draft, kept);
  }
  await cp(kept, out, { recursive: true });
}
