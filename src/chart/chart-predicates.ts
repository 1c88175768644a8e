import { GrmError } from '../../lang/diagnostics/errors.js';
import { deref, list, listItems, NIL, struct, type Term } from '../../lang/terms/terms.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { variablesOf } from '../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import type { GrammarProgram } from '../grammar/program.js';
import { spelling, splitWord, wordTerm } from '../grammar/lexicon/words.js';
import { Generation } from './generation/generation.js';
import { inputOf, readInput, type Input } from './generation/input/input.js';
import { hasTermMeanings } from './meanings/directive.js';
import { TermGeneration } from './meanings/term-generation.js';
import { termInputOf } from './meanings/term-input.js';
import { Parsing } from './parsing/parsing.js';
import type { Lattice, Token } from './parsing/lattice.js';
import { readText } from './parsing/typed-text.js';
import type { Sliced } from './results.js';
import { parsingOptionsOf } from './search.js';

function inputFrom(grammar: LoadedGrammar, given: Term): Input {
  if (typeof given === 'string' && given !== NIL) return readInput(grammar, given, false);
  const term = copyTerm(given);
  variablesOf(term).forEach((variable, count) => (variable.ref = `_${count + 1}`));
  return inputOf(grammar, term, false);
}

/** Each sentence is left as the chart spells it, so that it can be cut into its words and affixes again. */
function sentencesFor(grammar: LoadedGrammar, given: Term): Sliced<string> {
  const options = { form: 'spellings' } as const;
  if (hasTermMeanings(grammar)) return new TermGeneration(grammar, termInputOf(grammar, given), options).results();
  return new Generation(grammar, inputFrom(grammar, given), 'both', options).results();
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
    for (const sentence of sentencesFor(program.grammar, deref(input))) {
      if (sentence !== undefined) yield [input, list(sentence === '' ? [] : sentence.split(' ').map(wordTerm))];
    }
  });
  engine.defineSolutions('chart', 'reading_of', 2, function* ([words]) {
    const { grammar } = program;
    const parsing = new Parsing(grammar, triesFrom(grammar, deref(words)), parsingOptionsOf(grammar));
    for (const analysis of parsing.analyses()) {
      if (analysis === undefined) continue;
      const { meaning, index, predicates } = analysis;
      yield [words, meaning ?? (index === undefined ? list(predicates) : struct(':', index, list(predicates)))];
    }
  });
  engine.offerLibrary('chart', ['generate/2', 'parse/2']);
}
