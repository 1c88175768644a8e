// How the results of an operation are coloured and folded, or sent to the file that `--output` names.
import { Interrupted } from '../../../lang/diagnostics/errors.js';
import { asGrmError } from '../../display/index.js';
import { Halt } from '../../index.js';
import type { Options } from '../../operations/options.js';
import type { Context, NoteStyle, Output, ResultStyle } from '../../operations/output.js';
import { checkOutput, writeWhole } from '../../port/write/output-file.js';
import type { Paint } from '../colours.js';
import type { Channel } from '../session/channel.js';
import { folded, paintFault, remark } from '../session/messages.js';
import type { Session } from '../session/session.js';

/** Lines recede, so that labels stand out, and tags take the colour of variables. */
export function paintDrawing({ palette }: Channel): Paint {
  return (text) => text.replace(/[\u2500-\u257f\u23a1-\u23a6]+/g, palette.quiet).replace(/#\d+/g, palette.variable);
}

/** At a terminal the results are numbered, since `:tree`, `:parse` and `:generate` take those numbers. */
function numbered({ channel, last }: Session, text: string, paint: Paint): string {
  if (channel.screen.frontend !== 'terminal') return text;
  const number = String(last?.results.length).padStart(2);
  const lines = folded(channel, ' '.repeat(number.length + 1) + text).slice(number.length + 1);
  return `${channel.palette.quiet(number)} ${paint(lines)}`;
}

function painted(session: Session, text: string, style: ResultStyle | NoteStyle): string {
  const { channel } = session;
  const { strong, good, warning, error, quiet } = channel.palette;
  switch (style) {
    case 'sentence':
      return numbered(session, text, strong);
    case 'reading':
      return numbered(session, text, channel.highlighted);
    case 'heading':
      return strong(text);
    case 'drawing':
      return paintDrawing(channel)(text);
    case 'chart':
      return paintDrawing(channel)(text.replace(/(?<= {2})useful$/gm, good).replace(/(?<= {2})✗ .*/g, error));
    case 'explanation':
      return folded(channel, text.replace(/^\S.*/gm, strong));
    case 'report':
      return folded(channel, text).replaceAll('warning:', warning).replaceAll('error:', error);
    case 'suite':
      return folded(channel, text).replace(/.+$/, text.endsWith(' 0 failed') ? good : error);
    case 'remark':
      return quiet(folded(channel, text));
    case 'reason':
      return folded(channel, text).replace(/\bno \w+:/, warning);
    case 'fault':
      return paintFault(channel, text);
  }
}

/** What an operation works with in this session. */
export function contextOf(session: Session, changes: Partial<Output> = {}): Context {
  const { channel, program } = session;
  return {
    get grammar() {
      return session.grammar;
    },
    limits: program.sources.limits,
    warnings: program.warnings,
    output: {
      width: channel.width,
      print: (text, style) => channel.print(text, style && ((safe) => painted(session, safe, style))),
      write: (json) => channel.write('output', json),
      note: (text, style = 'remark') => channel.note(text, (safe) => painted(session, safe, style)),
      progress: (stage) => channel.poll(stage),
      ...changes,
    },
    failureFrom(error) {
      if (error instanceof Halt || error instanceof Interrupted) throw error;
      return asGrmError(error, Boolean(process.env.GRM_DEBUG));
    },
  };
}

/** Prints a text, or writes it to the file that `--output` names. */
export function deliver({ channel, program }: Session, options: Options, text: string, paint?: Paint): void {
  const { output: path, force = false } = options;
  if (path === undefined) return channel.print(text, paint);
  checkOutput(path, program.grammar.files(), force);
  writeWhole(path, `${text}\n`);
  return remark(channel, `Wrote ${path}.`);
}

/** The context for an operation that prints one text, which `--output` may send to a file. */
export function deliveringContext(session: Session, options: Options): Context {
  return contextOf(session, options.output === undefined ? {} : { print: (text) => deliver(session, options, text) });
}

/** The options with a format: the one given, or else what the name of the output file suggests. */
export function withFormat(options: Options): Options & Required<Pick<Options, 'format'>> {
  const { output = '', format = /\.(dot|gv)$/.test(output) ? 'dot' : output.endsWith('.tex') ? 'latex' : 'text' } =
    options;
  return { ...options, format };
}
