import css from '@eslint/css';
import js from '@eslint/js';
import globals from 'globals';
import { ownStyles } from './web/build/own-styles.js';
import { TOO_NEW } from './web/build/too-new.js';

/** The scripts that readers' browsers run. */
const SHIPPED = ['web/js/**/*.js', 'web/bundles/**/*.js', 'web/example/**/*.js'];

/** Newer than 2022, but either in all of our browsers, prefixed by the build, or harmless where it is missing. */
const NEWER_CSS = {
  allowAtRules: ['container'],
  allowProperties: [
    'accent-color',
    'container',
    'container-type',
    'box-decoration-break',
    'text-size-adjust',
    'user-select',
    'outline',
    'overflow-anchor',
    'print-color-adjust',
    'resize',
    'scrollbar-gutter',
    'scrollbar-width',
    'text-wrap',
  ],
};

export default [
  { ignores: ['target/', 'dist/', 'dist-*/', 'test-results/', 'web/tests/release-0.1.0/'] },
  {
    files: ['**/*.js'],
    rules: {
      ...js.configs.recommended.rules,
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { files: [...SHIPPED, 'web/build/live-reload.js'], languageOptions: { globals: globals.browser } },
  { files: ['web/js/entry/*.js', 'web/markdown/*.js'], languageOptions: { globals: { BUILD_FOLDER: 'readonly' } } },
  { files: ['*.js', 'web/build/*.js', 'web/markdown/*.js'], languageOptions: { globals: globals.nodeBuiltin } },
  // These run in Node and hand functions to the page.
  {
    files: ['web/tests/**/*.js', 'web/bench/*.js'],
    languageOptions: { globals: { ...globals.nodeBuiltin, ...globals.browser } },
  },
  { files: SHIPPED, rules: TOO_NEW },
  {
    files: ['web/**/*.css'],
    language: 'css/css',
    plugins: { css, lab: { rules: { 'own-styles': ownStyles } } },
    rules: {
      'lab/own-styles': 'error',
      'css/use-baseline': ['error', { available: 2022, ...NEWER_CSS }],
      // The rule above does not look into the values of variables.
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Raw[value=/light-dark|color-mix|oklch/]:not(Atrule[name="supports"] Raw)',
          message: 'Use the colours and tints of 10-base.css: not all of the supported browsers have this.',
        },
      ],
    },
  },
];
