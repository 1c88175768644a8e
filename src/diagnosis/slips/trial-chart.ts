// A plain chart on which one more rule or entry can be tried, and taken back. The phrases of the grammar as it stands are built
// once, so a trial costs only the phrases that it adds.
import { unifyFinite } from '../../../lang/terms/unify.js';
import { type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { type Dotted, type DottedRules, dottedRulesOf, MOTHER, NEXT } from '../../chart/dotted-rules.js';
import { spelling, wordTerm } from '../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules/rules.js';
import { attempt, attemptGoal } from '../attempts.js';
import { inventoryOf, SENTENCE } from '../inventory.js';
import { freshRule } from '../lenient/fault-costs.js';
import { type Extent, type LenientEdge, wordsIn } from '../lenient/lenient-edges.js';
import { LenientIndex } from '../lenient/lenient-index.js';
import type { RepairTarget } from '../lenient/repair-target.js';

interface Phrase {
  readonly sign: Term;
  readonly extent: Extent;
  readonly words: readonly string[];
}

interface Active {
  readonly dotted: Dotted;
  readonly wanted: Term;
  /** Undefined until it has found something. */
  readonly extent: Extent | undefined;
  readonly words: readonly string[];
}

/** The edges of the grammar as it stands, or those that a trial has added. */
class Layer {
  readonly known = new VariantMap<true>();
  readonly index: LenientIndex<Phrase, Active>;

  constructor(keys: ReadonlySet<Term>) {
    this.index = new LenientIndex(keys);
  }
}

const MOST_SOLUTIONS = 100;
/** How many edges may be made, for the grammar as it stands and for one trial. */
const MOST_EDGES = 60_000;
const MOST_IN_TRIAL = 3000;

export class TrialChart {
  private readonly base: Layer;
  private layer: Layer;
  private readonly steps: DottedRules;
  private readonly numbers = new Map<Rule, number>();
  private agenda: (() => void)[] = [];
  private sentence: readonly string[] | undefined;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly target: RepairTarget,
  ) {
    this.steps = dottedRulesOf(grammar);
    this.layer = this.base = new Layer(target.keys);
    const rules = [...grammar.rules, ...inventoryOf(grammar).startRules(target.input?.index)];
    this.fill(rules, target.seeds, MOST_EDGES);
  }

  /** The words of a sentence that covers the target once these rules and words are added, if there is one. */
  try(rules: readonly Rule[], seeds: readonly LenientEdge[]): readonly string[] | undefined {
    this.layer = new Layer(this.target.keys);
    this.sentence = undefined;
    this.fill(rules, seeds, MOST_IN_TRIAL);
    return this.sentence;
  }

  private fill(rules: readonly Rule[], seeds: readonly LenientEdge[], most: number): void {
    this.agenda = [
      ...rules.map((rule) => () => this.proceed({ rule, dot: 0, terms: freshRule(rule) }, undefined, [])),
      ...seeds.map(
        ({ sign, extent, parts }) =>
          () =>
            this.enter({ sign, extent, words: wordsIn(parts) }),
      ),
    ];
    for (const task of this.agenda) {
      if (this.sentence !== undefined || this.layer.known.size > most) return;
      attempt(task);
    }
  }

  private isNew(key: readonly Term[], extent: Extent | undefined): boolean {
    const terms = extent === undefined ? key : [extent.start, extent.end, ...extent.coverage, ...key];
    const { known } = this.layer;
    if (this.layer !== this.base && this.base.known.has(terms)) return false;
    const { size } = known;
    known.intern(terms, () => true);
    return known.size > size;
  }

  private enter(phrase: Phrase): void {
    const { sign, extent } = phrase;
    if (!this.isNew([sign], extent) || this.target.hidesIndex(sign, extent)) return;
    const older = this.layer === this.base ? [] : this.base.index.activesFor(sign);
    for (const active of [...older, ...this.layer.index.addComplete(sign, phrase)]) this.combine(active, phrase);
  }

  private wait(active: Active): void {
    const { dotted, wanted, extent } = active;
    if (!this.numbers.has(dotted.rule)) this.numbers.set(dotted.rule, this.numbers.size);
    if (!this.isNew([this.numbers.get(dotted.rule) as number, dotted.dot, ...dotted.terms], extent)) return;
    const older = this.layer === this.base ? [] : this.base.index.completesFor(wanted);
    for (const phrase of [...older, ...this.layer.index.addActive(wanted, active)]) this.combine(active, phrase);
  }

  private combine({ dotted, wanted, extent, words }: Active, phrase: Phrase): void {
    const { target } = this;
    this.grammar.monitor.tick();
    if (extent !== undefined && extent.end !== phrase.extent.start) return;
    if (!target.canJoin(extent, phrase.extent)) return;
    if (dotted.rule.mother === SENTENCE && !target.isWhole(phrase.extent)) return;
    const advanced = inTrial(
      () => (unifyFinite(wanted, phrase.sign) && attempt(() => this.steps.resume(dotted))) || [],
    );
    for (const [next] of advanced)
      this.agenda.push(() => this.proceed(next, target.join(extent, phrase.extent), [...words, ...phrase.words]));
  }

  private proceed(dotted: Dotted, extent: Extent | undefined, words: readonly string[]): void {
    const { grammar, steps, target } = this;
    const { rule, dot, terms } = dotted;
    const kind = rule.items[dot]?.kind;
    const extents = (): Extent[] => (extent ? [extent] : target.starts.map((start) => target.nothingAt(start)));
    if (kind === 'category') return this.wait({ dotted, wanted: grammar.category(terms[NEXT]), extent, words });
    if (kind === 'goal') {
      for (const solved of attemptGoal(grammar, terms[NEXT], MOST_SOLUTIONS, () => steps.advance(dotted)) ?? [])
        this.proceed(solved, extent, words);
    } else if (kind === 'word') {
      const word = spelling(terms[NEXT]);
      if (target.tokens === undefined) return this.proceed(steps.skip(dotted), extent, [...words, word ?? '...']);
      for (const before of extents()) {
        const read = target.tokens[before.end]?.find((each) => (word ?? each) === each);
        const next =
          read !== undefined &&
          inTrial(() => (word !== undefined || unifyFinite(terms[NEXT], wordTerm(read))) && steps.advance(dotted));
        if (next) this.proceed(next, { ...before, end: before.end + 1, size: before.size + 1 }, [...words, read]);
      }
    } else if (rule.mother === SENTENCE) this.sentence = words;
    else for (const own of extents()) this.enter({ sign: grammar.category(terms[MOTHER]), extent: own, words });
  }
}
