// The draft of a ported grammar. A dialect's reader makes it, the conversions rewrite it, and the writer prints it.
import type { Location } from '../../lang/diagnostics/errors.js';
import type { Clause } from '../../lang/syntax/reader.js';
import type { Term } from '../../lang/terms/terms.js';
import type { Note } from './notes.js';

/** One part of a rule's body. */
export type Item =
  | { readonly kind: 'category'; readonly term: Term }
  | { readonly kind: 'word'; readonly term: Term }
  | { readonly kind: 'goal'; readonly term: Term }
  | { readonly kind: 'choice'; readonly branches: Item[][] };

/** The author's names for variables. */
export type Names = ReadonlyMap<string, Term>;

export interface Rule {
  readonly kind: 'rule';
  readonly category: Term;
  readonly body: Item[];
  readonly names: Names;
  /** Goals that are solved once, when the grammar is loaded: `(Mother ---> Body) :- Conditions.` */
  readonly conditions?: Term[];
}

export interface Entry {
  readonly kind: 'entry';
  /** A word, or a list of words. */
  readonly words: Term;
  readonly category: Term;
  readonly predicates: Term;
  readonly body: Item[];
  readonly names: Names;
}

/** A clause or directive that stays Prolog. */
export interface Helper {
  readonly kind: 'helper';
  readonly term: Term;
  readonly names: Names;
}

export type Statement = Rule | Entry | Helper;

/** A start category, which becomes a `meaning` directive if it has a meaning, and otherwise a `start` directive. */
export interface Start {
  readonly category: Term;
  readonly index?: Term;
  readonly meaning?: Term;
  /** The goal that computes the meaning from what the category holds. */
  readonly finish?: Term;
  readonly names?: Names;
}

/** One clause or production of the original, with its comments and with what became of it. */
export interface Passage {
  readonly location: Location;
  /** Empty for the comments at the end of a file. */
  readonly text: string;
  /** The comments above it, with an empty string for a blank line. */
  readonly above: string[];
  readonly inside: string[];
  readonly beside?: string;
  readonly opensFile: boolean;
  /** Only in Prolog dialects. */
  clause?: Clause;
  /** `program` is Prolog that no reader has claimed. `unfolded` has been written into the clauses that used it. */
  role: 'grammar' | 'program' | 'unfolded' | 'comment';
  statements: Statement[];
  notes: Note[];
}

export type ClausePassage = Passage & { clause: Clause };

export function isUnclaimed(passage: Passage): passage is ClausePassage {
  return passage.role === 'program' && passage.clause !== undefined;
}

export function helper(term: Term, names: Names = new Map()): Helper {
  return { kind: 'helper', term, names };
}

/** Adds clauses that the port needs and the original did not have, below a comment that says why. */
export function appendStatements(passages: Passage[], comment: string, statements: Statement[]): void {
  const { location } = passages.findLast((passage) => passage.statements.length > 0) ?? passages[0];
  const above = ['', `% ${comment}`];
  passages.push({ location, text: '', above, inside: [], opensFile: false, role: 'grammar', statements, notes: [] });
}

/** Adds directives before the first clause of the grammar. They take over the comments above that clause. */
export function prependStatements(passages: Passage[], statements: Statement[]): void {
  const at = passages.findIndex(({ role }) => role === 'grammar');
  if (at < 0) return;
  const { location, opensFile, above } = passages[at];
  passages.splice(at, 0, {
    location,
    text: '',
    above: above.splice(0),
    inside: [],
    opensFile,
    role: 'grammar',
    statements,
    notes: [],
  });
}

export function item(kind: 'category' | 'word' | 'goal', term: Term): Item {
  return { kind, term };
}

/** The terms of one kind in a body, those in its alternatives too. */
export function termsOf(body: Item[], kind: 'category' | 'word' | 'goal'): Term[] {
  return body.flatMap((part) =>
    part.kind === 'choice'
      ? part.branches.flatMap((branch) => termsOf(branch, kind))
      : part.kind === kind
        ? [part.term]
        : [],
  );
}

export function mapItems(body: Item[], kind: 'category' | 'word' | 'goal', change: (term: Term) => Term): Item[] {
  return body.map((part) => {
    if (part.kind === 'choice')
      return { ...part, branches: part.branches.map((branch) => mapItems(branch, kind, change)) };
    return part.kind === kind ? item(kind, change(part.term)) : part;
  });
}

/** The bodies without alternatives that a body stands for, unless there are more than `most`. */
export function alternatives(body: Item[], most: number): Item[][] | undefined {
  let bodies: Item[][] = [[]];
  for (const part of body) {
    const options = part.kind === 'choice' ? part.branches.map((branch) => alternatives(branch, most)) : [[[part]]];
    if (options.includes(undefined)) return undefined;
    const endings = options.flat() as Item[][];
    if (bodies.length * endings.length > most) return undefined;
    bodies = bodies.flatMap((before) => endings.map((ending) => [...before, ...ending]));
  }
  return bodies;
}

/** The mother first. */
export function categoriesOf(statement: Statement): Term[] {
  return statement.kind === 'helper' ? [] : [statement.category, ...termsOf(statement.body, 'category')];
}

export function mapCategories(statement: Statement, change: (category: Term) => Term): Statement {
  if (statement.kind === 'helper') return statement;
  return { ...statement, category: change(statement.category), body: mapItems(statement.body, 'category', change) };
}

export function statementsOf(passages: Passage[]): Statement[] {
  return passages.flatMap(({ statements }) => statements);
}

export function rulesOf(passages: Passage[]): Rule[] {
  return statementsOf(passages).filter((statement) => statement.kind === 'rule');
}

export function mapStatements(
  passages: Passage[],
  change: (statement: Statement, passage: Passage) => Statement | Statement[],
): void {
  for (const passage of passages)
    passage.statements = passage.statements.flatMap((statement) => change(statement, passage));
}
