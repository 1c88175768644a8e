import { fileURLToPath } from 'node:url';
import { printable } from './lang/diagnostics/format.js';
import { DEFAULT_LIMITS, type Limits } from './lang/diagnostics/limits.js';
import { hasColour } from './src/repl/colours.js';
import { readLines } from './src/repl/line-reader.js';
import type { Setup } from './src/repl/protocol.js';

export interface ReplOptions {
  limits?: Partial<Limits>;
  /** Where slow tables are cached. */
  cacheFolder?: string;
  /** Load the files as ones that are not trusted. */
  safe?: boolean;
  /** Shown in the greeting. */
  version?: string;
}

/** Ink looks at these once, as it loads, and then draws no prompt. With a terminal, someone is there to see one. */
async function ignoringCi<T>(load: () => Promise<T>): Promise<T> {
  const hidden = Object.entries(process.env).filter(([name]) => name === 'CI' || name === 'CONTINUOUS_INTEGRATION');
  for (const [name] of hidden) Reflect.deleteProperty(process.env, name);
  try {
    return await load();
  } finally {
    Object.assign(process.env, Object.fromEntries(hidden));
  }
}

/** A screen reader follows text that is written once, and loses what is redrawn. */
function canRedraw({ TERM, INK_SCREEN_READER = '' }: NodeJS.ProcessEnv): boolean {
  return TERM !== 'dumb' && ['', '0', 'false'].includes(INK_SCREEN_READER);
}

/** Undefined if Ink cannot start. Its layout is WebAssembly, which needs more address space than `ulimit -v` may allow. */
async function loadTerminal(): Promise<typeof import('./src/repl/terminal/open-terminal.js') | undefined> {
  try {
    // If Ink is left to find this out, it prints its own complaints and leaves a promise rejected.
    new WebAssembly.Memory({ initial: 1 });
    return await ignoringCi(() => import('./src/repl/terminal/open-terminal.js'));
  } catch (error) {
    const reason = printable(String(error).split('\n')[0]);
    process.stderr.write(`The full terminal cannot start here, so this is the plain line reader (${reason}).\n`);
    return undefined;
  }
}

/** Runs the REPL on these files until the user leaves. Resolves to the exit status. */
export async function startRepl(files: string[], { limits, ...others }: ReplOptions = {}): Promise<number> {
  const setup: Setup = {
    files,
    limits: { ...DEFAULT_LIMITS, ...limits },
    ...others,
    prune: 'both',
    stats: false,
  };
  const { stdin, stdout, stderr, env } = process;
  const terminal = stdin.isTTY && stdout.isTTY && canRedraw(env) ? await loadTerminal() : undefined;
  return terminal ? terminal.openTerminal(setup, hasColour(env)) : readLines(setup, { stdin, stdout, stderr });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = await startRepl(process.argv.slice(2));
