// The files that come with grm, and the host through which they can be read like any others.
import { fileError } from './file-errors.js';
import type { Files, FileStatus, Host } from './host.js';
import { platform } from './platform.js';
import { shippedFiles } from './shipped-files.js';

const { join, resolve } = platform.paths;
/** Where the shipped files appear to lie when the package is not on disk. */
const VIRTUAL_ROOT = resolve('/(grm)');

/** The text of a shipped file, such as `grammars/paper.grm`. */
export function shippedText(name: string): string | undefined {
  return shippedFiles.text(name);
}

/** The names of the shipped files at any depth below a folder, such as `lang/library`. */
export function shippedNames(folder: string): string[] {
  return shippedFiles.names(folder).sort();
}

/** A path at which `host.files` finds a shipped file or folder. */
export function packagePath(name: string): string {
  return join(platform.packageFolder() ?? VIRTUAL_ROOT, name);
}

/** Whether the path is that of one of the bundled grammars' files. */
export function isShipped(path: string): boolean {
  return resolve(path).startsWith(join(packagePath('grammars'), '/'));
}

/** The name of the shipped file that a path below the virtual root stands for. */
function shippedName(path: string): string | undefined {
  if (!path.startsWith(VIRTUAL_ROOT)) return undefined;
  return resolve(path)
    .slice(VIRTUAL_ROOT.length + 1)
    .replaceAll('\\', '/');
}

function shippedStatus(name: string): FileStatus | undefined {
  const text = shippedText(name);
  if (text === undefined && shippedNames(name).length === 0) return undefined;
  return { kind: text === undefined ? 'folder' : 'file', size: text?.length ?? 0, modified: 0, identity: name };
}

function shippedEntries(folder: string): string[] {
  return [...new Set(shippedNames(folder).map((name) => name.slice(folder.length + 1).split('/')[0]))];
}

function shippedBytes(name: string): Uint8Array {
  const text = shippedText(name);
  if (text === undefined) throw fileError('ENOENT');
  return new TextEncoder().encode(text);
}

function withVirtualRoot(files: Files): Files {
  const either = <Result>(path: string, shipped: (name: string) => Result, real: () => Result): Result => {
    const name = shippedName(path);
    return name === undefined ? real() : shipped(name);
  };
  return {
    ...files,
    status: (path) => either(path, shippedStatus, () => files.status(path)),
    realPath: (path) => (shippedName(path) === undefined ? files.realPath(path) : resolve(path)),
    list: (path) => either(path, shippedEntries, () => files.list(path)),
    read: (path, mostBytes) => either(path, shippedBytes, () => files.read(path, mostBytes)),
  };
}

/** The host without restrictions. */
export const host: Host = { files: withVirtualRoot(platform.files), variables: platform.variables };
