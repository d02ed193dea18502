// What the editor draws on its text: colours, the playing line, and notes under their lines.
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import { create } from './create.js';

/** @typedef {import('@codemirror/state').EditorState} State */

/** @type {import('@codemirror/state').StateEffectType<number | null>} */
export const showPlaying = StateEffect.define();
/** @type {import('@codemirror/state').StateEffectType<import('./generated-inner.js').LineNote[]>} */
export const showNotes = StateEffect.define();

/** Nobody writes a longer line, and one that is pasted should not stall the page. */
const LONGEST_COLOURED = 2000;

/**
 * A problem of the whole text has line 0, and stands at the first.
 * @param {State} state
 * @param {number} number
 */
export const lineAt = ({ doc }, number) => doc.line(Math.max(1, Math.min(number, doc.lines)));

class NoteWidget extends WidgetType {
  /**
   * @param {string} className
   * @param {string} cause
   */
  constructor(className, cause) {
    super();
    this.className = className;
    this.cause = cause;
  }

  /** @param {NoteWidget} other */
  eq(other) {
    return other.className === this.className && other.cause === this.cause;
  }

  toDOM() {
    return create('div', { className: `note ${this.className}` }, this.cause);
  }
}

/**
 * Decorations that an effect sets, and that move with the text until it does so again.
 * @template Value
 * @param {import('@codemirror/state').StateEffectType<Value>} effect
 * @param {(value: Value, state: State) => import('@codemirror/state').Range<Decoration>[]} decorate
 */
function field(effect, decorate) {
  return StateField.define({
    create: () => Decoration.none,
    update(decorations, { effects, changes, state }) {
      const given = effects.find((other) => other.is(effect));
      return given ? Decoration.set(decorate(given.value, state), true) : decorations.map(changes);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
}

export const marks = [
  field(showPlaying, (line, state) =>
    line ? [Decoration.line({ class: 'playing' }).range(lineAt(state, line).from)] : [],
  ),
  field(showNotes, (notes, state) =>
    notes.flatMap(({ line, isError, cause }) => {
      const [{ from, to }, kind] = [lineAt(state, line), isError ? 'error' : 'warning'];
      return [
        Decoration.line({ class: kind }).range(from),
        Decoration.widget({ widget: new NoteWidget(kind, cause), block: true, side: 1 }).range(to),
      ];
    }),
  ),
];

/** @param {import('./service-editor.js').Bridge} app */
export function colours(app) {
  /** @param {EditorView} view */
  const paint = ({ state: { doc }, viewport }) => {
    const ranges = [];
    for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
      let { from } = doc.line(number);
      for (const { text, className } of app.colour(doc.line(number).text.slice(0, LONGEST_COLOURED))) {
        if (className) ranges.push(Decoration.mark({ class: className }).range(from, from + text.length));
        from += text.length;
      }
    }
    return Decoration.set(ranges);
  };
  return ViewPlugin.define(
    (view) => ({
      decorations: paint(view),
      /** @param {import('@codemirror/view').ViewUpdate} update */
      update({ docChanged, viewportChanged, transactions }) {
        // A new value has its colour only once the app has run the text, and then it sets the notes.
        const hasRun = transactions.some(({ effects }) => effects.some((effect) => effect.is(showNotes)));
        if (docChanged || viewportChanged || hasRun) this.decorations = paint(view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
