// Flags that several commands share.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_LIMITS, limitFlag, type Limits } from '../../lang/diagnostics/limits.js';
import { PRUNE_MODES } from '../chart/generation/pruning/validation.js';

/** Commander keeps `--max-sign-depth` as `maxSignDepth`. */
export type SharedOptions = { [Limit in keyof Limits as `max${Capitalize<Limit>}`]?: number } & { cache?: boolean };

const LIMITS: Record<string, [unit: string, meaning: string]> = {
  fileSize: ['megabytes', 'size of one file'],
  nesting: ['n', 'depth of brackets in one term'],
  entries: ['n', 'lexical entries'],
  edges: ['n', 'edges in one chart'],
  signDepth: ['n', 'depth of the sign of one edge'],
  memory: ['megabytes', 'memory'],
  time: ['seconds', 'time for one operation'],
};
const LIMIT_NAMES = Object.keys(LIMITS) as (keyof Limits)[];

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

function positiveNumber(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export function pruneOption(): Option {
  return new Option('--prune <mode>', 'which validations discard edges').choices(PRUNE_MODES).default('both');
}

export function bagOption(): Option {
  return new Option('--bag', 'the input lists words with their indices, not predicates');
}

/** The limits and the cache, which every command has. */
export function addSharedOptions(command: Command): Command {
  command.option('--no-cache', 'neither read nor write cached tables');
  for (const limit of LIMIT_NAMES) {
    const [unit, meaning] = LIMITS[limit];
    const usual = DEFAULT_LIMITS[limit] === Infinity ? 'none' : DEFAULT_LIMITS[limit];
    const option = new Option(`${limitFlag(limit)} <${unit}>`, `${meaning} (default: ${usual})`);
    command.addOption(option.argParser(unit === 'n' ? wholeNumber : positiveNumber).helpGroup('Limits:'));
  }
  return command;
}

export function limitsFrom(options: SharedOptions): Limits {
  const given = (limit: string): number | undefined =>
    options[`max${limit[0].toUpperCase()}${limit.slice(1)}` as `max${Capitalize<keyof Limits>}`];
  return {
    ...DEFAULT_LIMITS,
    ...Object.fromEntries(LIMIT_NAMES.map((limit) => [limit, given(limit) ?? DEFAULT_LIMITS[limit]])),
  };
}
