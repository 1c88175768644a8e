import * as assert from 'uvu/assert';
import { LimitError } from '../../../lang/diagnostics/errors.js';
import { list, listItems } from '../../../lang/terms/terms.js';
import { choose, wordsOf } from '../../../src/chart/forest/derivations.js';
import { GenerationChart } from '../../../src/chart/generation/generation-chart.js';
import { Generation } from '../../../src/chart/generation/generation.js';
import { readInput } from '../../../src/chart/generation/input/input.js';
import { Unpacker } from '../../../src/chart/forest/unpacker.js';
import { forestOf } from '../../../src/chart/forest/whole-sentences.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { operands } from '../../../lang/terms/signs.js';
import { loadGrammar } from '../../../src/index.js';
import { randomCase } from './random-grammars.js';
import { closeTrial, openTrial } from '../../../lang/terms/trail.js';

const MOST_SENTENCES = 300;
const MOST_DERIVATIONS = 20_000;
const grammar = loadGrammar([], { limits: { edges: 5000 } });

/** Without the net, which would hide a loss. */
function generate(input, prune) {
  const loaded = grammar.program.grammar;
  const generation = new Generation(loaded, readInput(loaded, input, false), prune, false);
  const sentences = [];
  for (const sentence of generation.results())
    if (sentence !== undefined && sentences.push(sentence) > MOST_SENTENCES) return undefined;
  return { sentences: sentences.sort(), stats: generation.stats };
}

/** Builds a derivation again without the input, so that only the grammar binds. Returns its sign, and collects each entry's predicates. */
function rebuild({ packed: { entry, rule }, daughters }, meanings) {
  if (entry) {
    const [sign, predicates] = listItems(copyTerm(list([entry.sign, list(entry.predicates)])));
    meanings.push(predicates);
    return sign;
  }
  const [mother, ...items] = listItems(copyTerm(list([rule.mother, ...rule.items.map(({ term }) => term)])));
  const signs = daughters.map((daughter) => rebuild(daughter, meanings));
  rule.items.forEach(({ kind }, at) => {
    if (kind === 'category') assert.ok(unifyFinite(items[at], signs.shift()));
    // The random grammars' only goals are = and same/2.
    if (kind === 'goal') for (const { args } of operands(items[at], ',')) assert.ok(unifyFinite(...args));
  });
  return mother;
}

function isCoherent(derivation) {
  const trial = openTrial();
  const meanings = [];
  rebuild(derivation, meanings);
  const indices = meanings.map(variablesOf).filter((own) => own.length > 0);
  closeTrial(trial);
  const reached = new Set(indices[0]);
  for (const index of reached)
    for (const own of indices) if (own.includes(index)) own.forEach((other) => reached.add(other));
  return indices.every((own) => reached.has(own[0]));
}

/** Some random grammars are not coherent. Even they may lose only those sentences that have no coherent derivation. */
function hasCoherentDerivation(input, sentences) {
  const loaded = grammar.program.grammar;
  const chart = new GenerationChart(loaded, readInput(loaded, input, false), { prune: 'none' });
  chart.run();
  const { root } = forestOf(chart.sentences, 0, loaded.monitor);
  const unpacker = new Unpacker({ build: choose, key: () => '', isUnambiguous: () => true }, loaded.monitor);
  for (let position = 0, choice; position < MOST_DERIVATIONS && (choice = unpacker.at(root, position)); position++) {
    if (sentences.includes(wordsOf(choice)) && isCoherent(choice.daughters[0])) return true;
  }
  return false;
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
      if (lost.length === 0 || hasCoherentDerivation(input, lost)) {
        throw new Error(`seed ${seed}, --prune ${prune}, input ${input}\nlost: ${lost.join(' | ')}\n${text}`);
      }
      tally.incoherent++;
      break;
    }
  }
}
