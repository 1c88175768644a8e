import { attempt } from '../attempts.js';
import { series } from '../../../lang/diagnostics/wording.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { categoryLabel } from '../../chart/forest/derivations.js';
import type { Edge } from '../../chart/generation/edges.js';
import { contains, covers } from '../../chart/generation/input/coverage.js';
import { GenerationChart } from '../../chart/generation/generation-chart.js';
import { Input } from '../../chart/generation/input/input.js';
import { firstWords } from '../../chart/forest/sentences.js';
import type { Cause } from '../explanation.js';
import { describeFault } from '../lenient/faults.js';
import { GrammarFaults, grammarCauses } from '../grammar-faults.js';
import { InputRepairs } from './input-repairs.js';
import { disconnection, wrongIndex } from './input-shape.js';
import { itemNames, lowestLast, phraseName, quotedWhole } from '../naming.js';
import { leastCost, likeliest, NearMisses, type Ranked } from '../lenient/near-misses.js';
import { COST } from '../lenient/lenient-edges.js';
import { RepairTarget } from '../lenient/repair-target.js';
import { RepairTester } from '../repair-tester.js';
import { uncoveredCauses } from './uncovered.js';
import { Deadlines, SHARE } from '../deadline.js';
import { withNeededDefaults } from './defaults.js';
import { Generation } from '../../chart/generation/generation.js';
import { type Candidate } from '../../chart/generation/input/candidates.js';

/** The unpruned chart is exponential, and only has to show the largest phrases. */
const MOST_EDGES = 40_000;
const MOST_SHOWN = 3;

export function generates(sentence: string): Cause[] {
  return [{ kind: 'generates', summary: `the input does generate: ${quotedWhole(sentence)}`, details: [] }];
}

function largestPhrases({ grammar, input, edges }: GenerationChart): Cause[] {
  const largest: Edge[] = [];
  const length = (edge: Edge): number => firstWords(edge).split(' ').length;
  const sorted = lowestLast(grammar, edges)
    .filter(({ size }) => size > 0)
    .reverse()
    .sort((a, b) => b.size - a.size);
  for (const { coverage, size } of sorted) {
    if (largest.length === MOST_SHOWN) break;
    if (largest.some((edge) => contains(edge.coverage, coverage))) continue;
    largest.push(
      sorted
        .filter((edge) => edge.size === size && contains(edge.coverage, coverage))
        .reduce((best, edge) => (length(edge) < length(best) ? edge : best)),
    );
  }
  const [first, ...others] = largest.map((edge) => {
    const left = [...input.items.keys()].filter((place) => !covers(edge.coverage, place));
    const starts = series([...new Set(grammar.starts.map(({ sign }) => categoryLabel(grammar, sign)))], 'or');
    const lack =
      left.length === 0
        ? `covers the whole input but does not fit the start sign (${starts})`
        : `leaves out ${itemNames(grammar, input, left)}`;
    return [phraseName(grammar, firstWords(edge), edge.sign), lack];
  });
  if (first === undefined)
    return [
      {
        kind: 'largest-phrases',
        summary: 'the input is empty, and every sentence of the grammar means something',
        details: [],
      },
    ];
  return [
    {
      kind: 'largest-phrases',
      summary: `the largest phrase is ${first.join(', which ')}`,
      details: others.map((other) => other.join(' ')),
    },
  ];
}

/** Looks for changes to the input, and for faults that the lenient chart can pass, and adds them to `ranked` as it finds them. */
class InputDiagnosis {
  readonly ranked: Ranked[] = [];
  /** What stands in the way of the largest phrases, where nothing comes near a sentence. */
  partial: Ranked[] = [];
  misses: NearMisses | undefined;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly candidates: readonly Candidate[],
    private readonly tester: RepairTester,
    private readonly isBrief: boolean,
  ) {}

  get best(): number {
    return leastCost(this.ranked);
  }

  search(input: Input): void {
    const { grammar, candidates, ranked, isBrief } = this;
    const target = new RepairTarget(undefined, input, candidates);
    const repairs = new InputRepairs(grammar, input, candidates, target.indices, this.tester);
    const disconnected = disconnection(grammar, input, candidates, repairs);
    ranked.push(...disconnected);
    if (disconnected.some(({ isCertain }) => isCertain)) return;
    ranked.push(...repairs.swaps());
    ranked.push(...repairs.removals());
    if (isBrief && this.best < COST.addition) return;
    const misses = (this.misses = new NearMisses(
      grammar,
      target,
      isBrief,
      isBrief || this.best > COST.missing ? this.best : Infinity,
    ));
    const addition = repairs.additions(misses.gaps);
    if (addition === undefined) ranked.push(...misses.ranked);
    else {
      const reasons = addition.gap ? [describeFault(grammar, target, addition.gap)] : (misses.ranked[0]?.causes ?? []);
      ranked.push({ cost: COST.addition, causes: [addition.cause, ...reasons] });
    }
    const isInDoubt = this.best > COST.otherIndex || (!isBrief && ranked.some(({ mayBeRule }) => mayBeRule));
    if (misses.wholes.length > 0 || !isInDoubt) return;
    const partial = misses.partial();
    this.partial = partial;
    if (ranked.length > 0) ranked.push(...partial.filter(({ isWhole }) => isWhole));
  }
}

export interface FailureOptions {
  /** Only the first cause is needed. */
  readonly brief: boolean;
  /** The grammar's default predicates may be added, so their lack is no fault. */
  readonly defaults: boolean;
}

/** Why an input generates nothing, the likeliest cause first. */
export function whyNoSentence(grammar: LoadedGrammar, asked: Input, { brief, defaults }: FailureOptions): Cause[] {
  for (const sentence of new Generation(grammar, asked, 'both', { defaults }).results())
    if (sentence !== undefined) return generates(sentence);

  const deadlines = new Deadlines(grammar);
  const given = defaults && !asked.bag ? withNeededDefaults(grammar, asked) : asked;
  const unpruned = new GenerationChart(grammar, given, { prune: 'none' });
  const { candidates, uncovered } = unpruned;
  const tester = new RepairTester(grammar, defaults);
  if (uncovered.length > 0) {
    const causes = uncoveredCauses(grammar, given, uncovered);
    const repairs = new InputRepairs(grammar, given, candidates, new Set(), tester);
    const mayBeSwapped = causes.every(({ kind }) => kind === 'missing-predicate');
    return [...likeliest((mayBeSwapped && deadlines.within(SHARE.repairs, () => repairs.swaps())) || []), ...causes];
  }

  const choices = given.items.map((_, place) =>
    candidates.filter(({ places }) => places.includes(place)).map(({ entry }) => entry),
  );
  const target = given.bag ? undefined : new RepairTarget(undefined, given, candidates);
  const faults = new GrammarFaults(grammar, target, choices, deadlines);
  const diagnosis = new InputDiagnosis(grammar, candidates, tester, brief);
  const { ranked } = diagnosis;
  ranked.push(...faults.evident());
  let isDone = true;
  if (!brief || diagnosis.best > COST.slip) {
    isDone = false;
    deadlines.within(SHARE.repairs, () => {
      const ofIndex = wrongIndex(grammar, given, tester);
      ranked.push(...ofIndex);
      if (!ofIndex[0]?.isCertain)
        diagnosis.search(ofIndex.length === 0 ? given : new Input(undefined, given.items, given.bag));
      isDone = true;
    });
  }
  // What looks like swapped arguments may as well be a rule that passes them on wrongly.
  const margin = ranked.some(({ mayBeRule }) => mayBeRule) ? COST.otherIndex : undefined;
  const causes = likeliest(faults.among(ranked, brief), margin);
  if (causes.length === 0) {
    const indices = target?.indices ?? new Set();
    const repairs = new InputRepairs(grammar, given, candidates, indices, new RepairTester(grammar, defaults));
    const addition = deadlines.within(SHARE.guesses, () => repairs.additionByAnalogy());
    if (addition !== undefined) return [addition];
  }
  if (brief && causes.length > 0) return causes;
  if (ranked.some(({ causes: [{ kind }], isCertain }) => isCertain && kind === 'index')) return causes;

  const size = (): number => unpruned.edges.length + unpruned.activeCount;
  deadlines.within(SHARE.phrases, () =>
    attempt(() => {
      while (!unpruned.isFilled && size() < MOST_EDGES) unpruned.run(50);
    }),
  );
  const isCutShort = !isDone || (diagnosis.misses?.isCutShort ?? false);
  if (causes.length > 0)
    return [
      ...causes,
      ...(unpruned.isFilled ? largestPhrases(unpruned) : []),
      ...(isCutShort && diagnosis.best > COST.demand ? [deadlines.stoppedEarly] : []),
    ];
  return [
    ...grammarCauses(grammar),
    ...likeliest(diagnosis.partial),
    ...largestPhrases(unpruned),
    ...(isCutShort || deadlines.wasReached || !unpruned.isFilled ? [deadlines.stoppedEarly] : []),
  ];
}
