// The tables cannot run the goals of a rule: a goal may have effects, or depend on a value that the tables have dropped.
// They use its logical reading, which has every solution that the real goal has, and perhaps more. A goal is *simplified* to
//
//   true, fail, and(A, B), or(A, B), unify(X, Y)
//   compare(Operator, X, Y)   an arithmetic comparison
//   length(List, N), copy(Term, Copy)
//   call(N, Arguments)        the predicate whose simplified clauses are `definitions[N]`
//   constants(Terms)          it may bind variables, but only to constants, so it passes no index
//   unknown(Terms)            it may bind anything in its terms to anything else there
import { copyTerm } from '../../../../lang/terms/copy.js';
import { isStruct, list, Struct, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { eachSubterm, isConstant } from '../../../../lang/terms/traverse.js';
import type { Module } from '../../../engine/database/modules.js';
import type { Predicate } from '../../../engine/database/predicate.js';
import type { LoadedGrammar } from '../../loaded-grammar.js';
import { TYPED } from '../../types/typed-clauses.js';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const BINDS_NOTHING =
  words(`true/0 otherwise/0 !/0 \\+/1 not/1 \\=/2 \\==/2 dif/2 @</2 @>/2 @=</2 @>=/2 var/1 nonvar/1 atom/1
  atomic/1 number/1 integer/1 float/1 compound/1 callable/1 is_list/1 ground/1 forall/2 cost/1 write/1 print/1 writeq/1 nl/0`);
const BINDS_CONSTANTS =
  words(`is/2 succ/2 plus/3 between/3 atom_concat/3 atom_length/2 sub_atom/5 atom_number/2 atom_codes/2
  atom_chars/2 number_codes/2 name/2 char_code/2 upcase_atom/2 downcase_atom/2 atomic_list_concat/2 atomic_list_concat/3`);
const COMPARISONS = words('</2 >/2 =</2 >=/2 =:=/2 =\\=/2');
const CHANGES_TERMS = words('setarg nb_setarg nb_linkarg update_mutable');

/** A predicate with more clauses is a table of words, or too costly to follow. */
const MOST_CLAUSES = 40;
const MOST_PREDICATES = 200;

export class KnownGoals {
  /** For each predicate that the rules reach, its clauses as `clause(Arguments, Body)`. */
  readonly definitions: Struct[][] = [];
  /** Whether some goal overwrites a part of a term. Then nothing about signs can be foreseen. */
  changesTerms = false;
  /** Whether the goals only unify, so that their logical reading has no solution more. */
  isExact = true;
  private readonly numbers = new Map<Predicate, number>();

  constructor(private readonly grammar: LoadedGrammar) {}

  simplify(written: Term, caller?: Module): Term {
    const { program } = this.grammar.engine;
    const [goal, module] = program.unqualify(written, caller);
    if (typeof goal !== 'string' && !(goal instanceof Struct)) return this.unknown([goal]);
    const [name, args] = typeof goal === 'string' ? [goal, []] : [goal.name, goal.args];
    this.isExact &&= name === ',' || name === '=' || name === 'true';
    const parts = (): Term[] => args.map((part) => this.simplify(part, module));
    // Without its cut, if-then-else is a choice between "condition and then" and "else".
    if (args.length === 2 && (name === ',' || name === '->' || name === '*->')) return struct('and', ...parts());
    if (args.length === 2 && (name === ';' || name === '|')) return struct('or', ...parts());

    if (name === TYPED) return struct('unify', args[1], this.typedSigns(args[0]));
    const own = program.visible(module, name, args.length);
    if (own?.isUsers) return this.call(own, args);
    const indicator = `${name}/${args.length}`;
    if (BINDS_NOTHING.has(indicator)) return 'true';
    if (BINDS_CONSTANTS.has(indicator)) return struct('constants', list(args));
    if (COMPARISONS.has(indicator)) return struct('compare', name, ...args);
    if (['fail/0', 'false/0', 'throw/1'].includes(indicator)) return 'fail';
    if (indicator === '=/2' || indicator === 'unify_with_occurs_check/2') return struct('unify', ...args);
    if (indicator === '==/2') return args.some(isConstant) ? struct('unify', ...args) : 'true';
    if (indicator === 'once/1' || indicator === 'call/1') return parts()[0];
    if (indicator === 'copy_term/2') return struct('copy', ...args);
    if (indicator === 'length/2') return struct('length', ...args);
    const provided =
      indicator === 'memberchk/2'
        ? program.lookup(program.library('basics'), 'member', 2)
        : program.lookup(module, name, args.length);
    this.changesTerms ||= CHANGES_TERMS.has(name);
    return provided === undefined || provided.meta !== undefined ? this.unknown(args) : this.call(provided, args);
  }

  private call(predicate: Predicate, args: readonly Term[]): Term {
    let number = this.numbers.get(predicate);
    if (number === undefined) {
      const isFixed = !predicate.isDynamic && !predicate.isTabled && predicate.blocks === undefined;
      const clauses = isFixed && this.numbers.size < MOST_PREDICATES ? predicate.clauses?.all.living() : undefined;
      if (clauses === undefined) return this.unknown(args);
      if (clauses.length > MOST_CLAUSES) {
        const areFacts = clauses.every(({ head, body }) => body === 'true' && head.every(isConstant));
        return areFacts ? struct('constants', list(args)) : this.unknown(args);
      }
      this.numbers.set(predicate, (number = this.definitions.push([]) - 1));
      // These are the clauses that really run. In a grammar with types they differ from those that were written.
      this.definitions[number] = clauses.map(
        ({ head, body, module }) => copyTerm(struct('clause', list(head), this.simplify(body, module))) as Struct,
      );
    }
    return struct('call', number, list(args));
  }

  /** In a grammar with types, a clause gets its signs from a goal. */
  private typedSigns(number: Term): Term {
    const signs = new Var();
    let found: Term = signs;
    this.grammar.solve(
      struct(TYPED, number, signs),
      () => (found = copyTerm(signs)),
      () => undefined,
    );
    return found;
  }

  private unknown(args: readonly Term[]): Term {
    this.isExact = false;
    const terms = list(args);
    eachSubterm(terms, (part) => (this.changesTerms ||= part instanceof Struct && CHANGES_TERMS.has(part.name)));
    return struct('unknown', terms);
  }
}

/** The parts of a simplified goal that are not `and` or `or`. */
export function simpleGoalsOf(goal: Term): Struct[] {
  if (isStruct(goal, 'and', 2) || isStruct(goal, 'or', 2)) return goal.args.flatMap(simpleGoalsOf);
  return goal instanceof Struct ? [goal] : [];
}
