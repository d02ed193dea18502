// What a reader downloads until each way in is live, gzipped.
import { launchChromium } from '../tests/support/browsers.js';
import { WAYS, weigh } from '../tests/support/ways-in.js';

const browser = await launchChromium();
try {
  for (const way of WAYS) {
    const page = await browser.newPage();
    const { total, files } = await weigh(page, way);
    console.log(`${way.name}: ${total} bytes (${files.map(({ name, bytes }) => `${name} ${bytes}`).join(', ')})`);
    await page.close();
  }
} finally {
  await browser.close();
}
