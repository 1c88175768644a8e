// Finds the part of a term input that is to blame when nothing comes out.
import { LimitError } from '../../../lang/diagnostics/errors.js';
import { isSign } from '../../../lang/terms/signs.js';
import { Bundle, CONS, deref, NIL, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { childrenOf, eachSubterm } from '../../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { Phrase } from '../sampling/bottom-up/edge-store.js';
import { symbolOf, type Place } from './filter/meaning-index.js';
import { MaskedChart } from './masked-chart.js';
import { writeMeaning } from './plain-meaning.js';
import { symbolsOf } from './survey/goal-effects.js';
import { readTermInput } from './term-input.js';

export interface UnexpressedPart {
  /** A smallest part that no phrase expresses, with the input's names for its variables. */
  readonly part: string;
  /** The part is the whole input: its parts are expressed, but no sentence puts them together in this way. */
  readonly isWhole: boolean;
  /** Set if no entry, rule or clause of the grammar has the part's name. `known` has the names that they do have. */
  readonly unknown?: { readonly name: string; readonly known: readonly string[] };
}

/** How much of a place the phrases hold. */
const enum Cover {
  Nothing,
  /** Its own symbol, with something missing inside. */
  Top,
  /** All but some constants, which a larger phrase might fill in. */
  Structure,
  All,
}

/** The chart is looked at after this many steps, even if it is not filled. */
const MOST_STEPS = 4000;

function coverOf(pattern: Term, place: Place, isGlue: (term: Term) => boolean): Cover {
  const term = deref(pattern);
  if (place.symbol === undefined) return Cover.All;
  if (term instanceof Var || isGlue(term)) return place.parts.length === 0 ? Cover.Structure : Cover.Top;
  const whole = place.term;
  const own = term instanceof Struct || term instanceof Bundle ? childrenOf(term) : [];
  const partFor = (at: number): Term | undefined =>
    own[whole instanceof Bundle && term instanceof Bundle ? term.layout.slot(whole.layout.names[at]) : at];
  return Math.min(Cover.All, ...place.parts.map((part, at) => coverOf(partFor(at) ?? new Var(), part, isGlue)));
}

function coversIn(chart: MaskedChart): Map<Place, Cover> {
  const { matcher } = chart.masking;
  const covers = new Map<Place, Cover>();
  for (const edge of chart.store.edges) {
    if (!(edge instanceof Phrase)) continue;
    eachSubterm(edge.sign, (term) => {
      for (const place of term instanceof Var ? [] : matcher.index.placesOf(symbolOf(term))) {
        if (covers.get(place) === Cover.All || !matcher.fitsAt(term, place)) continue;
        const cover = coverOf(term, place, (part) => part !== term && matcher.isGlue(part));
        covers.set(place, Math.max(cover, covers.get(place) ?? Cover.Nothing));
      }
    });
  }
  return covers;
}

/** The parts that a user would point at: the items of a list and not its tails, the values of a sign and not its bundle. */
function partsOf(place: Place): readonly Place[] {
  if (isSign(place.term)) return place.parts[1].parts;
  if (place.symbol !== CONS) return place.parts;
  const [item, rest] = place.parts;
  return [item, ...(rest.symbol === CONS ? partsOf(rest) : rest.symbol === NIL ? [] : [rest])];
}

function hasList(place: Place): boolean {
  return place.symbol === CONS || place.symbol === NIL || place.parts.some(hasList);
}

function innermost(place: Place, isAtFault: (place: Place) => boolean): Place | undefined {
  for (const part of partsOf(place)) {
    const found = innermost(part, isAtFault);
    if (found !== undefined) return found;
  }
  return place.symbol !== undefined && isAtFault(place) ? place : undefined;
}

function knownSymbols({ statements, lexicon }: LoadedGrammar): Set<string> {
  const symbols = new Set<string>();
  for (const { clause } of statements) symbolsOf(clause.term, symbols);
  for (const { sign } of lexicon.entries) symbolsOf(sign, symbols);
  return symbols;
}

/** For an input that has no sentence. */
export function unexpressedPart(grammar: LoadedGrammar, text: string): UnexpressedPart {
  const input = readTermInput(grammar, text);
  const chart = new MaskedChart(grammar, input.term);
  try {
    const work = chart.grow();
    for (let steps = 0; steps < MOST_STEPS && !work.next().done;) steps++;
  } catch (error) {
    if (!(error instanceof LimitError) || error.limit === 'time') throw error;
  }
  const covers = coversIn(chart);
  const { root } = chart.masking.matcher.index;
  // Where goals join lists, no one phrase need hold a list as it ends up.
  const isJudged = (place: Place): boolean => chart.survey.reshaping.lists === 'exact' || !hasList(place);
  const below = (cover: Cover): Place | undefined =>
    innermost(root, (place) => isJudged(place) && (covers.get(place) ?? Cover.Nothing) < cover);
  const known = knownSymbols(grammar);
  const nameAt = (place: Place): string => (isSign(place.term) ? place.parts[0] : place).symbol ?? '';
  const stranger = innermost(
    root,
    (place) => !covers.has(place) && /^[^$.[]/.test(nameAt(place)) && !known.has(nameAt(place)),
  );
  const vague = below(Cover.Structure);
  const place = stranger ?? below(Cover.Top) ?? (vague === root ? undefined : vague) ?? below(Cover.All) ?? root;
  return {
    part: writeMeaning(grammar, place.term, new Map(input.names)),
    isWhole: place === root && stranger === undefined,
    unknown: stranger && { name: nameAt(stranger), known: [...known] },
  };
}
