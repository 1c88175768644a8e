import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { randomGrammar, STYLES } from './random-grammars.js';
import { compareWithParsing } from './round-trip.js';

// GRAMMARS=500 npm test -- round-trip  is the long run.
const grammars = Number(process.env.GRAMMARS ?? 4);

for (const style of Object.keys(STYLES) as (keyof typeof STYLES)[]) {
  test(`generation gives just the sentences that parse to a meaning, in random ${style} grammars`, () => {
    const tally = { compared: 0, endless: 0 };
    const holds = (seed: number) => {
      const text = randomGrammar(style, seed);
      const { compared, endless, faults } = compareWithParsing(text, 4);
      assert.equal(faults, [], text);
      tally.compared += compared;
      tally.endless += endless;
    };
    fc.assert(fc.property(fc.noBias(fc.noShrink(fc.integer())), holds), {
      seed: Number(process.env.SEED ?? 1988),
      numRuns: grammars,
      includeErrorInReport: true,
    });
    assert.ok(tally.compared > grammars && tally.compared > 2 * tally.endless, JSON.stringify(tally));
  });
}

test.run();
