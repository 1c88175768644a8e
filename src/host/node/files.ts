import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Files, FileStatus, OutputFile } from '../host.js';

function status(path: string): FileStatus | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found === undefined) return undefined;
    const kind = found.isFile() ? 'file' : found.isDirectory() ? 'folder' : 'other';
    return { kind, size: found.size, modified: found.mtimeMs, identity: `${found.dev}:${found.ino}` };
  } catch {
    return undefined;
  }
}

/** Reads in pieces, because a pipe or a device does not tell its size. */
function read(path: string, mostBytes = Infinity): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const pieces: Buffer[] = [];
    for (let total = 0, count = -1; count !== 0 && total <= mostBytes; total += count) {
      const piece = Buffer.allocUnsafe(Math.max(Math.ceil(Math.min(size, mostBytes)) - total, 1 << 16));
      count = readSync(file, piece);
      pieces.push(piece.subarray(0, count));
    }
    return Buffer.concat(pieces);
  } finally {
    closeSync(file);
  }
}

/** The file that a write to the path would reach, which need not exist yet. */
function linkTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? linkTarget(resolve(dirname(path), readlinkSync(path))) : path;
  }
}

/** The contents go to a draft beside the file, which then takes the file's name. */
function replace(path: string, contents: string | Uint8Array): void {
  const target = linkTarget(path);
  const old = statSync(target, { throwIfNoEntry: false });
  // Renaming would put a plain file in the place of a device, and would get round a file's write protection.
  if (old !== undefined && !old.isFile()) return writeFileSync(target, contents);
  if (old !== undefined) accessSync(target, constants.W_OK);
  const draft = join(dirname(target), `.${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2)}`);
  const file = openSync(draft, 'wx', old?.mode);
  try {
    try {
      if (old !== undefined) fchmodSync(file, old.mode);
      writeFileSync(file, contents);
    } finally {
      closeSync(file);
    }
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

function openOutput(path: string, append: boolean): OutputFile {
  const file = openSync(path, append ? 'a' : 'w');
  return { write: (bytes) => writeFileSync(file, bytes), close: () => closeSync(file) };
}

export const files: Files = {
  status,
  realPath: (path) => realpathSync.native(path),
  list: (folder) => readdirSync(folder),
  read,
  replace,
  openOutput,
  makeFolder: (path) => void mkdirSync(path, { recursive: true }),
  remove: (path) => (lstatSync(path).isDirectory() ? rmdirSync(path) : unlinkSync(path)),
  rename: renameSync,
};
