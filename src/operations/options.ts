// Every option of the commands and the REPL. One that has the name of an option of the library is passed on to it.
import { GrmError } from '../../lang/diagnostics/errors.js';
import { series } from '../../lang/diagnostics/wording.js';
import { PRUNE_MODES } from '../chart/results.js';
import { DIALECTS } from '../port/read/dialect-names.js';

export interface Option {
  readonly summary: string;
  /** The placeholder of its value, if it has one. `N` is a whole number, and the REPL completes `FILE`, `CAT` and `WORDS`. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** The least `N`, if that is not 1. */
  readonly least?: number;
  /** A one-letter name, for the command line. */
  readonly letter?: string;
  /** The options that the command line refuses beside this one. */
  readonly conflicts?: readonly string[];
}

/** How many results are listed without `--max` or `--all`. */
export const USUAL_MAX = 100;

export const OPTIONS = {
  max: { value: 'N', summary: `print at most N results (default: ${USUAL_MAX})` },
  all: { summary: 'print all the results, as they are found', conflicts: ['max'] },
  count: { summary: 'print the number of derivations, without listing them', conflicts: ['trees', 'format'] },
  trees: { summary: 'print each derivation as a tree' },
  format: {
    value: 'FORMAT',
    choices: ['text', 'brackets', 'dot', 'latex'],
    summary: 'how to print trees; implies --trees',
  },
  json: { summary: 'print one line of JSON for each input', conflicts: ['format'] },
  stats: { summary: 'report the edges and the time' },
  batch: { value: 'FILE', summary: 'take one input from each line of FILE' },
  chart: {
    summary: 'print the edges of the chart, as text or dot',
    conflicts: ['batch', 'count', 'json', 'trees', 'stats', 'text', 'defaults'],
  },
  prune: { value: 'MODE', choices: PRUNE_MODES, summary: 'which validations discard edges' },
  bag: { summary: 'the input lists words, not predicates' },
  text: { summary: 'write finished text, with a capital, punctuation and a final mark' },
  defaults: { summary: "add the grammar's default predicates if the input has no sentence without them" },
  sentence: { summary: 'take the input as a sentence, whatever it looks like', conflicts: ['phrase', 'bag'] },
  phrase: { value: 'WORDS', summary: 'say whether this phrase was used, discarded or never built' },
  start: { value: 'CAT', summary: 'take a phrase of this category in place of a sentence' },

  seed: { value: 'N', least: 0, summary: 'the same seed gives the same sentences (default: another each time)' },
  length: { value: 'N', least: 0, summary: 'the most words in a sentence' },

  inner: { summary: 'the inner domains only' },
  outer: { summary: 'the outer domains only' },
  left: { value: 'CAT', summary: 'the domains of this category only' },
  right: { value: 'CAT', summary: 'only the triples with this category on the right' },

  output: { value: 'FILE', letter: 'o', summary: 'write to FILE' },
  force: { summary: 'replace the output file if it exists' },
  dialect: { value: 'NAME', summary: `one of ${DIALECTS.join(', ')} (default: detected)` },
  semantics: {
    value: 'PLACE',
    summary: "where the start category holds its meaning: last, an argument's number, or a path of features",
  },
  finish: { value: 'GOAL', summary: "the old program's own reducer of meanings, such as 'betaConvert(T, M)'" },
  'no-trial': { summary: 'do not take sentences of the port round through their meanings' },
  verify: { value: 'FILE', summary: 'try the sentences of FILE, one a line, on the original and on the port' },

  signs: { summary: 'add the sign of each node, as a matrix' },
  also: { summary: 'keep the grammar that is loaded' },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;
/** The options that one operation takes. It may word one in its own way, or offer fewer choices. */
export type OptionSet = Partial<Record<OptionName, Option>>;

type ValueOf<Described> = Described extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Described extends { value: infer Placeholder }
    ? Placeholder extends 'N'
      ? number
      : string
    : boolean;

/** The options that a user gave, with their values. */
export type Options = { -readonly [Name in OptionName]?: ValueOf<(typeof OPTIONS)[Name]> };

export function optionSet(...names: OptionName[]): OptionSet {
  return Object.fromEntries(names.map((name) => [name, OPTIONS[name]]));
}

/** `what` names the option or command that the text was given to. */
export function wholeNumber(text: string, what: string, least = 1): number {
  if (!/^\d+$/.test(text) || Number(text) < least)
    throw new GrmError(`${what} takes a whole number, ${least} or more, and not ${text}`);
  return Number(text);
}

export function oneOf<Choice extends string>(choices: readonly Choice[], text: string, what: string): Choice {
  const choice = choices.find((each) => each === text);
  if (choice === undefined) throw new GrmError(`${what} takes ${series(choices, 'or', Infinity)}, and not ${text}`);
  return choice;
}

export function readValue(name: string, { value, choices, least }: Option, text: string): string | number {
  if (choices !== undefined) return oneOf(choices, text, `--${name}`);
  return value === 'N' ? wholeNumber(text, `--${name}`, least) : text;
}
