// Makes figures of a page's code blocks of language `paxos`. source.js reads the scenario out of each.
import { create } from './create.js';

/** How Markdown generators and highlighters name a block's language. Most keep the author's capitals. */
const MARKS =
  '[class~=language-paxos i], [class~=lang-paxos i], :is(pre, code, .highlight)[class~=paxos i], pre[lang=paxos]';
/** What they put around the code. */
const WRAPPERS = 'pre, marp-pre, .highlight, .codehilite';

function wrapBlocks() {
  for (const mark of document.querySelectorAll(MARKS)) {
    let block = mark;
    for (let outer; (outer = block.parentElement?.closest(WRAPPERS));) block = outer;
    if (block.closest('paxos-lab') || !(block.matches('pre, marp-pre') || block.querySelector('pre'))) continue;
    const figure = create('paxos-lab');
    figure.dataset.codeBlock = '';
    // A translated scenario would not parse.
    /** @type {HTMLElement} */ (block).translate = false;
    block.replaceWith(figure);
    figure.append(block);
  }
}

/** A block is taken before it is painted, even while the parser still fills it, and also after a navigation by script. */
export function watchCodeBlocks() {
  new MutationObserver(wrapBlocks).observe(document, { childList: true, subtree: true });
  wrapBlocks();
}
