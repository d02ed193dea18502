// A running copy of a wasm module, with a memory of its own. One that fails takes no other with it.

/**
 * @typedef {{ error: unknown, isOutOfMemory: boolean }} Failure
 *
 * @typedef {object} Watcher
 * @property {() => void} [enter]  The wasm is about to run.
 * @property {() => void} [leave]  It has returned.
 * @property {(failure: Failure) => void} [fail]
 */

/**
 * Makes a new copy of a module's glue, which calls the wasm through what `wrap` makes of its exports.
 * @template Glue
 * @typedef {(wrap?: (exports: WebAssembly.Exports) => object, splitPoints?: object) => Glue} Link
 */

const PAGE_BYTES = 2 ** 16;

/** @template Glue */
export class Instance {
  /** @type {Failure | undefined} */
  failure;
  /** How many calls into the wasm are under way. */
  #depth = 0;
  /** @type {Set<Watcher>} */
  #watchers = new Set();
  /** @type {WebAssembly.Memory | undefined} */
  #memory;

  /** @param {Link<Glue>} link  Its glue is still to be initialised. */
  constructor(link) {
    this.glue = link((exports) => this.#wrap(exports));
  }

  get isRunning() {
    return this.#depth > 0;
  }

  /**
   * @param {Watcher} watcher
   * @param {AbortSignal} [signal]
   */
  watch(watcher, signal) {
    this.#watchers.add(watcher);
    signal?.addEventListener('abort', () => this.#watchers.delete(watcher));
  }

  /** @param {WebAssembly.Exports} exports */
  #wrap(exports) {
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    /** @type {Record<string, unknown>} */
    const wrapped = { ...exports };
    for (const [name, value] of Object.entries(exports)) {
      if (typeof value === 'function')
        wrapped[name] = (/** @type {unknown[]} */ ...values) => this.#call(value, values);
    }
    return wrapped;
  }

  /**
   * After a failure it does nothing, since timers and listeners still call. The glue reads an empty list as “no error”.
   * @param {Function} action
   * @param {unknown[]} values
   */
  #call(action, values) {
    if (this.failure) return [];
    if (this.#depth === 0) for (const watcher of this.#watchers) watcher.enter?.();
    this.#depth++;
    try {
      return action(...values);
    } catch (error) {
      // Whatever is thrown through Rust skips its clean-up. A call on a freed object is refused before anything has begun.
      if (!String(error).includes('null pointer passed to rust')) this.#fail(error);
      throw error;
    } finally {
      this.#depth--;
      if (this.#depth === 0) for (const watcher of this.#watchers) watcher.leave?.();
    }
  }

  /** @param {unknown} error */
  #fail(error) {
    if (this.failure) return;
    const failure = { error, isOutOfMemory: error instanceof WebAssembly.RuntimeError && this.#isFull() };
    this.failure = failure;
    for (const watcher of this.#watchers) watcher.fail?.(failure);
  }

  /** A failed allocation traps just as a panic does. A collection that grows asks for at most twice the memory that there is. */
  #isFull() {
    try {
      this.#memory?.grow((2 * this.#memory.buffer.byteLength) / PAGE_BYTES);
      return false;
    } catch {
      return true;
    }
  }
}
