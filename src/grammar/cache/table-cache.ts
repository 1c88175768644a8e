import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { list, struct } from '../../../lang/terms/terms.js';
import { libraryPath, packagePath } from '../../engine/loading/libraries.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { encodeTerm } from './term-codes.js';
import { oncePerGrammar } from '../once-per-grammar.js';

/** Raise this with any change in this folder to what a table holds. */
const FORMAT = 1;
const LIBRARIES = ['triples', 'instances', 'domains', 'first_follow'];
/** A grammar with fewer rules and kinds of entry than this compiles faster than it is hashed and read. */
const WORTH_KEEPING = 15;
const MOST_FILES = 200;
const FILE_NAME = /^[0-9a-f]{64}\.table$/;

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** All that the tables are computed from. They never run a goal, so nothing else in the program can bear on them. */
function fingerprint(grammar: LoadedGrammar): string {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const terms = [
    ...grammar.rules.map(({ mother, items }) =>
      struct('rule', mother, list(items.map(({ kind, term }) => struct(kind, term)))),
    ),
    ...grammar.starts.map(({ sign, index }) => struct('start', sign, list(index === undefined ? [] : [index]))),
    ...grammar.lexicon.classes.all.map(({ sign, indices, isConnectable, hasWords }) =>
      struct('entry', sign, list(indices), Number(isConnectable), Number(hasWords)),
    ),
  ];
  const sources = LIBRARIES.map((name) => readFileSync(libraryPath(name), 'utf8'));
  return digest(
    JSON.stringify([
      FORMAT,
      version,
      sources,
      grammar.indexPaths,
      [...grammar.signNames].sort(),
      terms.map((term) => encodeTerm(term)),
    ]),
  );
}

/** A file counts only if its first line is the hash of its key and the rest. */
function readTable(folder: string, key: string): string | undefined {
  try {
    const text = readFileSync(join(folder, `${key}.table`), 'utf8');
    const json = text.slice(text.indexOf('\n') + 1);
    return text.startsWith(`${digest(key + json)}\n`) ? json : undefined;
  } catch {
    return undefined;
  }
}

function writeTable(folder: string, key: string, json: string): void {
  const draft = join(folder, `${digest(randomUUID())}.table`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, `${digest(key + json)}\n${json}`);
    renameSync(draft, join(folder, `${key}.table`));
    const files = readdirSync(folder)
      .filter((name) => FILE_NAME.test(name))
      .map((name) => join(folder, name));
    if (files.length <= MOST_FILES) return;
    const oldest = files.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => a.time - b.time);
    for (const { path } of oldest.slice(0, MOST_FILES / 2)) rmSync(path, { force: true });
  } catch {
    // A cache that cannot be written only costs time.
  }
}

/** Keeps a grammar's tables between runs, under a hash of what they were computed from. */
export class TableCache {
  private readonly folder: string | undefined;
  private readonly fingerprint: string;

  constructor(grammar: LoadedGrammar) {
    if (grammar.rules.length + grammar.lexicon.classes.all.length >= WORTH_KEEPING)
      this.folder = grammar.program.cacheFolder;
    this.fingerprint = this.folder === undefined ? '' : fingerprint(grammar);
  }

  /** The table must be plain JSON. The build leaves those of the bundled grammars in the package. */
  remember<Table>(name: string, compute: () => Table): Table {
    const { folder } = this;
    if (folder === undefined) return compute();
    const key = digest(this.fingerprint + name);
    const kept = readTable(packagePath('dist/tables'), key) ?? readTable(folder, key);
    if (kept !== undefined) return JSON.parse(kept) as Table;
    const table = compute();
    writeTable(folder, key, JSON.stringify(table));
    return table;
  }
}

export const tableCacheOf = oncePerGrammar((grammar: LoadedGrammar) => new TableCache(grammar));
