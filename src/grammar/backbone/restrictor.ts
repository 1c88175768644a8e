import { Layout } from '../../../lang/terms/layout.js';
import { Bundle, CONS, deref, Float, NIL, SIGN, Struct, Var, type Term, type Cell } from '../../../lang/terms/terms.js';
import { daughtersOf, type Rule } from '../rules/rules.js';
import { categoryName, isSign } from '../../../lang/terms/signs.js';
import type { IndexClass, IndexClasses } from './index-classes.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';

/** How much of a sign the compilation keeps. Keeping less is always safe: it can only let more edges through. */
export interface Precision {
  readonly depth: number;
  /** A feature's constants are kept if at least this share of its uses in rules gives it one. 0 keeps all. */
  readonly constancy: number;
}

/** A sign cut down to one of finitely many. */
export interface Restricted {
  readonly sign: Term;
  /** The same for two restricted signs exactly when they are variants, with the same classes in the same places. */
  readonly key: string;
  /** The variables of `sign` that stand in each class, in order of appearance. */
  readonly members: Map<IndexClass, Var[]>;
}

/** A restricted term and its key. Undefined stands for a part that says nothing. */
type Kept = readonly [Term, string] | undefined;

function argumentName({ name }: Struct, position: number): string {
  return `${name}/${position}`;
}

/** Features such as `cat` and `bar` choose between rules. Those that rules only pass on, such as `num`, multiply signs for little gain. */
function tellingFeatures(rules: readonly Rule[], constancy: number): Set<string> {
  const tallies = new Map<string, { uses: number; constants: number }>();
  const tally = (name: string, value: Term): void => {
    const counts = tallies.get(name) ?? { uses: 0, constants: 0 };
    tallies.set(name, {
      uses: counts.uses + 1,
      constants: counts.constants + (typeof deref(value) === 'object' ? 0 : 1),
    });
  };
  for (const category of categoriesOf(rules)) {
    eachSubterm(category, (part) => {
      if (part instanceof Bundle) part.layout.names.forEach((name, slot) => tally(name, part.values[slot]));
      else if (part instanceof Struct)
        part.args.forEach((argument, position) => tally(argumentName(part, position), argument));
    });
  }
  return new Set([...tallies].filter(([, { uses, constants }]) => constants >= constancy * uses).map(([name]) => name));
}

function categoriesOf(rules: readonly Rule[]): Term[] {
  return rules.flatMap((rule) => [rule.mother, ...daughtersOf(rule)]);
}

/** Shieber's restriction, with the restrictor chosen from the grammar. */
export class Restrictor {
  private readonly telling: Set<string>;
  private readonly categories: Set<string | undefined>;
  private readonly keepsAll: boolean;
  /** Whether some sign has lost a part. */
  lossy = false;

  constructor(
    private readonly precision: Precision,
    rules: readonly Rule[],
    lexical: readonly Term[],
  ) {
    this.keepsAll = precision.constancy === 0;
    this.telling = this.keepsAll ? new Set() : tellingFeatures(rules, precision.constancy);
    this.categories = new Set([NIL, CONS, SIGN, ...[...categoriesOf(rules), ...lexical].map(categoryName)]);
  }

  /** Parts below the depth limit are joined into `classes`, as anything may be bound there. */
  restrict(sign: Term, classes: IndexClasses): Restricted {
    const cuts = new Map<Term, IndexClass>();
    const uses = new Map<Cell, number>();
    const above: Term[] = [];
    const measure = (part: Term, depth: number): void => {
      const term = deref(part);
      if (term instanceof Var || term instanceof Bundle) uses.set(term, (uses.get(term) ?? 0) + 1);
      if (!(term instanceof Struct || term instanceof Bundle)) return;
      const isCycle = above.includes(term);
      if (term instanceof Bundle && uses.get(term) !== 1 && !isCycle) return;
      if (depth > this.precision.depth || isCycle) {
        this.lossy = true;
        cuts.set(term, classes.join(term, false, true));
      } else {
        above.push(term);
        for (const inner of term instanceof Struct ? term.args : term.values)
          measure(inner, isSign(term) ? depth : depth + 1);
        above.pop();
      }
    };
    measure(sign, 0);

    const members = new Map<IndexClass, Var[]>();
    const made = new Map<Term, readonly [Term, string]>();
    const remember = (original: Term, copy: Term): string => {
      const name = `#${made.size}`;
      made.set(original, [copy, name]);
      return name;
    };
    const member = (original: Term, indexClass: IndexClass): Kept => {
      const variable = new Var();
      members.set(indexClass, [...(members.get(indexClass) ?? []), variable]);
      return [
        variable,
        `${remember(original, variable)}@${[...members.keys()].indexOf(indexClass)}${indexClass.carried ? 'c' : ''}${indexClass.vague ? 'v' : ''}`,
      ];
    };
    const keepBundle = (bundle: Bundle, needed: boolean): Kept => {
      const features = bundle.layout.sorted
        .map((slot) => [slot, keep(bundle.values[slot], this.telling.has(bundle.layout.names[slot]))] as const)
        .flatMap(([slot, kept]) => (kept ? [{ slot, name: bundle.layout.names[slot], kept }] : []));
      const shared = uses.get(bundle) !== 1;
      if (features.length === 0 && !needed && !shared) return undefined;
      const key = features.map(({ name, kept }) => `${JSON.stringify(name)}${kept[1]}`).join();
      features.sort((a, b) => a.slot - b.slot);
      const copy = new Bundle(
        Layout.of(features.map(({ name }) => name)),
        features.map(({ kept }) => kept[0]),
      );
      return [copy, `${shared ? remember(bundle, copy) : ''}{${key}}`];
    };
    const keep = (part: Term, telling: boolean): Kept => {
      const term = deref(part);
      const wanted = telling || this.keepsAll;
      if (term instanceof Float) return wanted ? [term, `f${term.value}`] : undefined;
      if (typeof term === 'string')
        return wanted || this.categories.has(term) ? [term, JSON.stringify(term)] : undefined;
      if (typeof term !== 'object') return wanted ? [term, `${term}`] : undefined;
      const known = made.get(term);
      if (known !== undefined) return known;
      const indexClass = cuts.get(term)?.root ?? (term instanceof Struct ? undefined : classes.of(term));
      if (indexClass !== undefined) return member(term, indexClass);
      if (term instanceof Bundle) return keepBundle(term, wanted);
      if (term instanceof Var) {
        const variable = new Var();
        return uses.get(term) === 1 ? undefined : [variable, remember(term, variable)];
      }
      const args = term.args.map((argument, position) =>
        keep(argument, isSign(term) || this.telling.has(argumentName(term, position))),
      );
      if (!wanted && !this.categories.has(term.name) && args.every((kept) => kept === undefined)) return undefined;
      return [
        new Struct(
          term.name,
          args.map((kept) => kept?.[0] ?? new Var()),
        ),
        `${JSON.stringify(term.name)}(${args.map((kept) => kept?.[1]).join()})`,
      ];
    };
    this.lossy ||= !this.keepsAll;
    const [restricted, key] = keep(sign, true) ?? [new Var(), '_'];
    return { sign: restricted, key, members };
  }
}
