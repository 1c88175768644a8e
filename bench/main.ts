// npm run bench [PART...]. It times the built package, so run `npm ci` or `npm run prepare` first.
import { spawnSync } from 'node:child_process';
import { benchEngine } from './engine.js';
import { benchEnglish, benchSay } from './english.js';
import { benchPruning } from './pruning.js';
import { CORPUS } from './samples.js';
import { benchScale } from './scale.js';
import { benchSlips } from './slips.js';
import { grm, medianTime } from './timing.js';

function benchStartUp(): void {
  const bare = medianTime(9, () => spawnSync(process.execPath, ['-e', '0']));
  const cold = medianTime(9, () => grm(['generate', 'paper', CORPUS[9]]));
  console.log(
    `A bare node: ${bare.toFixed(0)} ms. A cold grm generate: ${cold.toFixed(0)} ms, ${(cold / bare).toFixed(1)} times that`,
  );
}

const PARTS = new Map([
  ['pruning', benchPruning],
  ['scale', benchScale],
  ['start-up', benchStartUp],
  ['english', benchEnglish],
  ['say', benchSay],
  ['engine', benchEngine],
  ['slips', benchSlips],
]);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : PARTS.keys()) {
  const part = PARTS.get(name);
  if (part === undefined) throw new Error(`the parts are ${[...PARTS.keys()].join(', ')}`);
  console.log(`\n== ${name}`);
  part();
}
