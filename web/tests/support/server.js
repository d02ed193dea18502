// A static host on loopback, on a port that the system picks.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildFolderOf } from '../../build/identity.js';

export const DIST = fileURLToPath(new URL('../../../dist', import.meta.url));

/** The path in dist/ of a file that an entry point loads. */
export const asset = (name) => `${buildFolderOf(DIST)}/${name}`;

const TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.paxos': 'text/plain; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
};

/**
 * @typedef {object} Options
 * @property {string} [root] The folder to serve; dist/ unless given.
 * @property {string} [base] The path it is served under. Deep by default, to catch absolute links.
 * @property {Record<string, string | Buffer>} [files] More files, by path under `base`.
 * @property {Record<string, string>} [headers] Added to every response.
 * @property {boolean} [cors] Lets any origin read the files.
 * @property {boolean} [gzip] Compresses the responses.
 */

/**
 * Starts a server. `url` ends in a slash; `requests` lists what was asked for, with the status
 * and the bytes sent; `files` can be added to while it runs.
 * @param {Options} [options]
 */
export async function serve({
  root = DIST,
  base = '/some/sub-path/',
  files = {},
  headers = {},
  cors = false,
  gzip = false,
} = {}) {
  /** @type {{ path: string, status: number, bytes: number }[]} */
  const requests = [];

  async function read(path) {
    if (!path.startsWith(base)) return undefined;
    const name = decodeURIComponent(path.slice(base.length));
    if (Object.hasOwn(files, name)) return Buffer.from(files[name]);
    const file = join(root, name);
    return file.startsWith(join(root, sep)) ? readFile(file) : undefined;
  }

  const server = createServer(async (request, response) => {
    const path = request.url.split('?')[0].replace(/\/$/, '/index.html');
    // Browsers ask for this by themselves, and log an error if it is missing.
    if (path === '/favicon.ico') return void response.writeHead(204).end();
    const content = await read(path).catch(() => undefined);
    const status = content ? 200 : 404;
    const plain = content ?? Buffer.from('Not found');
    const body = gzip ? gzipSync(plain) : plain;
    requests.push({ path, status, bytes: body.length });
    response.writeHead(status, {
      'Content-Type': content ? (TYPES[extname(path)] ?? 'application/octet-stream') : TYPES['.txt'],
      'Content-Length': body.length,
      ...(gzip && { 'Content-Encoding': 'gzip' }),
      ...(cors && { 'Access-Control-Allow-Origin': '*' }),
      ...headers,
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const origin = `http://127.0.0.1:${server.address().port}`;
  async function close() {
    server.close();
    server.closeAllConnections();
    await once(server, 'close');
  }
  return { origin, url: origin + base, files, requests, close };
}
