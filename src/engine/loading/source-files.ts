import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';

const EXTENSIONS = ['.pl', '.grm', '.pro', '.prolog'];

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return attempt(() => statSync(path, { throwIfNoEntry: false })?.isDirectory()) === false;
}

/** The path as it is spelled on disk, for a program that was written where letter case did not matter. */
function respelled(path: string): string | undefined {
  if (attempt(() => statSync(path, { throwIfNoEntry: false })) !== undefined) return path;
  const folder = dirname(path) === path ? undefined : respelled(dirname(path));
  if (folder === undefined) return undefined;
  const wanted = basename(path).normalize('NFC').toLowerCase();
  const entry = attempt(() => readdirSync(folder))
    ?.sort()
    .find((name) => name.normalize('NFC').toLowerCase() === wanted);
  return entry === undefined ? undefined : join(folder, entry);
}

/** Finds a file that may be named without its extension, or in another letter case, in the first of the folders that has it. */
export function findSourceFile(
  name: string,
  folders: readonly string[],
  preferredExtension = '.pl',
): string | undefined {
  const extended = [preferredExtension, ...EXTENSIONS].map((extension) => name + extension);
  const names = extname(name) === '' ? [...extended, name] : [name, ...extended];
  for (const folder of isAbsolute(name) ? [''] : folders) {
    const paths = names.map((candidate) => join(folder, candidate));
    const found = paths.find(isFile) ?? paths.map(respelled).find((path) => path !== undefined && isFile(path));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The same for every name of one file. */
export function fileIdentity(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? resolve(path);
}
