// What the commands are called and what they take: enough to read, colour, complete and explain them.
// Those that the command line has too take their options from its table. What the commands do is in actions.ts.
import { PRUNE_MODES } from '../../chart/results.js';
import { OPTIONS, optionSet, type OptionSet } from '../../operations/options.js';
import { GENERATING, OPERATIONS, TEXT_OR_DOT } from '../../operations/table.js';

/** `input` is semantics, or a sentence for the commands that take either. */
export type Argument =
  | 'input'
  | 'bag'
  | 'words'
  | 'clauses'
  | 'term'
  | 'categories'
  | 'types'
  | 'files'
  | 'command'
  | 'limit'
  | readonly string[];

export interface Command {
  usage?: string;
  summary: string;
  takes?: Argument;
  options?: OptionSet;
  more?: string;
  /** Its output is never paged, because leaving the pager would stop it halfway. */
  changesProgram?: boolean;
}

/** The REPL has no shell to send its output to a file. */
const TO_FILE = optionSet('output', 'force');
const DOMAINS = { ...optionSet('right'), json: OPERATIONS.domains.options.json, ...TEXT_OR_DOT, ...TO_FILE };
const LAST = 'With no input, it takes the last one.';
const EITHER = `The input is semantics or a sentence. ${LAST}`;

const SENTENCES = {
  generate: {
    usage: 'INPUT',
    summary: OPERATIONS.generate.summary,
    takes: 'input',
    options: OPERATIONS.generate.options,
    more: `The input is Index : Predicate, Predicate, ... or the number of one of the last readings. ${LAST}`,
  },
  say: {
    usage: '[INPUT]',
    summary: OPERATIONS.say.summary,
    takes: 'input',
    options: OPERATIONS.say.options,
    more: `It is the cheapest, as finished text, with defaults. ${LAST}`,
  },
  bag: {
    usage: 'WORDS',
    summary: 'sentences for a bag of words',
    takes: 'bag',
    options: OPERATIONS.generate.options,
    more: 'Commas separate the words. A word may have its indices: s : the(d), dog(d), slept(s,d).',
  },
  parse: {
    usage: 'SENTENCE',
    summary: OPERATIONS.parse.summary,
    takes: 'words',
    options: OPERATIONS.parse.options,
    more: `The number of one of the last sentences stands for it. ${LAST}`,
  },
  sample: {
    summary: OPERATIONS.sample.summary,
    options: OPERATIONS.sample.options,
    more: ':parse N then takes one of the sentences.',
  },
  count: {
    usage: '[INPUT]',
    summary: 'the number of derivations',
    takes: 'input',
    options: { ...GENERATING, ...optionSet('defaults', 'sentence') },
    more: EITHER,
  },
  tree: {
    usage: '[N]',
    summary: 'draw the derivation of result N',
    takes: [],
    options: {
      all: { summary: 'draw all its derivations' },
      ...optionSet('signs'),
      format: { ...OPTIONS.format, summary: 'how to print it' },
      ...TO_FILE,
    },
  },
  sign: {
    usage: '[TERM]',
    summary: 'draw a sign as an attribute-value matrix',
    takes: 'term',
    more: "TERM is a sign, a variable of the last answer, or a category of the last tree. By default it is that tree's root.",
  },
} satisfies Record<string, Command>;

const REASONS = {
  explain: {
    usage: '[INPUT]',
    summary: OPERATIONS.explain.summary,
    takes: 'input',
    options: OPERATIONS.explain.options,
    more: EITHER,
  },
  phrase: {
    usage: 'WORDS',
    summary: 'what became of a phrase of the last input',
    takes: 'words',
    options: optionSet('prune'),
  },
  chart: {
    usage: '[INPUT]',
    summary: 'every edge with its coverage, discarded ones marked',
    takes: 'input',
    options: { ...GENERATING, ...TEXT_OR_DOT, ...TO_FILE },
    more: LAST,
  },
  compare: {
    usage: '[INPUT]',
    summary: 'edges kept and built, and time, for each pruning mode',
    takes: 'input',
    options: optionSet('bag', 'start'),
    more: LAST,
  },
  prune: { usage: '[MODE]', summary: 'prune by none, internal, external or both', takes: PRUNE_MODES },
  stats: { usage: '[on|off]', summary: 'statistics of the last search, or after each one', takes: ['on', 'off'] },
} satisfies Record<string, Command>;

const GRAMMAR = {
  rules: { usage: '[CAT]', summary: 'the rules, or those that mention a category', takes: 'categories' },
  lex: { usage: 'WORD', summary: "a word's entries, with their signs", takes: 'words' },
  type: {
    usage: '[NAME]',
    summary: 'draw a type with its parents, subtypes and features',
    takes: 'types',
    options: { ...TEXT_OR_DOT, ...TO_FILE },
    more: 'With no name, it lists the types that have no parent.',
  },
  inner: {
    usage: '[CAT]',
    summary: 'inner domains: what a phrase may contain',
    takes: 'categories',
    options: DOMAINS,
  },
  outer: {
    usage: '[CAT]',
    summary: 'outer domains: what may stand outside a phrase',
    takes: 'categories',
    options: DOMAINS,
  },
  check: { summary: OPERATIONS.check.summary },
  test: {
    usage: '[SUITE]',
    summary: OPERATIONS.test.summary,
    takes: 'files',
    options: OPERATIONS.test.options,
    more: 'The suite is remembered for :save.',
  },
  save: {
    usage: '[SUITE]',
    summary: 'add the last result to a suite',
    takes: 'files',
    more: 'The suite is remembered for :test.',
  },
} satisfies Record<string, Command>;

const PROGRAM = {
  load: {
    usage: '[FILE...]',
    summary: 'load files, and again whenever they are saved',
    takes: 'files',
    options: optionSet('also'),
    changesProgram: true,
    more:
      'A whole grammar (a .grm file with a start or include directive) takes the place of the .grm files that are loaded. ' +
      'Any other file joins them. A bundled grammar needs no path. With no file, it lists what is loaded.',
  },
  unload: { usage: '[FILE...]', summary: 'drop these files, or all', takes: 'files', changesProgram: true },
  reload: { summary: 'load everything afresh', changesProgram: true },
  add: {
    usage: '[CLAUSE...]',
    summary: 'add facts, such as lex/3 entries',
    takes: 'clauses',
    changesProgram: true,
    more: 'A fact typed on its own is a query. With no clause, :add takes the facts that you have just typed or pasted that way.',
  },
  typed: { summary: 'list the clauses typed in', options: TO_FILE },
  undo: {
    summary: 'take back the last clause typed in',
    options: { all: { summary: 'take them all back' } },
    changesProgram: true,
  },
  port: {
    usage: 'FILE...',
    summary: 'turn a legacy grammar into .grm, and load it',
    takes: 'files',
    changesProgram: true,
    options: OPERATIONS.port.options,
    more: "By default it writes the first file's name with .grm, in the current folder.",
  },
  limit: { usage: '[NAME N]', summary: 'show the limits, or set one', takes: 'limit', changesProgram: true },
  help: { usage: '[COMMAND]', summary: 'this list, or more on a command; :help keys', takes: 'command' },
  quit: { summary: 'leave (or Ctrl-D)' },
} satisfies Record<string, Command>;

export const COMMAND_GROUPS: [string, Record<string, Command>][] = [
  ['Generate and parse', SENTENCES],
  ['Find out why', REASONS],
  ['Inspect and test the grammar', GRAMMAR],
  ['Files and clauses', PROGRAM],
];

const ALL = { ...SENTENCES, ...REASONS, ...GRAMMAR, ...PROGRAM };
export type CommandName = keyof typeof ALL;
export const COMMANDS: Record<CommandName, Command> = ALL;
export const COMMAND_NAMES = Object.keys(ALL) as CommandName[];

/** These stay as they are when a new command makes the same start ambiguous. */
const SHORT_NAMES = new Map<string, CommandName>([
  ['g', 'generate'],
  ['p', 'parse'],
  ['t', 'tree'],
  ['sa', 'save'],
  ['ty', 'typed'],
  ['typ', 'typed'],
  ['l', 'load'],
  ['r', 'reload'],
  ['h', 'help'],
  ['?', 'help'],
  ['q', 'quit'],
  ['exit', 'quit'],
]);

/** The commands that a word may name: one, unless it is unknown or an ambiguous start. */
export function commandsNamed(word: string): CommandName[] {
  const exact = SHORT_NAMES.get(word) ?? COMMAND_NAMES.find((name) => name === word);
  return exact ? [exact] : COMMAND_NAMES.filter((name) => name.startsWith(word));
}

export function usageOf(name: CommandName): string {
  return `:${name} ${COMMANDS[name].usage ?? ''}`.trimEnd();
}

export interface CommandHead {
  word: string;
  /** Undefined if the word names no one command. */
  name?: CommandName;
  /** The offset after the word. */
  end: number;
}

/** How a text starts, if it is a command. */
export function commandHead(text: string): CommandHead | undefined {
  const match = /^\s*(?:\?-\s*)?:([a-zA-Z][\w-]*|\?)/.exec(text);
  if (match === null) return undefined;
  const names = commandsNamed(match[1].toLowerCase());
  return { word: match[1], name: names.length === 1 ? names[0] : undefined, end: match[0].length };
}

/** Is the argument written in the notation, and not as words or paths? */
export function takesTerms(name: CommandName | undefined): boolean {
  const takes = name && COMMANDS[name].takes;
  return takes === 'input' || takes === 'bag' || takes === 'clauses' || takes === 'term';
}
