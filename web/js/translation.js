// Keeps the app right under a page translator, which swaps text nodes for nodes of its own and may reorder what is between them.
// Yew would go on writing to the nodes that are gone, and panic when it inserts beside one. So an element gets its own children back
// whenever the app changes something in it, and the translator then sees a new sentence to translate.

const EVERYTHING = { childList: true, characterData: true, attributes: true, subtree: true };
/** How Yew changes an element's children. */
const METHODS = /** @type {const} */ (['insertBefore', 'removeChild']);

/**
 * Any change of the tree while the wasm is not running counts as a translator's.
 * @param {HTMLElement} root
 * @param {import('./browser.js').AppInstance} instance
 * @param {AbortSignal} signal
 */
export function allowTranslation(root, instance, signal) {
  /** The children that the app gave to each translated element. @type {WeakMap<Node, Node[]>} */
  const ownChildren = new WeakMap();
  /** Where the nodes that a translator took out belong. @type {WeakMap<Node, Node>} */
  const ownParents = new WeakMap();
  let wasTranslated = false;
  const observer = new MutationObserver(noteTranslation);

  /** @param {MutationRecord[]} records */
  function noteTranslation(records) {
    if (records.length === 0) return;
    for (const [parent, children] of childrenBefore(records)) {
      if (ownChildren.has(parent)) continue;
      wasTranslated = true;
      ownChildren.set(parent, children);
      for (const method of METHODS) restoreBefore(parent, method);
      for (const child of children.filter((node) => node.parentNode !== parent)) {
        ownParents.set(child, parent);
        observer.observe(child, EVERYTHING);
      }
    }
  }

  /**
   * @param {Node} parent
   * @param {typeof METHODS[number]} method
   */
  function restoreBefore(parent, method) {
    parent[method] = (/** @type {Node[]} */ ...nodes) => {
      if (instance.isRunning) restoreAround(parent);
      return Reflect.apply(Node.prototype[method], parent, nodes);
    };
  }

  /**
   * A translation moves words among the parts of a sentence, so no part may stay translated.
   * @param {Node} changed
   */
  function restoreAround(changed) {
    for (let /** @type {Node | null} */ node = changed; node; node = ownParents.get(node) ?? node.parentNode)
      restore(node);
  }

  /** @param {Node} parent */
  function restore(parent) {
    const children = ownChildren.get(parent);
    if (!children) return;
    ownChildren.delete(parent);
    for (const method of METHODS) Reflect.deleteProperty(parent, method);
    setChildren(parent, children);
    for (const child of children) {
      ownParents.delete(child);
      restore(child);
    }
  }

  function followApp() {
    const records = observer.takeRecords();
    if (!wasTranslated) return;
    for (const { target } of records) restoreAround(target);
    // Restoring is no translation.
    observer.takeRecords();
  }

  observer.observe(root, { childList: true, characterData: true, subtree: true });
  instance.watch({ enter: () => noteTranslation(observer.takeRecords()), leave: followApp }, signal);
  signal.addEventListener('abort', () => observer.disconnect());
}

/**
 * The children that each changed element had before these changes.
 * @param {MutationRecord[]} records
 */
function childrenBefore(records) {
  /** @type {Map<Node, Node[]>} */
  const before = new Map();
  for (const { type, target, addedNodes, removedNodes, previousSibling } of records.reverse()) {
    if (type !== 'childList') continue;
    const added = new Set(addedNodes);
    const children = (before.get(target) ?? [...target.childNodes]).filter((child) => !added.has(child));
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes);
    before.set(target, children);
  }
  return before;
}

/**
 * A child that is in its place is not moved, and so keeps the focus.
 * @param {Node} parent
 * @param {Node[]} children
 */
function setChildren(parent, children) {
  for (const child of [...parent.childNodes]) if (!children.includes(child)) child.remove();
  for (const [index, child] of children.entries()) {
    const present = parent.childNodes[index] ?? null;
    if (present !== child) parent.insertBefore(child, present);
  }
}
