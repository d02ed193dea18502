// Smoothness in Chromium: frames while playing, a slider's answer, seeking, idling and an endless run.
import { packed } from '../tests/support/playground.js';
import { launchChromium } from '../tests/support/browsers.js';
import { serve } from '../tests/support/server.js';

const CROWD = 'acceptors 15\npropose P1 x\npropose P2 y\npropose P3 z\nrun 3s';
const site = await serve();
const browser = await launchChromium();

/** Runs in the page. */
function keepMemory() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...given) => {
    const instance = await instantiate(...given);
    window.memory ??= instance.exports.memory;
    return instance;
  };
}

async function open(fragment, slowdown = 1) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(keepMemory);
  await page.goto(`${site.url}#${fragment}`);
  await page.locator('[data-picture] svg').first().waitFor();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
  const metric = async (wanted) =>
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === wanted).value;
  return { page, devtools, metric };
}

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
const summary = (times) =>
  `median ${percentile(times, 0.5).toFixed(1)} ms, 95% ${percentile(times, 0.95).toFixed(1)} ms, slowest ${percentile(times, 1).toFixed(1)} ms`;

/** The share of the display's frames, one each 16.7 ms, that the page was in time for. */
async function framesOnTime(page, milliseconds) {
  const gaps = await page.evaluate(async (milliseconds) => {
    const times = [];
    while (!(times.at(-1) - times[0] > milliseconds)) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, index) => time - times[index]);
  }, milliseconds);
  const onTime = gaps.filter((gap) => gap < 16.7 * 1.5).length;
  return `${((100 * onTime) / gaps.length).toFixed(1)}% of ${gaps.length} frames on time (${summary(gaps)})`;
}

/** For each value: the time from the input until the page is laid out anew, and whether the next frame shows it. */
function moveSlider(page, name, values) {
  return page.getByRole('slider', { name, exact: true }).evaluate(async (slider, values) => {
    const shown = () => slider.getAttribute('aria-valuetext') ?? slider.nextElementSibling.textContent;
    const moves = [];
    for (const value of values) {
      await new Promise((resolve) => setTimeout(resolve, 60));
      const start = performance.now();
      slider.value = value;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      const isShown = new Promise((resolve) => requestAnimationFrame(() => resolve(shown().includes(value))));
      await Promise.resolve().then().then();
      slider.getBoundingClientRect();
      moves.push({ time: performance.now() - start, isShown: await isShown });
    }
    return { times: moves.map(({ time }) => time), shown: moves.filter(({ isShown }) => isShown).length };
  }, values);
}

{
  const { page } = await open(`scenario=${packed(CROWD)}`, 4);
  console.log(`15 acceptors, 3 proposers, CPU slowed 4×: ${await framesOnTime(page, 20_000)}`);
  // Frames of a run that had ended would be on time for nothing.
  await page.getByRole('button', { name: 'Pause', exact: true }).click({ timeout: 1000 });
  await page.close();
}

{
  const { page } = await open('run=collision&acceptors=15');
  for (const name of ['Break it', 'Search']) await page.getByRole('button', { name, exact: true }).click();
  const frames = await framesOnTime(page, 4000);
  await page.getByRole('button', { name: 'Cancel', exact: true }).click({ timeout: 1000 });
  console.log(`playing while the checker searches: ${frames}`);
  await page.close();
}

for (const fragment of ['run=competing&acceptors=15', 'view=quorums&protocol=fast&acceptors=15']) {
  const { page } = await open(fragment, 4);
  const values = Array.from({ length: 45 }, (_, index) => 1 + (index % 15));
  const { times, shown } = await moveSlider(page, 'Phase 1 quorum', values);
  console.log(
    `a slider in ${fragment}, CPU slowed 4×: ${shown} of ${values.length} moves shown by the next frame (${summary(times)})`,
  );
  await page.close();
}

{
  const { page, metric } = await open(
    `step=0&scenario=${packed('crash A1 A2 A3\npropose P1 x\npropose P2 y\nrun 9000s limit 9995')}`,
  );
  const { times } = await moveSlider(
    page,
    'Position',
    Array.from({ length: 150 }, (_, index) => (index * 7919) % 10_000),
  );
  console.log(`seeking in 10,000 events, drawing included: ${summary(times)}`);
  await page.waitForTimeout(1500);
  const before = await metric('TaskDuration');
  await page.waitForTimeout(5000);
  console.log(
    `paused for 5 s: ${(1000 * ((await metric('TaskDuration')) - before)).toFixed(1)} ms of tasks, the measuring included`,
  );
  await page.close();
}

{
  const { page, devtools, metric } = await open(
    `step=0&scenario=${packed('protocol multi\nsubmit C1 a\nchaos on\nrun 9000s limit 48000')}`,
  );
  const end = page.getByRole('slider', { name: 'Position' });
  for (const position of ['100', await end.getAttribute('max')]) {
    await end.fill(position);
    for (const name of ['Act', 'Timed']) await page.getByRole('button', { name, exact: true }).click();
    console.log(`endless chaos from event ${position}: ${await framesOnTime(page, 5000)}`);
  }
  await page.getByLabel('Speed').selectOption({ label: '16×' });
  const message = await page.getByRole('alert').textContent({ timeout: 300_000 });
  await devtools.send('HeapProfiler.collectGarbage');
  const wasm = await page.evaluate(() => window.memory.buffer.byteLength);
  console.log(
    `at the end, ${(wasm / 1e6).toFixed(0)} MB of wasm memory and ${((await metric('JSHeapUsedSize')) / 1e6).toFixed(0)} MB of JavaScript: ${message}`,
  );
}

await browser.close();
await site.close();
