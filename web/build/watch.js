// Noticing that a source has changed.
import { statSync } from 'node:fs';
import { setTimeout as wait } from 'node:timers/promises';
import { filesIn } from './files.js';

const FILES = ['index.html', 'Cargo.toml', 'Cargo.lock'];
const FOLDERS = ['crates', 'web'];
/** Editors' own files, and what no build reads. */
const IGNORED = /[\\/]([.#]|(tests|bench|benches)([\\/]|$))|~$/;
const PAUSE_MS = 300;

/** Asked for again and again: Node's recursive watcher on Linux loses a file that an editor replaces. */
function stateOfSources() {
  const paths = [...FILES, ...FOLDERS.flatMap((folder) => filesIn(folder, '', { recursive: true }))];
  const describe = (path) => {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() ? `${path} ${status.mtimeMs}\n` : '';
  };
  return paths
    .filter((path) => !IGNORED.test(path))
    .map(describe)
    .join('');
}

/**
 * Calls `rebuild` after each change, one call at a time, for ever.
 * @param {() => Promise<void>} rebuild
 */
export async function watchSources(rebuild) {
  for (let built = stateOfSources(); ; await wait(PAUSE_MS)) {
    const now = stateOfSources();
    if (now === built) continue;
    built = now;
    await rebuild();
  }
}
