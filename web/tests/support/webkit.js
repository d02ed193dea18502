// WebKitGTK through plain WebDriver: Playwright drives only its own patched WebKit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';
import { findProgram } from './browsers.js';

export const hasWebKit = () => ['WebKitWebDriver', 'xvfb-run'].every(findProgram);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Gives `goto`, `evaluate`, `click` and `screenshot`, as a page of Playwright's has them, and `close`. */
export async function launchWebKit() {
  const port = await freePort();
  // In a group of its own, so that the display and the browser end with it.
  const driver = spawn(
    'xvfb-run',
    ['--auto-servernum', '--server-args=-screen 0 1400x1000x24', 'WebKitWebDriver', `--port=${port}`],
    { detached: true, stdio: 'ignore' },
  );
  const stop = () => process.kill(-driver.pid);

  async function call(path, body, method = body ? 'POST' : 'GET') {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    await expect(() => call('/status')).toPass({ timeout: 60_000 });
    // With no options, the driver starts the MiniBrowser that was installed with it.
    const session = `/session/${(await call('/session', { capabilities: { alwaysMatch: { timeouts: { script: 90_000 } } } })).sessionId}`;
    await call(`${session}/window/rect`, { width: 1280, height: 900 });
    return {
      goto: (url) => call(`${session}/url`, { url }),
      evaluate: (action, argument) =>
        call(`${session}/execute/sync`, { script: `return (${action})(arguments[0])`, args: [argument ?? null] }),
      async click(value) {
        const [id] = Object.values(await call(`${session}/element`, { using: 'css selector', value }));
        await call(`${session}/element/${id}/click`, {});
      },
      screenshot: async () => Buffer.from(await call(`${session}/screenshot`), 'base64'),
      close: () => call(session, undefined, 'DELETE').finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
