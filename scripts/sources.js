import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// Every path in these scripts is from the root of the project.
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** The files in these folders and below them, in one order and with forward slashes on every system. */
export function filesBelow(...folders) {
  return folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => statSync(path).isFile())
    .sort();
}

export function hashOfFiles(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(`${path}\0`).update(readFileSync(path)).update('\0');
  return hash.digest('hex').slice(0, 32);
}

/** A hash of all the code that can bear on a grammar's tables. It is part of each cached table's key. */
export function tablesCodeHash() {
  return hashOfFiles(filesBelow('lang', 'src/engine', 'src/grammar'));
}
