// Every browser test imports `test` and `expect` from here.
import { test as base, expect } from '@playwright/test';
import { launchFirefox } from './browsers.js';
import { Problems } from './problems.js';
import { serve } from './server.js';

export { expect };

export const test = base.extend({
  /** Fails the test if one of its pages had a problem that `problems.allow` did not excuse. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async problems({}, use) {
    const problems = new Problems();
    await use(problems);
    expect(problems.unexpected, 'problems in the page').toEqual([]);
  },

  /** Starts servers (see server.js) that stop when the test ends. */
  // eslint-disable-next-line no-empty-pattern
  async serve({}, use) {
    const servers = [];
    await use(async (options) => {
      servers.push(await serve(options));
      return servers.at(-1);
    });
    await Promise.all(servers.map((server) => server.close()));
  },

  /** The server of dist/, which `page.goto('./')` reaches. */
  site: async ({ serve }, use) => use(await serve()),
  baseURL: ({ site }, use) => use(site.url),

  async context({ context, problems }, use) {
    context.on('page', (page) => problems.watch(page));
    await use(context);
  },

  /** A Puppeteer page in Firefox. It needs whole addresses: `firefoxPage.goto(site.url)`. */
  // eslint-disable-next-line no-unused-vars -- The servers must outlive a page that is still fetching code ahead.
  async firefoxPage({ problems, serve }, use) {
    const browser = await launchFirefox();
    try {
      const page = await browser.newPage();
      problems.watch(page);
      await use(page);
    } finally {
      await browser.close();
    }
  },
});
