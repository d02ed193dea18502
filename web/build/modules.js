// The wasm modules and their glue, from wasm-bindgen's output into the site.
import { existsSync, readFileSync } from 'node:fs';
import { copyFile, cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addedTypes, distinctFiles, writeGlue } from './glue.js';
import { importRenamer } from './import-names.js';
import { writePacks } from './packs.js';
import { optimiseWasm } from './wasm.js';

/** Each module, and wasm-opt's level for it. */
const MODULES = { 'paxos-lab-site': '-Oz', 'paxos-lab-engine': '-O3' };
export const MODULE_NAMES = Object.keys(MODULES);
/** tsconfig.json names this folder too. */
export const KEPT_GLUE = 'target/glue-types';

/** @param {string} name */
const listOfParts = (name) => `${name}.parts/parts.json`;

/**
 * The files of each part, by their paths in `modules` and in the build's folder. Only a release of `cargo xtask` is split.
 * @param {string} modules
 * @param {string} name
 * @returns {Record<string, string[]>}
 */
function partFilesOf(modules, name) {
  const list = join(modules, listOfParts(name));
  const stems = existsSync(list) ? JSON.parse(readFileSync(list, 'utf8')) : {};
  return Object.fromEntries(
    Object.entries(stems).map(([part, own]) => [part, own.map((stem) => `${name}.parts/${stem}.wasm`)]),
  );
}

/**
 * @param {string} modules
 * @param {string} out
 * @param {boolean} release
 */
export async function copyModules(modules, out, release) {
  await Promise.all(
    Object.entries(MODULES).map(async ([name, level]) => {
      const partFiles = partFilesOf(modules, name);
      const files = [`${name}_bg.wasm`, ...distinctFiles(partFiles)];
      if (release) await optimiseWasm(modules, files, out, level);
      else for (const file of files) await cp(join(modules, file), join(out, file));

      const glue = await readFile(join(modules, `${name}.js`), 'utf8');
      const rename = importRenamer(glue);
      const main = join(out, files[0]);
      await writeFile(main, rename(await readFile(main, 'latin1')), 'latin1');
      await writeGlue(
        name,
        rename(glue),
        { partFiles, packs: await writePacks(out, partFiles) },
        join(out, `${name}.js`),
        release,
      );
    }),
  );
}

/**
 * For `tsc`, which checks the scripts against the modules' exports, and for the test that assembles a second build.
 * @param {string} modules
 */
export async function keepGlue(modules) {
  await rm(KEPT_GLUE, { recursive: true, force: true });
  await mkdir(KEPT_GLUE, { recursive: true });
  for (const name of MODULE_NAMES) {
    const stem = join(modules, name);
    if (existsSync(join(modules, listOfParts(name))))
      await cp(join(modules, listOfParts(name)), join(KEPT_GLUE, listOfParts(name)));
    await copyFile(`${stem}.js`, join(KEPT_GLUE, `${name}.js`));
    await writeFile(join(KEPT_GLUE, `${name}.d.ts`), (await readFile(`${stem}.d.ts`, 'utf8')) + addedTypes(name));
  }
}
