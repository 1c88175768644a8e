// A driver is a clause of the old program that calls the grammar, such as `parse(Words, M) :- s(M, nogap, Words, []).`
// It shows what the rules alone do not: which categories are tried, and with what values they start.
import { deref, isStruct, NIL, SIGN, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { areVariants } from '../../../lang/terms/variants.js';
import { headAndBody } from '../../grammar/statements.js';
import { argumentsOf, categoryKey, indicator, subterms, withArguments } from '../clause-terms.js';
import { definedBy, usesOf, type SourceProgram } from '../read/source-program.js';

/** How many callers up a value is looked for. */
const MOST_CALLERS = 4;

interface DriverCall {
  readonly clause: Term;
  readonly goal: Term;
}

/** An atom such as `nogap`, or an empty store such as `[[], []]`. Anything richer is more likely a test's data. */
function isInitialValue(term: Term): boolean {
  return (
    typeof term !== 'object' ||
    subterms(term).every((part) => part instanceof Struct || part === NIL || typeof part === 'number')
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

  /** The category, and those that one driver tries in its place on the words that it is given. */
  triedWith(category: Term, mothers: Term[]): Term[] {
    const driversOf = (mother: Term): string[] =>
      this.callsOf(mother)
        .filter(({ goal }) => {
          const [words, rest] = argumentsOf(goal).slice(argumentsOf(mother).length);
          return words === undefined || (words instanceof Var && rest === NIL);
        })
        .map(({ clause }) => definedBy(clause));
    const drivers = driversOf(category);
    const others = new Map(
      mothers
        .filter((mother) => driversOf(mother).some((driver) => drivers.includes(driver)))
        .map((mother) => [categoryKey(mother), mother]),
    );
    return others.size > 1 ? [...others.values()] : [category];
  }

  /** The category, with each argument filled in for which all drivers give one initial value. */
  withInitialValues(category: Term): Term {
    if (!(category instanceof Struct) || category.name === SIGN) return category;
    const args = category.args.map((argument, position) => {
      const values = this.callsOf(category).map((call) => this.valueIn(call, position, MOST_CALLERS));
      const [value] = values;
      const isAgreed = value !== undefined && values.every((other) => other !== undefined && areVariants(other, value));
      return isAgreed && isInitialValue(value) ? value : argument;
    });
    return withArguments(category, args);
  }

  private callsOf(category: Term): DriverCall[] {
    return this.calls.get(indicator(category, this.threaded)) ?? [];
  }

  /** The value of an argument, or the only one that callers give if the driver passes on its own argument. */
  private valueIn({ clause, goal }: DriverCall, position: number, callers: number): Term | undefined {
    const argument = argumentsOf(goal)[position];
    if (!(argument instanceof Var)) return argument;
    const own = argumentsOf(headAndBody(clause)[0]).indexOf(argument);
    if (own < 0 || callers === 0) return undefined;
    const values = (this.calls.get(definedBy(clause)) ?? [])
      .filter((call) => definedBy(call.clause) !== definedBy(clause))
      .map((call) => this.valueIn(call, own, callers - 1));
    return values.every((value) => value !== undefined && areVariants(value, values[0] as Term))
      ? values[0]
      : undefined;
  }
}
