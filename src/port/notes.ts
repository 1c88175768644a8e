import type { Location } from '../../lang/diagnostics/errors.js';
import { deref, Struct, type Term } from '../../lang/terms/terms.js';
import type { Passage } from './draft.js';

/** Each kind of thing that does not carry over, and what to do about it. */
const ADVICE = {
  cut: [
    'A chart tries every rule, so more sentences may be accepted.',
    'Where the cut chose between rules, tell them apart with a feature or a {Goal}.',
  ],
  'helper-cut': [
    'The lexicon is listed once, with nothing known, so the cut may lose forms.',
    'Make the clauses exclude each other without it, or check the result with --verify.',
  ],
  negation: [
    'A chart cannot test that a phrase is absent, so more sentences may be accepted.',
    'Rule them out with a feature.',
  ],
  pushback: [
    'A chart cannot change the words that follow.',
    'Give the word an entry whose category says what it stands for, or thread a gap feature.',
  ],
  'side-effect': [
    'A chart runs goals in its own order, and as often as it needs.',
    'Pass the value in a feature, and use --trees to see what was built.',
  ],
  'top-down': [
    'A chart builds the daughters first, so a goal sees only what they and earlier goals bind.',
    'Move the test to the rule that supplies the value.',
  ],
  growth: [
    'A chart builds the daughters first, so the value from above no longer stops the recursion.',
    'The bound is the deepest nesting that the original writes. Raise it if goals build deeper values.',
  ],
  'open-word': [
    'The rule parses any such word, but generation finds only those that an entry lists or the meaning names.',
    'List the words in a lex/3 clause, or write an open_lex/3 clause.',
  ],
  'variable-body': [
    'A variable in a rule stands for one category.',
    'If it can hold words or a sequence, write a rule for each case.',
  ],
  concatenation: [
    'Terms only unify: (a+b)+c is not a+(b+c).',
    'Port again with --semantics, and each becomes one flat list.',
  ],
  set: ['grm has no sets.', 'Two lists unify only if they have their members in the same order.'],
  logic: ['Write the term by hand, with lam/2 and app/2.'],
  probability: ['grm does not rank analyses.', 'The same sentences are accepted.'],
  semantics: [
    'The semantics of a phrase is always all the predicates of its entries.',
    'Give the entries what this rule computed.',
  ],
  'undefined-category': [
    'Nothing can be built with it.',
    'Add its rules or entries, or name the file that has them too.',
  ],
  'undefined-predicate': ['Calling it is an error.', 'Define it, or name the file that defines it too.'],
  'missing-file': ['If it holds part of the grammar, name it on the command line too.'],
  directive: [
    'Porting runs no directive and no term expansion.',
    'If the grammar needs what this made, write it out as clauses.',
  ],
  unread: ['The grammar does not seem to need it. If it does, mend the clause and port again.'],
  untranslated: ['The original stands in a comment. Rewrite it by hand.'],
} as const;

export type NoteKind = keyof typeof ADVICE;

/** Something in the original that has no exact equivalent. */
export interface Note {
  readonly kind: NoteKind;
  readonly message: string;
  readonly advice: string;
  readonly location: Location;
}

export function noteAt(passage: Passage, kind: NoteKind, message: string, location: Location): void {
  const isKnown = passage.notes.some((known) => known.message === message && known.location.line === location.line);
  if (!isKnown) passage.notes.push({ kind, message, advice: ADVICE[kind].join('\n'), location });
}

/** The note points at `part` if the reader knows where that is, and otherwise at the passage. */
export function note(passage: Passage, kind: NoteKind, message: string, part: Term = 0): void {
  const term = deref(part);
  noteAt(passage, kind, message, (term instanceof Struct && passage.clause?.locate(term)) || passage.location);
}

/** Thrown by a reader when a whole clause has no equivalent. */
export class Untranslatable extends Error {
  constructor(
    message: string,
    readonly part?: Term,
    readonly kind: NoteKind = 'untranslated',
  ) {
    super(message);
  }
}

/** Makes a passage part of the grammar. If it cannot be translated, it is left out with a note. */
export function translate(passage: Passage, statements: () => Passage['statements']): void {
  passage.role = 'grammar';
  passage.statements = [];
  try {
    passage.statements = statements();
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    note(passage, error.kind, `left out: ${error.message}`, error.part);
  }
}
