// The operations that both the command line and the REPL offer, and the options of each. The files beside this one
// carry them out. It imports none of those, because the REPL's prompt reads it without loading the engine.
import { OPTIONS, optionSet, type OptionSet } from './options.js';

export interface Operation {
  /** For a list of commands. */
  readonly summary: string;
  readonly description: string;
  /** What follows the grammar on the command line, and what that is. */
  readonly argument?: readonly [usage: string, meaning: string];
  readonly options: OptionSet;
  /** Command lines, without the `grm NAME` that starts each. */
  readonly examples: readonly string[];
}

const WHITE_CAT = "'s : def(d), dog(d), see(s,d,c), past(s), def(c), cat(c), white(c)'";
const LISTING = optionSet('max', 'all', 'count', 'trees', 'format', 'json', 'stats', 'batch');
/** The options that say what is to be generated. */
export const GENERATING = optionSet('prune', 'bag', 'start');
export const TEXT_OR_DOT: OptionSet = {
  format: { ...OPTIONS.format, choices: ['text', 'dot'], summary: 'a table or a graph' },
};

export const OPERATIONS = {
  generate: {
    summary: 'turn semantics into sentences',
    description: 'Prints the sentences that express an input, one a line, or else the reason why there are none.',
    argument: ['[input]', 'Index : Predicate, Predicate, ..., or a term if the grammar has a meaning directive'],
    options: { ...GENERATING, ...optionSet('text', 'defaults'), ...LISTING, ...optionSet('chart') },
    examples: [`paper ${WHITE_CAT}`, "paper --bag --trees 's : dog(d), slept(s,d), the(d)'"],
  },
  say: {
    summary: 'give the one sentence to ship',
    description:
      "Prints the cheapest sentence for an input, as finished text. It adds the grammar's defaults if the input needs them.",
    argument: ['[input]', 'semantics, as for generate'],
    options: optionSet('prune', 'start', 'stats', 'batch'),
    examples: ["english 'e : def(d), dog(d), sleep(e,d), past(e)'"],
  },
  parse: {
    summary: 'turn a sentence into semantics',
    description: 'Prints the readings of a sentence, one a line, each written as input to generate.',
    argument: ['[sentence...]', 'the words, in quotes or not'],
    options: { ...optionSet('start'), ...LISTING },
    examples: ["paper 'John saw the cat in the garden'", "paper 'the big old dog ran' | grm generate paper --batch -"],
  },
  sample: {
    summary: 'show what a grammar accepts',
    description: 'Prints distinct random sentences of a grammar, one a line. A bad one shows that it accepts too much.',
    options: {
      max: { ...OPTIONS.max, summary: 'print N sentences (default: 20)' },
      all: { summary: 'print every sentence within --length, the shortest first' },
      ...optionSet('length', 'seed', 'start'),
      json: { summary: 'print one line of JSON, with the readings of each sentence' },
    },
    examples: ['english --max 5 --length 8', 'paper --all --length 2'],
  },
  explain: {
    summary: 'say why nothing generates or parses',
    description:
      'Says why an input does not generate or a sentence does not parse, the likeliest cause first, or what became of one phrase.',
    argument: ['<input...>', 'semantics, as for generate, or a sentence'],
    options: { ...GENERATING, ...optionSet('defaults', 'phrase', 'sentence') },
    examples: [
      "paper 'e : dog(d), sleep(e,d), past(e)'",
      "paper 'the dog the cat'",
      `paper --phrase 'the cat' \\\n    ${WHITE_CAT}`,
    ],
  },
  check: {
    summary: 'find likely mistakes in a grammar',
    description: 'Prints the likely mistakes in a grammar, one a line, each after its file:line:column.',
    options: {},
    examples: ['paper'],
  },
  test: {
    summary: 'run a regression suite',
    description:
      'Runs a suite of sentences and inputs against a grammar, and shows where the results differ from those expected.',
    argument: ['<suite>', 'the file of the suite'],
    options: optionSet('prune'),
    examples: ['my.grm my.suite'],
  },
  domains: {
    summary: 'show the inner and outer domains',
    description:
      'Prints the triples that pruning relies on: which signs (right) may stand inside or outside a sign (left), and which indices they may share.',
    options: {
      ...optionSet('inner', 'outer', 'left', 'right'),
      ...TEXT_OR_DOT,
      json: { ...OPTIONS.json, summary: 'print the triples as JSON' },
    },
    examples: ['paper --outer --left np'],
  },
  port: {
    summary: 'turn an old grammar into a .grm file',
    description: 'Turns a grammar in an old dialect into a .grm file, and reports what has no exact equivalent.',
    options: {
      output: { ...OPTIONS.output, summary: 'the .grm file to write' },
      ...optionSet('force', 'dialect'),
      start: {
        ...OPTIONS.start,
        summary: "the start category (default: the one declared, or the first rule's mother)",
      },
      ...optionSet('semantics', 'finish', 'verify', 'no-trial'),
    },
    examples: ['old.pl --output new.grm', 'old.pl --output new.grm --force --semantics last --verify sentences.txt'],
  },
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;
