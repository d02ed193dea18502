// paxos-lab-offline.html: the whole site in one file, which needs no server.
import { readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { bundleOptions } from './carried.js';
import { distinctFiles } from './glue.js';
import { noticesFor } from './notices.js';
import { GLUE } from './scripts.js';

/**
 * Gives the file's text, and the notices in it. They are the whole site's, since it bundles all that the site has.
 * @param {string} page  The text of index.html.
 * @param {string} assets  The build's folder.
 */
export async function buildOffline(page, assets) {
  const options = bundleOptions('offline.js', assets, inlineWasm(assets));
  const { outputFiles, metafile } = await build({
    ...options,
    nodePaths: ['node_modules'],
    write: false,
    metafile: true,
  });
  const notices = await noticesFor(Object.keys(metafile.inputs));
  const licences = `${await readFile('LICENSE', 'utf8')}\n${notices}`.replace(/--(?=!?>)/g, '-- ');
  // esbuild takes care of `</script`, but an opening comment would hide the closing tag as well.
  const script = outputFiles[0].text.replaceAll('<!--', '\\x3C!--');
  const styles = await readFile(join(assets, 'paxos-lab.css'), 'utf8');
  const html = page
    .replace(/<link rel="(stylesheet|preload|modulepreload)"[^>]*>|<script[^>]*><\/script>/g, '')
    .replace('</head>', () => `<style>${styles}</style>\n<script type="module">${script}</script>\n</head>`);
  return { html: `${html}<!--\n${licences}-->\n`, notices };
}

/** Stands in for each module's glue, with an `init` and a `load` that unpack the wasm instead of fetching it. */
function inlineWasm(assets) {
  return {
    name: 'inline-wasm',
    setup(bundler) {
      bundler.onResolve({ filter: GLUE, namespace: 'file' }, ({ path }) => ({
        path: basename(path, '.js'),
        namespace: 'inline',
      }));
      bundler.onLoad({ filter: /./, namespace: 'inline' }, async ({ path: name }) => {
        const { MAIN_FILE, PART_FILES } = await import(pathToFileURL(join(assets, `${name}.js`)).href);
        const packed = {};
        for (const file of [MAIN_FILE, ...distinctFiles(PART_FILES)]) {
          packed[file] = gzipSync(await readFile(join(assets, file)), { level: 9 }).toString('base64');
        }
        const contents = `
          import { gunzipSync } from 'fflate';
          import init, { load as loadFrom, MAIN_FILE } from './${name}.js';
          export * from './${name}.js';
          const PACKED = ${JSON.stringify(packed)};
          const unpack = (file) => gunzipSync(Uint8Array.from(atob(PACKED[file]), (character) => character.charCodeAt(0)));
          export const load = () => loadFrom(unpack, {});
          export default async () => init({ module_or_path: unpack(MAIN_FILE) });`;
        return { contents, resolveDir: resolve(assets) };
      });
    },
  };
}
