// NOTICES.txt: the licences of others' work that a release holds, from cargo's and npm's metadata.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { MODULE_NAMES } from './modules.js';

/** @typedef {{ name: string, licence: string, text: string }} Work */

const HEADING =
  'Paxos Lab is under the MIT licence. It holds the works below, each listed above the notice that it is used under.';
const RULE = '='.repeat(80);
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

/** The MIT licence, for a work that names it but comes without its text. */
const mit = (holder) => readFileSync('LICENSE', 'utf8').replace(/^Copyright.*/m, `Copyright (c) ${holder}`);

/** @param {string[]} bundled  The paths of all the scripts that are shipped in a bundle. */
export async function noticesFor(bundled) {
  const works = [
    {
      name: 'The round trips between sites, measured for fantoch',
      licence: 'MIT OR Apache-2.0',
      text: mit('2019 Vitor Enes'),
    },
    { name: 'The Rust standard library', licence: 'MIT OR Apache-2.0', text: mit('The Rust Project Contributors') },
    ...(await crates()),
    ...npmPackages(bundled),
  ];
  /** @type {Map<string, string[]>} */
  const namesByText = new Map();
  for (const { name, licence, text } of works) {
    const notice = text.replaceAll('\r', '').trim();
    namesByText.set(notice, [...(namesByText.get(notice) ?? []), `${name} (${licence})`]);
  }
  const sections = Array.from(namesByText, ([text, names]) => `${RULE}\n${names.join('\n')}\n\n${text}`);
  return `${[HEADING, ...sections].join('\n\n')}\n`;
}

/**
 * Those that the wasm modules are linked with. Macros and build scripts run only in the compiler.
 * @returns {Promise<Work[]>}
 */
async function crates() {
  const words = [
    'metadata',
    '--format-version',
    '1',
    '--locked',
    '--features',
    'paxos-lab-site/split',
    '--filter-platform',
    'wasm32-unknown-unknown',
  ];
  const { stdout } = await promisify(execFile)('cargo', words, { maxBuffer: Infinity });
  const { packages, resolve, workspace_members: own } = JSON.parse(stdout);
  const isMacro = (id) =>
    packages.find((crate) => crate.id === id).targets.some(({ kind }) => kind.includes('proc-macro'));
  const linked = new Set(packages.filter(({ name }) => MODULE_NAMES.includes(name)).map(({ id }) => id));
  for (const id of linked) {
    for (const { pkg, dep_kinds: kinds } of resolve.nodes.find((node) => node.id === id).deps) {
      if (kinds.some(({ kind }) => kind === null) && !isMacro(pkg)) linked.add(pkg);
    }
  }
  return packages
    .filter(({ id }) => linked.has(id) && !own.includes(id))
    .map((crate) => describe(crate, dirname(crate.manifest_path), crate.authors));
}

/**
 * @param {string[]} bundled
 * @returns {Work[]}
 */
function npmPackages(bundled) {
  const folders = bundled.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return describe(manifest, folder, [manifest.author?.name ?? manifest.author ?? []].flat());
  });
}

/**
 * Where a work offers a choice that includes MIT, that is the one taken.
 * @param {{ name: string, version: string, license: string }} manifest
 * @param {string} folder
 * @param {string[]} authors
 * @returns {Work}
 */
function describe({ name, version, license }, folder, authors) {
  const allowsMit = /\bMIT\b/.test(license) && !license.includes(' AND ');
  const files = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .sort();
  const mitFiles = allowsMit ? files.filter((file) => /mit/i.test(file)) : [];
  const texts = (mitFiles.length > 0 ? mitFiles : files).map((file) => readFileSync(join(folder, file), 'utf8'));
  if (texts.length === 0 && !allowsMit)
    throw new Error(`${name} ${version} comes without the text of its licence, ${license}.`);
  const holder = authors.map((author) => author.replace(/ *<.*/, '')).join(', ') || `the authors of ${name}`;
  return { name: `${name} ${version}`, licence: license, text: texts.join('\n') || mit(holder) };
}
