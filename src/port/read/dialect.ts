import type { Operators } from '../../../lang/syntax/operators.js';
import type { Term } from '../../../lang/terms/terms.js';
import type { Passage } from '../draft.js';
import type { ExtraArguments } from '../extra-arguments.js';
import type { RunOptions } from '../old-program.js';
import type { SourceProgram } from './source-program.js';

/** A way of writing grammars in Prolog. */
export interface PrologDialect {
  /** Its categories become signs, and not plain terms. */
  readonly hasSigns?: boolean;
  /** Does the program hold a grammar in this dialect? */
  detect(program: SourceProgram): boolean;
  /** Turns the grammar's clauses into rules. A word's entry is a rule too, whose body is the word. */
  read(passages: Passage[], program: SourceProgram, options?: ReaderOptions): Findings;
  /** Runs when the entries are made and the other clauses have become helpers. */
  finish?(passages: Passage[]): void;
  /** The unported grammar as clauses for our engine, and the goal that recognises a list of words as a category. */
  original?(passages: Passage[], program: SourceProgram): Original;
}

export interface ReaderOptions extends RunOptions {
  /** The operators with which the files were read. */
  readonly operators: Operators;
}

/** What a reader has learnt about the grammar as a whole. */
export interface Findings {
  /** The start categories that the grammar declares, or that `--start` names in the dialect's own notation. */
  starts?(option?: string): Term[] | undefined;
  /** The reader has made the entries itself, and its rules are written for a chart already. */
  readonly hasEntries?: boolean;
  /** The arguments that the reader added to the author's categories. */
  readonly extra?: ExtraArguments;
  /** The start category with a variable at a path of features, for a dialect whose types say where a feature belongs. */
  meaningAt?(start: Term, path: string[]): MeaningPlace | undefined;
  /** The value of `--semantics` that the grammar's declarations suggest. */
  readonly likelySemantics?: string;
  /** The dialect's lists and structures are never bags of predicates, whatever they look like. */
  readonly isNeverFlat?: boolean;
  /** Is called once the meanings are known to be terms. It gives the dialect's own way to finish them, if it has one. */
  keepMeanings?(passages: Passage[]): Finish | undefined;
}

/** A goal that makes a meaning from the term that the rules have built. */
export interface Finish {
  readonly goal: Term;
  readonly built: Term;
  readonly meaning: Term;
}

/** A start category, and the part of it that is the meaning. */
export interface MeaningPlace {
  readonly category: Term;
  readonly meaning: Term;
}

export interface Original {
  readonly clauses: Term[];
  /** Prolog text that must be loaded first. */
  readonly prelude?: string;
  /** The predicates to table if the grammar does not end without. */
  readonly nonterminals?: string[];
  /** The goal that recognises a list of words as a start category, which has the author's arguments only. */
  goal(start: Term, words: Term): Term;
}
