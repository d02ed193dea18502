// Real failures of the wasm, without a fault to cause them.

const MEMORY_SECTION = 5;
/** Six megabytes: ample for an example, and too little for `LONG_RUN`. */
const SPARE_PAGES = 96;

export const LONG_RUN = 'protocol multi\nsubmit C1 a\nchaos on\nrun 9000s limit 40000';

/** A number in wasm's LEB128, and where it ends. */
function readNumber(bytes, start) {
  let value = 0;
  for (let at = start; ; at++) {
    value += (bytes[at] & 127) * 128 ** (at - start);
    if (bytes[at] < 128) return { value, end: at + 1 };
  }
}

const writeNumber = (value) => (value < 128 ? [value] : [128 + (value & 127), ...writeNumber(value >> 7)]);

/** The same module, with a memory that can grow only a little. */
export function withLittleMemory(wasm, sparePages = SPARE_PAGES) {
  let start = 8;
  let size = readNumber(wasm, start + 1);
  while (wasm[start] !== MEMORY_SECTION) {
    start = size.end + size.value;
    size = readNumber(wasm, start + 1);
  }
  // After the number of memories and the flags.
  const pages = readNumber(wasm, size.end + 2).value;
  const limits = [1, 1, ...writeNumber(pages), ...writeNumber(pages + sparePages)];
  const section = Buffer.from([MEMORY_SECTION, limits.length, ...limits]);
  return Buffer.concat([wasm.subarray(0, start), section, wasm.subarray(size.end + size.value)]);
}

/** Runs in the page. Yew panics when it next adds a node to any element in `root`. */
export function breakDrawing(root) {
  for (const element of (root.shadowRoot ?? root).querySelectorAll('*')) {
    element.insertBefore = () => {
      throw new Error('refused');
    };
  }
}

/** What the page logs of such failures. */
export const FAILURE_LOGS = /unreachable|panicked|failed to insert|refused/;
