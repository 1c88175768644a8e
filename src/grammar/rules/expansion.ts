// Rewrites `X?`, `X*`, `X+`, lists of daughters, `any_order` and `means` as ordinary rules, so that the charts and the tables
// need not know of them. The rewriting branches to the left. For example, `m ---> a, b*, c` becomes
//
//     h ---> a, b.      h ---> h, b.      m ---> h, c.      m ---> a, c.
//
// where the hidden category h has an argument for each variable that has to be carried along. A goal therefore still sees
// all that the daughters to its left have bound.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { operands } from '../../../lang/terms/signs.js';
import {
  type Cell,
  CONS,
  deref,
  isStruct,
  list,
  listItems,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from '../../../lang/terms/terms.js';
import { cellsOf } from '../../../lang/terms/traverse.js';
import { areVariants } from '../../../lang/terms/variants.js';
import { alternatives, concatenations } from './bodies.js';
import { HIDDEN, type Item, type Rule } from './rules.js';
import { copyTerm } from '../../../lang/terms/copy.js';

/** The library whose goals take daughters from a list that is known only when the rule is used. */
export const DAUGHTERS_LIBRARY = 'daughters';

const CONSTRUCTS = new Set(['?/1', '*/1', '+/1', 'any_order/1', 'means/1']);

/** What the rewriting has to know of the whole grammar. It asks only when a rule gives it cause. */
export interface ExpansionContext {
  /** Whether the grammar has a category `name/arity` of its own, which then wins over the notation. */
  isOwnCategory(indicator: string, clause: Clause): boolean;
  /** Whether a variable daughter stands for a list of daughters. */
  isList(variable: Var, clause: Clause): 'always' | 'sometimes' | 'never';
  needLibrary(): void;
}

/** An entry without words that stands for a `means`. */
export interface HiddenEntry {
  readonly sign: Term;
  readonly predicates: Term;
  readonly clause: Clause;
}

/** A hidden entry as a solution of `lex/3`. */
export function hiddenSolution({ sign, predicates }: HiddenEntry): Struct {
  return copyTerm(struct('lex', NIL, sign, predicates)) as Struct;
}

/** One way to have begun a rule. */
type Beginning = readonly Item[];

const daughter = (term: Term): Item => ({ kind: 'category', term });
const libraryGoal = (name: string, ...args: Term[]): Item => ({
  kind: 'goal',
  term: struct(':', `library(${DAUGHTERS_LIBRARY})`, new Struct(name, args)),
});

function termOf(beginnings: readonly Beginning[]): Term {
  return list(beginnings.flat().map(({ term }) => term));
}

/** The variables and bundles that occur in more than one of these terms. */
function sharedCells(terms: readonly Term[]): Cell[] {
  const [seen, shared] = [new Set<Cell>(), new Set<Cell>()];
  for (const term of terms) for (const cell of cellsOf(term)) (seen.has(cell) ? shared : seen).add(cell);
  return [...shared];
}

export class Expander {
  readonly rules: Rule[] = [];
  readonly entries: HiddenEntry[] = [];
  private hiddenCount = 0;
  private clause: Clause = undefined as never;

  constructor(private readonly context: ExpansionContext) {}

  /** Whether a body has any part that needs rewriting. */
  isNeeded(body: Term, clause: Clause): boolean {
    this.clause = clause;
    return !this.isPlain(body);
  }

  expand(mother: Term, body: Term, clause: Clause): void {
    this.clause = clause;
    this.add(mother, this.extend([[]], body, mother));
  }

  private add(mother: Term, bodies: readonly Beginning[]): void {
    const { clause } = this;
    for (const items of bodies) this.rules.push({ mother, items, location: clause.location, clause });
  }

  private isPlain(body: Term): boolean {
    return operands(body, ',', ';', '|').every((part) =>
      part instanceof Var ? this.context.isList(part, this.clause) === 'never' : this.constructOf(part) === undefined,
    );
  }

  private constructOf(part: Term): Struct | undefined {
    if (!(part instanceof Struct)) return undefined;
    const indicator = `${part.name}/${part.args.length}`;
    return CONSTRUCTS.has(indicator) && !this.context.isOwnCategory(indicator, this.clause) ? part : undefined;
  }

  /** Continues each beginning with a part. `later` holds the mother and all that follows the part. */
  private extend(beginnings: readonly Beginning[], written: Term, later: Term): readonly Beginning[] {
    const part = deref(written);
    if (this.isPlain(part)) return concatenations(beginnings, alternatives(part, this.clause), this.clause.location);
    if (part instanceof Var) return this.listOfDaughters(beginnings, part, later);
    const { name, args } = part as Struct;
    if (name === ',') return this.extend(this.extend(beginnings, args[0], list([args[1], later])), args[1], later);
    if (name === ';' || name === '|') return args.flatMap((choice) => this.extend(beginnings, choice, later));
    if (name === 'means') return this.means(beginnings, part as Struct, later);
    if (name === 'any_order') return this.anyOrder(beginnings, part as Struct, later);
    const { body, isOptional, isRepeated } = this.occurrences(part);
    const present = isRepeated ? this.repetition(beginnings, body, later) : this.extendSome(beginnings, body, later);
    return isOptional ? [...present, ...beginnings] : present;
  }

  /** Like `extend`, but without the ways in which the part is empty, which would count a derivation twice. */
  private extendSome(beginnings: readonly Beginning[], part: Term, later: Term): Beginning[] {
    const isSame = (one: Beginning, other: Beginning): boolean =>
      one.length === other.length && one.every((item, at) => item === other[at]);
    return this.extend(beginnings, part, later).filter((longer) => !beginnings.some((each) => isSame(each, longer)));
  }

  /** How often a part may occur, by its marks `?`, `*` and `+`, and what is left without them. */
  private occurrences(part: Term): { body: Term; isOptional: boolean; isRepeated: boolean } {
    const marked = this.constructOf(deref(part));
    if (marked === undefined || marked.name.length > 1)
      return { body: deref(part), isOptional: this.mayBeEmpty(part), isRepeated: false };
    const { body, isOptional, isRepeated } = this.occurrences(marked.args[0]);
    return { body, isOptional: isOptional || marked.name !== '+', isRepeated: isRepeated || marked.name !== '?' };
  }

  private mayBeEmpty(written: Term): boolean {
    const part = deref(written);
    if (isStruct(part, ',', 2)) return part.args.every((each) => this.mayBeEmpty(each));
    if (isStruct(part, ';', 2) || isStruct(part, '|', 2)) return part.args.some((each) => this.mayBeEmpty(each));
    return part === NIL || (this.constructOf(part)?.name.length === 1 && this.occurrences(part).isOptional);
  }

  /** Makes a hidden category. The function that it gives writes it with these arguments after any that it is given. */
  private hidden(carried: readonly Term[]): (...state: Term[]) => Term {
    const name = `${HIDDEN}${++this.hiddenCount}`;
    return (...state) => (state.length + carried.length === 0 ? name : new Struct(name, [...state, ...carried]));
  }

  /** One or more of a part. A variable that only the part has is not carried, so it is fresh each time. */
  private repetition(beginnings: readonly Beginning[], part: Term, later: Term): Beginning[] {
    const soFar = this.hidden(sharedCells([termOf(beginnings), part, later]))();
    this.add(soFar, this.extendSome([...beginnings, [daughter(soFar)]], part, soFar));
    return [[daughter(soFar)]];
  }

  /** The hidden category's first argument is the list of daughters that are still to be found. */
  private listOfDaughters(beginnings: readonly Beginning[], variable: Var, later: Term): Beginning[] {
    const wanting = this.hidden(sharedCells([list([termOf(beginnings), variable]), later]));
    const [next, rest] = [new Var(), new Var()];
    if (this.context.isList(variable, this.clause) === 'always') this.add(wanting(variable), beginnings);
    else {
      this.context.needLibrary();
      const goal = libraryGoal('as_daughters', variable, rest);
      this.add(
        wanting(rest),
        beginnings.map((items) => [...items, goal]),
      );
    }
    this.add(wanting(rest), [[daughter(wanting(list([next], rest))), daughter(next)]]);
    return [[daughter(wanting(NIL))]];
  }

  private means(beginnings: readonly Beginning[], part: Struct, later: Term): readonly Beginning[] {
    const [predicates] = part.args;
    if (listItems(predicates)?.every((predicate) => !(predicate instanceof Var)) !== true)
      throw this.fault('means takes a list of predicates that are written in the rule, as in means([of(X, Y)])', part);
    const sign = this.hidden(sharedCells([predicates, list([termOf(beginnings), later])]))();
    this.entries.push({ sign, predicates, clause: this.clause });
    return beginnings.map((items) => [...items, daughter(sign)]);
  }

  /**
   * The hidden category has an argument for each member that is written in the rule, which says whether it has been found.
   * If the list ends in a variable, one more holds those of its members that are still to be found.
   */
  private anyOrder(beginnings: readonly Beginning[], part: Struct, later: Term): readonly Beginning[] {
    const written: Term[] = [];
    let tail = deref(part.args[0]);
    for (; isStruct(tail, CONS, 2); tail = deref(tail.args[1])) written.push(deref(tail.args[0]));
    if (tail !== NIL && !(tail instanceof Var))
      throw this.fault('any_order takes a list, as in any_order([np, pp])', part);
    // A goal or a `means` has no place in the order, and would count once for each place that it could take.
    const isSilent = (member: Term): boolean => isStruct(member, '{}', 1) || this.constructOf(member)?.name === 'means';
    const silent = written.filter(isSilent);
    const members = written.filter((member) => !isSilent(member)).map((member) => this.occurrences(member));
    const afterwards = list(silent, later);
    const carried = sharedCells([list([termOf(beginnings), tail]), ...members.map(({ body }) => body), afterwards]);
    const partial = this.hidden(carried);
    const open = (...rest: Term[]): Term[] => (tail === NIL ? [] : rest);

    this.add(partial(...members.map(() => 'wanted'), ...open(tail)), beginnings);
    members.forEach(({ body, isRepeated }, at) => {
      const before: Term[] = [...members.map(() => new Var()), ...open(new Var())];
      if (!isRepeated) before[at] = 'wanted';
      // Of two members that are alike, the first is found first, or one tree would have two derivations.
      const twin = members.findLastIndex(
        (other, place) => place < at && areVariants(list([other.body, ...carried]), list([body, ...carried])),
      );
      if (twin >= 0 && (members[at].isOptional || !members[twin].isOptional)) before[twin] = 'found';
      const after = partial(...before.with(at, 'found'));
      this.add(after, this.extendSome([[daughter(partial(...before))]], body, after));
    });

    const [left, next, rest] = [new Var(), new Var(), new Var()];
    const finished = members.map(({ isOptional }) => (isOptional ? new Var() : 'found'));
    const whole = [daughter(partial(...finished, ...open(left)))];
    if (tail !== NIL) {
      this.context.needLibrary();
      const flags = members.map(() => new Var());
      const choice = libraryGoal('next_daughter', left, list(carried.filter((cell) => cell !== tail)), next, rest);
      this.add(partial(...flags, rest), [[daughter(partial(...flags, left)), choice, daughter(next)]]);
      whole.push(libraryGoal('all_optional', left));
    }
    return silent.reduce<readonly Beginning[]>((sofar, member) => this.extend(sofar, member, afterwards), [whole]);
  }

  private fault(message: string, part: Struct): GrmError {
    return new GrmError(message, this.clause.locate(part) ?? this.clause.location);
  }
}
