// Hundreds of seeded random clicks, drags, keys and slider moves in each view. Any error fails the test.
import { expect, test } from './support/test.js';

const MOVES = 300;
const CONTROLS =
  '.content :is(button, select, input, textarea, summary, .editor, [role="button"], [tabindex="0"], a[href^="#"]):not(.invitation a)';

/** Runs in the page, where a move costs a frame and no round trip. */
async function fiddle([seed, moves, selector]) {
  let state = seed;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const pick = (items) => items[below(items.length)];
  const set = (control, value) => {
    control.value = value;
    for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
  };
  const type = (editor, text) => editor && (editor.focus(), document.execCommand('insertText', false, text));
  const touched = new Set();
  for (let move = 0; move < moves; move++) {
    const controls = [...document.querySelectorAll(selector)].filter(
      (control) => !/file/.test(control.textContent.slice(0, 20)),
    );
    // A lesson may still be on its way.
    if (controls.length === 0) {
      await new Promise((resolve) => setTimeout(resolve, 50));
      continue;
    }
    // By kind first, or the many marks of one picture would get every move.
    const kind = pick([...new Set(controls.map((control) => control.localName + control.parentElement.classList))]);
    const control = pick(controls.filter((control) => control.localName + control.parentElement.classList === kind));
    touched.add(kind);
    if (control.type === 'range') set(control, Number(control.min) + below(control.max - control.min + 1));
    else if (control.localName === 'select') set(control, pick([...control.options]).value);
    else if (control.type === 'text' || control.type === 'textarea')
      set(control, pick(['', '7', 'A1 A2 | A3', '2 of (A1 A9', 'x y', '值', '"<b>', '0', 'w'.repeat(70)]));
    else if (control.matches('.editor'))
      type(control.shadowRoot?.querySelector('.cm-content'), pick(['x', '\nsettle\n', '\nrun 1s\n', 'deliver ']));
    else if (below(5) === 0)
      control.dispatchEvent(
        new KeyboardEvent('keydown', {
          bubbles: true,
          cancelable: true,
          key: pick(['Enter', ' ', 'ArrowLeft', 'ArrowRight', 'Escape', 'k', 'z']),
          ctrlKey: below(4) === 0,
        }),
      );
    else control.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }));
    await new Promise((resolve) => setTimeout(resolve));
  }
  return touched.size;
}

const VIEWS = [
  'run=competing',
  'run=collision',
  'protocol=multi',
  'view=quorums&protocol=fast',
  'lesson=unique-ballots',
  'view=player',
  'view=regions',
  'view=rules',
  'lesson=test-fast-break',
  'run=collision&picture=flow',
];

for (const [index, fragment] of VIEWS.entries()) {
  test(`random use of ${fragment} breaks nothing`, async ({ page }) => {
    const seed = Number(process.env.MONKEY_SEED ?? 1) * 1000 + index;
    await page.goto(`./#${fragment}`);
    const picture = page.locator('[data-picture]').first();
    await expect(picture.locator('svg').first()).toBeVisible();
    const { x, y, width, height } = await picture.boundingBox();
    for (let drag = 0; drag < 12; drag++) {
      const spot = (turn) => [x + (((seed + turn) * 137) % width), y + (((seed + turn) * 59) % height)];
      await page.mouse.move(...spot(drag));
      await page.mouse.down();
      await page.mouse.move(...spot(drag + 3), { steps: 3 });
      await page.mouse.up();
    }
    expect(await page.evaluate(fiddle, [seed, MOVES, CONTROLS]), 'kinds of control reached').toBeGreaterThan(3);
    await page.getByRole('button', { name: '中文' }).click();
    await expect(page.getByRole('link', { name: '教程' }).first()).toBeVisible();
  });
}
