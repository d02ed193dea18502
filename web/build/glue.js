// wasm-bindgen's glue holds one instance for good. This turns it into a function, so that there can be more: see web/js/instance.js.
import { build } from 'esbuild';
import { MINIFY } from './scripts.js';

const KEEPS_EXPORTS = 'wasm = instance.exports;';
const EXPORTS_INIT = 'export { initSync, __wbg_init as default };';

/**
 * The new glue has all that the old one exports, and `link` and `load` too.
 * @param {string} name  The module's.
 * @param {string} source  wasm-bindgen's glue.
 * @param {string} outfile
 * @param {boolean} release
 */
export async function writeGlue(name, source, outfile, release) {
  for (const line of [KEEPS_EXPORTS, EXPORTS_INIT]) {
    if (!source.includes(line)) throw new Error(`The glue of ${name} lacks “${line}”. Fit web/build/glue.js to this wasm-bindgen.`);
  }
  const names = ['initSync', ...Array.from(source.matchAll(/^export (?:class|function) (\w+)/gm), (match) => match[1])].join(', ');
  const body = source.replace(EXPORTS_INIT, '').replaceAll(/^export /gm, '').replace(KEEPS_EXPORTS, 'wasm = wrap(instance.exports);');
  const contents = `
    import { loadInstances } from './instances.js';
    export function link(wrap = (exports) => exports) {
      ${body}
      return { ${names}, default: __wbg_init };
    }
    export const load = (wasm = fetch(new URL('${name}_bg.wasm', import.meta.url))) => loadInstances(link, wasm);
    const first = link();
    export const { ${names} } = first;
    export default first.default;`;
  await build({ ...MINIFY, minify: release, stdin: { contents, resolveDir: 'web/js' }, outfile, bundle: true, format: 'esm' });
}

/**
 * The types of what `writeGlue` adds.
 * @param {string} name
 */
export const addedTypes = (name) => `
type Glue = Omit<typeof import('./${name}.js'), 'link' | 'load'>;
type Wasm = import('./instances.js').Wasm;
export const link: import('./instance.js').Link<Glue>;
export function load(wasm?: Wasm | Promise<Wasm>): Promise<(signal?: AbortSignal) => Promise<import('./instance.js').Instance<Glue>>>;
`;
