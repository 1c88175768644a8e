// Tries a DCG's look-ups, to find out which words they can list. A DCG runs them with the word already known, and
// nothing but running them shows for certain that they also work the other way.
import { deref, isStruct, list, listItems, NIL, struct, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { conjunction } from '../../../grammar/goals/bodies.js';
import { argumentsOf, indicator, subterms } from '../../clause-terms.js';
import type { Passage } from '../../draft.js';
import { OldProgram, programClauses, reasonOf, type RunOptions } from '../../old-program.js';
import { usesIn, type SourceProgram } from '../../read/source-program.js';

/** The steps for listing one category's words, and for trying all guesses at them. */
const MOST_STEPS = 3_000_000;
const MOST_GUESSES = 20_000;
const MANY_CASES = 16;
const LONGEST_ENDING = 4;

/** An atom, or the atom that a list of codes or of letters spells. */
function spelling(term: Term): string | undefined {
  if (typeof term === 'string') return term;
  const items = term instanceof Struct ? listItems(term) : undefined;
  const letters = items?.map((part) =>
    typeof part === 'number' && part > 32 && part < 0xd800 ? String.fromCharCode(part) : part,
  );
  return letters?.every((letter) => typeof letter === 'string' && letter.length === 1) ? letters.join('') : undefined;
}

export class Dictionary {
  private running: OldProgram | undefined;

  constructor(
    private readonly program: SourceProgram,
    private readonly passages: Passage[],
    private readonly options: RunOptions,
  ) {}

  /** What the goals bind the words to, with nothing known. Undefined if they raise an error or do not end. */
  listed(words: Term[], goals: Term[]): Term[] | undefined {
    const [only] = goals.map(deref);
    const facts = goals.length === 1 ? this.program.clauses(indicator(only)) : [];
    const positions = words.map((word) => argumentsOf(only).indexOf(deref(word)));
    // A plain table need not be run.
    if (facts.length > 0 && !positions.includes(-1) && facts.every((fact) => indicator(fact) === indicator(only)))
      return facts.flatMap((fact) => positions.map((position) => argumentsOf(fact)[position]));
    return this.solutions(list(words), goals)?.flatMap((found) => listItems(found) as Term[]);
  }

  /** The words that the goals accept, among the atoms in their clauses, alone or with an ending that those mention. */
  guessed(word: Var, goals: Term[]): Term[] {
    const called = this.program.reachedFrom(goals.flatMap((goal) => usesIn(goal)).map(({ key }) => key));
    const clauses = [...called].flatMap((key) => this.program.clauses(key));
    const spellings = (terms: Term[]): string[] => [
      ...new Set(terms.flatMap(subterms).flatMap((part) => spelling(part) ?? [])),
    ];
    const stems = spellings([...goals, ...clauses]).filter((stem) => stem !== NIL && stem !== '');
    const isMorphology = [...called].some((key) => /^(name|atom_\w+|sub_atom|concat\w*|string_concat)\//.test(key));
    const endings = spellings(isMorphology ? [...goals, ...clauses] : []).filter(
      (ending) => /^\p{L}+$/u.test(ending) && ending.length <= LONGEST_ENDING,
    );
    const guesses = new Set(stems);
    for (const ending of endings.sort((a, b) => a.length - b.length))
      for (const stem of guesses.size < MOST_GUESSES ? stems : [])
        guesses.add(stem + ending).add(stem.slice(0, -1) + ending);
    const accepts = struct('catch', struct('\\+', struct('\\+', conjunction(goals))), new Var(), 'fail');
    const accepted = this.solutions(word, [struct('$guess', word, list([...guesses])), accepts]) ?? [];
    // A test such as atom/1 accepts every guess, and so shows nothing about the lexicon.
    const acceptsAny = this.solutions(word, [
      struct('$guess', word, list(['qzqzq', ...endings.map((ending) => `qzqzq${ending}`)])),
      accepts,
    ]);
    return acceptsAny?.length === 0 ? accepted : [];
  }

  /** Whether a goal computes, and with nothing known would list so many cases that a chart should not try them all. */
  enumerates(goal: Term): boolean {
    const computes = this.program.clauses(indicator(goal)).some((clause) => isStruct(clause, ':-', 2));
    return computes && this.solutions(NIL, [goal], MANY_CASES)?.length === MANY_CASES;
  }

  private solutions(template: Term, goals: Term[], most = Infinity): Term[] | undefined {
    const prelude = "'$guess'(Word, [Word|_]).  '$guess'(Word, [_|Words]) :- '$guess'(Word, Words).";
    try {
      this.running ??= new OldProgram(programClauses(this.passages), this.options, prelude);
      return this.running.solutions(template, conjunction(goals), most, MOST_STEPS);
    } catch (error) {
      reasonOf(error);
      return undefined;
    }
  }
}
