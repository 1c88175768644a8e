import type { Term } from '../../../lang/terms/terms.js';
import type { Passage } from '../draft.js';
import type { SourceProgram } from './source-program.js';

/** A way of writing grammars in Prolog. */
export interface PrologDialect {
  /** Does the program hold a grammar in this dialect? */
  detect(program: SourceProgram): boolean;
  /** Turns the grammar's clauses into rules. A word's entry is a rule too, whose body is the word. */
  read(passages: Passage[], program: SourceProgram): void;
  /** Runs when the entries are made and the other clauses have become helpers. */
  finish?(passages: Passage[]): void;
  /** The unported grammar as clauses for our engine, and the goal that recognises a list of words as a category. */
  original(passages: Passage[], program: SourceProgram): Original;
}

export interface Original {
  readonly clauses: Term[];
  /** Prolog text that must be loaded first. */
  readonly prelude?: string;
  /** The predicates to table if the grammar does not end without. */
  readonly nonterminals?: string[];
  goal(start: Term, words: Term): Term;
}
