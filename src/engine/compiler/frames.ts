// How compiled code saves values in frames.
import { ANSWER, Frame } from '../runtime/machine.js';

/** A frame for code that saves more values than a `Frame` holds. It is no subclass, because those are slower to make. */
export class WideFrame implements Frame {
  constructor(
    readonly run: (frame: Frame) => boolean,
    readonly next: Frame,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
    readonly e: unknown,
    readonly f: unknown,
    readonly g: unknown,
    readonly h: unknown,
    readonly i: unknown,
  ) {}
}

const NARROW = 4;
const FIELDS = [...'abcdefghi'];
const LAST = FIELDS.length - 1;

/** An expression for a frame that saves the values. Those that do not fit go into an array in its last field. */
export function newFrame(run: string, next: string, values: readonly string[]): string {
  const saved =
    values.length > FIELDS.length ? [...values.slice(0, LAST), `[${values.slice(LAST).join(',')}]`] : values;
  const fields = Array.from({ length: saved.length > NARROW ? FIELDS.length : NARROW }, (_, i) => saved[i] ?? '0');
  return `${saved.length > NARROW ? 'wideFrame' : 'frameOf'}(${[run, next, ...fields].join(',')})`;
}

/** Expressions for the values that `newFrame` saved in `frame`. */
export function savedValues(count: number): string[] {
  return Array.from({ length: count }, (_, i) =>
    count > FIELDS.length && i >= LAST ? `frame.${FIELDS[LAST]}[${i - LAST}]` : `frame.${FIELDS[i]}`,
  );
}

// A field that has held only numbers, or only objects, is specialised to them, and all the code that reads it is thrown
// away when that changes. These two frames show at the start that the fields hold anything.
for (const x of [0, null]) {
  new Frame(ANSWER.run, ANSWER, x, x, x, x);
  new WideFrame(ANSWER.run, ANSWER, x, x, x, x, x, x, x, x, x);
}
