// Scripts by their address. Nothing in web/bundles may reach this file: some bundlers refuse an `import()` that they cannot follow.
import { once } from './downloads.js';

/** @type {Record<string, number | undefined>} */
const tries = {};

/**
 * A browser remembers that a module failed, so the next try is by another address.
 * @param {string} address
 */
export const importOnce = (address) =>
  once(address, () => {
    const query = tries[address] ? `?try=${tries[address]}` : '';
    tries[address] = (tries[address] ?? 0) + 1;
    return import(address + query);
  });
