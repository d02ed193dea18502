// Noticing that another build has replaced this one on the host. Only asked after something has failed to load.

export const OUTDATED = {
  en: 'Paxos Lab has been updated. Reload the page to go on.',
  zh: 'Paxos Lab 已更新，请刷新页面后继续。',
};

/**
 * If so, this also sees to it that a reload gets the new entry points.
 * @param {string} assets  The address of this build's folder.
 * @param {string} [entryPoint]  The address that the page asked for, which may have a query.
 */
export async function isOutdated(assets, entryPoint) {
  try {
    const current = (await (await fetch(new URL('../build.txt', assets), { cache: 'no-store' })).text()).trim();
    // Many hosts answer a wrong path with a page.
    if (!/^build-\w+$/.test(current) || assets.endsWith(`/${current}/`)) return false;
  } catch {
    return false;
  }
  await renewEntryPoints(new URL('..', assets).href, entryPoint);
  return true;
}

/**
 * A reload asks the host for the page again, but takes its scripts from the cache.
 * @param {string} base
 * @param {string} [entryPoint]
 */
export async function renewEntryPoints(base, entryPoint = `${base}paxos-lab.js`) {
  /** As a module is fetched, and as a classic script is: some browsers cache the two apart. @type {RequestInit[]} */
  const ways = [{}, { mode: 'no-cors', credentials: 'include' }];
  const addresses = [...new Set([entryPoint, `${base}paxos-lab.js`, `${base}api.js`])];
  for (const way of ways) {
    await Promise.allSettled(
      addresses.map(async (address) => (await fetch(address, { ...way, cache: 'reload' })).blob()),
    );
  }
}
