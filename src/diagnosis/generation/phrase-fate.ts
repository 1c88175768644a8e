// What became of one phrase in the generation chart.
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import type { Term } from '../../../lang/terms/terms.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { places } from '../../../lang/terms/signs.js';
import { spelling } from '../../grammar/lexicon/words.js';
import { categoryLabel } from '../../chart/forest/derivations.js';
import type { Part } from '../../chart/forest/forest.js';
import { forestOf } from '../../chart/forest/whole-sentences.js';
import type { Edge } from '../../chart/generation/edges.js';
import { covers } from '../../chart/generation/input/coverage.js';
import { GenerationChart } from '../../chart/generation/generation-chart.js';
import type { Input } from '../../chart/generation/input/input.js';
import type { PruneMode } from '../../chart/results.js';
import type { Token } from '../../chart/parsing/lattice.js';
import { likeliestTokens } from '../../chart/parsing/typed-text.js';
import { vocabularyOf } from '../../grammar/text/vocabulary.js';
import { firstWords } from '../../chart/forest/sentences.js';
import { EdgeWriter } from './discards.js';
import { type Cause, STOPPED_EARLY } from '../explanation.js';
import { whyNoSentence } from './generation-failure.js';
import { entryWords, itemNames, phraseName, predicateNames, quoted, quotedWhole } from '../naming.js';
import { NearMisses } from '../lenient/near-misses.js';
import { ruleWords } from '../parsing/parse-failure.js';
import { LenientEdge, wordsIn } from '../lenient/lenient-edges.js';
import { Speller } from '../parsing/speller.js';
import { RepairTarget } from '../lenient/repair-target.js';

const MOST_EDGES = 200_000;

class Fates {
  private readonly speller: Speller;
  private readonly writer: EdgeWriter;
  private readonly text: string;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly chart: GenerationChart,
    private readonly tokens: readonly Token[],
  ) {
    this.speller = new Speller(tokens);
    this.writer = new EdgeWriter(grammar, chart);
    this.text = this.words(0, tokens.length);
  }

  causes(): Cause[] {
    const { chart, speller } = this;
    const { useful } = forestOf(chart.sentences, chart.input.items.length, this.grammar.monitor);
    const kept = chart.edges.filter((edge) => speller.spells(edge));
    const used = kept.filter((edge) => useful.includes(edge));
    if (used.length > 0) return [this.used(used)];
    const discarded = chart.discarded
      .filter(({ edge }) => speller.spells(edge))
      .sort((a, b) => Number(a.verdict.cause === 'sign') - Number(b.verdict.cause === 'sign'));
    const fates = new Map(
      discarded
        .map(({ edge, verdict }) => this.writer.discarded(this.text, edge, verdict))
        .map((cause) => [cause.summary, cause]),
    );
    if (fates.size > 0) return [...fates.values()].slice(0, 3);
    return kept.length > 0 ? this.unused(kept) : this.neverBuilt();
  }

  private words(start: number, end: number): string {
    return this.tokens
      .slice(start, end)
      .map(([typed]) => typed)
      .join(' ');
  }

  private used(edges: readonly Edge[]): Cause {
    const labels = series(distinct(edges.map(({ sign }) => categoryLabel(this.grammar, sign))));
    return {
      kind: 'used',
      summary: `${quoted(this.text)} was built, as ${labels}, and used in a sentence`,
      ...this.writer.about(edges[0]),
    };
  }

  /** Follows the phrase up to the largest that contains it. */
  private unused(edges: readonly Edge[]): Cause[] {
    const { grammar, chart } = this;
    const above = new Set<Part>(edges);
    const isAbove = ({ derivations }: Edge): boolean =>
      derivations.some(({ parts }) => parts.some((part) => above.has(part)));
    for (let before = 0; before < above.size;) {
      before = above.size;
      for (const edge of chart.edges) if (!above.has(edge) && isAbove(edge)) above.add(edge);
    }
    const edge = edges[edges.length - 1];
    const largest = chart.edges
      .filter((each) => above.has(each))
      .reduce((best, each) => (each.size > best.size ? each : best), edge);
    const left = [...chart.input.items.keys()].filter((place) => !covers(largest.coverage, place));
    const lack =
      left.length === 0 ? 'does not fit the start sign' : `leaves out ${itemNames(grammar, chart.input, left)}`;
    const { details, location } = this.writer.about(edge);
    const reach =
      largest === edge
        ? `no larger phrase that was kept contains it, and it ${lack}`
        : `the largest phrase that can contain it is ${phraseName(grammar, firstWords(largest), largest.sign)}, which ${lack}`;
    const summary = `${phraseName(grammar, this.text, edge.sign)} was built and kept, but not used in any sentence`;
    const lost = chart.discarded.filter((each) => isAbove(each.edge) && each.verdict.cause !== 'sign').slice(0, 1);
    return [
      { kind: 'unused', summary, details: [...details, reach], location },
      ...(chart.sentences.length === 0
        ? whyNoSentence(grammar, chart.input, { brief: true, defaults: false }).slice(0, 1)
        : lost.map((each) => this.writer.discarded(firstWords(each.edge), each.edge, each.verdict))),
    ];
  }

  private neverBuilt(): Cause[] {
    const { grammar, chart, tokens, speller } = this;
    const never = (why: string, details: readonly string[] = [], location?: Cause['location']): Cause => ({
      kind: 'never-built',
      summary: `${quotedWhole(this.text)} was never built${why}`,
      details,
      location,
    });
    const absent = this.absentWord();
    if (absent !== undefined) return [never(`: ${absent}`)];
    const misses = new NearMisses(grammar, new RepairTarget(tokens, chart.input, chart.candidates), true);
    const sound = misses.wholes.find(({ cost }) => cost === 0);
    if (sound === undefined) {
      const [cause] = misses.ranked[0]?.causes ?? [];
      return [
        cause
          ? never(`: ${cause.summary}`, cause.details, cause.location)
          : never(': no rule makes one phrase of these words, with this input'),
      ];
    }
    const below = (piece: LenientEdge): LenientEdge[] => [
      ...piece.parts.flatMap((part) => (part instanceof LenientEdge ? below(part) : [])),
      piece,
    ];
    for (const {
      parts,
      sign,
      extent: { start, end },
    } of below(sound)) {
      const lost = chart.discarded.find(
        ({ edge }) => speller.spells(edge, start, end) && grammar.show(edge.sign) === grammar.show(sign),
      );
      if (lost === undefined) continue;
      const words = wordsIn(parts).join(' ');
      return [
        never(`, because its part ${phraseName(grammar, words, sign)} had been discarded`),
        this.writer.discarded(words, lost.edge, lost.verdict),
      ];
    }
    return [never(' in the part of the chart that was filled')];
  }

  /** A word of the phrase that neither a candidate entry nor a rule supplies. */
  private absentWord(): string | undefined {
    const { grammar, chart } = this;
    const supplied = new Set<Term | undefined>([
      ...ruleWords(grammar),
      ...chart.candidates.flatMap(({ words }) => words),
    ]);
    if (supplied.has(undefined))
      for (const { sign } of chart.candidates) for (const [value] of places(sign)) supplied.add(value);
    const token = this.tokens.find((each) => !each.some((word) => supplied.has(word)));
    if (token === undefined) return undefined;
    const entries = grammar.lexicon.entries.filter(({ words }) =>
      words.some((word) => token.includes(spelling(word) ?? '')),
    );
    if (entries.length === 0)
      return `the word "${token[0]}" is unknown${suggestion(nearNames(token[0], vocabularyOf(grammar).words).map((word) => quoted(word)))}`;
    if (chart.input.bag) return `the bag does not have ${quoted(entryWords(entries[0]))}`;
    const needs = distinct(entries.map(({ predicates }) => predicateNames(grammar, predicates)));
    return `${quoted(entryWords(entries[0]))} needs ${needs.slice(0, 2).join(', or ')}, which the input does not have`;
  }
}

export function whatBecameOf(grammar: LoadedGrammar, input: Input, prune: PruneMode, phrase: string): Cause[] {
  const fill = (outline?: boolean): { chart: GenerationChart; isFilled: boolean } => {
    const chart = new GenerationChart(grammar, input, { prune, keepDiscarded: true, triesAllRules: true, outline });
    while (!chart.isFilled && chart.built + chart.activeCount < MOST_EDGES) chart.run(50);
    return { chart, isFilled: chart.isFilled };
  };
  const real = fill();
  // Where there is no sentence the outline discards every word, which explains nothing.
  const { chart, isFilled } = real.chart.hasOutline && real.chart.sentences.length === 0 ? fill(false) : real;
  const causes = new Fates(grammar, chart, likeliestTokens(grammar, phrase)).causes();
  return isFilled || causes[0].kind === 'used' ? causes : [...causes, STOPPED_EARLY];
}
