import { encodeText, latin1Bytes } from '../../../lang/diagnostics/encodings.js';
import type { OutputFile } from '../../host/index.js';
import { deref, isStruct, struct, type Term } from '../../../lang/terms/terms.js';
import { domainError, existenceError, permissionError } from '../runtime/errors.js';
import type { Embedder } from '../runtime/embedder.js';

/** How much has been read or written. */
export interface Counts {
  readonly characters: number;
  /** Whole lines. */
  readonly lines: number;
  /** Characters since the last line end. */
  readonly column: number;
}

const NO_COUNTS: Counts = { characters: 0, lines: 0, column: 0 };

function advanced({ characters, lines, column }: Counts, text: string): Counts {
  let lineStart = -column;
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1))
    [lines, lineStart] = [lines + 1, end + 1];
  return { characters: characters + text.length, lines, column: text.length - lineStart };
}

abstract class Stream {
  term: Term = '';
  readonly aliases: string[] = [];
  isBinary = false;

  /** `fileName` is the term with which the program named the file at `path`. */
  constructor(
    readonly mode: 'read' | 'write' | 'append',
    readonly fileName?: Term,
    readonly path?: string,
  ) {}

  abstract progress(): Counts;
}

/** Input is held as text. In a binary stream each character is a byte. */
export class InputStream extends Stream {
  position = 0;
  isPastEnd = false;
  eofAction: 'error' | 'eof_code' | 'reset' = 'error';
  /** The progress up to a position in the text, so that asking again counts only what is new. */
  private counted = { position: 0, progress: NO_COUNTS };

  /** `more` supplies further text, for input that is typed. */
  constructor(
    public text: string,
    fileName?: Term,
    path?: string,
    private readonly more?: () => string | undefined,
  ) {
    super('read', fileName, path);
  }

  progress(): Counts {
    const { position, progress } = this.counted;
    this.counted = { position: this.position, progress: advanced(progress, this.text.slice(position, this.position)) };
    return this.counted.progress;
  }

  moveTo(position: number): void {
    [this.position, this.isPastEnd] = [position, false];
    this.counted = { position: 0, progress: NO_COUNTS };
  }

  get isTyped(): boolean {
    return this.more !== undefined;
  }

  /** Takes in more text, if there is any. */
  refill(): boolean {
    const text = this.more?.();
    if (text === undefined) return false;
    this.counted = { position: 0, progress: this.progress() };
    this.text = this.text.slice(this.position) + text;
    this.position = 0;
    return true;
  }

  /** The next code, or -1 at the end. */
  peek(): number {
    this.checkNotPastEnd();
    return this.position < this.text.length || this.refill() ? (this.text.codePointAt(this.position) as number) : -1;
  }

  get(): number {
    const code = this.peek();
    if (code < 0) this.isPastEnd = true;
    else this.position += code > 0xffff ? 2 : 1;
    return code;
  }

  checkNotPastEnd(): void {
    if (this.isPastEnd && this.eofAction === 'error') throw permissionError('input', 'past_end_of_stream', this.term);
    if (this.eofAction === 'reset') this.isPastEnd = false;
  }
}

export class OutputStream extends Stream {
  private written = NO_COUNTS;

  constructor(
    private readonly sink: (text: string) => void,
    mode: 'write' | 'append' = 'append',
    fileName?: Term,
    path?: string,
  ) {
    super(mode, fileName, path);
  }

  progress(): Counts {
    return this.written;
  }

  write(text: string): void {
    this.written = advanced(this.written, text);
    this.emit(text);
  }

  protected emit(text: string): void {
    this.sink(text);
  }
}

export class FileStream extends OutputStream {
  private buffer = '';

  constructor(
    private readonly file: OutputFile,
    mode: 'write' | 'append',
    fileName: Term,
    path: string,
  ) {
    super(() => undefined, mode, fileName, path);
  }

  protected override emit(text: string): void {
    this.buffer += text;
    if (this.buffer.length > 1 << 16) this.flush();
  }

  flush(): void {
    if (this.buffer === '') return;
    const bytes = this.isBinary ? latin1Bytes(this.buffer) : encodeText(this.buffer, 'utf8');
    this.buffer = '';
    try {
      this.file.write(bytes);
    } catch {
      throw permissionError('output', 'file', this.fileName as Term);
    }
  }

  close(): void {
    try {
      this.flush();
    } finally {
      this.file.close();
    }
  }
}

export type AnyStream = InputStream | OutputStream;

/** The open streams of one engine. */
export class Streams {
  readonly open = new Map<number, AnyStream>();
  private readonly files = new Set<FileStream>();
  private count = 0;
  readonly userInput: InputStream;
  readonly userOutput: OutputStream;
  readonly userError: OutputStream;
  input: InputStream;
  output: OutputStream;

  constructor(host: Embedder) {
    this.input = this.userInput = this.add(
      new InputStream('', undefined, undefined, () => host.readLine()?.concat('\n')),
      'user_input',
    );
    this.userInput.eofAction = 'reset';
    this.output = this.userOutput = this.add(new OutputStream((text) => host.write(text)), 'user_output');
    this.userError = this.add(new OutputStream((text) => host.writeError(text)), 'user_error');
  }

  add<Added extends AnyStream>(stream: Added, ...aliases: string[]): Added {
    stream.term = struct('$stream', this.count);
    stream.aliases.push(...aliases);
    this.open.set(this.count++, stream);
    if (stream instanceof FileStream) this.files.add(stream);
    return stream;
  }

  byAlias(alias: string): AnyStream | undefined {
    for (const stream of this.open.values()) if (stream.aliases.includes(alias)) return stream;
    return undefined;
  }

  /** Edinburgh programs name an open file by its name. */
  byFileName(name: Term, isInput?: boolean): AnyStream | undefined {
    return [...this.open.values()].find(
      (stream) => stream.fileName === name && isInput !== stream instanceof OutputStream,
    );
  }

  /** The stream that a dereferenced term names. */
  find(term: Term): AnyStream {
    if (typeof term !== 'string' && !isStruct(term, '$stream', 1)) throw domainError('stream_or_alias', term);
    const stream = typeof term === 'string' ? this.byAlias(term) : this.open.get(deref(term.args[0]) as number);
    if (stream === undefined) throw existenceError('stream', term);
    return stream;
  }

  /** The named input, or else the current one. With `binary` given, it must be of that type. */
  source(term?: Term, binary?: boolean): InputStream {
    const stream = term === undefined ? this.input : term === 'user' ? this.userInput : this.find(term);
    if (!(stream instanceof InputStream)) throw permissionError('input', 'stream', term as Term);
    return ofType(stream, 'input', term, binary);
  }

  sink(term?: Term, binary?: boolean): OutputStream {
    const stream = term === undefined ? this.output : term === 'user' ? this.userOutput : this.find(term);
    if (!(stream instanceof OutputStream)) throw permissionError('output', 'stream', term as Term);
    return ofType(stream, 'output', term, binary);
  }

  close(stream: AnyStream): void {
    if (stream === this.input) this.input = this.userInput;
    if (stream === this.output) this.output = this.userOutput;
    if (stream === this.userInput || stream === this.userOutput || stream === this.userError) return;
    for (const [number, other] of this.open) if (other === stream) this.open.delete(number);
    if (stream instanceof FileStream && this.files.delete(stream)) stream.close();
  }

  /** A program may end without closing its files. */
  flushFiles(): void {
    if (this.files.size > 0) for (const file of this.files) file.flush();
  }
}

function ofType<Checked extends AnyStream>(
  stream: Checked,
  use: string,
  term: Term | undefined,
  binary: boolean | undefined,
): Checked {
  if (binary === !stream.isBinary)
    throw permissionError(use, stream.isBinary ? 'binary_stream' : 'text_stream', term ?? stream.term);
  return stream;
}
