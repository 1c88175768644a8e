import { readFileSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Platform } from '../host.js';
import { files } from './files.js';
import { heap } from './heap.js';
import { cpuTime } from './processor.js';

/** The nearest folder above this code that has a package.json, if that package is grm. */
function findPackageFolder(): string | undefined {
  try {
    let folder = dirname(fileURLToPath(import.meta.url));
    while (files.status(join(folder, 'package.json')) === undefined && dirname(folder) !== folder)
      folder = dirname(folder);
    const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { name?: string };
    return name === 'grm' && files.status(join(folder, 'grammars')) !== undefined ? folder : undefined;
  } catch {
    return undefined;
  }
}

let found: { folder: string | undefined } | undefined;

export const platform: Platform = {
  files,
  variables: () => process.env,
  paths: { basename, dirname, extname, isAbsolute, join, resolve },
  heap,
  packageFolder: () => (found ??= { folder: findPackageFolder() }).folder,
  processId: process.pid,
  cpuTime,
  pause: (milliseconds) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
  nextTurn: () => new Promise((resume) => setImmediate(resume)),
};
