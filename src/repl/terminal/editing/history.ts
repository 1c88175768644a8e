// The file holds one entry a line, as a JSON string, oldest first. It is only ever appended to, one write an entry,
// so REPLs that are open together cannot damage it. A line of any other form is skipped: that leaves room for later ones.
import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { fileFault } from '../../../host/index.js';

const BYTES_READ = 1 << 20;
/** A longer entry is a pasted file. It can be recalled in this session only. */
const LONGEST_SAVED = 20_000;

/** Undefined if the user wants no history file. */
export function historyPath(env: NodeJS.ProcessEnv, platform = process.platform): string | undefined {
  if (env.GRM_HISTORY !== undefined) return env.GRM_HISTORY || undefined;
  const named = [env.XDG_STATE_HOME, platform === 'win32' ? env.LOCALAPPDATA : undefined].find(
    (folder) => folder && isAbsolute(folder),
  );
  return join(named ?? join(env.HOME || homedir(), '.local', 'state'), 'grm', 'history');
}

function tailOf(path: string): string {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const { size } = fstatSync(file);
    const bytes = Buffer.alloc(Math.min(size, BYTES_READ));
    return bytes.toString('utf8', 0, readSync(file, bytes, 0, bytes.length, size - bytes.length));
  } catch {
    return '';
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function entryOn(line: string): string[] {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === 'string' ? [value] : [];
  } catch {
    return [];
  }
}

export class History {
  readonly entries: string[];
  private endsMidLine: boolean;

  constructor(private path?: string) {
    const text = path === undefined ? '' : tailOf(path);
    this.entries = text
      .split('\n')
      .flatMap(entryOn)
      .filter((entry, place, all) => entry !== all[place - 1]);
    this.endsMidLine = text !== '' && !text.endsWith('\n');
  }

  /** Returns a warning, the first time that the file cannot be written. */
  add(entry: string): string | undefined {
    if (entry === '' || entry === this.entries.at(-1)) return undefined;
    this.entries.push(entry);
    const { path } = this;
    if (path === undefined || entry.length > LONGEST_SAVED) return undefined;
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      appendFileSync(path, `${this.endsMidLine ? '\n' : ''}${JSON.stringify(entry)}\n`, { mode: 0o600 });
      this.endsMidLine = false;
      return undefined;
    } catch (error) {
      this.path = undefined;
      return `History lasts for this session only. It cannot be saved in ${path}: ${fileFault(error)}.`;
    }
  }
}
