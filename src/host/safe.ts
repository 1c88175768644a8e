import { fileError, REFUSED } from './file-errors.js';
import type { Files, Host } from './host.js';
import { packagePath } from './package.js';
import { platform } from './platform.js';

const { basename, dirname, join, resolve } = platform.paths;

export interface SafeHost extends Host {
  /** Lets the grammar read this file, and those beside and below it. Only the user's own word may lead here. */
  allow(path: string): void;
}

/** The path with its links followed, as far as it exists. */
function located(path: string, files: Files): string {
  try {
    return files.realPath(path);
  } catch {
    return dirname(path) === path ? path : join(located(dirname(path), files), basename(path));
  }
}

function refuseWriting(): never {
  throw fileError(REFUSED, 'permission is denied: in safe mode no file is written');
}

/**
 * The host for a grammar that is not trusted. It reads only beside and below the files that the user named, and the
 * bundled grammars. It writes no file and sees no environment variable.
 */
export function safeHost({ files }: Host, named: readonly string[] = []): SafeHost {
  const folders = new Set([located(packagePath('grammars'), files)]);
  const namedFiles = new Set<string>();

  const isWithin = (path: string): boolean => folders.has(path) || (dirname(path) !== path && isWithin(dirname(path)));
  /** The path to use in place of the one given, so that what was checked is what is opened. */
  const permitted = (path: string): string | undefined => {
    if (namedFiles.has(resolve(path))) return resolve(path);
    const real = located(resolve(path), files);
    // A pipe or a device could block for ever, out of reach of the time limit.
    return isWithin(real) && files.status(real)?.kind !== 'other' ? real : undefined;
  };
  const readable = (path: string): string => {
    const real = permitted(path);
    if (real !== undefined) return real;
    throw fileError(REFUSED, 'permission is denied: in safe mode only files beside and below those named are read');
  };
  const allow = (path: string): void => {
    namedFiles.add(resolve(path));
    if (files.status(path)?.kind !== 'other') folders.add(located(dirname(resolve(path)), files));
  };
  named.forEach(allow);

  return {
    allow,
    variables: () => {
      throw fileError(REFUSED, 'permission is denied: in safe mode the environment is hidden');
    },
    files: {
      status: (path) => {
        const real = permitted(path);
        return real === undefined ? undefined : files.status(real);
      },
      realPath: (path) => files.realPath(readable(path)),
      list: (path) => files.list(readable(path)),
      read: (path, mostBytes) => files.read(readable(path), mostBytes),
      replace: refuseWriting,
      openOutput: refuseWriting,
      makeFolder: refuseWriting,
      remove: refuseWriting,
      rename: refuseWriting,
    },
  };
}
