import type { GrmError } from '../../../lang/diagnostics/errors.js';
import { categoryName } from '../../../lang/terms/signs.js';
import type { Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { PackedDerivation } from '../forest/forest.js';
import { Closure } from '../sampling/bottom-up/closure.js';
import { EdgeStore, Phrase } from '../sampling/bottom-up/edge-store.js';
import { isFault, singleWords } from '../sampling/bottom-up/open-words.js';
import { RuleSteps } from '../sampling/bottom-up/rule-steps.js';
import { seedsOf, type Seed } from '../sampling/bottom-up/seeds.js';
import { leastLengthsOf } from '../sampling/least-lengths.js';
import { appliedTo, directivesOf, finished, renamed, type Directive } from './directive.js';
import { hasMask, Masking } from './filter/masking.js';
import { MeaningIndex } from './filter/meaning-index.js';
import { MaskedAgenda } from './masked-agenda.js';
import { MaskedSteps, maskVariables, solveBriefly } from './masked-steps.js';
import { plainMeaning, requireFinite, withBundles } from './plain-meaning.js';
import { compileSurvey, type Survey } from './survey/survey.js';
import { wordsIn } from './term-input.js';

/** All the phrases of a grammar, with whatever does not fit one input masked. That leaves few enough to build them all. */
export class MaskedChart {
  readonly survey: Survey;
  /** The input, as it is compared with meanings. */
  readonly meaning: Term;
  readonly masking: Masking;
  readonly store: EdgeStore;
  /** Steps for signs without masks. */
  readonly exactSteps: RuleSteps;
  /** What each derivation without daughters was made from. */
  readonly seeds = new Map<PackedDerivation, Seed>();
  /** The edges that may stand for a sentence with the input as its meaning. */
  readonly sentences: Phrase[] = [];
  private readonly directives: Directive[];
  private readonly steps: MaskedSteps;
  private readonly closure: Closure;
  private readonly agenda: MaskedAgenda;

  constructor(
    private readonly grammar: LoadedGrammar,
    input: Term,
  ) {
    const { frames, reshaping } = (this.survey = compileSurvey(grammar));
    const typed = wordsIn(input);
    const words = singleWords(typed);
    const lengths = leastLengthsOf(grammar);
    this.meaning = plainMeaning(this.comparable(input));
    const masking = (this.masking = new Masking(new MeaningIndex(this.meaning), frames, reshaping));
    this.directives = directivesOf(grammar);
    this.exactSteps = new RuleSteps(grammar, words);
    this.steps = new MaskedSteps(grammar, words, masking);
    this.store = new EdgeStore(grammar, this.steps, {
      abstract: (sign) => masking.abstract(sign),
      admits: (mother, _, dotted) => lengths.stillNeeded(mother, dotted) < Infinity,
    });
    this.closure = new Closure(this.store);
    this.agenda = new MaskedAgenda(this.store.edges);
    for (const seed of seedsOf(grammar, this.exactSteps, typed)) {
      this.seeds.set(seed.packed, seed);
      this.store.plant(seed);
    }
  }

  /** The first error that a goal raised on a phrase made only of parts of the input. */
  get fault(): GrmError | undefined {
    return this.steps.fault;
  }

  /** Goes on where it was. It pauses after each edge that it enters. */
  *grow(): Generator<void, void, void> {
    for (let edge = this.agenda.next(); edge !== undefined; edge = this.agenda.next()) {
      if (edge instanceof Phrase && this.directives.some((directive) => this.mayMean(edge, directive)))
        this.sentences.push(edge);
      this.closure.enter(edge);
      yield;
    }
  }

  /** A meaning with bundles wherever an input would have them. */
  comparable(meaning: Term): Term {
    requireFinite(meaning, this.grammar.monitor.limits);
    return this.survey.hasBundles ? withBundles(meaning) : meaning;
  }

  private mayMean({ name, sign }: Phrase, directive: Directive): boolean {
    if (name !== undefined && name !== (categoryName(directive.sign) ?? name)) return false;
    const { exactMatcher } = this.masking;
    const mayBeInput = ({ meaning }: Directive): boolean =>
      exactMatcher.fitsAt(this.comparable(meaning), exactMatcher.index.root);
    if (hasMask(sign) || this.masking.hasGuessed) {
      const applied = inTrial(() => (this.masking.unify(directive.sign, sign) ? renamed(directive) : undefined));
      if (applied?.goal === undefined) return applied !== undefined && mayBeInput(applied);
      const { goal } = applied;
      const solutions = solveBriefly(this.grammar, goal, () => renamed(applied));
      if (solutions !== undefined && (solutions.length > 0 || !hasMask(goal))) return solutions.some(mayBeInput);
      return inTrial(() => {
        // A mask in the goal may hide any variable of the meaning.
        maskVariables(goal, applied.meaning);
        return mayBeInput(applied);
      });
    }
    try {
      return appliedTo(this.grammar, directive, sign).some((each) => finished(this.grammar, each).some(mayBeInput));
    } catch (error) {
      if (!isFault(error)) throw error;
      this.steps.fault ??= error;
      return false;
    }
  }
}
