export type OperatorType = 'xfx' | 'xfy' | 'yfx' | 'fy' | 'fx' | 'xf' | 'yf';

export interface Operator {
  readonly priority: number;
  readonly type: OperatorType;
  readonly name: string;
}

export const MAX_PRIORITY = 1200;
/** The highest priority that an argument or a list element has without brackets. */
export const ARGUMENT_PRIORITY = 999;

/** The marks that follow a part of a rule's body. They bind less tightly than the operators of a category such as `s/np`. */
export const REPETITIONS: ReadonlyMap<string, Operator> = new Map(
  ['?', '*', '+'].map((name) => [name, { priority: 690, type: 'xf', name }]),
);

const STANDARD: readonly (readonly [number, OperatorType, string])[] = [
  [1200, 'xfx', ':- -->'],
  [1200, 'fx', ':- ?-'],
  [1150, 'fx', 'mode public dynamic volatile discontiguous multifile block meta_predicate initialization table'],
  [1100, 'xfy', ';'],
  [1050, 'xfy', '-> *->'],
  [1000, 'xfy', ','],
  [900, 'fy', '\\+ spy nospy'],
  [700, 'xfx', '= \\= is =.. == \\== @< @> @=< @>= =:= =\\= < > =< >='],
  [550, 'xfy', ':'],
  [500, 'yfx', '+ - /\\ \\/ # xor'],
  [400, 'yfx', '* / // div mod rem << >>'],
  [200, 'xfx', '**'],
  [200, 'xfy', '^'],
  [200, 'fy', '+ - \\'],
];

/** The highest priority of the operand on an operator's left. */
export function leftPriority({ priority, type }: Operator): number {
  return type[0] === 'y' ? priority : priority - 1;
}

/** The highest priority of the operand on an operator's right. */
export function rightPriority({ priority, type }: Operator): number {
  return type[type.length - 1] === 'y' ? priority : priority - 1;
}

/** A table of operators, which starts as SICStus's. */
export class Operators {
  /** Whether the table is a grammar's, so that the parts of a `--->` rule are written `X?`, `X*` and `X+`. */
  writesRepetition = false;
  private prefixes = new Map<string, Operator>();
  private infixes = new Map<string, Operator>();
  private postfixes = new Map<string, Operator>();

  constructor() {
    for (const [priority, type, names] of STANDARD) for (const name of names.split(' ')) this.add(priority, type, name);
  }

  clone(): Operators {
    const copy = new Operators();
    copy.prefixes = new Map(this.prefixes);
    copy.infixes = new Map(this.infixes);
    copy.postfixes = new Map(this.postfixes);
    copy.writesRepetition = this.writesRepetition;
    return copy;
  }

  /** Adds what the notation of grammars needs. */
  forGrammars(): this {
    this.add(MAX_PRIORITY, 'xfx', '--->');
    this.writesRepetition = true;
    return this;
  }

  /** Priority 0 removes the operator. */
  add(priority: number, type: OperatorType, name: string): void {
    const table = type.length === 3 ? this.infixes : type[0] === 'f' ? this.prefixes : this.postfixes;
    if (priority === 0) table.delete(name);
    else table.set(name, { priority, type, name });
  }

  prefix(name: string): Operator | undefined {
    return this.prefixes.get(name);
  }

  infix(name: string): Operator | undefined {
    return this.infixes.get(name);
  }

  postfix(name: string): Operator | undefined {
    return this.postfixes.get(name);
  }

  isOperator(name: string): boolean {
    return this.prefixes.has(name) || this.infixes.has(name) || this.postfixes.has(name);
  }

  all(): Iterable<Operator> {
    return [...this.prefixes.values(), ...this.infixes.values(), ...this.postfixes.values()];
  }
}
