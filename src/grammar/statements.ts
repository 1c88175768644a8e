// A statement is one clause or directive of a `.grm` file, with what it says about the grammar.
import { GrmError, type Location } from '../../lang/diagnostics/errors.js';
import type { Clause } from '../../lang/syntax/reader.js';
import { readPath, type Path } from '../../lang/terms/signs.js';
import { deref, isStruct, listItems, Struct, type Term } from '../../lang/terms/terms.js';
import { readRules } from './rules/bodies.js';
import type { Rule, Start } from './rules/rules.js';

/** A directive that describes the grammar, and so is not run as a goal. */
export interface Declaration {
  readonly name: string;
  /** Dereferenced. */
  readonly args: readonly Term[];
  readonly location: Location;
  readonly isBundled: boolean;
}

export interface Statement {
  readonly clause: Clause;
  /** The file whose loading added it. Under `include` that is not the file in which it stands. */
  readonly file: string;
  /** Whether it is part of a grammar that comes with grm. */
  readonly isBundled: boolean;
  /** For a `--->` clause, its alternatives as they are written. `LoadedGrammar.rules` has those that the charts use. */
  readonly rules?: Rule[];
  readonly start?: Start;
  readonly indexPaths?: Path[];
  readonly declaration?: Declaration;
}

/** A program's own predicate of one of these names wins, and the directive then calls it. */
const DECLARATIONS = new Set([
  'type/2',
  'features/2',
  'constraint/1',
  'constraint/2',
  'label/2',
  'meaning/2',
  'meaning/3',
  'default/1',
  'final_mark/2',
  'spacing/1',
]);

/** The head and the body of a clause. A fact's body is `true`. */
export function headAndBody(clause: Term): [Term, Term] {
  const term = deref(clause);
  return isStruct(term, ':-', 2) ? [deref(term.args[0]), deref(term.args[1])] : [term, 'true'];
}

/** The goal of a directive, or undefined for any other clause. */
export function directiveOf(clause: Term): Term | undefined {
  const term = deref(clause);
  return isStruct(term, ':-', 1) || isStruct(term, '?-', 1) ? deref(term.args[0]) : undefined;
}

function readIndexPaths(written: Term, location: Location): Path[] {
  const paths = listItems(written)?.map(readPath);
  if (!paths?.every((path) => path !== undefined))
    throw new GrmError('index_paths takes a list of paths, as in [sem:arg1, sem:arg2]', location);
  return paths;
}

export function readStatement(statement: Statement, isUsersOwn: (name: string, arity: number) => boolean): Statement {
  const { clause, isBundled } = statement;
  const { location } = clause;
  const [head, body] = headAndBody(clause.term);
  if (isStruct(head, '--->', 2))
    return { ...statement, rules: body === 'true' ? readRules(head.args[0], head.args[1], clause) : [] };
  const goal = directiveOf(clause.term);
  if (!(goal instanceof Struct)) return statement;
  const { name } = goal;
  const args = goal.args.map(deref);
  if (name === 'start' && args.length <= 2) return { ...statement, start: { sign: args[0], index: args[1], location } };
  if (name === 'index_paths' && args.length === 1)
    return { ...statement, indexPaths: readIndexPaths(args[0], location) };
  if (!DECLARATIONS.has(`${name}/${args.length}`) || (!isBundled && isUsersOwn(name, args.length))) return statement;
  const start = name === 'meaning' ? { sign: args[0], meaning: { term: args[1], goal: args[2] }, location } : undefined;
  return { ...statement, start, declaration: { name, args, location, isBundled } };
}
