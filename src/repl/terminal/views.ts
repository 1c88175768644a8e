// What the live part of the screen shows at each moment.
import { basename } from 'node:path';
import stringWidth from 'string-width';
import { printable } from '../../../lang/diagnostics/format.js';
import type { Palette } from '../colours.js';
import { commandHead, COMMANDS, usageOf } from '../commands/table.js';
import { highlight, rolesOf } from '../highlight.js';
import type { Setup } from '../protocol.js';
import { CONTINUATION, layOutBuffer, layOutMenu, PROMPT, type Size } from './layout.js';
import type { Prompt } from './editing/prompt.js';
import type { View } from './live-area.js';

export interface Work {
  stage: string;
  startedAt: number;
  /** When Ctrl-C was first pressed. */
  stoppedAt?: number;
}

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
export const SPIN_MS = 80;
/** Quick work shows no progress, which would only flicker. */
const QUIET_MS = 300;
/** After this long, a second Ctrl-C ends work that has not heeded the first. */
export const FORCE_AFTER_MS = 1000;
const MENU_ROWS = 6;

export class Views {
  constructor(private readonly palette: Palette) {}

  /** An entry as it stays in the transcript. */
  echo(text: string, { types }: Setup): string {
    const { palette } = this;
    const painted = highlight(printable(text).replaceAll('\t', '    '), palette, types);
    return palette.prompt(PROMPT) + painted.replaceAll('\n', `\n${palette.quiet(CONTINUATION)}`);
  }

  typing(prompt: Prompt, setup: Setup, size: Size): View {
    const { palette } = this;
    const { text, cursor } = prompt.buffer;
    const menu = prompt.menu
      ? layOutMenu(prompt.menu, { ...size, height: Math.max(1, Math.min(MENU_ROWS, size.height - 5)) }, palette)
      : [];
    const buffer = this.buffer(
      { text, cursor, roles: rolesOf(text, cursor, setup.types), lead: palette.prompt(PROMPT) },
      size,
      menu.length,
    );
    const left = printable(this.hint(prompt));
    const files = setup.files.map((file) => basename(file)).join(' ') || 'no file';
    const right = printable(setup.prune === 'both' ? files : `${files} · prune ${setup.prune}`);
    const fits = left !== '' && stringWidth(left + right) + PROMPT.length + 3 <= size.width;
    const hint = {
      left: palette.quiet(' '.repeat(PROMPT.length) + left),
      right: fits ? palette.quiet(right) : undefined,
    };
    return { rows: buffer.rows.concat(menu), cursor: buffer.cursor, hint };
  }

  reading({ buffer: { text, cursor } }: Prompt, lead: string, size: Size): View {
    const hint = this.keys('The program is reading', 'Ctrl-D ends its input', 'Ctrl-C stops it');
    if (stringWidth(lead) < size.width - 10)
      return { ...this.buffer({ text, cursor, roles: [], lead }, size, 0), hint };
    const { rows, cursor: { x, y } = { x: 0, y: 0 } } = this.buffer({ text, cursor, roles: [], lead: '' }, size, 1);
    return { rows: [lead, ...rows], cursor: { x, y: y + 1 }, hint };
  }

  working({ stage, startedAt, stoppedAt }: Work, partial: string): View {
    const rows = partial === '' ? [] : [partial];
    const now = performance.now();
    const elapsed = now - startedAt;
    if (elapsed < QUIET_MS) return { rows };
    const spinner = this.palette.prompt(SPINNER[Math.floor(elapsed / SPIN_MS) % SPINNER.length]);
    const advice =
      stoppedAt === undefined
        ? 'Ctrl-C stops it'
        : now - stoppedAt > FORCE_AFTER_MS
          ? 'Ctrl-C again stops it by force'
          : 'stopping';
    return {
      rows,
      hint: { left: `${spinner} ${printable(stage)} ${this.keys(`${(elapsed / 1000).toFixed(1)} s`, advice).left}` },
    };
  }

  answering(answer: string): View {
    const hint = this.keys('; next answer', '* all', 'Enter stops');
    return answer === '' ? { rows: [], hint } : { rows: [answer], cursor: { x: stringWidth(answer) + 1, y: 0 }, hint };
  }

  tracing(port: string, size: Size): View {
    const hint = this.keys('Enter creep', 's skip', 'l leap', 'r retry', 'f fail', 'a abort', 'h help');
    return { ...this.buffer({ text: `${port} `, cursor: port.length + 1, roles: [], lead: '' }, size, 0), hint };
  }

  paging(): View {
    return {
      rows: [],
      hint: {
        left: `${this.palette.chosen('-- more --')} ${this.keys('Space a page', 'Enter a line', '* the rest', 'q stops').left}`,
      },
    };
  }

  private keys(...items: string[]): { left: string } {
    return { left: this.palette.quiet(items.join(' · ')) };
  }

  /** Ink clears the whole terminal if the live part fills it, so two rows stay free beside the hint. */
  private buffer(typing: Parameters<typeof layOutBuffer>[0], size: Size, otherRows: number): View {
    return layOutBuffer(typing, { ...size, height: Math.max(1, size.height - 3 - otherRows) }, this.palette);
  }

  private hint({ buffer, historyCursor: { search }, menu, remark }: Prompt): string {
    if (remark) return remark;
    if (search) return `${search.found ? 'search' : 'not found'}: ${search.wanted}_   Ctrl-R older · Ctrl-G back`;
    if (buffer.text.includes('\n'))
      return /\.\s*$/.test(buffer.text) ? 'Enter runs it' : 'A full stop or an empty line ends it';
    const name = commandHead(buffer.text)?.name;
    if (name && !(menu && menu.start > 0)) return `${usageOf(name)} · ${COMMANDS[name].summary}`;
    if (menu) return `${menu.chosen < 0 ? '' : `${menu.chosen + 1} of `}${menu.candidates.length} · Tab chooses`;
    return buffer.text === '' ? ':help · Tab completes · Ctrl-D leaves' : '';
  }
}
