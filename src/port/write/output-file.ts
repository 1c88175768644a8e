import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { fileFault } from '../../../lang/diagnostics/source.js';

/** Refuses a path that holds something which the user has not agreed to lose. */
export function checkOutput(path: string, inputs: string[], force: boolean): void {
  if (!existsSync(path)) return;
  const status = statSync(path);
  const isSame = (input: string): boolean =>
    existsSync(input) && statSync(input).ino === status.ino && statSync(input).dev === status.dev;
  if (!status.isFile()) throw new GrmError(`cannot write ${path}: it is not a plain file`);
  if (inputs.some(isSame)) throw new GrmError(`${path} is one of the files to read. Name another output`);
  if (!force) throw new GrmError(`${path} exists already. --force replaces it`);
}

/** The text goes to a neighbour first, so the path never holds half of it. */
export function writeWhole(path: string, text: string): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const neighbour = join(dirname(target), `.${basename(target).slice(0, 100)}.${Math.random().toString(36).slice(2)}`);
  try {
    writeFileSync(neighbour, text, { flag: 'wx', mode: existsSync(target) ? statSync(target).mode : undefined });
    renameSync(neighbour, target);
  } catch (error) {
    if (existsSync(neighbour)) rmSync(neighbour);
    throw new GrmError(
      `cannot write ${path}: ${existsSync(dirname(path)) ? fileFault(error) : `there is no folder ${dirname(path)}`}`,
    );
  }
}
