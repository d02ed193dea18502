// Scenario files in and out.

/** Enough to be over the limit on text in any encoding; a huge file is not read to its end. */
const MOST_BYTES = 3 * 2 ** 20;

/**
 * @param {import('./browser.js').App} app
 * @param {Blob} file
 */
export async function openFile(app, file) {
  app.openFile(new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
}

/** @type {import('./browser.js').Service} */
export function askForFile(_, reply, { app, signal }) {
  // No `accept`: with one, iOS greys out the files of any extension that it does not know.
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('cancel', () => reply('done'), { signal });
  input.addEventListener(
    'change',
    async () => {
      if (input.files?.[0]) await openFile(app, input.files[0]);
      reply('done');
    },
    { signal },
  );
  input.click();
}

/**
 * Saves scenario text as a file named after its title.
 * @param {string} text
 */
export async function saveScenario(text) {
  const words = /^title (.*)/m
    .exec(text)?.[1]
    ?.toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['run'];
  saveFile(new Blob([text], { type: 'application/octet-stream' }), `${words.join('-').slice(0, 60)}.paxos`);
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function saveFile(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
