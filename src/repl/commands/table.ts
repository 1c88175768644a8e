// What the commands are called and what they take: enough to read, colour, complete and explain them.
// What they do is in session/actions.ts.

export const PRUNE_MODES = ['none', 'internal', 'external', 'both'] as const;
export type PruneMode = (typeof PRUNE_MODES)[number];

export interface Option {
  /** The placeholder of its value, if it has one. */
  value?: string;
  choices?: readonly string[];
  summary: string;
}

export const OPTIONS = {
  max: { value: 'N', summary: 'show at most N (default 100)' },
  all: { summary: 'show them all' },
  count: { summary: 'count the derivations, without listing them' },
  trees: { summary: 'draw every derivation' },
  stats: { summary: 'show the size of the chart, and the time' },
  json: { summary: 'write JSON' },
  batch: { value: 'FILE', summary: 'take one input from each line of FILE' },
  prune: { value: 'MODE', choices: PRUNE_MODES, summary: 'prune like this, for this command only' },
  bag: { summary: 'the input is a bag of words' },
  sentence: { summary: 'the input is a sentence, whatever it looks like' },
  phrase: { value: 'WORDS', summary: 'say what became of this phrase' },
  signs: { summary: 'add the sign of each node, as a matrix' },
  format: {
    value: 'FORMAT',
    choices: ['text', 'dot', 'brackets', 'latex'],
    summary: 'text or dot; for trees also brackets or latex',
  },
  output: { value: 'FILE', summary: 'write to FILE' },
  force: { summary: 'replace FILE if it exists' },
  right: { value: 'CAT', summary: 'only triples with CAT on the right' },
  also: { summary: 'keep the grammar that is loaded' },
  start: { value: 'CAT', summary: 'the start category' },
  dialect: { value: 'NAME', summary: 'the dialect, if it is not detected' },
  semantics: { value: 'WHERE', summary: 'where the flat predicates are: last, N or a path' },
  verify: { value: 'FILE', summary: 'compare old and new on the sentences in FILE' },
} satisfies Record<string, Option>;
export type OptionName = keyof typeof OPTIONS;

/** `input` is semantics, or a sentence for the commands that take either. */
export type Argument =
  'input' | 'bag' | 'words' | 'clauses' | 'term' | 'categories' | 'files' | 'command' | 'limit' | readonly string[];

export interface Command {
  usage?: string;
  summary: string;
  takes?: Argument;
  options?: readonly OptionName[];
  more?: string;
  /** Its output is never paged, because leaving the pager would stop it halfway. */
  changesProgram?: boolean;
}

const LISTING = ['max', 'all', 'count', 'trees', 'stats', 'json', 'batch'] as const;
const PICTURE = ['format', 'output', 'force'] as const;
const LAST = 'With no input, it takes the last one.';
const EITHER = `The input is semantics or a sentence. ${LAST}`;

const SENTENCES = {
  generate: {
    usage: 'INPUT',
    summary: 'sentences for flat semantics',
    takes: 'input',
    options: [...LISTING, 'prune', 'bag'],
    more: `The input is Index : Predicate, Predicate, ... or the number of one of the last readings. ${LAST}`,
  },
  bag: {
    usage: 'WORDS',
    summary: 'sentences for a bag of words',
    takes: 'bag',
    options: [...LISTING, 'prune'],
    more: 'Commas separate the words. A word may have its indices: s : the(d), dog(d), slept(s,d).',
  },
  parse: {
    usage: 'SENTENCE',
    summary: 'the readings of a sentence',
    takes: 'words',
    options: LISTING,
    more: `The number of one of the last sentences stands for it. ${LAST}`,
  },
  count: {
    usage: '[INPUT]',
    summary: 'the number of derivations',
    takes: 'input',
    options: ['prune', 'bag', 'sentence'],
    more: EITHER,
  },
  tree: { usage: '[N]', summary: 'draw the derivation of result N', takes: [], options: ['all', 'signs', ...PICTURE] },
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
    summary: 'why nothing came out',
    takes: 'input',
    options: ['phrase', 'prune', 'bag', 'sentence'],
    more: EITHER,
  },
  phrase: { usage: 'WORDS', summary: 'what became of a phrase of the last input', takes: 'words', options: ['prune'] },
  chart: {
    usage: '[INPUT]',
    summary: 'every edge with its coverage, discarded ones marked',
    takes: 'input',
    options: ['prune', 'bag', ...PICTURE],
    more: LAST,
  },
  compare: {
    usage: '[INPUT]',
    summary: 'edges and time for each pruning mode',
    takes: 'input',
    options: ['bag'],
    more: LAST,
  },
  prune: { usage: '[MODE]', summary: 'prune by none, internal, external or both', takes: PRUNE_MODES },
  stats: { usage: '[on|off]', summary: 'statistics of the last search, or after each one', takes: ['on', 'off'] },
} satisfies Record<string, Command>;

const GRAMMAR = {
  rules: { usage: '[CAT]', summary: 'the rules, or those that mention a category', takes: 'categories' },
  lex: { usage: 'WORD', summary: "a word's entries, with their signs", takes: 'words' },
  inner: {
    usage: '[CAT]',
    summary: 'inner domains: what a phrase may contain',
    takes: 'categories',
    options: ['right', 'json', ...PICTURE],
  },
  outer: {
    usage: '[CAT]',
    summary: 'outer domains: what may stand outside a phrase',
    takes: 'categories',
    options: ['right', 'json', ...PICTURE],
  },
  check: { summary: 'look for mistakes in the grammar' },
  test: {
    usage: '[SUITE]',
    summary: 'run a regression suite',
    takes: 'files',
    options: ['prune'],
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
    options: ['also'],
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
  typed: { summary: 'list the clauses typed in', options: ['output', 'force'] },
  undo: { summary: 'take back the last clause typed in', options: ['all'], changesProgram: true },
  port: {
    usage: 'FILE...',
    summary: 'turn a legacy grammar into .grm, and load it',
    takes: 'files',
    changesProgram: true,
    options: ['output', 'force', 'start', 'dialect', 'semantics', 'verify'],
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
