// Which wasm module an element needs.

/** The views that the post's module lacks. @type {import('./types.js').ViewName[]} */
const SITE_VIEWS = ['learn', 'playground', 'regions', 'rules'];

/** @param {Element} element */
export const viewOf = (element) => (element.hasAttribute('lesson') ? 'learn' : element.getAttribute('view')?.trim().toLowerCase());

/** @param {Element} element */
export const moduleFor = (element) => (SITE_VIEWS.some((view) => view === viewOf(element)) ? 'site' : 'post');
