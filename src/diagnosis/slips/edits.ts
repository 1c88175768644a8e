// The small changes to a clause that would undo a slip, each with the evidence that the rest of the grammar gives for it.
// Authors are regular: they spell a value alike everywhere, define the categories that they use, and give the variable at one
// place the same name in clause after clause. An edit has evidence if it makes its clause more like the others.
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { isSign } from '../../../lang/terms/signs.js';
import { Bundle, sign, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { addTo } from '../../grammar/multimap.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import type { Statement } from '../../grammar/statements.js';
import { type Occurrence, type Usage, isVariableName, oppositesOf, usageOf } from './occurrences.js';
import { someCell } from '../../../lang/terms/traverse.js';

export interface Edit {
  readonly statement: Statement;
  readonly changes: readonly { readonly occurrence: Occurrence; readonly to: Term }[];
  /** From `STRONG` up, the clause stands out from the others as it is, and would not if it were edited. */
  readonly evidence: number;
  /** What to call a variable that the edit brings in. */
  readonly newVariable?: string;
  /** How to describe it, where the changes to the term are not those that the author would make to the text. */
  readonly description?: string;
}

export const STRONG = 1;

/** How many other values are tried in a constant's place. */
const MOST_VALUES = 4;

const isConstant = ({ term, role }: Occurrence): boolean => role === 'value' && typeof term === 'string';

/** Whether the first is a bundle with the second inside it. */
const holds = ({ term }: Occurrence, inner: Occurrence): boolean =>
  term instanceof Bundle && someCell(term, (cell) => cell instanceof Bundle && cell.values === inner.holder);

class EditFinder {
  private readonly occurrences: readonly Occurrence[];
  /** Whether the variables are only numbered, as by a converter. Their names then say nothing of where they belong. */
  private readonly isNumbered: boolean;

  constructor(
    private readonly usage: Usage,
    private readonly statement: Statement,
  ) {
    this.occurrences = usage.byStatement.get(statement) ?? [];
    this.isNumbered = [...statement.clause.variables.keys()].some((name) => /^\D{1,2}\d\d+$/.test(name));
  }

  all(): Edit[] {
    return [...this.categories(), ...this.values(), ...this.swaps(), ...this.tagSwaps(), ...this.variables()];
  }

  /** How usual a name is at a place: up to 1 if other clauses have it at that very path, and half as much if only at such a step. */
  private support({ path, step }: Occurrence, name: string): number {
    // Anything at all may stand on either side of an operator such as =.
    if (!/^[\p{L}.]/u.test(step) || (this.isNumbered && isVariableName(name))) return 0;
    const share = (count: number): number => (count === 0 ? 0 : 1 + Math.min(count, 5) / 50);
    const { usage, statement } = this;
    return share(usage.count(`at ${path}`, name, statement)) || share(usage.count(`by ${step}`, name, statement)) / 2;
  }

  private edit(changes: [Occurrence, Term, string][], bonus = 0, newVariable?: string): Edit {
    const gain = changes.reduce((sum, [at, , name]) => sum + this.support(at, name) - this.support(at, at.name), 0);
    const { statement } = this;
    return {
      statement,
      changes: changes.map(([occurrence, to]) => ({ occurrence, to })),
      evidence: gain + bonus,
      newVariable,
    };
  }

  /** A category is in order if another clause uses what this one defines, or defines what it uses. */
  private *categories(): Generator<Edit> {
    const { usage, statement } = this;
    for (const occurrence of this.occurrences.filter(({ role }) => role !== 'value')) {
      const { name, role, term } = occurrence;
      const isMatched =
        usage.types.has(name) || oppositesOf(role).some((place) => usage.count(place, name, statement) > 0);
      const isKnown = usage.count('anywhere', name, statement) > 0;
      const { near, unmatched } = usage.partners(role, name);
      for (const other of new Set(isMatched ? near : [...near, ...unmatched.slice(0, 6)])) {
        const to = isSign(term)
          ? sign(other, term.args[1] as Bundle)
          : term instanceof Struct
            ? new Struct(other, term.args)
            : other;
        const isStutter = name.length > other.length;
        const evidence = (near.includes(other) ? STRONG : 0.5) + (isKnown ? 0 : 0.6) + (isStutter ? 0.1 : 0);
        yield {
          statement,
          changes: [{ occurrence, to }],
          evidence: isMatched ? (unmatched.includes(other) ? STRONG : -0.5) : evidence,
        };
      }
    }
  }

  private *values(): Generator<Edit> {
    const { usage, statement } = this;
    for (const at of this.occurrences) {
      if (at.role !== 'value' || at.term instanceof Var || isVariableName(at.name)) continue;
      const others = usage.namesAt(`by ${at.step}`, statement);
      const values = others.filter((name) => !isVariableName(name) && name !== at.name);
      if (!isConstant(at)) {
        // A disjunction, or a bundle, where all others have an atom
        const isOdd =
          values.length > 0 &&
          (at.term instanceof Bundle || (at.term instanceof Struct && /^(;|\\\+)$/.test(at.term.name)));
        if (isOdd) yield { ...this.edit([[at, new Var(), '_']]), evidence: STRONG };
        continue;
      }
      const isLone = usage.count('anywhere', at.name, statement) === 0;
      const near = isLone ? nearNames(at.name, values) : [];
      for (const value of new Set([...near, ...values.slice(0, MOST_VALUES)])) {
        // A value that other clauses have too is no sign of a slip, however much commoner another is.
        const evidence = near.includes(value) ? 2 * STRONG : isLone ? 0.8 * STRONG : 0;
        yield { ...this.edit([[at, value, value]]), evidence };
      }
      // A value where all others have a bundle or a variable
      const isAlone = values.length === 0 && this.support(at, at.name) === 0;
      yield { ...this.edit([[at, new Var(), '_']]), evidence: isAlone ? 0.9 * STRONG : -0.5 };
      const twins = this.occurrences.filter((other) => isConstant(other) && other.name === at.name);
      if (isLone && twins.length > 1 && twins[0] === at) {
        const [variable, name] = [new Var(), at.name.toUpperCase()];
        yield this.edit(
          twins.map((twin) => [twin, variable, name]),
          at.name.length <= 2 ? STRONG : 0,
          name,
        );
      }
    }
  }

  private *swaps(): Generator<Edit> {
    const movable = this.occurrences.filter((each) => each.role === 'value' && each.name !== '');
    for (const [place, one] of movable.entries()) {
      for (const other of movable.slice(place + 1)) {
        if (other.unit !== one.unit) break;
        const areVariables = isVariableName(one.name) && isVariableName(other.name);
        if (
          one.term === other.term ||
          holds(one, other) ||
          !(areVariables || (one.holder === other.holder && !isSign(one.unit.holder[one.unit.at])))
        )
          continue;
        yield this.edit([
          [one, other.holder[other.at], other.name],
          [other, one.holder[one.at], one.name],
        ]);
      }
    }
  }

  /** In `sem:S, sem:arg1:X`, S is the bundle that holds X. To swap the two names there is to swap what they stand for everywhere else. */
  private *tagSwaps(): Generator<Edit> {
    const { occurrences, statement } = this;
    for (const tag of occurrences.filter(({ term, name }) => term instanceof Bundle && name !== '')) {
      for (const inner of occurrences.filter((each) => each.term instanceof Var && holds(tag, each))) {
        const changes = occurrences
          .filter((each) => each !== tag && each !== inner && (each.term === tag.term || each.term === inner.term))
          .map((occurrence) => ({ occurrence, to: occurrence.term === tag.term ? inner.term : tag.term }));
        const { evidence } = this.edit([
          [tag, inner.term, inner.name],
          [inner, tag.term, tag.name],
        ]);
        const written = (one: string, other: string): string => `${tag.step}:${one}, ${inner.step}:${other}`;
        const description = `${written(tag.name, inner.name)} to ${written(inner.name, tag.name)}`;
        if (changes.length > 0) yield { statement, changes, evidence, description };
      }
    }
  }

  /** One variable was written for another, or one for two. */
  private *variables(): Generator<Edit> {
    const uses = new Map<Term, Occurrence[]>();
    for (const each of this.occurrences) if (each.term instanceof Var) addTo(uses, each.term, each);
    for (const [variable, own] of uses) {
      for (const [place, at] of own.entries()) {
        for (const [other, [{ name }]] of uses)
          if (other !== variable && name !== '_' && this.support(at, name) > 0)
            yield this.edit([[at, other, name]], -0.3);
        if (own.length > 1) yield { ...this.edit([[at, new Var(), '_']]), evidence: -1 };
        for (const second of own.length < 4 ? [] : own.slice(place + 1)) {
          const taken = new Set([...uses.values()].map(([{ name }]) => name));
          const name =
            this.usage
              .namesAt(`by ${at.step}`, this.statement)
              .find((each) => isVariableName(each) && each !== '_' && !taken.has(each)) ?? 'New';
          const fresh = new Var();
          // Any rule lets more through with one variable less shared, so these stay guesses, however usual the names become.
          const edit = this.edit(
            [at, second].map((each) => [each, fresh, name]),
            0,
            name,
          );
          yield { ...edit, evidence: Math.min(edit.evidence / 10 - 0.25, 0) };
        }
      }
    }
  }
}

const knownEditsOf = oncePerGrammar((_: LoadedGrammar) => new Map<Statement, readonly Edit[]>());

export function editsOf(grammar: LoadedGrammar, statement: Statement): readonly Edit[] {
  const known = knownEditsOf(grammar);
  if (!known.has(statement)) {
    grammar.monitor.poll();
    known.set(statement, new EditFinder(usageOf(grammar), statement).all());
  }
  return known.get(statement) as Edit[];
}

/** Does the work while the clause's own term is edited. Changing it in place keeps what its parts share. */
export function whileEdited<Result>({ changes }: Edit, work: () => Result): Result {
  const before = changes.map(({ occurrence: { holder, at } }) => holder[at]);
  for (const { occurrence, to } of changes) occurrence.holder[occurrence.at] = to;
  try {
    return work();
  } finally {
    changes.forEach(({ occurrence: { holder, at } }, place) => (holder[at] = before[place]));
  }
}
