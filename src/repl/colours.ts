import { Chalk } from 'chalk';

export type Paint = (text: string) => string;

export type Palette = Record<
  | 'prompt'
  | 'command'
  | 'variable'
  | 'quoted'
  | 'number'
  | 'operator'
  | 'feature'
  | 'category'
  | 'type'
  | 'partner'
  | 'quiet'
  | 'strong'
  | 'chosen'
  | 'good'
  | 'warning'
  | 'error',
  Paint
>;

/** For a terminal. See no-color.org. */
export function hasColour(env: NodeJS.ProcessEnv): boolean {
  return !env.NO_COLOR && env.FORCE_COLOR !== '0' && env.FORCE_COLOR !== 'false';
}

/** Only the sixteen colours, which follow the user's theme, and none that vanishes on a light or a dark one. */
function paletteAt(level: 0 | 1): Palette {
  const { bold, dim, inverse, cyan, green, magenta, red, yellow } = new Chalk({ level });
  const styles: Palette = {
    prompt: bold.cyan,
    command: bold.magenta,
    variable: yellow,
    quoted: green,
    number: green,
    operator: magenta,
    feature: cyan,
    category: bold,
    type: green.italic,
    partner: bold.underline,
    quiet: dim,
    strong: bold,
    chosen: inverse,
    good: green,
    warning: bold.yellow,
    error: red.bold,
  };
  // Chalk would join the further arguments that `replace` gives a callback.
  return Object.fromEntries(
    Object.entries(styles).map(([role, style]) => [role, (text: string) => style(text)]),
  ) as Palette;
}

const [PLAIN, COLOURED] = [paletteAt(0), paletteAt(1)];

export function paletteFor(colour: boolean): Palette {
  return colour ? COLOURED : PLAIN;
}
