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
import { deadWords, grammarCauses } from '../grammar-faults.js';
import { InputRepairs } from './input-repairs.js';
import { disconnection, wrongIndex } from './input-shape.js';
import { itemNames, lowestLast, phraseName, quotedWhole } from '../naming.js';
import { likeliest, NearMisses, STOPPED_EARLY } from '../lenient/near-misses.js';
import { COST } from '../lenient/lenient-edges.js';
import { RepairTarget } from '../lenient/repair-target.js';
import { RepairTester } from '../repair-tester.js';
import { uncoveredCauses } from './uncovered.js';

/** The unpruned chart is exponential, and only has to show the largest phrases. */
const MOST_EDGES = 40_000;
const MOST_SHOWN = 3;

function generates(sentence: string): Cause[] {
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

/** Why an input generates nothing, the likeliest cause first. If `isBrief`, only the first is needed. */
export function whyNoSentence(grammar: LoadedGrammar, given: Input, isBrief: boolean): Cause[] {
  const unpruned = new GenerationChart(grammar, given, { prune: 'none' });
  const { candidates, uncovered } = unpruned;
  const tester = new RepairTester(grammar);
  if (uncovered.length > 0) {
    const causes = uncoveredCauses(grammar, given, uncovered);
    const mayBeSwapped = causes.every(({ kind }) => kind === 'missing-predicate');
    return [
      ...(mayBeSwapped ? likeliest(new InputRepairs(grammar, given, candidates, new Set(), tester).swaps()) : []),
      ...causes,
    ];
  }
  const sentence = tester.generate(given.index, given.items, given.bag);
  if (sentence !== undefined) return generates(sentence);

  const ofIndex = wrongIndex(grammar, given, tester);
  if (ofIndex[0]?.causes[0].details.length > 0) return likeliest(ofIndex);
  const input = ofIndex.length === 0 ? given : new Input(undefined, given.items, given.bag);
  const target = new RepairTarget(undefined, input, candidates);
  const repairs = new InputRepairs(grammar, input, candidates, target.indices, tester);
  const ranked = [...ofIndex, ...disconnection(grammar, input, candidates, repairs)];
  const best = (): number => Math.min(...ranked.map(({ cost }) => cost));
  const isPlain = ranked.some(({ cost }) => cost === COST.disconnected);
  let misses: NearMisses | undefined;
  const choices = input.items.map((_, place) =>
    candidates.filter(({ places }) => places.includes(place)).map(({ entry }) => entry),
  );
  if (!isPlain) ranked.push(...repairs.swaps(), ...repairs.removals(), ...deadWords(grammar, choices));
  if (!isPlain && !(isBrief && best() < COST.addition)) {
    misses = new NearMisses(grammar, target, isBrief, isBrief || best() > COST.missing ? best() : Infinity);
    const addition = repairs.additions(misses.gaps);
    if (addition === undefined) {
      ranked.push(...misses.ranked);
    } else {
      const reasons = addition.gap ? [describeFault(grammar, target, addition.gap)] : (misses.ranked[0]?.causes ?? []);
      ranked.push({ cost: COST.addition, causes: [addition.cause, ...reasons] });
    }
  }
  const isInDoubt = best() > COST.otherIndex || (!isBrief && best() === COST.swappedEvent);
  const partial = misses?.wholes.length === 0 && isInDoubt ? misses.partial() : [];
  if (ranked.length > 0) ranked.push(...partial.filter(({ isWhole }) => isWhole));
  // What looks like swapped arguments may as well be a rule that passes them on wrongly.
  const causes = likeliest(
    ranked,
    ranked.some(({ cost }) => cost === COST.swappedEvent || cost === COST.swappedAway) ? COST.otherIndex : undefined,
  );
  if (isBrief && causes.length > 0) return causes;

  const size = (): number => unpruned.edges.length + unpruned.activeCount;
  attempt(() => {
    while (!unpruned.isFilled && unpruned.sentences.length === 0 && size() < MOST_EDGES) unpruned.run(50);
  });
  if (unpruned.sentences.length > 0) return generates(firstWords(unpruned.sentences[0]));
  if (causes.length > 0)
    return [
      ...causes,
      ...(unpruned.isFilled ? largestPhrases(unpruned) : []),
      ...(misses?.isCutShort && best() > COST.agreement ? [STOPPED_EARLY] : []),
    ];
  const isCutShort = !unpruned.isFilled || misses?.isCutShort;
  return [
    ...grammarCauses(grammar),
    ...likeliest(partial),
    ...largestPhrases(unpruned),
    ...(isCutShort ? [STOPPED_EARLY] : []),
  ];
}
