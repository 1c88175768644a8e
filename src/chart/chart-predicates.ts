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
import { tokenise, type Token, vocabularyOf } from './parsing/tokens.js';

function inputFrom(grammar: LoadedGrammar, given: Term): Input {
  if (typeof given === 'string' && given !== NIL) return readInput(grammar, given, false);
  const term = copyTerm(given);
  variablesOf(term).forEach((variable, count) => (variable.ref = `_${count + 1}`));
  return inputOf(grammar, term, false);
}

function triesFrom(grammar: LoadedGrammar, given: Term): Token[][] {
  if (typeof given === 'string' && given !== NIL) return tokenise(vocabularyOf(grammar), given);
  const words = listItems(given)?.flatMap(splitWord).map(spelling);
  if (!words?.every((word) => word !== undefined))
    throw new GrmError(`parse/2 takes a list of words, not ${grammar.show(given)}`);
  return [words.map((word) => [word])];
}

/** What lang/library/chart.pl calls. */
export function defineChartPredicates(program: GrammarProgram): void {
  const { engine } = program;
  engine.defineSolutions('chart', 'sentence_for', 2, function* ([input]) {
    const { grammar } = program;
    for (const sentence of new Generation(grammar, inputFrom(grammar, deref(input)), 'both').results()) {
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
