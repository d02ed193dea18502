// The code that a release build cuts off the main module, as one instance has it. web/src/parts.rs says what each part holds.

/** @typedef {Record<string, string[] | undefined>} PartFiles  By part. Parts share files, and a module that is not split has none. */

export class Parts {
  #files;
  #compile;
  /** @type {Map<string, Promise<void>>} */
  #begun = new Map();
  /** @type {Set<string>} */
  #added = new Set();
  /** @type {WebAssembly.Exports} */
  #exports = {};

  /**
   * @param {PartFiles} files
   * @param {(file: string) => Promise<WebAssembly.Module>} [compile]  Without it, only `add` brings a file in.
   */
  constructor(files, compile = (file) => Promise.reject(new Error(file))) {
    this.#files = files;
    this.#compile = compile;
  }

  /**
   * Gives a `link` for this instance. A split point asks for its part, and is told at once whether that is there.
   * @template Glue
   * @param {import('./instance.js').Link<Glue>} link
   * @returns {import('./instance.js').Link<Glue>}
   */
  serve(link) {
    /** @param {string} part */
    const answerFor = (part) => (/** @type {number} */ callback, /** @type {number} */ data) =>
      /** @type {WebAssembly.Table} */ (this.#exports.__indirect_function_table).get(callback)(data, this.has(part));
    const splitPoints = Object.fromEntries(
      Object.keys(this.#files).map((part) => [`__wasm_split_load_${part}`, answerFor(part)]),
    );
    return (wrap = (exports) => exports) => link((exports) => wrap((this.#exports = exports)), splitPoints);
  }

  /** @param {string} part */
  has(part) {
    return filesOf(this.#files, [part]).every((file) => this.#added.has(file));
  }

  /**
   * After a failure, the next call tries the missing files again.
   * @param {string[]} parts
   */
  async load(parts) {
    await Promise.all(filesOf(this.#files, parts).map((file) => this.#begun.get(file) ?? this.#begin(file)));
  }

  /**
   * For Node, which allows a large module to be instantiated at once.
   * @param {string} file
   * @param {WebAssembly.Module} module
   */
  add(file, module) {
    new WebAssembly.Instance(module, { __wasm_split: this.#exports });
    this.#added.add(file);
  }

  /** @param {string} file */
  #begin(file) {
    const adding = this.#compile(file).then(async (module) => {
      await WebAssembly.instantiate(module, { __wasm_split: this.#exports });
      this.#added.add(file);
    });
    this.#begun.set(file, adding);
    adding.catch(() => this.#begun.delete(file));
    return adding;
  }
}

/**
 * @param {PartFiles} files
 * @param {string[]} parts
 */
export const filesOf = (files, parts) => parts.flatMap((part) => files[part] ?? []);
