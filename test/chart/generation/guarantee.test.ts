import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tryGuarantee } from './guarantee.js';

// GRAMMARS=30000 npm test -- guarantee  is the long run.
const grammars = Number(process.env.GRAMMARS ?? 120);

test('every pruning mode gives the same sentences on random coherent grammars', () => {
  const tally = { inputs: 0, generated: 0, pruned: 0, incoherent: 0 };
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => tryGuarantee(seed, tally)),
    { seed: Number(process.env.SEED ?? 1997), numRuns: grammars, includeErrorInReport: true },
  );
  console.log(tally);
  assert.ok(tally.generated > grammars, 'most grammars should generate something');
  assert.ok(tally.pruned > tally.generated / 2, 'pruning should have been at work');
  assert.ok(tally.incoherent < tally.generated / 50, 'nearly all the grammars should be coherent');
});

test.run();
