import { fileURLToPath } from 'node:url';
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
  if (!stdin.isTTY || !stdout.isTTY || env.TERM === 'dumb') return readLines(setup, { stdin, stdout, stderr });
  const { openTerminal } = await ignoringCi(() => import('./src/repl/terminal/open-terminal.js'));
  return openTerminal(setup, hasColour(env));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = await startRepl(process.argv.slice(2));
