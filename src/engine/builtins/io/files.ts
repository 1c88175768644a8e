import { textFromUnits } from '../../../../lang/diagnostics/encodings.js';
import { host, isFile, readSource, resolve } from '../../../host/index.js';
import { deref, isStruct, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import {
  domainError,
  existenceError,
  instantiationError,
  permissionError,
  standardError,
} from '../../runtime/errors.js';
import { type AnyStream, FileStream, InputStream } from '../../environment/streams.js';
import { unify } from '../../../../lang/terms/unify.js';
import { atomOf, isBoolean, itemsOf, optionsOf } from '../arguments.js';
import { findFile, locate, namesOf } from './file-names.js';
import { withStream } from './characters.js';
import { action, det, ISO, relation } from '../registry.js';
import { currentEngine } from '../context.js';

/** Undefined when the file cannot be opened and the flag `fileerrors` is off. */
function openFile(file: Term, mode: string, isBinary = false): AnyStream | undefined {
  const engine = currentEngine();
  if (typeof file !== 'string') throw domainError('source_sink', file);
  const path = mode === 'read' && !isFile(file) ? (engine.loader.find(file) ?? file) : file;
  let stream: AnyStream;
  try {
    if (mode === 'write' || mode === 'append')
      stream = new FileStream(host.files.openOutput(path, mode === 'append'), mode, file);
    else if (!isFile(path)) throw Object.assign(new Error(), { code: 'ENOENT' });
    else
      stream = new InputStream(
        isBinary ? textFromUnits(host.files.read(path)) : readSource(path, engine.limits).text,
        file,
      );
  } catch (error) {
    if (engine.flags.get('fileerrors') === 'off') return undefined;
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw isMissing ? existenceError('source_sink', file) : permissionError('open', 'source_sink', file);
  }
  stream.isBinary = isBinary;
  return engine.streams.add(stream);
}

function isStreamOption(name: string, value: Term): boolean {
  if (name === 'type') return value === 'text' || value === 'binary';
  if (name === 'eof_action') return value === 'error' || value === 'eof_code' || value === 'reset';
  return name === 'reposition'
    ? isBoolean(value)
    : (name === 'alias' || name === 'encoding') && typeof value === 'string';
}

det(
  'open/3 open/4',
  (file, mode, result, optionList: Term = '[]') => {
    if (file instanceof Var) throw instantiationError();
    if (!['read', 'write', 'append'].includes(atomOf(mode))) throw domainError('io_mode', mode);
    const options = optionsOf(optionList, 'stream_option', isStreamOption);
    if (!(result instanceof Var)) throw standardError(struct('uninstantiation_error', result));
    const aliases = itemsOf(optionList).flatMap((option) =>
      isStruct(option, 'alias', 1) ? [deref(option.args[0]) as string] : [],
    );
    const taken = aliases.find((alias) => currentEngine().streams.byAlias(alias));
    if (taken !== undefined) throw permissionError('open', 'source_sink', struct('alias', taken));
    if (options.get('reposition') === 'true' && mode !== 'read') {
      throw permissionError('open', 'source_sink', struct('reposition', 'true'));
    }
    const stream = openFile(file, mode as string, options.get('type') === 'binary');
    stream?.aliases.push(...aliases);
    if (stream instanceof InputStream)
      stream.eofAction = (options.get('eof_action') ?? 'error') as InputStream['eofAction'];
    return stream !== undefined && unify(result, stream.term);
  },
  ISO,
);

action(
  'close/1 close/2',
  (stream, options: Term = '[]') => {
    const { streams } = currentEngine();
    if (stream instanceof Var) throw instantiationError();
    optionsOf(options, 'close_option', (name, value) => name === 'force' && isBoolean(value));
    streams.close(streams.byFileName(stream) ?? streams.find(stream));
  },
  ISO,
);

function checkStreamTerm(term: Term): void {
  const isOpen = isStruct(term, '$stream', 1) && currentEngine().streams.open.has(deref(term.args[0]) as number);
  if (!(term instanceof Var) && !isOpen) throw domainError('stream', term);
}

function isCurrent(term: Term, stream: AnyStream): boolean {
  checkStreamTerm(term);
  return unify(term, stream.term);
}

det('current_input/1', (stream) => isCurrent(stream, currentEngine().streams.input), ISO);
det('current_output/1', (stream) => isCurrent(stream, currentEngine().streams.output), ISO);
action('set_input/1', (stream) => (currentEngine().streams.input = currentEngine().streams.source(stream)), ISO);
action('set_output/1', (stream) => (currentEngine().streams.output = currentEngine().streams.sink(stream)), ISO);

withStream(
  'flush_output',
  0,
  (stream) => {
    const sink = currentEngine().streams.sink(stream);
    if (sink instanceof FileStream) sink.flush();
    return true;
  },
  ISO,
);

withStream(
  'at_end_of_stream',
  0,
  (stream) => {
    const source = stream === undefined ? currentEngine().streams.input : currentEngine().streams.find(stream);
    return source instanceof InputStream && (source.isPastEnd || source.peek() < 0);
  },
  ISO,
);

function propertiesOf(stream: AnyStream): Term[] {
  const isInput = stream instanceof InputStream;
  const canReposition = isInput && !stream.isTyped;
  const isAtEnd = canReposition && stream.position >= stream.text.length;
  return [
    ...(stream.fileName === undefined ? [] : [struct('file_name', resolve(stream.fileName))]),
    struct('mode', stream.mode),
    isInput ? 'input' : 'output',
    ...stream.aliases.map((alias) => struct('alias', alias)),
    ...(canReposition ? [struct('position', struct('$position', stream.position))] : []),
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

action(
  'set_stream_position/2',
  (term, position) => {
    if (position instanceof Var) throw instantiationError();
    const stream = currentEngine().streams.find(term);
    const offset = isStruct(position, '$position', 1) ? deref(position.args[0]) : undefined;
    if (typeof offset !== 'number' || offset < 0) throw domainError('stream_position', position);
    if (!(stream instanceof InputStream) || stream.isTyped) throw permissionError('reposition', 'stream', term);
    [stream.position, stream.isPastEnd] = [offset, false];
  },
  ISO,
);

/** The stream for `see/1` or `tell/1`: one that is open under that name, or else the file, newly opened. */
function named(term: Term, mode: 'read' | 'write' | 'append'): Term | undefined {
  const { streams } = currentEngine();
  if (typeof term !== 'string' || term === 'user' || streams.byAlias(term)) return term;
  return (streams.byFileName(term, mode === 'read') ?? openFile(term, mode))?.term;
}

function nameOf(stream: AnyStream): Term {
  return stream.aliases.includes('user_input') || stream.aliases.includes('user_output')
    ? 'user'
    : (stream.fileName ?? stream.term);
}

det('see/1', (file) => {
  const stream = named(file, 'read');
  if (stream !== undefined) currentEngine().streams.input = currentEngine().streams.source(stream);
  return stream !== undefined;
});
for (const [name, mode] of [
  ['tell', 'write'],
  ['append', 'append'],
] as const) {
  det(`${name}/1`, (file) => {
    const stream = named(file, mode);
    if (stream !== undefined) currentEngine().streams.output = currentEngine().streams.sink(stream);
    return stream !== undefined;
  });
}
det('seeing/1', (file) => unify(file, nameOf(currentEngine().streams.input)));
det('telling/1', (file) => unify(file, nameOf(currentEngine().streams.output)));
action('seen/0', () => currentEngine().streams.close(currentEngine().streams.input));
action('told/0', () => currentEngine().streams.close(currentEngine().streams.output));
det('file_exists/1 exists_file/1', (file) => isFile(atomOf(file)));
det('line_position/2', (stream, column) => unify(column, currentEngine().streams.sink(stream).column));
det('absolute_file_name/2', (file, path) => unify(path, resolve(findFile(file) ?? namesOf(file)[0] ?? locate(file))));
