import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { attempt } from '../attempts.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { spelling } from '../../grammar/lexicon/words.js';
import { categoryLabel } from '../../chart/forest/derivations.js';
import { ParseChart, type Span } from '../../chart/parsing/parse-chart.js';
import type { Lattice, Token } from '../../chart/parsing/lattice.js';
import { likeliestTokens, readText } from '../../chart/parsing/typed-text.js';
import { vocabularyOf } from '../../grammar/text/vocabulary.js';
import type { Cause } from '../explanation.js';
import { GrammarFaults, grammarCauses } from '../grammar-faults.js';
import { entryWords, lowestLast, phraseName, quoted } from '../naming.js';
import { leastCost, likeliest, NearMisses, type Ranked } from '../lenient/near-misses.js';
import { COST } from '../lenient/lenient-edges.js';
import { RepairTarget } from '../lenient/repair-target.js';
import { RepairTester } from '../repair-tester.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { Deadlines, SHARE } from '../deadline.js';
import { hasTermMeanings, isSentence } from '../../chart/meanings/directive.js';
import { type Term } from '../../../lang/terms/terms.js';
import { type Entry } from '../../grammar/lexicon/entries.js';
import { addTo } from '../../grammar/multimap.js';

/** For the chart that builds every phrase, whether or not a sentence could use it. */
const MOST_EDGES = 100_000;
const MOST_NAMED = 8;

function textOf(tokens: readonly Token[]): string {
  return tokens.map(([typed]) => typed).join(' ');
}

/** The words written in rules. Undefined stands for a variable. */
export function ruleWords({ rules }: LoadedGrammar): Set<string | undefined> {
  return new Set(
    rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'word').map(({ term }) => spelling(term))),
  );
}

/** Words that no entry or rule has. Where a rule's word is a variable, a sign may name it, as a verb names its preposition. */
function unknownWords({ grammar, tokens, edges }: ParseChart): Cause[] {
  const vocabulary = vocabularyOf(grammar);
  const known = ruleWords(grammar);
  const isCovered = new Uint8Array(tokens.length);
  for (const { start, end } of edges) isCovered.fill(1, start, end);
  const strays = tokens.filter((token, at) => !token.some((word) => known.has(word)) && isCovered[at] === 0);
  if (strays.length > 0 && known.has(undefined)) {
    for (const { sign } of grammar.lexicon.classes.all) eachSubterm(sign, (term) => known.add(spelling(term)));
  }
  const unknown = new Map(
    strays.filter((token) => !token.some((word) => known.has(word))).map((token) => [token[0], token]),
  );
  return [...unknown].slice(0, MOST_NAMED).map(([typed, token]) => {
    const longer = distinct(
      grammar.lexicon.entries
        .filter(({ words }) => words.some((word) => token.includes(spelling(word) ?? '')))
        .map(entryWords),
    );
    const summary =
      longer.length > 0
        ? `"${typed}" is a word only as part of ${series(
            longer.map((words) => quoted(words)),
            'or',
            3,
          )}`
        : `unknown word "${typed}"${suggestion(nearNames(typed, vocabulary.words).map((word) => quoted(word)))}`;
    return { kind: 'unknown-word', summary, details: [] };
  });
}

function doubledWord(tokens: readonly Token[], tester: RepairTester): Ranked[] {
  const doubled = tokens.findIndex(
    (token, at) => token.some((word) => tokens[at - 1]?.includes(word)) && tester.parses(tokens.toSpliced(at, 1)),
  );
  if (doubled < 0) return [];
  const summary = `"${tokens[doubled][0]}" is doubled; the sentence parses with one`;
  return [{ cost: COST.repeated, causes: [{ kind: 'extra-word', summary, details: [] }] }];
}

function extraWord(tokens: readonly Token[], tester: RepairTester): Ranked[] {
  const spare = [...tokens.keys()].filter((at) => tester.parses(tokens.toSpliced(at, 1)));
  if (spare.length === 0) return [];
  const words = spare.map((at) => `"${tokens[at][0]}" (word ${at + 1})`);
  const summary = `the sentence parses without ${series(words, 'or', 3)}`;
  return [{ cost: COST.extra, causes: [{ kind: 'extra-word', summary, details: [] }] }];
}

/** Moves one word, the shortest way first. */
function movedWord(tokens: readonly Token[], tester: RepairTester, farthest: number): Ranked[] {
  for (let distance = 1; distance <= farthest && !tester.isSpent; distance++) {
    for (const from of tokens.keys()) {
      for (const to of distance === 1 ? [from + 1] : [from + distance, from - distance]) {
        const moved = tokens.toSpliced(from, 1).toSpliced(to, 0, tokens[from]);
        if (to < 0 || to >= tokens.length || !tester.parses(moved)) continue;
        const summary = `the words are out of order: with "${tokens[from][0]}" moved, ${quoted(textOf(moved), 12)} parses`;
        return [
          { cost: distance === 1 ? COST.order : COST.move, causes: [{ kind: 'word-order', summary, details: [] }] },
        ];
      }
    }
  }
  return [];
}

/** The fewest phrases that the words fall into. */
function largestPhrases({ grammar, tokens, edges }: ParseChart): Cause {
  const named = new Map<string, Span>(lowestLast(grammar, edges).map((edge) => [`${edge.start} ${edge.end}`, edge]));
  const endingAt = new Map<number, Span[]>();
  for (const edge of named.values()) if (edge.start < edge.end) addTo(endingAt, edge.end, edge);
  // For each place, the last step of the fewest phrases that lead there. A word that is in no phrase stands alone.
  const steps: { count: number; start: number; sign?: Term }[] = [{ count: 0, start: 0 }];
  for (let end = 1; end <= tokens.length; end++) {
    const choices = [
      ...(endingAt.get(end) ?? []).toSorted((a, b) => a.start - b.start),
      { start: end - 1, sign: undefined },
    ];
    const { start, sign } = choices.reduce((best, each) =>
      steps[each.start].count < steps[best.start].count ? each : best,
    );
    steps.push({ count: steps[start].count + 1, start, sign });
  }
  const phrases: string[] = [];
  for (let end = tokens.length; end > 0; end = steps[end].start) {
    const { start, sign } = steps[end];
    const words = textOf(tokens.slice(start, end));
    phrases.push(sign === undefined ? quoted(words) : phraseName(grammar, words, sign));
  }
  phrases.reverse();
  const starts = series(distinct(grammar.starts.map(({ sign }) => categoryLabel(grammar, sign))), 'or');
  const summary =
    phrases.length === 1
      ? `the words make ${phrases[0]}, which does not fit the start sign (${starts})`
      : `the largest phrases are ${series(phrases, 'and', 4)}, and no rule makes a sentence of them`;
  return { kind: 'largest-phrases', summary, details: [] };
}

/** Why a sentence does not parse, the likeliest cause first. */
export function whyNoReading(grammar: LoadedGrammar, sentence: string, isBrief: boolean): Cause[] {
  let isRefused = false;
  const parses = (lattice: Lattice): boolean => {
    const real = new ParseChart(grammar, lattice);
    const hasMeaning = ({ sign }: Span): boolean => !hasTermMeanings(grammar) || isSentence(grammar, sign as Term);
    while (!real.isFilled && (real.sentences.length === 0 || hasTermMeanings(grammar))) real.run(100);
    isRefused ||= real.sentences.length > 0;
    return real.sentences.some(hasMeaning);
  };
  if ([...readText(grammar, sentence)].some(parses))
    return [{ kind: 'parses', summary: 'the sentence does parse', details: [] }];
  if (isRefused) {
    const summary = 'the rules accept the sentence, but the goal that finishes its meaning fails';
    return [
      { kind: 'goal', summary, details: [], location: grammar.starts.find(({ meaning }) => meaning?.goal)?.location },
    ];
  }
  const tokens = likeliestTokens(grammar, sentence);
  if (tokens.length === 0)
    return [
      {
        kind: 'missing-phrase',
        summary: 'the sentence is empty, and every sentence of the grammar has words',
        details: [],
      },
    ];

  const chart = new ParseChart(grammar, tokens, false);
  const target = new RepairTarget(tokens);
  for (const { derivations, start, kind } of chart.edges) {
    const packed = derivations.find(({ entry }) => entry !== undefined);
    if (packed?.entry) target.addWords(packed.entry, kind.sign, packed.parts as string[], start);
  }
  const deadlines = new Deadlines(grammar);
  deadlines.within(SHARE.phrases, () =>
    attempt(() => {
      while (!chart.isFilled && chart.edges.length + chart.actives.length < MOST_EDGES) chart.run(100);
    }),
  );
  const unknown = unknownWords(chart);
  if (unknown.length > 0) return unknown;

  const tester = new RepairTester(grammar);
  const inRules = ruleWords(grammar);
  const choices = tokens.map((): Entry[] => []);
  for (const { source, extent } of target.seeds)
    for (let at = extent.start; at < extent.end; at++)
      if (!tokens[at].some((word) => inRules.has(word))) choices[at].push(source as Entry);
  const faults = new GrammarFaults(grammar, target, choices, deadlines);
  const ranked = faults.evident();
  let partial: Ranked[] = [];
  let isCutShort = !chart.isFilled;
  const best = (): number => leastCost(ranked);
  if (!isBrief || best() > COST.slip) {
    const isDone = deadlines.within(SHARE.repairs, () => {
      ranked.push(...doubledWord(tokens, tester));
      const misses = new NearMisses(grammar, target, isBrief, Math.min(best(), COST.otherIndex - 1));
      ranked.push(...misses.ranked);
      if (best() > COST.demand) ranked.push(...extraWord(tokens, tester));
      if (best() > COST.order) ranked.unshift(...movedWord(tokens, tester, best() > COST.move ? tokens.length : 1));
      const deeper = ranked.length > 0 || misses.isCutShort ? misses : new NearMisses(grammar, target, isBrief);
      if (deeper !== misses) ranked.push(...deeper.ranked);
      isCutShort = deeper.isCutShort || (isCutShort && ranked.length === 0);
      if (ranked.length === 0) partial = deeper.partial();
      return true;
    });
    isCutShort ||= !isDone && best() > COST.demand;
  }
  const causes = likeliest(faults.among(ranked, isBrief));
  const stopped = isCutShort || (deadlines.wasReached && causes.length === 0) ? [deadlines.stoppedEarly] : [];
  if (causes.length > 0) return [...causes, largestPhrases(chart), ...stopped];
  // A search that stopped early has not shown that nothing comes near a sentence.
  const faulty = stopped.length === 0 ? grammarCauses(grammar) : [];
  return [...faulty, largestPhrases(chart), ...likeliest(partial), ...stopped];
}
