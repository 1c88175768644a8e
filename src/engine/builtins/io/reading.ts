import { isFault } from '../../../../lang/diagnostics/errors.js';
import { type Clause, endsClause, Reader, type ReadOptions, readTerm } from '../../../../lang/syntax/reader.js';
import { list, NIL, struct, type Term } from '../../../../lang/terms/terms.js';
import { readLegacyClause } from '../../loading/legacy-syntax.js';
import { syntaxError } from '../../runtime/errors.js';
import { isOff } from '../../environment/flags.js';
import type { InputStream } from '../../environment/streams.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unify } from '../../../../lang/terms/unify.js';
import { atomOf, characterOf, optional, optionsOf, textOf } from '../arguments.js';
import { withStream } from './characters.js';
import { action, det, ISO, relation } from '../registry.js';
import { currentEngine } from '../context.js';

/** Turns the reader's error into the standard's ball. */
function parsing<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!isFault(error)) throw error;
    throw syntaxError(error.diagnostics[0].message.replace(/^syntax error: /, ''));
  }
}

/** One reader for each text, since a reader learns where its lines are. */
const readers = new WeakMap<InputStream, { readonly text: string; readonly reader: Reader }>();

/** The stream's text, with `char_conversion/2` applied to what is yet to be read outside quotes. */
function converted({ text, position }: InputStream): string {
  const { flags, conversions } = currentEngine().environment;
  if (conversions.size === 0 || isOff(flags, 'char_conversion')) return text;
  const convert = (piece: string): string => {
    const image = conversions.get(piece);
    return image?.length === piece.length ? image : piece;
  };
  return text.slice(0, position) + text.slice(position).replace(/\b0'.|(['"`])(?:\\.|(?!\1).)*\1|./gu, convert);
}

function readClause(stream: InputStream, options: ReadOptions): Clause | undefined {
  stream.checkNotPastEnd();
  while (stream.isTyped && !endsClause(stream.text.slice(stream.position)) && stream.refill());
  const text = converted(stream);
  const known = readers.get(stream);
  const reader = known?.text === text ? known.reader : new Reader({ name: stream.path ?? 'user', text });
  readers.set(stream, { text, reader });
  reader.offset = stream.position;
  try {
    const clause = options.signs ? reader.next(options) : readLegacyClause(reader, options);
    stream.isPastEnd = clause === undefined;
    return clause;
  } finally {
    stream.position = reader.offset;
  }
}

function bindings(clause: Clause | undefined, names: Iterable<string> = clause?.variables.keys() ?? []): Term {
  return list([...names].map((name) => struct('=', name, clause?.variables.get(name) as Term)));
}

// prettier-ignore
const READ_OPTIONS = [
  'variables', 'variable_names', 'singletons', 'syntax_errors', 'module', 'double_quotes', 'character_escapes', 'layout',
  'cycles', 'consume_layout',
];

function notationFor(options: ReadonlyMap<string, Term>): ReadOptions {
  const { loader, program, operators } = currentEngine();
  const notation = loader.readOptions();
  const [module, quotes, escapes] = ['module', 'double_quotes', 'character_escapes'].map((name) => options.get(name));
  if (module !== undefined) notation.operators = program.module(atomOf(module)).operators ?? operators;
  if (quotes === 'codes' || quotes === 'chars' || quotes === 'atom') notation.doubleQuotes = quotes;
  if (escapes !== undefined) notation.characterEscapes = escapes === 'true';
  return notation;
}

/** False where a syntax error makes the goal fail. Under `dec10` it is reported, and the next term is read. */
function readUnderPolicy(stream: InputStream, notation: ReadOptions, policy: Term): Clause | undefined | false {
  if (policy === 'error') return parsing(() => readClause(stream, notation));
  for (;;) {
    try {
      return readClause(stream, notation);
    } catch (error) {
      if (!isFault(error)) throw error;
      const { host } = currentEngine();
      if (policy !== 'quiet') host.warn({ ...error.diagnostics[0], severity: 'warning' });
      if (policy !== 'dec10') return false;
      host.poll();
    }
  }
}

function readWithOptions(stream: Term | undefined, term: Term, optionList: Term): boolean {
  const { streams, flags } = currentEngine();
  const source = streams.source(stream, false);
  const options = optionsOf(optionList, 'read_option', (name) => READ_OPTIONS.includes(name));
  const policy = options.get('syntax_errors') ?? (flags.get('syntax_errors') as Term);
  const clause = readUnderPolicy(source, notationFor(options), policy);
  if (clause === false) return false;
  const answers = (name: string, value: () => Term): boolean =>
    !options.has(name) || unify(options.get(name) as Term, value());
  return (
    unify(term, clause?.term ?? 'end_of_file') &&
    answers('variables', () => list(variablesOf(clause?.term ?? NIL))) &&
    answers('variable_names', () => bindings(clause)) &&
    answers('singletons', () => bindings(clause, clause?.singletons)) &&
    answers('layout', () => clause?.location.line ?? NIL)
  );
}

withStream('read', 1, (stream, term) => readWithOptions(stream, term, NIL), ISO);
withStream('read_term', 2, readWithOptions, ISO);

det('atom_to_term/3', (text, term, names) => {
  const clause = parsing(() => readTerm({ name: 'text', text: textOf(text) }, currentEngine().loader.readOptions()));
  return unify(term, clause.term) && unify(names, bindings(clause));
});

action(
  'char_conversion/2',
  (from, to) => {
    const { conversions } = currentEngine().environment;
    if (characterOf(from) === characterOf(to)) conversions.delete(characterOf(from));
    else conversions.set(characterOf(from), characterOf(to));
  },
  ISO,
);
relation(
  'current_char_conversion/2',
  (from, to) => {
    const { conversions } = currentEngine().environment;
    const [source, target] = [optional(from, characterOf), optional(to, characterOf)];
    const characters = new Set(source === undefined ? [...conversions.keys(), ...(target ?? '')] : [source]);
    return [...characters].map((character) => [character, conversions.get(character) ?? character]);
  },
  ISO,
);
