// Keeps tables under a *fingerprint*: a hash of all that they are computed from. They are looked for in memory, where they
// outlive a change to the program that leaves the fingerprint as it was; then in the package; then in the cache folder.
import { digest, host, join, shippedText } from '../../host/index.js';
import type { LoadedGrammar } from '../loaded-grammar.js';

/** The build defines this as a hash of the code that makes the tables. Source that is run unbuilt trusts no earlier run's tables. */
declare const TABLES_CODE_HASH: string | undefined;
const FORMAT = typeof TABLES_CODE_HASH === 'string' ? TABLES_CODE_HASH : String(Math.random());

const MOST_FILES = 200;
const FILE_NAME = /^(?:[0-9a-f]{32}){1,2}\.table$/;

/** How a table is written as JSON, and read back. */
export interface Codec<Table, Code> {
  encode(table: Table): Code;
  decode(code: Code): Table;
}

function contents(text: string | undefined): string | undefined {
  return text?.slice(text.indexOf('\n') + 1);
}

/** A file of the cache counts only if its first line is the hash of its key and the rest. The package's own are trusted. */
function checked(key: string, text: string | undefined): string | undefined {
  const json = contents(text);
  return json !== undefined && text?.startsWith(`${digest(key + json)}\n`) ? json : undefined;
}

function readFile(folder: string, key: string): string | undefined {
  try {
    return new TextDecoder().decode(host.files.read(join(folder, `${key}.table`)));
  } catch {
    return undefined;
  }
}

function writeFile(folder: string, key: string, json: string): void {
  const { files } = host;
  try {
    files.makeFolder(folder);
    files.replace(join(folder, `${key}.table`), `${digest(key + json)}\n${json}`);
    const names = files.list(folder).filter((name) => FILE_NAME.test(name));
    if (names.length <= MOST_FILES) return;
    const dated = names
      .map((name) => join(folder, name))
      .map((path) => ({ path, time: files.status(path)?.modified ?? 0 }));
    for (const { path } of dated.sort((a, b) => a.time - b.time).slice(0, MOST_FILES / 2)) files.remove(path);
  } catch {
    // A cache that cannot be written only costs time.
  }
}

function read<Table, Code>(key: string, folder: string | undefined, codec: Codec<Table, Code>): Table | undefined {
  const json =
    contents(shippedText(`dist/tables/${key}.table`)) ??
    (folder === undefined ? undefined : checked(key, readFile(folder, key)));
  return json === undefined ? undefined : codec.decode(JSON.parse(json) as Code);
}

/** A table that is made from this text alone, from the package or the cache folder. It is not kept in memory. */
export function storedTable<Table, Code>(
  { program }: LoadedGrammar,
  source: string,
  codec: Codec<Table, Code>,
): Table | undefined {
  return read(digest(FORMAT + source), program.cacheFolder, codec);
}

export function storeTable<Table, Code>(
  { program }: LoadedGrammar,
  source: string,
  codec: Codec<Table, Code>,
  table: Table,
): void {
  if (program.cacheFolder !== undefined)
    writeFile(program.cacheFolder, digest(FORMAT + source), JSON.stringify(codec.encode(table)));
}

/** For each program, the tables of its latest fingerprint. */
const inMemory = new WeakMap<object, { fingerprint: string; tables: Map<string, unknown> }>();

export class TableCache {
  private readonly tables: Map<string, unknown>;
  private readonly fingerprint: string | undefined;
  private readonly folder: string | undefined;

  /** @param source the text to take the fingerprint of. Without one, the tables last only as long as this object. */
  constructor({ program }: LoadedGrammar, source: string | undefined) {
    const fingerprint = (this.fingerprint = source === undefined ? undefined : digest(FORMAT + source));
    const latest = inMemory.get(program);
    this.tables =
      latest !== undefined && latest.fingerprint === fingerprint ? latest.tables : new Map<string, unknown>();
    if (fingerprint !== undefined) inMemory.set(program, { fingerprint, tables: this.tables });
    this.folder = program.cacheFolder;
  }

  /** The table, if it need not be computed. */
  find<Table, Code>(name: string, codec: Codec<Table, Code>): Table | undefined {
    const { tables, fingerprint, folder } = this;
    if (!tables.has(name) && fingerprint !== undefined) {
      const table = read(digest(fingerprint + name), folder, codec);
      if (table !== undefined) tables.set(name, table);
    }
    return tables.get(name) as Table | undefined;
  }

  remember<Table, Code>(name: string, codec: Codec<Table, Code>, compute: () => Table): Table {
    const found = this.find(name, codec);
    if (found !== undefined) return found;
    const table = compute();
    this.tables.set(name, table);
    const { fingerprint, folder } = this;
    if (fingerprint !== undefined && folder !== undefined)
      writeFile(folder, digest(fingerprint + name), JSON.stringify(codec.encode(table)));
    return table;
  }
}
