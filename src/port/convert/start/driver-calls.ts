// A driver is a clause of the old program that calls the grammar, such as `parse(Words, M) :- s(M, nogap, Words, []).`
// It shows what the rules alone do not: which categories are tried, and with what values they start.
import { copyTerm } from '../../../../lang/terms/copy.js';
import { deref, isStruct, NIL, SIGN, struct, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import { areVariants } from '../../../../lang/terms/variants.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, categoryKey, indicator, subterms, withArguments } from '../../clause-terms.js';
import { definedBy, usesOf, type SourceProgram } from '../../read/source-program.js';

/** How many callers up a value is looked for, and how many callers of one predicate are looked at. */
const MOST_LEVELS = 4;
const MOST_CALLERS = 8;

interface DriverCall {
  readonly clause: Term;
  readonly goal: Term;
}

const EMPTY_VALUES: Term[] = [NIL, 'nil', 'none'];

/** An atom such as `nogap`, or an empty store such as `[[], []]` or `[]-Out`. Anything richer is more likely a test's data. */
function isInitialValue(term: Term): boolean {
  const constants = subterms(term).filter((part) => typeof part !== 'object');
  return (
    typeof term !== 'object' ||
    (constants.length > 0 && constants.every((part) => typeof part === 'number' || EMPTY_VALUES.includes(part)))
  );
}

export class DriverCalls {
  private readonly calls = new Map<string, DriverCall[]>();

  /** `threaded` is the number of arguments by which a nonterminal's predicate is longer than the nonterminal. */
  constructor(
    program: SourceProgram,
    private readonly threaded: number,
  ) {
    for (const { role, clause } of program.keys().flatMap((key) => program.passages(key))) {
      if (role !== 'program' || !isStruct(clause.term, ':-', 2)) continue;
      for (const { key, goal } of usesOf(clause.term)) {
        const call = { clause: clause.term, goal: deref(goal) };
        if (!this.calls.get(key)?.push(call)) this.calls.set(key, [call]);
      }
    }
  }

  /**
   * The category, and those that one driver tries in its place on the words that it is given. If no driver calls it, and
   * drivers call just one of the categories above it, that one is meant.
   */
  triedWith(category: Term, mothers: Term[], above: Set<string>): Term[] {
    const driversOf = (mother: Term): string[] =>
      this.callsOf(mother)
        .filter(({ goal }) => {
          const [words, rest] = argumentsOf(goal).slice(argumentsOf(mother).length);
          return words === undefined || (words instanceof Var && rest === NIL);
        })
        .map(({ clause }) => definedBy(clause));
    const drivers = driversOf(category);
    const isTried = (mother: Term): boolean =>
      driversOf(mother).some((driver) =>
        drivers.length > 0 ? drivers.includes(driver) : above.has(categoryKey(mother)),
      );
    const tried = [...new Map(mothers.map((mother) => [categoryKey(mother), mother])).values()].filter(isTried);
    return drivers.length > 0 || tried.length === 1 ? tried : [category];
  }

  isCalled(category: Term): boolean {
    return this.callsOf(category).length > 0;
  }

  /** The category, with each argument filled in for which all drivers give one initial value. */
  withInitialValues(category: Term): Term {
    if (!(category instanceof Struct) || category.name === SIGN) return category;
    const instances = this.callsOf(category).flatMap((call) => this.instances(call, MOST_LEVELS));
    const args = category.args.map((argument, position) => {
      const [value, ...others] = instances.map((goal) => argumentsOf(goal)[position]);
      const isAgreed = value !== undefined && others.every((other) => areVariants(other, value));
      return isAgreed && isInitialValue(value) ? copyTerm(value) : argument;
    });
    return withArguments(category, args);
  }

  private callsOf(category: Term): DriverCall[] {
    return this.calls.get(indicator(category, this.threaded)) ?? [];
  }

  /** The goal as each chain of callers above its clause would bind it. */
  private instances({ clause, goal }: DriverCall, levels: number): Term[] {
    const callers = (this.calls.get(definedBy(clause)) ?? []).filter(
      (call) => definedBy(call.clause) !== definedBy(clause),
    );
    if (levels === 0 || callers.length === 0 || callers.length > MOST_CALLERS) return [goal];
    return callers
      .flatMap((caller) => this.instances(caller, levels - 1))
      .flatMap((call) => {
        const [head, instance] = argumentsOf(copyTerm(struct('-', headAndBody(clause)[0], goal)));
        return unifyFinite(head, copyTerm(call)) ? [instance] : [];
      });
  }
}
