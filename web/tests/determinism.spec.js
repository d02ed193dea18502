// Seeded runs are the same in wasm as natively: crates/sim/tests/format1.rs holds native runs to these same files.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './support/test.js';

const FOLDER = 'crates/sim/tests/format1';

for (const name of readdirSync(FOLDER).filter((file) => file.endsWith('.json'))) {
  test(`the link in ${name} gives the native run`, async ({ page, site }) => {
    const { link, report } = JSON.parse(readFileSync(`${FOLDER}/${name}`, 'utf8'));
    site.files['post.html'] =
      `<script src="paxos-lab.js"></script><paxos-lab scenario="${link}" step="${report.events}"></paxos-lab>`;
    await page.goto('./post.html');
    expect(await page.locator('paxos-lab').evaluate((figure) => figure.state())).toMatchObject({
      steps: report.events,
      outcome: report,
    });
  });
}
