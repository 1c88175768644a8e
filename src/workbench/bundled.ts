import { GrmError } from '../../lang/diagnostics/errors.js';
import { nearNames } from '../../lang/diagnostics/near-names.js';
import { findSourceFile } from '../engine/loading/source-files.js';
import { host, isFile, packagePath } from '../host/index.js';

const EXTENSION = '.grm';

/** The names of the grammars that come with grm. */
export function bundledGrammars(): string[] {
  return host.files
    .list(packagePath('grammars'))
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length))
    .sort();
}

/** The path of the grammar that comes with grm under this name, with or without its extension. */
export function bundledGrammar(name: string): string | undefined {
  const stem = name.endsWith(EXTENSION) ? name.slice(0, -EXTENSION.length) : name;
  return bundledGrammars().includes(stem) ? packagePath(`grammars/${stem}${EXTENSION}`) : undefined;
}

/** The user's file of this name, with or without its extension, or else the bundled one. Failing both, the name itself, for the reader to refuse. */
export function findGrammar(name: string): string {
  const path = isFile(name) ? name : (findSourceFile(name, ['.'], EXTENSION) ?? bundledGrammar(name));
  if (path !== undefined) return path;
  const [near] = /^[\w-]+$/.test(name) ? nearNames(name, bundledGrammars()) : [];
  if (near !== undefined)
    throw new GrmError(`cannot read ${name}: there is no such file. Did you mean the bundled grammar ${near}?`);
  return name;
}
