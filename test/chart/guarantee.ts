import { LimitError } from '../../lang/syntax/errors.js';
import { Generation } from '../../src/chart/generation/generation.js';
import { readInput } from '../../src/chart/generation/input.js';
import { loadGrammar } from '../../src/index.js';
import { randomCase } from './random-grammars.js';

const MOST_SENTENCES = 300;
const grammar = loadGrammar([], { limits: { edges: 5000 } });

/** Without the net, which would hide a loss. */
function generate(input, prune) {
  const loaded = grammar.program.grammar;
  const generation = new Generation(loaded, readInput(loaded, input, false), prune, false);
  const sentences = [];
  for (const sentence of generation.results()) if (sentence !== undefined && sentences.push(sentence) > MOST_SENTENCES) return undefined;
  return { sentences: sentences.sort(), stats: generation.stats };
}

function isConnected(predicates) {
  const indices = predicates.map((predicate) => predicate.match(/\b[ex]\d+\b/g) ?? []);
  const reached = new Set(indices[0]);
  for (const index of reached) for (const own of indices) if (own.includes(index)) own.forEach((other) => reached.add(other));
  return indices.every((own) => own.every((index) => reached.has(index)));
}

/** Parsing shows the grammar's own bindings, and has no part in pruning. */
function showsIncoherence(sentence) {
  return [...grammar.parse(sentence, { max: 2000 })].some(({ predicates }) => !isConnected(predicates));
}

/** Compares the pruning modes on one random grammar. Throws on a difference, and otherwise adds to the tally. */
export function tryGuarantee(seed, tally) {
  const { text, inputs } = randomCase(seed);
  // Each grammar replaces the last, so the library is loaded once.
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
      const { sentences, stats } = generate(input, prune);
      if (prune === 'both' && all.sentences.length > 0 && stats.edges < all.stats.edges) tally.pruned++;
      if (sentences.join('|') === all.sentences.join('|') && sentences.length === all.sentences.length) continue;
      const lost = all.sentences.filter((sentence) => !sentences.includes(sentence));
      if (lost.length === 0 || !lost.every((sentence) => showsIncoherence(sentence))) {
        throw new Error(`seed ${seed}, --prune ${prune}, input ${input}\nlost: ${lost.join(' | ')}\n${text}`);
      }
      tally.incoherent++;
      break;
    }
  }
}
