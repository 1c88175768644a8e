import type { Reading } from '../chart/parsing/readings.js';
import type { Explanation } from '../diagnosis/explanation.js';
import type { Grammar } from '../workbench/grammar.js';
import type { Search } from '../workbench/lazy.js';
import type { Options } from './options.js';

/** Something to generate from, or to parse. */
export interface Question {
  readonly kind: 'semantics' | 'bag' | 'sentence';
  readonly text: string;
}

export type Results = Search<string> | Search<Reading>;

/** Semantics has brackets, an index, or commas between all its names. One name alone is a sentence if it is a word. */
function looksLikeSentence(text: string, grammar: Grammar): boolean {
  if (/[^\s(][([]|^\s*\[|^\s*\w+\s*:\s*\w+\s*(,|\.?\s*$)/.test(text)) return false;
  return /[^\s,]\s+[^\s,]/.test(text) || grammar.entries(text.trim()).length > 0;
}

/** The kind that the options ask for, if they ask for one. */
export function kindNamed({ bag, sentence, phrase }: Options): Question['kind'] | undefined {
  return bag ? 'bag' : sentence ? 'sentence' : phrase === undefined ? undefined : 'semantics';
}

export function kindByLook(text: string, grammar: Grammar): Question['kind'] {
  return looksLikeSentence(text, grammar) ? 'sentence' : 'semantics';
}

export function nameOfResults({ kind }: Question): string {
  return kind === 'sentence' ? 'readings' : 'sentences';
}

export function searchFor(grammar: Grammar, { kind, text }: Question, options: Options): Results {
  return kind === 'sentence'
    ? grammar.parse(text, options)
    : grammar.generate(text, { ...options, bag: kind === 'bag' });
}

export function explanationOf(
  grammar: Grammar,
  { kind, text }: Question,
  options: Options & { brief?: boolean },
): Explanation {
  return kind === 'sentence'
    ? grammar.explainParse(text, options)
    : grammar.explain(text, { ...options, bag: kind === 'bag' });
}
