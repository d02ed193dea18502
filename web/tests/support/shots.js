// Full-page screenshots of dist/ in each width, theme and language.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from './browsers.js';
import { Problems } from './problems.js';
import { serve } from './server.js';

const USAGE = `Usage: npm run shots -- '<fragment>' [folder] [options]

  --width 1280,375    --theme light,dark    --lang en,zh
  --wait 1500         milliseconds to let the page play
  --click SELECTOR    press this first (a Playwright selector; may be repeated)
  --page example/     another page than index.html
  --name shot         how the file names begin

The folder is target/shots unless given.`;

const text = (fallback) => ({ type: 'string', default: fallback });
const OPTIONS = {
  width: text('1280,375'),
  theme: text('light,dark'),
  lang: text('en,zh'),
  wait: text('1500'),
  page: text(''),
  name: text('shot'),
  click: { type: 'string', multiple: true, default: [] },
  help: { type: 'boolean' },
};

function readArguments() {
  try {
    const parsed = parseArgs({ options: OPTIONS, allowPositionals: true });
    if (!parsed.values.help) return parsed;
  } catch (error) {
    console.error(`${error.message}\n`);
    process.exitCode = 1;
  }
  console.error(USAGE);
  process.exit();
}

const {
  values: options,
  positionals: [fragment = '', folder = 'target/shots'],
} = readArguments();
const keptKeys = fragment
  .replace(/^#/, '')
  .split('&')
  .filter((pair) => pair && !/^(lang|theme)=/.test(pair));
const problems = new Problems();
const site = await serve();
const browser = await launchChromium();

async function shoot(width, theme, lang) {
  const page = await browser.newPage({ viewport: { width: Number(width), height: 800 }, colorScheme: theme });
  problems.watch(page);
  const keys = [...keptKeys, `lang=${lang}`, `theme=${theme}`];
  await page.goto(`${site.url}${options.page}#${keys.join('&')}`, { waitUntil: 'networkidle' });
  for (const selector of options.click) await page.locator(selector).first().click();
  await page.waitForTimeout(Number(options.wait));
  const path = join(folder, `${options.name}-${width}-${theme}-${lang}.png`);
  await page.screenshot({ path, fullPage: true });
  await page.close();
  console.log(path);
}

try {
  for (const width of options.width.split(',')) {
    for (const theme of options.theme.split(',')) {
      for (const lang of options.lang.split(',')) await shoot(width, theme, lang);
    }
  }
} finally {
  for (const problem of new Set(problems.unexpected)) {
    console.error(problem);
    process.exitCode = 1;
  }
  await browser.close();
  await site.close();
}
