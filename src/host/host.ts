// All that grm asks of the system that it runs on. There is one implementation for Node and one for browsers.

export interface FileStatus {
  /** `other` is a pipe or a device. */
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** Equal for two names of one file. */
  readonly identity: string;
}

export interface OutputFile {
  write(bytes: Uint8Array): void;
  close(): void;
}

/** A method that fails throws an error with a POSIX `code`, which `fileFault` puts in words. */
export interface Files {
  /** Undefined if there is nothing to be seen at the path. */
  status(path: string): FileStatus | undefined;
  /** The absolute path, with its links followed. */
  realPath(path: string): string;
  list(folder: string): string[];
  /** Stops soon after `mostBytes`, so that the caller can refuse an endless file. */
  read(path: string, mostBytes?: number): Uint8Array;
  /** Writes a whole file. The path holds the old contents or the new, never a part, and a failure leaves no draft. */
  replace(path: string, contents: string | Uint8Array): void;
  openOutput(path: string, append: boolean): OutputFile;
  /** Makes the folders above it too. */
  makeFolder(path: string): void;
  /** Removes a file or an empty folder. */
  remove(path: string): void;
  rename(from: string, to: string): void;
}

/** What one grammar may reach. A wrapper can narrow it, as `safeHost` does. */
export interface Host {
  readonly files: Files;
  /** The environment variables. */
  variables(): Readonly<Record<string, string | undefined>>;
}

export interface Paths {
  basename(path: string): string;
  dirname(path: string): string;
  extname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  resolve(...parts: string[]): string;
}

/** The size at which the heap can grow no more. */
export interface HeapCapacity {
  readonly bytes: number;
  /** What sets it, for a message. */
  readonly name: string;
  /** Whether the garbage collector knows of it, and so makes a full collection before it is reached. */
  readonly isKnownToCollector: boolean;
}

export interface Heap {
  /** Whether grm is the only user of the heap. A library shares it with the program that imports it. */
  readonly isOwned: boolean;
  /** Bytes in use, garbage included. */
  used(): number;
  capacity(): HeapCapacity;
  /** Bytes in use without garbage. Undefined until there has been a full collection since the first call. */
  live(): number | undefined;
  /** No more calls of `live` are to be expected. */
  stopWatching(): void;
}

/** The host, and what all grammars in a process share. */
export interface Platform extends Host {
  readonly paths: Paths;
  readonly heap: Heap;
  /** The folder of the installed package, unless grm has been packed into another program. */
  packageFolder(): string | undefined;
  readonly processId: number;
  /** Milliseconds of processor time. */
  cpuTime(): number;
  /** Blocks for that many milliseconds. */
  pause(milliseconds: number): void;
  /** Resolves after timers and input have had their turn. */
  nextTurn(): Promise<void>;
}
