// Faults in how an input's indices hang together.
import { deref, list, Struct, type Term } from '../../../lang/terms/terms.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import { compileBackbone } from '../../grammar/backbone/backbone.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Candidate } from '../../chart/generation/input/candidates.js';
import { constantsOf } from '../../chart/generation/pruning/index-graph.js';
import type { Input } from '../../chart/generation/input/input.js';
import type { InputRepairs } from './input-repairs.js';
import { itemNames, quotedWhole } from '../naming.js';
import type { Ranked } from '../lenient/near-misses.js';
import { COST } from '../lenient/lenient-edges.js';
import type { RepairTester } from '../repair-tester.js';

const MOST_TRIED = 40;

/** For each item, the constants that stand where some entry has a variable. */
function indicesByPlace({ items, bag, coverages }: Input, candidates: readonly Candidate[]): Set<Term>[] {
  const indices = items.map(() => new Set<Term>());
  for (const { entry, places } of candidates) {
    places.forEach((place, at) => {
      const [item, predicate] = [items[place], bag ? undefined : deref(entry.predicates[at])];
      if (!(item instanceof Struct)) return;
      const open = item.args.filter(
        (_, position) => !(predicate instanceof Struct) || variablesOf(predicate.args[position]).length > 0,
      );
      for (const argument of open)
        for (const constant of constantsOf(argument))
          for (const twin of coverages.twins[place]) indices[twin].add(constant);
    });
  }
  return indices;
}

/** The places of each connected part, the largest first. An item without indices belongs to none. */
function connectedParts(indices: readonly Set<Term>[], candidates: readonly Candidate[]): number[][] {
  const unplaced = new Set([...indices.keys()].filter((place) => indices[place].size > 0));
  const parts: number[][] = [];
  for (const first of unplaced) {
    const part = [first];
    unplaced.delete(first);
    for (const place of part) {
      const mates = candidates.flatMap(({ places }) => (places.includes(place) ? places : []));
      for (const other of unplaced) {
        if (!mates.includes(other) && ![...indices[other]].some((index) => indices[place].has(index))) continue;
        unplaced.delete(other);
        part.push(other);
      }
    }
    parts.push(part.sort((a, b) => a - b));
  }
  return parts.sort((a, b) => b.length - a.length);
}

export function disconnection(
  grammar: LoadedGrammar,
  input: Input,
  candidates: readonly Candidate[],
  repairs: InputRepairs,
): Ranked[] {
  const indices = indicesByPlace(input, candidates);
  const parts = connectedParts(indices, candidates);
  if (parts.length < 2) return [];
  const indicesOf = (part: readonly number[]): Term[] => distinct(part.flatMap((place) => [...indices[place]]));
  const uses = (index: Term): number => indices.filter((own) => own.has(index)).length;
  // An index that occurs once is the likeliest slip, and one that occurs once is the likeliest to have been meant.
  const slips =
    parts.length > 2
      ? []
      : parts.flatMap((part, side) =>
          part.flatMap((place) => {
            const { name, args } = input.items[place] as Struct;
            return args.flatMap((from, at) =>
              !indices[place].has(from)
                ? []
                : indicesOf(parts[1 - side]).map((to) => ({
                    odds: uses(from) * 100 + uses(to),
                    change: [place, new Struct(name, args.with(at, to))] as const,
                  })),
            );
          }),
        );
  const mended = repairs.replacements(slips.sort((a, b) => a.odds - b.odds).map(({ change }) => change));
  const meant = mended.filter(({ place }) => place === mended[0].place);
  const smallest = parts.at(-1) as number[];
  const strays = `${itemNames(grammar, input, smallest, 3)} ${smallest.length === 1 ? 'shares' : 'share'}`;
  const summary = `the input is in ${parts.length} disconnected parts: ${strays} no index with the rest`;
  const details = [
    ...parts.slice(0, 4).map(
      (part) =>
        `about ${series(
          indicesOf(part).map((index) => grammar.show(index)),
          'and',
          4,
        )}: ${itemNames(grammar, input, part)}`,
    ),
    ...mended.map(({ from, to, sentence }) => `${to} for ${from} gives ${quotedWhole(sentence)}`),
  ];
  // An incoherent grammar can join parts, and so can a word of a bag that has no indices or comes free.
  const mayJoin =
    compileBackbone(grammar).incoherentWith(candidates) !== undefined ||
    (input.bag &&
      candidates.some(
        ({ entry, places }) =>
          variablesOf(list(entry.predicates)).length > 1 && !(input.items[places[0]] instanceof Struct),
      ));
  return [
    {
      cost: mayJoin ? COST.otherIndex : COST.disconnected,
      isCertain: !mayJoin,
      causes: [{ kind: 'disconnected', summary: summary + suggestion(meant.map(({ to }) => to)), details }],
    },
  ];
}

/** A distinguished index that the input does not use, or that no sentence of it has. */
export function wrongIndex(grammar: LoadedGrammar, input: Input, tester: RepairTester): Ranked[] {
  const { index, items, bag } = input;
  if (index === undefined || grammar.starts.some((start) => start.index === undefined)) return [];
  const constants = new Set<Term>();
  for (const item of items)
    if (item instanceof Struct) for (const constant of constantsOf(item)) constants.add(constant);
  const isUnused =
    typeof index !== 'object' && !constants.has(index) && (!bag || items.every((item) => item instanceof Struct));
  const sentence = tester.generate(undefined, items, bag);
  if (sentence === undefined && !isUnused) return [];
  const others =
    sentence === undefined
      ? []
      : [...constants].slice(0, MOST_TRIED).filter((other) => tester.generate(other, items, bag) !== undefined);
  const fault = isUnused ? 'occurs in no predicate' : 'fits no start sign';
  const [start] = grammar.starts;
  return [
    {
      cost: COST.index,
      isCertain: sentence !== undefined,
      causes: [
        {
          kind: 'index',
          summary: `the distinguished index ${grammar.show(index)} ${fault}${suggestion(others.slice(0, 3).map((other) => grammar.show(other)))}`,
          details: sentence === undefined ? [] : [`without it, the input gives ${quotedWhole(sentence)}`],
          location: start.location,
        },
      ],
    },
  ];
}
