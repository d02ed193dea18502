// The editor's list of what could come next.
import {
  acceptCompletion,
  autocompletion,
  insertCompletionText,
  moveCompletionSelection,
  pickedCompletion,
  selectedCompletion,
  startCompletion,
} from '@codemirror/autocomplete';
import { keymap } from '@codemirror/view';
import { REFERENCE } from './editor-reference.js';

/**
 * Nothing is selected until an arrow key says so, so that Enter always ends a line. Tab takes the first.
 * @param {import('./service-editor.js').Bridge} app
 */
export function completion(app) {
  /** @type {import('@codemirror/autocomplete').CompletionSource} */
  const source = ({ state, pos, explicit }) => {
    const line = state.sliceDoc(state.doc.lineAt(pos).from, pos).trimStart();
    if (!line && !explicit) return null;
    const offers = app.complete(state.sliceDoc(0, pos)).filter(({ text, typed, goesOn }) => goesOn || text !== typed);
    const { lang } = app.content();
    /** @type {import('@codemirror/autocomplete').Completion[]} */
    const options = offers.map(({ text: label, typed, detail, goesOn }) => ({
      label,
      detail: detail || meaning(line.slice(0, line.length - typed.length) + label, lang),
      apply(view, picked, _, to) {
        view.dispatch({
          ...insertCompletionText(view.state, goesOn ? `${label} ` : label, pos - typed.length, to),
          annotations: pickedCompletion.of(picked),
        });
        if (goesOn) startCompletion(view);
      },
    }));
    return { from: pos - (offers[0]?.typed.length ?? 0), options, filter: false };
  };
  /** @type {import('@codemirror/view').Command} */
  const takeFirst = (view) =>
    Boolean(selectedCompletion(view.state) ?? moveCompletionSelection(true)(view)) && acceptCompletion(view);
  return [
    autocompletion({ override: [source], selectOnOpen: false, icons: false, interactionDelay: 0 }),
    keymap.of([{ key: 'Tab', run: takeFirst }]),
  ];
}

/**
 * What the reference says of a keyword, or of a kind of expectation.
 * @param {string} start
 * @param {'en' | 'zh'} lang
 */
function meaning(start, lang) {
  if (!/^(expect )?\S+$/.test(start) || start === 'expect') return undefined;
  const row = REFERENCE.flatMap(({ rows }) => rows).find(([example]) => `${example} `.startsWith(`${start} `));
  return row?.[lang === 'zh' ? 2 : 1];
}
