import { GrmError, type Source } from '../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS, type Limits, MEGABYTE } from '../../lang/diagnostics/limits.js';
import { checkSize, decodeSource } from '../../lang/diagnostics/source.js';
import { fileFault } from './file-errors.js';
import type { Files } from './host.js';
import { reserveMemory } from './memory.js';
import { host } from './package.js';

/** Whether the path names something that can be read as a file. A pipe counts. */
export function isFile(path: string, files: Files = host.files): boolean {
  return (files.status(path)?.kind ?? 'folder') !== 'folder';
}

/** The bytes of a file that is within the limit on size. */
export function readBytes(path: string, limits: Limits, files: Files): Uint8Array {
  const size = files.status(path)?.size ?? 0;
  checkSize(path, size, limits);
  if (size > MEGABYTE) reserveMemory(limits, 2 * size, `memory ran out while reading ${path}`);
  const bytes = files.read(path, limits.fileSize * MEGABYTE);
  checkSize(path, bytes.length, limits);
  return bytes;
}

/** The one reader of users' text files. */
export function readSource(path: string, limits: Limits = DEFAULT_LIMITS, files: Files = host.files): Source {
  try {
    return decodeSource(path, readBytes(path, limits, files), limits);
  } catch (error) {
    throw error instanceof GrmError ? error : new GrmError(`cannot read ${path}: ${fileFault(error)}`);
  }
}
