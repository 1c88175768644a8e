// The parts of a clause that a slip of the fingers can change, and how usual each is in the rest of the grammar.
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { categoryName, isSign, operands } from '../../../lang/terms/signs.js';
import { Bundle, CONS, deref, isStruct, NIL, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import { directiveOf, headAndBody, type Statement } from '../../grammar/statements.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';

/** A place in a clause's term: `holder[at]`. */
export interface Slot {
  readonly holder: Term[];
  readonly at: number;
}

/** A value, a variable or a category, where a clause has it. */
export interface Occurrence extends Slot {
  readonly term: Term;
  /** The whole category, predicate or goal that it is part of. */
  readonly unit: Slot;
  /** Its place by category and path, as `np index`, and by its last step alone, as `index`. */
  readonly path: string;
  readonly step: string;
  /** The name of the variable or the constant, or of the category. */
  readonly name: string;
  readonly role: 'value' | 'defined' | 'used' | 'embedded';
}

const BODY_OPERATORS = [',', ';', '|', '->', '?', '*', '+', '\\+', '{}', 'any_order', 'means', CONS];

class OccurrenceFinder {
  readonly found: Occurrence[] = [];
  private readonly names: Map<Term, string>;
  private readonly entered = new Set<Bundle>();

  constructor({ variables }: Clause) {
    this.names = new Map([...variables].map(([name, variable]) => [deref(variable), name]));
  }

  /** The daughters of a rule's body, or with `areGoals` the goals of a clause's. */
  body(slot: Slot, areGoals: boolean): void {
    const term = deref(slot.holder[slot.at]);
    if (!(term instanceof Struct && BODY_OPERATORS.includes(term.name)))
      return term === NIL ? undefined : this.unit(slot, areGoals ? undefined : 'used');
    if (term.name === CONS && typeof deref(term.args[0]) === 'string') return;
    const holdsGoals = areGoals || term.name === '{}' || term.name === 'means';
    term.args.forEach((_, at) => this.body({ holder: term.args, at }, holdsGoals));
  }

  /** A category, which the clause defines or uses, or else a goal or a predicate. */
  unit(unit: Slot, role: 'defined' | 'used' | undefined, owner?: string): void {
    const term = deref(unit.holder[unit.at]);
    const name = categoryName(term);
    if (term instanceof Var) return this.value(unit, unit, role ?? '', role ?? '');
    if (role !== undefined && name !== undefined)
      this.found.push({ ...unit, term, unit, path: role, step: role, name, role });
    this.parts(term, unit, name ?? '', owner);
  }

  private parts(term: Term, unit: Slot, path: string, owner?: string): void {
    if (isSign(term)) return this.parts(deref(term.args[1]), unit, path);
    if (term instanceof Bundle) {
      if (this.entered.has(term)) return;
      this.entered.add(term);
      term.layout.names.forEach((name, at) => this.value({ holder: term.values, at }, unit, `${path} ${name}`, name));
    } else if (term instanceof Struct) {
      const step = (at: number): string => `${owner ?? term.name} ${at + 1}`;
      term.args.forEach((_, at) => this.value({ holder: term.args, at }, unit, `${path} ${at + 1}`, step(at)));
    }
  }

  private value(slot: Slot, unit: Slot, path: string, step: string): void {
    const term = deref(slot.holder[slot.at]);
    const name = typeof term === 'object' ? (this.names.get(term) ?? (term instanceof Var ? '_' : '')) : String(term);
    const category = isSign(term) ? categoryName(term) : undefined;
    if (category === undefined) this.found.push({ ...slot, term, unit, path, step, name, role: 'value' });
    else this.found.push({ ...slot, term, unit, path, step, name: category, role: 'embedded' });
    this.parts(term, unit, category ?? path);
  }
}

export function isEntryClause({ clause }: Statement): boolean {
  return isStruct(headAndBody(clause.term)[0], 'lex', 3);
}

function occurrencesIn({ clause, rules, start }: Statement): Occurrence[] {
  const finder = new OccurrenceFinder(clause);
  const whole = deref(clause.term);
  const [head, body] = headAndBody(whole);
  const directive = directiveOf(whole);
  if (directive instanceof Struct && start) finder.unit({ holder: directive.args, at: 0 }, 'used');
  if (directive !== undefined || !(head instanceof Struct)) return finder.found;
  if (rules !== undefined) {
    finder.unit({ holder: head.args, at: 0 }, 'defined');
    finder.body({ holder: head.args, at: 1 }, false);
  } else if (isStruct(head, 'lex', 3) || isStruct(head, 'open_lex', 3)) {
    finder.unit({ holder: head.args, at: 1 }, 'defined');
    // Predicates have many names, but those with as many arguments mostly have them in the same order.
    for (let rest = deref(head.args[2]); isStruct(rest, CONS, 2); rest = deref(rest.args[1])) {
      const predicate = deref(rest.args[0]);
      finder.unit(
        { holder: rest.args, at: 0 },
        undefined,
        `predicate/${predicate instanceof Struct ? predicate.args.length : 0}`,
      );
    }
  } else finder.unit({ holder: [head], at: 0 }, undefined);
  if (operands(body, ',')[0] !== 'true') finder.body({ holder: (whole as Struct).args, at: 1 }, true);
  return finder.found;
}

/** A category that one clause defines is of use if another has it in one of these roles, and the other way round. */
export function oppositesOf(role: Occurrence['role']): Occurrence['role'][] {
  return role === 'defined' ? ['used', 'embedded'] : ['defined'];
}

interface Partners {
  readonly near: readonly string[];
  readonly unmatched: readonly string[];
}

/** Counts, for each place, the clauses that have each name there. */
export class Usage {
  readonly byStatement = new Map<Statement, readonly Occurrence[]>();
  private readonly places = new Map<string, Map<string, Set<Statement>>>();
  private readonly ranked = new Map<string, readonly string[]>();
  private readonly knownPartners = new Map<string, Partners>();

  /** A category that is a type may be matched by its supertypes or subtypes, and so by no clause that has its own name. */
  readonly types: ReadonlySet<string>;

  constructor({ statements, types }: LoadedGrammar) {
    this.types = new Set(types?.signature.hierarchy.names);
    for (const statement of statements) {
      const occurrences = occurrencesIn(statement);
      this.byStatement.set(statement, occurrences);
      // A name that a declaration has is no slip.
      for (const part of statement.declaration?.args ?? [])
        eachSubterm(part, (name) => typeof name === 'string' && this.clausesWith('anywhere', name).add(statement));
      for (const { path, step, name, role } of occurrences) {
        const places = role === 'value' ? [`at ${path}`, `by ${step}`, 'anywhere'] : [role, 'anywhere'];
        if (name !== '') for (const place of places) this.clausesWith(place, name).add(statement);
      }
    }
  }

  /** How many clauses other than this one have the name at the place. */
  count(place: string, name: string, own?: Statement): number {
    const clauses = this.places.get(place)?.get(name);
    return (clauses?.size ?? 0) - (own !== undefined && clauses?.has(own) ? 1 : 0);
  }

  /** The names that other clauses have at a place, the commonest first. */
  namesAt(place: string, own?: Statement): readonly string[] {
    let names = this.ranked.get(place);
    if (names === undefined) {
      const counts = [...(this.places.get(place) ?? [])].sort(([, a], [, b]) => b.size - a.size);
      this.ranked.set(place, (names = counts.map(([name]) => name)));
    }
    return own === undefined ? names : names.filter((name) => this.count(place, name, own) > 0);
  }

  /** The categories that would pair with one in this role: those that are near a name, and those that nothing pairs with yet. */
  partners(role: Occurrence['role'], name: string): Partners {
    const key = `${role} ${name}`;
    let partners = this.knownPartners.get(key);
    if (partners === undefined) {
      const others = oppositesOf(role).flatMap((place) => this.namesAt(place));
      const alike = oppositesOf(oppositesOf(role)[0]);
      partners = {
        near: nearNames(name, [...others, ...this.types], 6),
        unmatched: others.filter((other) => other !== name && alike.every((place) => this.count(place, other) === 0)),
      };
      this.knownPartners.set(key, partners);
    }
    return partners;
  }

  private clausesWith(place: string, name: string): Set<Statement> {
    let names = this.places.get(place);
    if (names === undefined) this.places.set(place, (names = new Map()));
    let clauses = names.get(name);
    if (clauses === undefined) names.set(name, (clauses = new Set()));
    return clauses;
  }
}

export const usageOf = oncePerGrammar((grammar: LoadedGrammar) => new Usage(grammar));

export function isVariableName(name: string): boolean {
  return /^[\p{Lu}_]/u.test(name);
}
