// ESLint's rules against what MDN's tables say that one of the supported browsers lacks.
import { createRequire } from 'node:module';
import { OLDEST } from './targets.js';

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

const MDN_NAMES = { ios: 'safari_ios' };
/** A linter knows no types, so of the members of instances it can tell only those with a name of their own. */
const COMMON_TYPES = [
  'Array',
  'String',
  'Set',
  'Map',
  'Document',
  'Element',
  'HTMLElement',
  'HTMLInputElement',
  'Navigator',
  'ShadowRoot',
];
const message = 'Not all of the supported browsers have this: see `browserslist` in package.json.';

function isLacking({ __compat: { support } = {} }) {
  const has = ([browser, version]) => {
    const isOldEnough = ({ version_added, flags, prefix }) =>
      !flags && !prefix && parseFloat(String(version_added).replace('≤', '')) <= version;
    return [support[MDN_NAMES[browser] ?? browser] ?? []].flat().some(isOldEnough);
  };
  return Boolean(support) && !OLDEST.every(has);
}

const types = Object.entries({ ...api, ...javascript.builtins });
const members = types.flatMap(([type, features]) =>
  Object.entries(features).map(([name, feature]) => ({
    type,
    name: name.replace('_static', ''),
    isLacking: isLacking(feature),
  })),
);
const lacking = members.filter((member) => member.isLacking);
const knownNames = new Set(members.filter((member) => !member.isLacking).map(({ name }) => name));
const ownNames = new Set(
  lacking
    .filter(({ type, name }) => COMMON_TYPES.includes(type) && /[a-z][A-Z]/.test(name) && !knownNames.has(name))
    .map(({ name }) => name),
);
const globals = new Set([
  ...types.filter(([, feature]) => isLacking(feature)).map(([name]) => name),
  ...lacking.filter(({ type }) => type === 'Window').map(({ name }) => name),
]);

export const TOO_NEW = {
  'no-restricted-globals': ['error', ...[...globals].map((name) => ({ name, message }))],
  'no-restricted-properties': [
    'error',
    ...lacking.map(({ type, name }) => ({ object: type, property: name, message })),
    ...[...ownNames].map((property) => ({ property, message })),
  ],
};
