// Files are watched by their paths, and by polling, so that saving by rename and network folders need no special care.
import { statSync } from 'node:fs';

/** For each path, a text that changes when the file does. */
export type Stamps = Map<string, string>;

export const MISSING = '';

function stampOf(path: string): string {
  try {
    const status = statSync(path);
    // A pipe can be read only once, so it never counts as changed.
    return status.isFile() ? `${status.ino} ${status.size} ${status.mtimeMs}` : 'special';
  } catch {
    return MISSING;
  }
}

export function stampsOf(paths: Iterable<string>): Stamps {
  return new Map(Array.from(paths, (path) => [path, stampOf(path)]));
}

export function changedFiles(stamps: Stamps): string[] {
  return [...stamps.keys()].filter((path) => stampOf(path) !== stamps.get(path));
}
