import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve } from '../host/index.js';

/** A document that has never been saved gets a path in a folder that does not exist, so it has no neighbours to read. */
export function pathOf(uri: string): string {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return resolve('/(unsaved)/a/b', `${encodeURIComponent(uri)}.grm`);
  }
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}
