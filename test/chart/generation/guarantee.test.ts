import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tryGuarantee } from './guarantee.js';

// GRAMMARS=30000 npm test -- guarantee  is the long run.
const grammars = Number(process.env.GRAMMARS ?? 100);

test('every pruning mode gives the same sentences and counts on random grammars, coherent or not', () => {
  const tally = { inputs: 0, generated: 0, validated: 0, outlined: 0 };
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => tryGuarantee(seed, tally)),
    { seed: Number(process.env.SEED ?? 1997), numRuns: grammars, includeErrorInReport: true },
  );
  if (process.env.GRAMMARS) console.log(tally);
  assert.ok(tally.generated > grammars, 'most grammars should generate something');
  assert.ok(tally.validated > tally.generated / 20, 'the validations should have been at work on their own');
  assert.ok(tally.outlined > tally.generated / 20, 'and so should the outline');
});

test('and on one whose backbone is so coarse that the steps of a long rule are not told from phrases', () => {
  const tally = { inputs: 0, generated: 0, validated: 0, outlined: 0 };
  tryGuarantee(76, tally);
  assert.ok(tally.generated > 0);
});

test.run();
