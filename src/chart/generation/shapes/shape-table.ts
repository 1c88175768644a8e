import { categoryName, valueAt, type Path } from '../../../../lang/terms/signs.js';
import { list, Var, type Term } from '../../../../lang/terms/terms.js';
import { hashTerm, VariantMap } from '../../../../lang/terms/variants.js';
import { pathsTo } from '../../../grammar/backbone/nodes.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { Multimap } from '../../../grammar/multimap.js';
import { oncePerGrammar } from '../../../grammar/once-per-grammar.js';
import { dottedRulesOf, NEXT, type Dotted } from '../../dotted-rules.js';
import type { Part } from '../../forest/forest.js';
import type { Abstraction } from './parameters.js';
import { addAtoms, PureGoals } from './pure-goals.js';
import { quickCheck } from './quick-check.js';
import { ANY_CATEGORY, Pairing, RuleShape, SignShape, type Heading, type KnownOutcomes } from './shapes.js';

/** A table that has grown past this many structures, bundles and pairings is dropped before the next input. It is about 60 MB. */
const MOST_KEPT = 500_000;

interface Category {
  readonly number: number;
  /** Where its signs have their main index: the first place at which one of them showed a parameter. */
  keyPath: Path | undefined;
}

/** What generation has learnt about a grammar's signs. It holds no word, coverage or constant of any input's result. */
export class ShapeTable {
  /** The atoms that the rules and their pure goals write. */
  readonly atomsOfRules: ReadonlySet<string>;
  /** Whether the goals of the grammar's constraints are pure. Any unification might wake one. */
  readonly hasPureConstraints: boolean;
  /** For each rule, whether all its goals are pure. */
  readonly isPure: boolean[];
  /** The rules that need no daughter, with their words and goals done. */
  readonly daughterless: { dotted: Dotted; parts: readonly Part[] }[] = [];
  /** The shapes of entries, by entry or by lexical class. */
  readonly lexical = new Map<object, KnownOutcomes | undefined>();
  size = 0;
  private count = 0;
  /** The atoms that the rules, the pure goals and the entries met so far write. */
  private readonly written: Set<string>;
  private readonly goals: PureGoals;
  private readonly categories = new Map<string, Category>();
  /** The rules before their first daughter. */
  private readonly openings = new Multimap<number, RuleShape>();
  private readonly signs = new VariantMap<SignShape>();
  private readonly rules = new VariantMap<RuleShape>();

  constructor(private readonly grammar: LoadedGrammar) {
    const written = (this.written = new Set(grammar.signNames));
    const goals = (this.goals = new PureGoals(grammar.engine, written));
    const constraints = [1, 2].flatMap((arity) => grammar.declarations('constraint', arity));
    for (const { args } of constraints) for (const term of args) addAtoms(term, written);
    this.hasPureConstraints = constraints.every(({ args }) => args.length === 1 || goals.isPure(args[1]));
    const dottedRules = dottedRulesOf(grammar);
    for (const { sign, index } of grammar.starts) for (const term of [sign, index ?? sign]) addAtoms(term, written);
    this.isPure = grammar.rules.map(({ items }) =>
      items.every(({ kind, term }) => kind !== 'goal' || goals.isPure(term)),
    );
    grammar.rules.forEach((rule, ruleNumber) => {
      dottedRules.settle(dottedRules.begin(rule), (dotted, parts) => {
        const isPure = this.read(list(dotted.terms));
        if (dotted.dot === rule.items.length) return void this.daughterless.push({ dotted, parts });
        const wanted = grammar.category(dotted.terms[NEXT]);
        const opening = new RuleShape(
          this.count++,
          wanted,
          [],
          this.headingOf(wanted, [], isPure),
          dotted,
          ruleNumber,
          parts,
        );
        this.openings.add(opening.category === ANY_CATEGORY ? undefined : opening.category, opening);
      });
    });
    this.atomsOfRules = new Set(written);
  }

  /** Whether the grammar has no way to tell this constant from another. The entries in use must have been read first. */
  isOpaque(atom: string): boolean {
    return !this.written.has(atom) && !this.grammar.types?.signature.hierarchy.leavesOf(atom);
  }

  /** Notes the atoms of a term from the grammar, and says whether the goals that wait in it are pure. */
  read(term: Term): boolean {
    return [...addAtoms(term, this.written)].every((variable) => this.goals.waitsPurely(variable, true));
  }

  /** The one shape of a sign whose constants have been abstracted. */
  signShape(sign: Term, { parameters, size, attributed }: Abstraction): SignShape {
    return this.signs.intern([sign, ...parameters], () => {
      this.size += size + 1;
      const shape = new SignShape(
        this.count++,
        sign,
        parameters.slice(),
        this.headingOf(sign, parameters, this.waitPurely(attributed)),
      );
      shape.size = size;
      return shape;
    });
  }

  ruleShape(dotted: Dotted, ruleNumber: number, { parameters, size, attributed }: Abstraction): RuleShape {
    return this.rules.intern([ruleNumber, dotted.dot, ...dotted.terms, ...parameters], () => {
      this.size += size + 1;
      const wanted = this.grammar.category(dotted.terms[NEXT]);
      const heading = this.headingOf(wanted, parameters, this.waitPurely(attributed));
      return new RuleShape(this.count++, wanted, parameters.slice(), heading, dotted, ruleNumber);
    });
  }

  /** Null if the rule can never take the sign next. */
  pairing(rule: RuleShape, sign: SignShape): Pairing | null {
    let pairing = rule.pairings.get(sign);
    if (pairing === undefined) rule.pairings.set(sign, (pairing = this.pair(rule, sign)));
    return pairing;
  }

  /** The pairings of a sign with the rules that it might begin. */
  openingsOf(sign: SignShape): readonly Pairing[] {
    if (sign.openings === undefined) {
      const pairings: Pairing[] = [];
      for (const opening of this.openings.matching(sign.category === ANY_CATEGORY ? undefined : sign.category)) {
        const pairing = this.pair(opening, sign);
        if (pairing !== null) pairings.push(pairing);
      }
      sign.openings = pairings;
    }
    return sign.openings;
  }

  private pair(rule: RuleShape, sign: SignShape): Pairing | null {
    this.size++;
    const links = quickCheck(rule.sign, rule.parameters, sign);
    return links === undefined ? null : new Pairing(rule, sign, links);
  }

  private waitPurely(variables: Abstraction['attributed']): boolean {
    return variables.every((variable) => this.goals.waitsPurely(variable, false));
  }

  private headingOf(sign: Term, parameters: readonly Var[], isPure: boolean): Heading {
    const name = categoryName(sign);
    if (name === undefined) return { category: ANY_CATEGORY, keyParameter: -1, fixedKey: 0, isPure };
    let category = this.categories.get(name);
    if (category === undefined)
      this.categories.set(name, (category = { number: this.categories.size + 1, keyPath: undefined }));
    if (parameters.length > 0) category.keyPath ??= pathsTo(parameters, sign)[0];
    const key = category.keyPath && valueAt(sign, category.keyPath);
    return {
      category: category.number,
      keyParameter: key instanceof Var ? parameters.indexOf(key) : -1,
      fixedKey: key === undefined || typeof key === 'object' ? 0 : ~(hashTerm(key) & 0xfffffff),
      isPure,
    };
  }
}

const holderOf = oncePerGrammar((grammar: LoadedGrammar) => ({ table: new ShapeTable(grammar) }));

/** The grammar's table. A chart keeps the one that it began with. */
export function shapeTableOf(grammar: LoadedGrammar): ShapeTable {
  const holder = holderOf(grammar);
  if (holder.table.size > MOST_KEPT) holder.table = new ShapeTable(grammar);
  return holder.table;
}
