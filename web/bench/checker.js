// Times the checker in Chromium. Each run has a fresh wasm instance, so its memory is its own.
import { LIMITS } from '../js/service-check.js';
import { launchChromium } from '../tests/support/browsers.js';
import { asset, serve } from '../tests/support/server.js';

const RUNS = 3;
/** Settings, with `;` between lines, and bounds. The last is there to meet the page's memory cap. */
const QUESTIONS = [
  ['acceptors 3', { ballots: 3 }],
  ['acceptors 5', { ballots: 2 }],
  ['protocol fast; acceptors 5', { ballots: 2 }],
  ['protocol fast; acceptors 5; recovery uncoordinated', { ballots: 2 }],
  ['protocol fast; acceptors 5', { ballots: 3 }],
  ['protocol multi; servers 3; variant keep-leading', { ballots: 2 }],
  ['protocol fast; acceptors 9', { ballots: 4 }, 1],
];

async function measure({ glue, text, bounds }) {
  const engine = await import(new URL(glue, location.href).href);
  const { memory } = await engine.default();
  const start = performance.now();
  const checker = new engine.Checker(text, bounds);
  while (!checker.advance(100_000));
  return { ...checker.answer(), millis: performance.now() - start, megabytes: memory.buffer.byteLength / 2 ** 20 };
}

const site = await serve({ files: { 'blank.html': '<!doctype html><title>Benchmark</title>' } });
const browser = await launchChromium();
try {
  for (const [settings, bounds, runs = RUNS] of QUESTIONS) {
    const results = [];
    for (let run = 0; run < runs; run++) {
      const page = await browser.newPage();
      await page.goto(`${site.url}blank.html`);
      results.push(
        await page.evaluate(measure, {
          glue: asset('paxos-lab-engine.js'),
          text: settings.replaceAll(';', '\n'),
          bounds: { ...bounds, ...LIMITS },
        }),
      );
      await page.close();
    }
    const { verdict, states, millis, megabytes } = results.sort((a, b) => a.millis - b.millis)[0];
    console.log(
      `${settings}; ${bounds.ballots} ballots: ${verdict}, ${states} states, ${millis.toFixed(0)} ms, ${megabytes.toFixed(0)} MB of wasm memory`,
    );
  }
} finally {
  await browser.close();
  await site.close();
}
