// Optimises the files of one module for wasm.js. Binaryen's program would take longer to start than most of them take.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { workerData } from 'node:worker_threads';
import binaryen from 'binaryen';

/** What rustc assumes of every wasm engine. The module's own list may have been stripped. */
const FEATURES = [
  'BulkMemory',
  'BulkMemoryOpt',
  'CallIndirectOverlong',
  'Multivalue',
  'MutableGlobals',
  'NontrappingFPToInt',
  'ReferenceTypes',
  'SignExt',
];
/** Sorted by name, the instances of a generic function lie side by side, where gzip finds what they share. */
const LAST_PASSES = ['reorder-functions-by-name', 'strip-debug', 'strip-producers', 'strip-target-features'];

const { modules, files, out, level } = workerData;
const features = FEATURES.reduce((all, name) => all | binaryen.Features[name], 0);
binaryen.setOptimizeLevel(level === '-O3' ? 3 : 2);
binaryen.setShrinkLevel(level === '-O3' ? 0 : 2);
binaryen.setDebugInfo(false);
// Rust's data lies above its stack, so an offset can be folded into the load or store that uses it.
binaryen.setLowMemoryUnused(true);

for (const file of files) {
  const module = binaryen.readBinary(readFileSync(join(modules, file)));
  module.setFeatures(features);
  module.optimize();
  module.runPasses(LAST_PASSES);
  mkdirSync(dirname(join(out, file)), { recursive: true });
  writeFileSync(join(out, file), module.emitBinary());
  module.dispose();
}
