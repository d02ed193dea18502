// The script of index.html.
import { importOnce } from './imports.js';
import { isOutdated } from './outdated.js';
import { startPage } from './page.js';
import { load } from './paxos-lab-site.js';

const assets = new URL('.', import.meta.url).href;

// For entry/recover.js.
document.documentElement.dataset.started = '';
startPage(load(), {
  base: new URL('..', assets).href,
  assets,
  loadService: (name) => importOnce(`${assets}service-${name}.js`),
  isOutdated: () => isOutdated(assets),
});
