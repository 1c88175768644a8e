import { GrmError, LimitError } from '../../../../lang/diagnostics/errors.js';
import { type Clause, endsClause, Reader, readTerm } from '../../../../lang/syntax/reader.js';
import { list, NIL, struct, type Term } from '../../../../lang/terms/terms.js';
import { syntaxError } from '../../runtime/errors.js';
import type { InputStream } from '../../environment/streams.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unify } from '../../../../lang/terms/unify.js';
import { characterOf, optional, optionsOf, textOf } from '../arguments.js';
import { withStream } from './characters.js';
import { action, det, ISO, relation } from '../registry.js';
import { currentEngine } from '../context.js';

/** Turns the reader's error into the standard's ball. */
function parsing<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof GrmError) || error instanceof LimitError) throw error;
    throw syntaxError(error.diagnostics[0].message.replace(/^syntax error: /, ''));
  }
}

/** One reader for each text, since a reader learns where its lines are. */
const readers = new WeakMap<InputStream, { readonly text: string; readonly reader: Reader }>();

/** The stream's text, with `char_conversion/2` applied to what is yet to be read outside quotes. */
function converted({ text, position }: InputStream): string {
  const { flags, conversions } = currentEngine().environment;
  if (conversions.size === 0 || flags.get('char_conversion') === 'off') return text;
  const convert = (piece: string): string => {
    const image = conversions.get(piece);
    return image?.length === piece.length ? image : piece;
  };
  return text.slice(0, position) + text.slice(position).replace(/\b0'.|(['"`])(?:\\.|(?!\1).)*\1|./gu, convert);
}

function readClause(stream: InputStream): Clause | undefined {
  stream.checkNotPastEnd();
  while (stream.isTyped && !endsClause(stream.text.slice(stream.position)) && stream.refill());
  const text = converted(stream);
  const known = readers.get(stream);
  const reader = known?.text === text ? known.reader : new Reader({ name: stream.fileName ?? 'user', text });
  readers.set(stream, { text, reader });
  reader.offset = stream.position;
  try {
    const clause = parsing(() => reader.next(currentEngine().loader.readOptions()));
    stream.isPastEnd = clause === undefined;
    return clause;
  } finally {
    stream.position = reader.offset;
  }
}

function bindings(clause: Clause | undefined, names: Iterable<string> = clause?.variables.keys() ?? []): Term {
  return list([...names].map((name) => struct('=', name, clause?.variables.get(name) as Term)));
}

const READ_OPTIONS = ['variables', 'variable_names', 'singletons', 'syntax_errors'];

function readWithOptions(stream: Term | undefined, term: Term, optionList: Term): boolean {
  const source = currentEngine().streams.source(stream, false);
  const options = optionsOf(optionList, 'read_option', (name) => READ_OPTIONS.includes(name));
  const clause = readClause(source);
  const answers = (name: string, value: () => Term): boolean =>
    !options.has(name) || unify(options.get(name) as Term, value());
  return (
    unify(term, clause?.term ?? 'end_of_file') &&
    answers('variables', () => list(variablesOf(clause?.term ?? NIL))) &&
    answers('variable_names', () => bindings(clause)) &&
    answers('singletons', () => bindings(clause, clause?.singletons))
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
