// The wasm modules and their glue, from wasm-bindgen's output into the site.
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addedTypes, writeGlue } from './glue.js';
import { optimiseWasm } from './wasm.js';

/** Each module, and wasm-opt's level for it. */
const MODULES = { 'paxos-lab-site': '-Oz', 'paxos-lab-post': '-Oz', 'paxos-lab-engine': '-O3' };
export const MODULE_NAMES = Object.keys(MODULES);
/** tsconfig.json names this folder too. */
export const KEPT_GLUE = 'target/glue-types';

/**
 * A development build compiles no module for posts: the site's stands in.
 * @param {string} modules
 * @param {string} name
 */
function stemOf(modules, name) {
  const standsIn = name === 'paxos-lab-post' && !existsSync(join(modules, `${name}.js`));
  return join(modules, standsIn ? 'paxos-lab-site' : name);
}

/**
 * @param {string} modules
 * @param {string} out
 * @param {boolean} release
 */
export async function copyModules(modules, out, release) {
  await Promise.all(
    Object.entries(MODULES).map(async ([name, level]) => {
      const stem = stemOf(modules, name);
      const wasm = join(out, `${name}_bg.wasm`);
      await writeGlue(name, await readFile(`${stem}.js`, 'utf8'), join(out, `${name}.js`), release);
      await (release ? optimiseWasm(`${stem}_bg.wasm`, wasm, level) : copyFile(`${stem}_bg.wasm`, wasm));
    }),
  );
}

/**
 * For `tsc`, which checks the scripts against the modules' exports, and for the test that assembles a second build.
 * @param {string} modules
 */
export async function keepGlue(modules) {
  await mkdir(KEPT_GLUE, { recursive: true });
  for (const name of MODULE_NAMES) {
    const stem = stemOf(modules, name);
    await copyFile(`${stem}.js`, join(KEPT_GLUE, `${name}.js`));
    await writeFile(join(KEPT_GLUE, `${name}.d.ts`), (await readFile(`${stem}.d.ts`, 'utf8')) + addedTypes(name));
  }
}
