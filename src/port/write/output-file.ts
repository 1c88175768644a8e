import { GrmError } from '../../../lang/diagnostics/errors.js';
import { dirname, fileFault, host } from '../../host/index.js';

/** Refuses a path that holds something which the user has not agreed to lose. */
export function checkOutput(path: string, inputs: string[], force: boolean): void {
  const status = host.files.status(path);
  if (status === undefined) return;
  if (status.kind !== 'file') throw new GrmError(`cannot write ${path}: it is not a plain file`);
  if (inputs.some((input) => host.files.status(input)?.identity === status.identity))
    throw new GrmError(`${path} is one of the files to read. Name another output`);
  if (!force) throw new GrmError(`${path} exists already. --force replaces it`);
}

/** Writes a whole file or nothing, and puts a failure in words. */
export function writeWhole(path: string, text: string): void {
  try {
    host.files.replace(path, text);
  } catch (error) {
    const hasFolder = host.files.status(dirname(path)) !== undefined;
    throw new GrmError(`cannot write ${path}: ${hasFolder ? fileFault(error) : `there is no folder ${dirname(path)}`}`);
  }
}
