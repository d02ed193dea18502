// The oldest browsers that the site supports, from `browserslist` in package.json.
import { readFileSync } from 'node:fs';

const { browserslist } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

/** @type {[browser: string, version: number][]} */
export const OLDEST = browserslist
  .map((query) => query.split(/(?:_saf)? >= /))
  .map(([browser, version]) => [browser, Number(version)]);

/** Options for esbuild. */
export const FOR_BROWSERS = {
  target: OLDEST.map((pair) => pair.join('')),
  // All of them have `\p{…}`. esbuild asks for the properties of the latest Unicode as well.
  supported: { 'regexp-unicode-property-escapes': true },
  // Otherwise esbuild would leave such an expression to fail in the reader's browser.
  logOverride: { 'unsupported-regexp': 'error' },
};
