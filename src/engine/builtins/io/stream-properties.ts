// What can be asked about an open stream, and moving about in one.
import { deref, isStruct, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { unify } from '../../../../lang/terms/unify.js';
import { resolve } from '../../../host/index.js';
import { type AnyStream, InputStream } from '../../environment/streams.js';
import { domainError, instantiationError, permissionError } from '../../runtime/errors.js';
import { atomOf, integerOf } from '../arguments.js';
import { currentEngine } from '../context.js';
import { action, det, ISO, relation } from '../registry.js';

function isOpenStream(term: Term): boolean {
  return isStruct(term, '$stream', 1) && currentEngine().streams.open.has(deref(term.args[0]) as number);
}

function checkStreamTerm(term: Term): void {
  if (!(term instanceof Var) && !isOpenStream(term)) throw domainError('stream', term);
}

function isCurrent(term: Term, stream: AnyStream): boolean {
  checkStreamTerm(term);
  return unify(term, stream.term);
}

det('current_input/1', (stream) => isCurrent(stream, currentEngine().streams.input), ISO);
det('current_output/1', (stream) => isCurrent(stream, currentEngine().streams.output), ISO);
det('is_stream/1', (term) => isOpenStream(term) || currentEngine().streams.byAlias(term as string) !== undefined);

function propertiesOf(stream: AnyStream): Term[] {
  const isInput = stream instanceof InputStream;
  const canReposition = isInput && !stream.isTyped;
  const { lines, column } = stream.progress();
  const isAtEnd = canReposition && stream.position >= stream.text.length;
  return [
    ...(stream.path === undefined ? [] : [struct('file_name', resolve(stream.path))]),
    struct('mode', stream.mode),
    isInput ? 'input' : 'output',
    ...stream.aliases.map((alias) => struct('alias', alias)),
    ...(canReposition ? [struct('position', struct('$position', stream.position, lines, column))] : []),
    ...(isInput ? [struct('end_of_stream', stream.isPastEnd ? 'past' : isAtEnd ? 'at' : 'not')] : []),
    struct('eof_action', isInput ? stream.eofAction : 'reset'),
    struct('reposition', String(canReposition)),
    struct('type', stream.isBinary ? 'binary' : 'text'),
  ];
}

const PROPERTIES = ['file_name', 'mode', 'alias', 'position', 'end_of_stream', 'eof_action', 'reposition', 'type'];

relation(
  'stream_property/2',
  (term, property) => {
    checkStreamTerm(term);
    const isProperty =
      property instanceof Struct ? PROPERTIES.includes(property.name) : property === 'input' || property === 'output';
    if (!(property instanceof Var) && !isProperty) throw domainError('stream_property', property);
    return [...currentEngine().streams.open.values()].flatMap((stream) =>
      propertiesOf(stream).map((found) => [stream.term, found]),
    );
  },
  ISO,
);

function repositionable(term: Term): InputStream {
  const stream = currentEngine().streams.find(term);
  if (!(stream instanceof InputStream) || stream.isTyped) throw permissionError('reposition', 'stream', term);
  return stream;
}

action(
  'set_stream_position/2',
  (term, position) => {
    if (position instanceof Var) throw instantiationError();
    currentEngine().streams.find(term);
    const offset = isStruct(position, '$position', 3) ? deref(position.args[0]) : undefined;
    if (typeof offset !== 'number' || offset < 0) throw domainError('stream_position', position);
    repositionable(term).moveTo(offset);
  },
  ISO,
);

det('seek/4', (term, offset, method, reached) => {
  const stream = repositionable(term);
  const origin = [0, stream.position, stream.text.length][['bof', 'current', 'eof'].indexOf(atomOf(method))];
  if (origin === undefined) throw domainError('seek_method', method);
  if (origin + integerOf(offset) < 0) throw domainError('stream_position', offset);
  stream.moveTo(origin + integerOf(offset));
  return unify(reached, stream.position);
});

function named(term: Term): AnyStream {
  const { streams } = currentEngine();
  return term === 'user' ? streams.userOutput : streams.find(term);
}

det('line_position/2', (stream, column) => unify(column, named(stream).progress().column));
det('line_count/2', (stream, count) => unify(count, named(stream).progress().lines));
det('character_count/2 byte_count/2', (stream, count) => unify(count, named(stream).progress().characters));

action('set_stream/2', (term, property) => {
  const stream = named(term);
  // The encoding of a file is detected, and output is buffered only where that cannot be seen.
  if (isStruct(property, 'encoding', 1) || isStruct(property, 'buffer', 1)) return;
  if (!isStruct(property, 'alias', 1)) throw domainError('stream_property', property);
  const alias = atomOf(deref(property.args[0]));
  if (currentEngine().streams.byAlias(alias)) throw permissionError('create', 'alias', alias);
  stream.aliases.push(alias);
});
