// Walks every lesson to its end in English, and the first of each chapter in Chinese. Native tests check all of both.
import { readFileSync } from 'node:fs';
import { test, expect } from './support/test.js';

const read = (file) => readFileSync(new URL(`../lessons/${file}`, import.meta.url), 'utf8');
const names = (text) => Array.from(text.matchAll(/^entry (.+)/gm), ([, name]) => name);

/** A lesson's lines of one keyword and language, as a reader sees them. */
function said(name, keywords, lang) {
  const pattern = new RegExp(`^(?:${keywords})${lang === 'zh' ? '\\.zh' : ''} (.+)`, 'gm');
  return Array.from(read(`${name}.paxos`).matchAll(pattern), ([, line]) =>
    line.replace(/\*\*|\[\[then\]\]|\[\[[^|]*\||\]\]/g, ''),
  );
}

/** Goes through the open lesson, answering each question rightly, and returns all its words. */
async function walk(page, answers) {
  const [, count] = (await page.locator('.pager .counter').textContent()).split(' / ');
  let seen = '';
  for (let number = 1; number <= Number(count); number += 1) {
    await expect(page.locator('.pager .counter')).toHaveText(`${number} / ${count}`);
    if (await page.locator('.task').count()) {
      await expect(page.locator('.explanation')).toHaveCount(0);
      const options = await page.locator('.option').allTextContents();
      const choice = options.length
        ? page.locator('.option').nth(options.indexOf(answers.shift()))
        : page.locator('.onward');
      await choice.click();
      await expect(page.locator('.explanation')).toBeVisible();
      await expect(page.locator('.option.right[aria-pressed=true]')).toHaveCount(options.length ? 1 : 0);
    }
    await expect(page.locator('.node').first()).toBeVisible();
    seen += await page.locator('.words').textContent();
    await page.locator('.onward').click();
  }
  return seen;
}

test.use({ contextOptions: { reducedMotion: 'reduce' } });

for (const chapter of read('course.txt')
  .split(/^chapter /m)
  .slice(1, -1)) {
  for (const lang of ['en', 'zh']) {
    test(`the chapter ${chapter.split('\n')[0]} can be read to its end in ${lang}`, async ({ page }) => {
      const lessons = names(chapter).slice(0, lang === 'en' ? undefined : 1);
      await page.goto(`./#lesson=${lessons[0]}&lang=${lang}`);
      for (const name of lessons) {
        await expect(page.getByRole('heading', { level: 1 })).toHaveText(said(name, 'title', lang)[0]);
        const seen = await walk(page, said(name, 'answer', lang));
        for (const line of said(name, 'say|ask|choice|answer|goal|explain', lang)) expect(seen).toContain(line);
      }
      await page.locator('.to-contents').click();
      await expect(page.locator('.chapters .done')).toHaveCount(lessons.length);
    });
  }
}
