// For `cargo xtask serve`: node web/build/serve.js PORT [--dev] serves dist/ on loopback, and builds again when a source changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { context } from 'esbuild';
import { watchSources } from './watch.js';

const [port, ...flags] = process.argv.slice(2);

/** Only the served page gets the script that reloads it: dist/ stays fit to publish. */
const liveReload = {
  name: 'live-reload',
  setup: (bundler) =>
    bundler.onLoad({ filter: /index\.html$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(
        '</head>',
        '<script type="module" src="live-reload.js"></script></head>',
      ),
      loader: 'copy',
    })),
};

const server = await context({
  entryPoints: { index: 'dist/index.html', 'live-reload': 'web/build/live-reload.js' },
  outdir: 'dist',
  write: false,
  logLevel: 'error',
  plugins: [liveReload],
});
await server.serve({ servedir: 'dist', host: '127.0.0.1', port: Number(port) });
await server.rebuild();
console.error(`==> Serving at http://127.0.0.1:${port}/ (Ctrl-C stops it)`);

await watchSources(async () => {
  const [status] = await once(spawn('cargo', ['xtask', 'build', ...flags], { stdio: 'inherit' }), 'exit');
  if (status === 0) await server.rebuild();
  console.error(status === 0 ? '==> Rebuilt' : '==> The build failed; still serving the last one');
});
