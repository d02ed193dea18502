// What the page shows when the wasm does not load, or stops. It needs no wasm.
import { create } from './create.js';
import { saveFile } from './files.js';
import { prefersChinese } from './language.js';
import { isOutdated, OUTDATED } from './outdated.js';
import { isSupported, TOO_OLD } from './support.js';

const WORDING = {
  en: {
    load: 'Paxos Lab could not load. Check the connection, and that the browser allows WebAssembly.',
    crash: 'Paxos Lab has stopped because of a fault of its own.',
    memory: 'Paxos Lab has run out of memory. Try a shorter run, or a picture of fewer steps.',
    outdated: OUTDATED.en,
    old: TOO_OLD.en,
    kept: 'Your run is not lost: this link holds it.',
    save: 'Save the run as a file',
    reload: 'Reload',
  },
  zh: {
    load: 'Paxos Lab 加载失败。请检查网络，并确认浏览器允许运行 WebAssembly。',
    crash: 'Paxos Lab 因自身的故障停止了运行。',
    memory: 'Paxos Lab 的内存不够用了。请缩短运行，或减少图中的步数。',
    outdated: OUTDATED.zh,
    old: TOO_OLD.zh,
    kept: '你的运行没有丢，它就保存在这个链接里。',
    save: '把运行保存为文件',
    reload: '重新加载',
  },
};

/**
 * A page that is only out of date loads anew, and its address keeps the run.
 * @param {unknown} error
 * @param {string} [assets]  The address of the page's build, if it is not carried.
 */
export async function failToLoad(error, assets) {
  if (!isSupported()) return showFailure('old', '', location.hash.slice(1));
  const cause = assets && (await isOutdated(assets)) ? 'outdated' : 'load';
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType('navigation'));
  // Only once: a cache on the way may go on giving the old page.
  if (cause === 'outdated' && navigation && navigation.type !== 'reload') location.reload();
  else showFailure(cause, error, location.hash.slice(1));
}

/**
 * @param {'load' | 'crash' | 'memory' | 'outdated' | 'old'} cause
 * @param {unknown} error
 * @param {string} fragment
 */
export function showFailure(cause, error, fragment) {
  const isChinese = new URLSearchParams(fragment).get('lang')?.startsWith('zh') ?? prefersChinese();
  const words = WORDING[isChinese ? 'zh' : 'en'];
  const packed = /(?:^|&)scenario=1\.([\w-]+)/.exec(fragment)?.[1];
  const panel = create('main', { className: 'lab failure', lang: isChinese ? 'zh-Hans' : 'en' });
  panel.append(
    create('h1', { textContent: 'Paxos Lab' }),
    create('p', { role: 'alert', textContent: words[cause] }),
    create('p', { className: 'hint', textContent: String(error) }),
    create('p', { textContent: words.kept }),
    create('input', {
      type: 'text',
      readOnly: true,
      ariaLabel: words.kept,
      value: new URL(`#${fragment}`, location.href).href,
    }),
    create('button', { className: 'button primary', textContent: words.reload, onclick: () => location.reload() }),
  );
  if (packed && 'DecompressionStream' in window)
    panel.append(create('button', { className: 'button', textContent: words.save, onclick: () => save(packed) }));
  // Browsers that are too old for the app may lack `replaceChildren`.
  document.body.textContent = '';
  document.body.append(panel);
}

/** @param {string} packed */
async function save(packed) {
  const bytes = Uint8Array.from(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
  // eslint-disable-next-line no-restricted-globals -- The button shows only where the browser has it.
  const inflater = new DecompressionStream('deflate');
  saveFile(await new Response(new Blob([bytes]).stream().pipeThrough(inflater)).blob(), 'run.paxos');
}
