// wasm-bindgen ends the name of each import in a hash, which gzip cannot shorten. A count of the same length tells them apart as well.

const HASHED_NAME = /(__wbg_\w+_)[\da-f]{16}/g;

/**
 * Gives a function that renames the imports in the glue, or in its module read as latin1.
 * @param {string} glue
 * @returns {(text: string) => string}
 */
export function importRenamer(glue) {
  const newNames = new Map();
  const counts = new Map();
  for (const [name, stem] of glue.matchAll(HASHED_NAME)) {
    if (newNames.has(name)) continue;
    const count = counts.get(stem) ?? 0;
    counts.set(stem, count + 1);
    newNames.set(name, stem + String(count).padStart(name.length - stem.length, '0'));
  }
  return (text) => text.replace(HASHED_NAME, (name) => newNames.get(name) ?? name);
}
