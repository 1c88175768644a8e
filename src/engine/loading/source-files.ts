import { basename, dirname, extname, type Files, host, isAbsolute, isFile, join, resolve } from '../../host/index.js';

const EXTENSIONS = ['.pl', '.grm', '.pro', '.prolog'];

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The path as it is spelled on disk, for a program that was written where letter case did not matter. */
function respelled(path: string, files: Files): string | undefined {
  if (files.status(path) !== undefined) return path;
  const folder = dirname(path) === path ? undefined : respelled(dirname(path), files);
  if (folder === undefined) return undefined;
  const wanted = basename(path).normalize('NFC').toLowerCase();
  const entry = attempt(() => files.list(folder))
    ?.sort()
    .find((name) => name.normalize('NFC').toLowerCase() === wanted);
  return entry === undefined ? undefined : join(folder, entry);
}

/** Finds a file that may be named without its extension, or in another letter case, in the first of the folders that has it. */
export function findSourceFile(
  name: string,
  folders: readonly string[],
  preferredExtension = '.pl',
  files: Files = host.files,
): string | undefined {
  const extended = [preferredExtension, ...EXTENSIONS].map((extension) => name + extension);
  const names = extname(name) === '' ? [...extended, name] : [name, ...extended];
  const exists = (path?: string): boolean => path !== undefined && isFile(path, files);
  for (const folder of isAbsolute(name) ? [''] : folders) {
    const paths = names.map((candidate) => join(folder, candidate));
    const found = paths.find(exists) ?? paths.map((path) => respelled(path, files)).find(exists);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The same for every name of one file. */
export function fileIdentity(path: string, files: Files = host.files): string {
  return attempt(() => files.realPath(path)) ?? resolve(path);
}
