// One download of a wasm module, and an instance of it for each user. web/build/glue.js makes this the `load` of every glue.
import { Instance } from './instance.js';

/** @typedef {Response | BufferSource} Wasm */

/** Chromium has room for about a hundred memories in a page. Beyond this many of a module, users share. */
const MOST_INSTANCES = 32;

/**
 * Gives a function that starts an instance, for use until its signal aborts.
 * @template {{ default: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown> }} Glue
 * @param {import('./instance.js').Link<Glue>} link
 * @param {Wasm | Promise<Wasm>} wasm
 * @returns {Promise<(signal?: AbortSignal) => Promise<Instance<Glue>>>}
 */
export async function loadInstances(link, wasm) {
  const module = await compile(await wasm);
  /** @type {Set<{ instance: Promise<Instance<Glue>> }>} */
  const users = new Set();

  async function create() {
    const instance = new Instance(link);
    await instance.glue.default({ module_or_path: module });
    return instance;
  }

  return (signal) => {
    const inUse = [...new Set(Array.from(users, (user) => user.instance))];
    const user = { instance: inUse.length < MOST_INSTANCES ? create() : inUse[users.size % inUse.length] };
    users.add(user);
    signal?.addEventListener('abort', () => users.delete(user));
    return user.instance;
  };
}

/** @param {Wasm} wasm */
async function compile(wasm) {
  if (!(wasm instanceof Response)) return WebAssembly.compile(wasm);
  if (!wasm.ok) throw new Error(`${wasm.url}: HTTP ${wasm.status}`);
  if (wasm.headers.get('Content-Type') === 'application/wasm') return WebAssembly.compileStreaming(wasm);
  console.warn(`${wasm.url} would start sooner if it were served as application/wasm.`);
  return WebAssembly.compile(await wasm.arrayBuffer());
}
