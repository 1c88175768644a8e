import { GrmError } from '../../lang/diagnostics/errors.js';
import { deref, list, listItems, NIL, struct, type Term } from '../../lang/terms/terms.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { variablesOf } from '../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import type { GrammarProgram } from '../grammar/program.js';
import { spelling, splitWord, wordTerm } from '../grammar/lexicon/words.js';
import { Generation } from './generation/generation.js';
import { inputOf, readInput, type Input } from './generation/input/input.js';
import { Parsing } from './parsing/parsing.js';
import type { Lattice, Token } from './parsing/lattice.js';
import { readText } from './parsing/typed-text.js';

function inputFrom(grammar: LoadedGrammar, given: Term): Input {
  if (typeof given === 'string' && given !== NIL) return readInput(grammar, given, false);
  const term = copyTerm(given);
  variablesOf(term).forEach((variable, count) => (variable.ref = `_${count + 1}`));
  return inputOf(grammar, term, false);
}

function triesFrom(grammar: LoadedGrammar, given: Term): Iterable<Lattice | Token[]> {
  if (typeof given === 'string' && given !== NIL) return readText(grammar, given);
  const words = listItems(given)?.flatMap(splitWord).map(spelling);
  if (!words?.every((word) => word !== undefined))
    throw new GrmError(`parse/2 takes a list of words, not ${grammar.show(given)}`);
  return [words.map((word) => [word])];
}

/** What lang/library/method/chart.pl calls. */
export function defineChartPredicates(program: GrammarProgram): void {
  const { engine } = program;
  engine.defineSolutions('chart', 'sentence_for', 2, function* ([input]) {
    const { grammar } = program;
    for (const sentence of new Generation(grammar, inputFrom(grammar, deref(input)), 'both', {
      form: 'spellings',
    }).results()) {
      if (sentence !== undefined) yield [input, list(sentence === '' ? [] : sentence.split(' ').map(wordTerm))];
    }
  });
  engine.defineSolutions('chart', 'reading_of', 2, function* ([words]) {
    const { grammar } = program;
    for (const analysis of new Parsing(grammar, triesFrom(grammar, deref(words))).analyses()) {
      if (analysis === undefined) continue;
      const predicates = list(analysis.predicates);
      yield [words, analysis.index === undefined ? predicates : struct(':', analysis.index, predicates)];
    }
  });
  engine.offerLibrary('chart', ['generate/2', 'parse/2']);
}
