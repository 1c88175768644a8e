// Opening, choosing and closing streams.
import { textFromUnits } from '../../../../lang/diagnostics/encodings.js';
import { decodeSource } from '../../../../lang/diagnostics/source.js';
import { deref, isStruct, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { unify } from '../../../../lang/terms/unify.js';
import { isFile, readBytes } from '../../../host/index.js';
import { isOff } from '../../environment/flags.js';
import { type AnyStream, FileStream, InputStream, OutputStream } from '../../environment/streams.js';
import { Ball, domainError, instantiationError, permissionError, standardError } from '../../runtime/errors.js';
import { atomOf, isBoolean, itemsOf, optionsOf, textOf } from '../arguments.js';
import { currentEngine } from '../context.js';
import { action, det, ISO } from '../registry.js';
import { withStream } from './characters.js';
import { findFile, pathOf, refuseMissing, withFileErrors } from './file-names.js';
import { isFault } from '../../../../lang/diagnostics/errors.js';

function inputFrom(file: Term, isBinary: boolean): InputStream {
  const { environment, limits } = currentEngine();
  const path = isFile(pathOf(file), environment.files) ? pathOf(file) : findFile(file);
  if (path === undefined) refuseMissing(file, () => pathOf(file));
  const bytes = readBytes(path, limits, environment.files);
  try {
    return new InputStream(isBinary ? textFromUnits(bytes) : decodeSource(path, bytes, limits).text, file, path);
  } catch (error) {
    throw isFault(error) ? permissionError('open', 'source_sink', file) : error;
  }
}

/** Undefined when the file cannot be opened and the flag `fileerrors` is off. */
function openFile(file: Term, mode: string, isBinary = false): AnyStream | undefined {
  const { environment, streams } = currentEngine();
  if (typeof file !== 'string' && !(file instanceof Struct && file.args.length === 1))
    throw domainError('source_sink', file);
  try {
    const stream = withFileErrors('open', file, () =>
      mode === 'write' || mode === 'append'
        ? new FileStream(environment.files.openOutput(pathOf(file), mode === 'append'), mode, file, pathOf(file))
        : inputFrom(file, isBinary),
    );
    stream.isBinary = isBinary;
    return streams.add(stream);
  } catch (thrown) {
    if (thrown instanceof Ball && isOff(environment.flags, 'fileerrors')) return undefined;
    throw thrown;
  }
}

/** A file's encoding is detected when it is read, and is UTF-8 when it is written. */
const OPTIONS_WITHOUT_EFFECT = ['encoding', 'encoding_signature', 'bom', 'eol', 'wcx', 'buffer'];

function isStreamOption(name: string, value: Term): boolean {
  if (name === 'type') return value === 'text' || value === 'binary';
  if (name === 'eof_action') return value === 'error' || value === 'eof_code' || value === 'reset';
  if (name === 'reposition') return isBoolean(value);
  return name === 'alias'
    ? typeof value === 'string'
    : OPTIONS_WITHOUT_EFFECT.includes(name) && !(value instanceof Var);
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

det('open_null_stream/1', (stream) =>
  unify(stream, currentEngine().streams.add(new OutputStream(() => undefined)).term),
);
det('open_chars_stream/2 open_codes_stream/2 open_string/2', (text, stream) =>
  unify(stream, currentEngine().streams.add(new InputStream(textOf(text))).term),
);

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

/** The stream for `see/1` or `tell/1`: one that is open under that name, or else the file, newly opened. */
function named(term: Term, mode: 'read' | 'write' | 'append'): Term | undefined {
  const { streams } = currentEngine();
  const isFileName =
    typeof term === 'string'
      ? term !== 'user' && !streams.byAlias(term)
      : term instanceof Struct && term.name !== '$stream' && term.args.length === 1;
  if (!isFileName) return term;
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
