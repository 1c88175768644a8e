import { formatFloat, inQuotes, numberedVariable, quoteAtom } from './atoms.js';
import { ALPHANUMERIC, classAt, SYMBOL } from '../lexer/characters.js';
import { Pieces } from './pieces.js';
import { typeTermOf } from '../../terms/typed.js';
import {
  ARGUMENT_PRIORITY,
  leftPriority,
  MAX_PRIORITY,
  Operators,
  REPETITIONS,
  rightPriority,
  type Operator,
} from '../operators.js';
import { collectRepetitions } from './repetition.js';
import { bundleOf, Sharing } from '../../terms/sharing.js';
import { Bundle, CONS, deref, Float, isStruct, NIL, Struct, Var, type Term } from '../../terms/terms.js';

export interface WriteOptions {
  operators?: Operators;
  quoted?: boolean;
  /** If false, quoted text has no escapes: a quote is doubled, and a backslash is itself. */
  characterEscapes?: boolean;
  ignoreOps?: boolean;
  /** Write `'$VAR'(1)` as `B`. */
  numberVars?: boolean;
  /** Deeper parts, and later elements of lists, are written `...`. 0 is no limit. */
  maxDepth?: number;
  /** The term is put in brackets if its operator is looser than this. */
  priority?: number;
  /** A space after commas, and round operators as loose as `=`. */
  spacing?: boolean;
  /** The term is a rule's body or a part of one, so `?(X)`, `*(X)` and `+(X)` are written `X?`, `X*` and `X+`. */
  isRulePart?: boolean;
  /** The name of a variable, or of the variable that tags a shared bundle. */
  variableName?: (variable: Var | Bundle) => string | undefined;
  portray?: (term: Term) => string | undefined;
}

/** Text to write, or work to do when its turn comes. */
type Step = string | (() => void);

const STANDARD_OPERATORS = new Operators();
const ELISION = '...';
const variableNumbers = new WeakMap<Var | Bundle, number>();
let variableCount = 0;

function isNegative(term: Term): boolean {
  return term instanceof Float
    ? term.value < 0 || Object.is(term.value, -0)
    : typeof term !== 'string' && typeof term !== 'object' && term < 0;
}

/** Writes the parts of one term. It keeps its own stack, so a term may be of any depth, and it cuts a cycle with `...`. */
export class TermWriter {
  private readonly operators: Operators;
  private readonly comma: string;
  private readonly steps: Step[] = [];
  /** The structures and bundles that enclose the place being written. */
  private readonly enclosing = new Set<Term>();
  /** The terms in the bodies of rules that are written with a mark of repetition. */
  private repetitions: Set<Term> | undefined;
  /** The shared variables that stand at some feature, and of those with a type, the ones that have shown it. */
  private tags: Set<Term> | undefined;
  private shownTypes: Set<Var> | undefined;
  private pieces = new Pieces();

  constructor(
    private readonly root: Term,
    private readonly options: WriteOptions,
    private knownSharing?: Sharing,
  ) {
    this.operators = options.operators ?? STANDARD_OPERATORS;
    this.comma = options.spacing ? ', ' : ',';
    if (options.isRulePart) collectRepetitions(root, (this.repetitions = new Set()));
    this.noteRule(deref(root));
  }

  /** `part` is the root or lies in it. */
  write(part: Term, priority: number, isOperand = false): string {
    this.pieces = new Pieces();
    this.term(part, priority, 1, isOperand);
    for (let step = this.steps.pop(); step !== undefined; step = this.steps.pop()) {
      if (typeof step === 'string') this.emit(step);
      else step();
    }
    return this.pieces.toString();
  }

  private noteRule(term: Term): void {
    if (this.operators.writesRepetition && isStruct(term, '--->', 2))
      collectRepetitions(term.args[1], (this.repetitions ??= new Set()));
  }

  private get sharing(): Sharing {
    return (this.knownSharing ??= new Sharing(this.root));
  }

  private emit(piece: string): void {
    this.pieces.add(piece);
  }

  private next(steps: Step[]): void {
    for (let i = steps.length - 1; i >= 0; i--) this.steps.push(steps[i]);
  }

  private later(term: Term, priority: number, depth: number, isOperand = false): Step {
    return () => this.term(term, priority, depth, isOperand);
  }

  private atom(name: string): string {
    const spelling = this.options.quoted ? quoteAtom(name) : name;
    return spelling !== name && this.options.characterEscapes === false ? `'${name.replaceAll("'", "''")}'` : spelling;
  }

  private variable(variable: Var | Bundle): string {
    const name = this.options.variableName?.(variable);
    if (name !== undefined) return name;
    if (!variableNumbers.has(variable)) variableNumbers.set(variable, ++variableCount);
    return `_${variableNumbers.get(variable)}`;
  }

  /** A typed variable is written as its type. If it is shared it keeps its name, and one feature gives the type. */
  private typeInPlaceOf(variable: Var): Term | undefined {
    const type = typeTermOf(variable);
    if (type === undefined || this.sharing.occurrences.get(variable) === 1) return type;
    const bundles = (): Bundle[] => [...this.sharing.occurrences.keys()].filter((cell) => cell instanceof Bundle);
    this.tags ??= new Set(bundles().flatMap(({ values }) => values.map(deref)));
    return this.tags.has(variable) ? undefined : type;
  }

  private isTooDeep(depth: number): boolean {
    return depth > (this.options.maxDepth || Infinity);
  }

  /** False if the node encloses itself. Otherwise it counts as enclosing until the steps that are added next are done. */
  private enter(node: Struct | Bundle): boolean {
    if (this.enclosing.has(node)) return false;
    this.enclosing.add(node);
    this.steps.push(() => this.enclosing.delete(node));
    return true;
  }

  private term(reference: Term, priority: number, depth: number, isOperand: boolean): void {
    const term = deref(reference);
    if (this.isTooDeep(depth)) return this.emit(ELISION);
    if (term instanceof Var) {
      const type = this.typeInPlaceOf(term);
      return type === undefined ? this.emit(this.variable(term)) : this.term(type, priority, depth, isOperand);
    }
    const portrayed = this.options.portray?.(term);
    if (portrayed !== undefined) return this.emit(portrayed);
    if (typeof term === 'string') {
      return isOperand && this.operators.isOperator(term)
        ? this.next(['(', this.atom(term), ')'])
        : this.emit(this.atom(term));
    }
    if (term instanceof Float) return this.emit(formatFloat(term.value));
    if (typeof term !== 'object') return this.emit(String(term));
    const bundle = bundleOf(term);
    if (bundle !== undefined && term !== deref(this.root) && this.sharing.isTagged(bundle))
      return this.emit(this.variable(bundle));
    if (!this.enter(term)) return this.emit(ELISION);
    this.next(bundle === undefined ? this.structure(term as Struct, priority, depth) : this.sign(term, bundle, depth));
  }

  private structure(term: Struct, priority: number, depth: number): Step[] {
    const { name, args } = term;
    if (name === CONS && args.length === 2) {
      return ['[', this.later(args[0], ARGUMENT_PRIORITY, depth + 1), () => this.tail(args[1], depth + 1), ']'];
    }
    if (this.options.numberVars && name === '$VAR' && args.length === 1) {
      const number = deref(args[0]);
      if (typeof number === 'number' && number >= 0) return [numberedVariable(number)];
    }
    if (!this.options.ignoreOps) {
      if (name === '{}' && args.length === 1) return ['{', this.later(args[0], MAX_PRIORITY, depth + 1), '}'];
      this.noteRule(term);
      const operator = this.operatorOf(term);
      const steps = operator && this.operation(operator, args, depth + 1);
      if (operator && steps) return operator.priority > priority ? ['(', ...steps, ')'] : steps;
    }
    const steps: Step[] = [this.atom(name), '('];
    for (const argument of args) steps.push(this.later(argument, ARGUMENT_PRIORITY, depth + 1), this.comma);
    steps[steps.length - 1] = ')';
    return steps;
  }

  private tail(reference: Term, depth: number): void {
    const rest = deref(reference);
    if (rest === NIL) return;
    if (!isStruct(rest, CONS, 2)) this.next(['|', this.later(rest, ARGUMENT_PRIORITY, depth)]);
    else if (this.isTooDeep(depth + 1) || !this.enter(rest)) this.next(['|', ELISION]);
    else
      this.next([
        this.comma,
        this.later(rest.args[0], ARGUMENT_PRIORITY, depth + 1),
        () => this.tail(rest.args[1], depth + 1),
      ]);
  }

  private operatorOf(term: Struct): Operator | undefined {
    const { name, args } = term;
    if (this.repetitions?.has(term)) return this.operators.postfix(name) ?? REPETITIONS.get(name);
    if (args.length === 2) return this.operators.infix(name);
    return args.length === 1 ? (this.operators.prefix(name) ?? this.operators.postfix(name)) : undefined;
  }

  /** Undefined where only `name(Argument)` is safe: `-(1)` is not the number `-1`. */
  private operation(operator: Operator, args: Term[], depth: number): Step[] | undefined {
    const { name, type, priority } = operator;
    const left = (): Step => this.later(args[0], this.leftRoom(operator, deref(args[0])), depth, true);
    const right = this.later(args[args.length - 1], rightPriority(operator), depth, true);
    const spelling = name === ',' ? this.comma : name === '|' ? name : this.atom(name);
    if (type.length === 3) {
      const spaced =
        name !== ',' &&
        (classAt(spelling, 0) & ALPHANUMERIC || spelling[0] === "'" || (this.options.spacing && priority >= 700));
      return [left(), spaced ? ` ${spelling} ` : spelling, right];
    }
    if (type[1] === 'f')
      return this.operators.infix(name) && operator !== REPETITIONS.get(name) ? undefined : [left(), spelling];
    const operand = deref(args[0]);
    const isNumber = operand instanceof Float || typeof operand === 'number' || typeof operand === 'bigint';
    if ((name === '-' || name === '+') && isNumber && !isNegative(operand)) return undefined;
    const inner = operand instanceof Struct ? (this.operatorOf(operand)?.priority ?? 0) : 0;
    const needsBrackets =
      typeof operand === 'string' ? this.operators.isOperator(operand) : inner > rightPriority(operator);
    if (needsBrackets && inner <= ARGUMENT_PRIORITY) return undefined;
    return [
      this.options.spacing && priority >= 700 ? `${spelling} ` : spelling,
      () => this.pieces.notePrefixOperator(),
      right,
    ];
  }

  /** A left operand that ends in an `fy` or `xfy` operation of the same priority would swallow the operator. */
  private leftRoom(operator: Operator, operand: Term): number {
    const inner = operand instanceof Struct ? this.operatorOf(operand) : undefined;
    return inner?.type.endsWith('y') ? operator.priority - 1 : leftPriority(operator);
  }

  private sign(term: Struct | Bundle, bundle: Bundle, depth: number): Step[] {
    const steps: Step[] = term instanceof Struct ? [...this.category(deref(term.args[0]), depth), '['] : ['['];
    bundle.layout.names.forEach((name, slot) => {
      steps.push(slot > 0 ? this.comma : '', () => this.feature(this.pathStep(name), bundle.values[slot], depth + 1));
    });
    return [...steps, ']'];
  }

  private category(category: Term, depth: number): Step[] {
    if (category instanceof Var) {
      const type = this.typeInPlaceOf(category);
      return type === undefined ? [this.variable(category)] : this.category(deref(type), depth);
    }
    if (typeof category !== 'string') return ['(', this.later(category, MAX_PRIORITY, depth + 1), ')'];
    const isMistakable =
      this.operators.prefix(category) ||
      (this.operators.isOperator(category) && !(classAt(category, 0) & ALPHANUMERIC));
    return [this.options.quoted && isMistakable ? inQuotes(category) : this.atom(category)];
  }

  private pathStep(name: string): string {
    const spelling = this.atom(name);
    return this.operators.prefix(name) || classAt(spelling, 0) === SYMBOL ? `(${spelling}):` : `${spelling}:`;
  }

  /** A negation needs no brackets after the colon of a feature: `agr: \+ sg3`. */
  private plainValue(value: Term, depth: number): Step[] {
    const colon = this.operators.infix(':');
    const room = colon ? rightPriority(colon) : 0;
    const negation = isStruct(value, '\\+', 1) && !this.options.ignoreOps && this.operators.prefix('\\+');
    if (!negation || negation.priority <= room || this.isTooDeep(depth)) return [this.later(value, room, depth)];
    return [' \\+ ', this.later((value as Struct).args[0], 0, depth + 1, true)];
  }

  /** `path` ends in a colon. A bundle of one feature lengthens it. */
  private feature(path: string, reference: Term, depth: number, isTagDone = false): void {
    const value = deref(reference);
    const type = value instanceof Var && !this.shownTypes?.has(value) ? typeTermOf(value) : undefined;
    if (value instanceof Var && type !== undefined) {
      const isTagged = this.typeInPlaceOf(value) === undefined;
      if (isTagged) (this.shownTypes ??= new Set()).add(value);
      const tag = isTagged ? [path, this.variable(value), this.comma] : [];
      return this.next([...tag, path, ...this.plainValue(deref(type), depth)]);
    }
    const bundle = bundleOf(value);
    if (bundle === undefined || this.isTooDeep(depth)) return this.next([path, ...this.plainValue(value, depth)]);
    if (!isTagDone && this.sharing.isTagged(bundle)) {
      const isDefinition = this.sharing.claim(bundle) && !this.enclosing.has(value);
      return this.next([
        path,
        this.variable(bundle),
        ...(isDefinition ? [this.comma, () => this.feature(path, value, depth, true)] : []),
      ]);
    }
    if (!this.enter(value as Struct | Bundle)) this.next([path, ELISION]);
    else if (value !== bundle || bundle.values.length !== 1)
      this.next([path, ...this.sign(value as Struct | Bundle, bundle, depth)]);
    else this.next([() => this.feature(path + this.pathStep(bundle.layout.names[0]), bundle.values[0], depth + 1)]);
  }
}

export function writeTerm(term: Term, options: WriteOptions = {}): string {
  return new TermWriter(term, options).write(term, options.priority ?? MAX_PRIORITY);
}

export { formatFloat, quoteAtom };
