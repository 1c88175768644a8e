import * as assert from 'uvu/assert';
import { LimitError, loadGrammar } from '../../../src/index.js';
import { randomCase } from './random-grammars.js';

const MOST_SENTENCES = 300;
const grammar = loadGrammar([], { limits: { edges: 5000 } });

function generate(input, prune) {
  const search = grammar.generate(input, { prune, max: MOST_SENTENCES });
  const sentences = [...search].sort();
  return search.more ? undefined : { sentences, stats: search.stats, count: search.count() };
}

/** Compares each pruning mode with `none` on one random grammar. Throws on a difference, and otherwise adds to the tally. */
export function tryGuarantee(seed, tally) {
  const { text, inputs } = randomCase(seed);
  // Each grammar replaces the last, so the libraries are loaded once.
  grammar.add(text, 'random.grm');
  for (const input of inputs) {
    let all;
    try {
      all = generate(input, 'none');
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    if (all === undefined) continue;
    tally.inputs++;
    if (all.sentences.length > 0) tally.generated++;
    for (const prune of ['internal', 'external', 'both']) {
      const { sentences, stats, count } = generate(input, prune);
      assert.equal(
        [sentences, count],
        [all.sentences, all.count],
        `seed ${seed}, --prune ${prune}, input ${input}\n${text}`,
      );
      if (prune !== 'both' || sentences.length === 0) continue;
      if (stats.outlined > 0) tally.outlined++;
      else if (stats.edges < all.stats.edges) tally.validated++;
    }
  }
}
