import type { Term } from '../../../lang/terms/terms.js';
import { shortly } from '../clashes.js';
import { distinct, series } from '../../../lang/diagnostics/wording.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { pathTerm, places } from '../../../lang/terms/signs.js';
import { categoryLabel } from '../../chart/forest/derivations.js';
import type { Candidate } from '../../chart/generation/input/candidates.js';
import type { Edge } from '../../chart/generation/edges.js';
import { placesOf } from '../../chart/generation/input/coverage.js';
import { GenerationChart } from '../../chart/generation/generation-chart.js';
import type { Verdict } from '../../chart/generation/pruning/verdicts.js';
import type { Cause } from '../explanation.js';
import { itemNames, phraseName } from '../naming.js';

/** Says what an edge is, and why validation discarded it. */
export class EdgeWriter {
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly chart: GenerationChart,
  ) {}

  about(edge: Edge): Pick<Cause, 'details' | 'location'> {
    const {
      grammar,
      chart: { input },
    } = this;
    const { rule, entry } = edge.derivations[0];
    const details = [
      `it is ${shortly(grammar, edge.sign, 66)}`,
      `it covers ${itemNames(grammar, input, placesOf(edge.coverage), 8) || 'nothing'}`,
    ];
    return { details, location: rule?.location ?? (entry && grammar.lexicon.locate(entry.solution)) };
  }

  discarded(words: string, edge: Edge, verdict: Verdict): Cause {
    const { grammar, chart } = this;
    const opening = `${phraseName(grammar, words, edge.sign)} was discarded by ${verdict.test} validation`;
    const { details, location } = this.about(edge);
    const cause = (why: string, ...more: string[]): Cause => ({
      kind: 'discarded',
      summary: `${opening}: ${why}`,
      details: [...details, ...more],
      location,
    });
    if (verdict.cause === 'sign')
      return cause(`no sentence ${chart.hasOutline ? 'from this input' : 'of the grammar'} contains such a sign`);
    if (verdict.cause === 'context') {
      const remaining = grammar.show(chart.input.items[verdict.place]);
      return cause(
        `no sentence from this input has the remaining ${remaining} outside such a sign`,
        ...this.saving(edge, verdict.place),
      );
    }
    const index = grammar.show(verdict.index);
    if (verdict.cause === 'root')
      return cause(`no rule could pass ${index} from it up to the start sign, as the distinguished index`);
    const predicate = grammar.show(chart.input.items[verdict.place]);
    const candidates = this.covering(verdict.place);
    const partners = series(
      distinct(candidates.map((candidate) => phraseName(grammar, candidate.words.join(' '), candidate.sign))),
      'or',
      3,
    );
    if (this.pathTo(verdict.index, edge.sign) === undefined) {
      return cause(
        `its sign no longer shows ${index}, and the remaining ${predicate} needs it`,
        `no triple could have saved it: ${partners} has to join before ${index} is hidden`,
      );
    }
    if (!candidates.some(({ coverage }) => chart.input.coverages.canJoin(edge.coverage, coverage))) {
      return cause(
        `every entry for the remaining ${predicate}, on index ${index}, also needs a predicate that this phrase has taken`,
      );
    }
    return cause(
      `the remaining ${predicate} needs index ${index}, which ${partners} cannot reach from outside it`,
      ...this.saving(edge, verdict.place, verdict.index),
    );
  }

  private covering(place: number): Candidate[] {
    const { candidates, input } = this.chart;
    return candidates.filter((candidate) => candidate.places.some((own) => input.coverages.twins[own].includes(place)));
  }

  private pathTo(index: Term, sign: Term): string | undefined {
    const [, path] = [...places(sign)].find(([value]) => value === index) ?? [];
    return path && this.grammar.show(pathTerm(path));
  }

  /** The triples that would bind the edge to an entry for the predicate at `place`. */
  private saving(edge: Edge, place: number, index?: Term): string[] {
    const { grammar, chart } = this;
    const free = this.covering(place).filter(({ coverage }) => chart.input.coverages.canJoin(edge.coverage, coverage));
    const triples = distinct(
      free.flatMap(({ sign, values }) =>
        (index === undefined ? values : [index]).flatMap((shared) => {
          const [own, other] = [this.pathTo(shared, edge.sign), this.pathTo(shared, sign)];
          return own && other
            ? [`triple(${categoryLabel(grammar, edge.sign)}, ${categoryLabel(grammar, sign)}, [${own} = ${other}])`]
            : [];
        }),
      ),
    );
    return triples.length === 0
      ? []
      : [`${series(triples, 'or', 2)} would have saved it, but the outer domain of this sign has no such triple`];
  }
}
