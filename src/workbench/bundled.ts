import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const EXTENSION = '.grm';

function folder(): URL {
  return new URL('../../grammars/', import.meta.url);
}

/** The names of the grammars that come with grm. */
export function bundledGrammars(): string[] {
  return readdirSync(folder()).filter((file) => file.endsWith(EXTENSION)).map((file) => file.slice(0, -EXTENSION.length)).sort();
}

/** The path of the grammar that comes with grm under this name, with or without its extension. */
export function bundledGrammar(name: string): string | undefined {
  const stem = name.endsWith(EXTENSION) ? name.slice(0, -EXTENSION.length) : name;
  return bundledGrammars().includes(stem) ? fileURLToPath(new URL(stem + EXTENSION, folder())) : undefined;
}
