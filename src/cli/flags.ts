// Turns the table of options into Commander's flags.
import { Command, Option as Flag } from 'commander';
import { DEFAULT_LIMITS, LIMIT_MEANINGS, limitFlag, type Limits } from '../../lang/diagnostics/limits.js';
import { LIMIT_NAMES, readLimit, writeLimit } from '../operations/limits.js';
import { readValue, type Option, type Options } from '../operations/options.js';
import type { Operation } from '../operations/table.js';

/** Commander keeps `--max-sign-depth` as `maxSignDepth`. */
type LimitFlags = { [Limit in keyof Limits as `max${Capitalize<Limit>}`]?: number };

/** All that a command line can hold. */
export type Flags = Options & LimitFlags & { cache?: boolean; safe?: boolean };

function flagFor(name: string, option: Option): Flag {
  const { summary, value, choices, letter, conflicts = [] } = option;
  const usage = `${letter ? `-${letter}, ` : ''}--${name}${value ? ` <${value}>` : ''}`;
  const flag = new Flag(usage, choices ? `${summary} (${choices.join(', ')})` : summary).conflicts([...conflicts]);
  // Commander would keep `--no-trial` as `trial: false`, and the operations know each option by its own name.
  if (flag.negate) flag.implies({ [name]: true });
  return value ? flag.argParser((text) => readValue(name, option, text)) : flag;
}

/** The end of a command's help. */
export function examplesHelp(lines: readonly string[]): string {
  return `\n${lines.length > 1 ? 'Examples' : 'Example'}:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** A command with its help and its own flags, but no arguments yet. */
export function commandFor(name: string, { summary, description, options, examples }: Operation): Command {
  const command = new Command(name).summary(summary).description(description);
  for (const [optionName, option] of Object.entries(options)) command.addOption(flagFor(optionName, option));
  return command.addHelpText('after', examplesHelp(examples.map((line) => `grm ${name} ${line}`)));
}

/** The flags for loading, and the limits, which every command has. */
export function addSharedFlags(command: Command): Command {
  command.option('--safe', 'for a grammar that you do not trust: it reads only beside its files, and writes nothing');
  command.option('--no-cache', 'neither read nor write cached tables');
  for (const limit of LIMIT_NAMES.values()) {
    const [unit, meaning] = LIMIT_MEANINGS[limit];
    const flag = new Flag(
      `${limitFlag(limit)} <${unit.toUpperCase()}>`,
      `${meaning} (default: ${writeLimit(DEFAULT_LIMITS[limit])})`,
    );
    command.addOption(flag.argParser((text) => readLimit(limit, text, limitFlag(limit))).helpGroup('Limits:'));
  }
  return command;
}

export function limitsFrom(flags: Flags): Limits {
  const given = (limit: string): number | undefined =>
    flags[`max${limit[0].toUpperCase()}${limit.slice(1)}` as keyof LimitFlags];
  const chosen = Array.from(LIMIT_NAMES.values(), (limit) => [limit, given(limit) ?? DEFAULT_LIMITS[limit]] as const);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
}
