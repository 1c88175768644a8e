// Small changes to an input after which it generates.
import { list, listItems, Struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { isGround, variablesOf } from '../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Candidate } from '../../chart/generation/input/candidates.js';
import type { Input } from '../../chart/generation/input/input.js';
import type { Cause } from '../explanation.js';
import { inventoryOf } from '../inventory.js';
import { entryMeaning, entryWords, itemNames, phraseName, quoted, quotedWhole } from '../naming.js';
import type { Ranked } from '../lenient/near-misses.js';
import { COST, type Fault } from '../lenient/lenient-edges.js';
import type { RepairTester } from '../repair-tester.js';
import { halfEntry, type HalfEntry } from './uncovered.js';
import { inTrial } from '../../../lang/terms/trail.js';

/** How many changes of one kind are tried, and how many that work are named. */
const MOST_TRIED = 40;
const MOST_NAMED = 3;
const FEW_WORDS = 8;
const MOST_GAPS = 500;

type Addition = HalfEntry & { readonly gap?: Fault };
type Workable = Addition & { readonly text: string; readonly sentence: string };

export class InputRepairs {
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly candidates: readonly Candidate[],
    private readonly indices: ReadonlySet<Term>,
    private readonly tester: RepairTester,
  ) {}

  private tryItems(items: readonly Term[]): string | undefined {
    return this.tester.generate(this.input.index, items, this.input.bag);
  }

  /** The first few of these replacements that work. */
  replacements(
    changes: readonly (readonly [place: number, item: Term])[],
  ): { place: number; from: string; to: string; sentence: string }[] {
    const {
      grammar,
      input: { items },
    } = this;
    const found = [];
    for (const [place, item] of changes.slice(0, MOST_TRIED * 2)) {
      const sentence = this.tryItems(items.with(place, item));
      if (sentence !== undefined)
        found.push({ place, from: grammar.show(items[place]), to: grammar.show(item), sentence });
      if (found.length === MOST_NAMED) break;
    }
    return found;
  }

  swaps(): Ranked[] {
    const { items } = this.input;
    const changes = items.flatMap((item, place) =>
      !(item instanceof Struct)
        ? []
        : item.args.flatMap((first, i) =>
            item.args.flatMap((second, j) =>
              i < j && first !== second
                ? [{ i, j, change: [place, new Struct(item.name, item.args.with(i, second).with(j, first))] as const }]
                : [],
            ),
          ),
    );
    for (const { i, j, change } of changes.sort((a, b) => a.i - b.i).slice(0, MOST_TRIED)) {
      const [found] = this.replacements([change]);
      if (found === undefined) continue;
      const summary = `arguments ${i + 1} and ${j + 1} of ${found.from} seem to be swapped: ${found.to} gives ${quoted(found.sentence)}`;
      const entry = this.candidates.find(({ places }) => places.includes(found.place))?.entry;
      const details = entry ? [entryMeaning(this.grammar, entry)] : [];
      const cost =
        i > 0
          ? COST.swap
          : (items[found.place] as Struct).args[0] === this.input.index
            ? COST.swappedAway
            : COST.swappedEvent;
      return [
        {
          cost,
          mayBeRule: i === 0,
          causes: [
            { kind: 'arguments', summary, details, location: entry && this.grammar.lexicon.locate(entry.solution) },
          ],
        },
      ];
    }
    return [];
  }

  /** Predicates that would complete an entry, or supply a word for a gap that the lenient chart found. */
  additions(gaps: readonly Fault[]): { cause: Cause; gap?: Fault } | undefined {
    const { grammar, input } = this;
    const inventory = inventoryOf(grammar);
    const entries = input.bag ? [] : [...grammar.lexicon.mentioning(input.items)];
    const halves = entries.flatMap((entry) =>
      [...input.items.keys()].flatMap((place) => halfEntry(entry, input, place) ?? []),
    );
    const fillers = gaps
      .slice(0, MOST_GAPS)
      .flatMap((gap) =>
        gap.kind !== 'missing'
          ? []
          : [{ gap, category: gap.category, entries: inventory.entriesFor(gap.category, FEW_WORDS) }],
      )
      // That some noun would fill a gap says less than where the gap is.
      .filter((each) => inventory.isClosedClass(each.category) || each.entries.length < FEW_WORDS)
      .flatMap(({ gap, category, entries: own }) => own.map((entry) => ({ ...this.filler(entry, category), gap })))
      .sort((a, b) => inventory.rank(a.entry) - inventory.rank(b.entry));
    const found = [this.workable(fillers, 2), this.workable(halves, MOST_NAMED)].filter(({ length }) => length > 0);
    // To complete a word that is there is more natural than to add one, unless just one completion works.
    if (found[1]?.length > 1) found.shift();
    const all = found.flat().filter(({ text }, at, others) => others.findIndex((other) => other.text === text) === at);
    return this.lack(all);
  }

  /** The same for where the lenient chart is too large: a predicate that the input has for another index. */
  additionByAnalogy(): Cause | undefined {
    return this.lack(this.workable(this.analogies(), 1))?.cause;
  }

  private lack(all: readonly Workable[]): { cause: Cause; gap?: Fault } | undefined {
    if (all.length === 0) return undefined;
    const summary = `the input lacks ${this.input.bag ? 'a word' : 'a predicate'}, such as ${series(
      all.map(({ text }) => text),
      'or',
    )}`;
    return {
      cause: {
        kind: 'missing-predicate',
        summary,
        details: all.map(({ text, sentence }) => `${text} gives ${quotedWhole(sentence)}`),
      },
      gap: all[0].gap,
    };
  }

  /** A small word that one index has, such as an article, for each index that has none of its category. */
  private analogies(): Addition[] {
    if (this.input.bag) return [];
    const inventory = inventoryOf(this.grammar);
    const small = this.candidates.filter(
      ({ entry, places, values }) => places.length === 1 && values.length === 1 && inventory.isClosedClass(entry.sign),
    );
    return small.flatMap(({ entry, places, values: [own] }) => {
      const item = this.input.items[places[0]];
      if (!(item instanceof Struct)) return [];
      const alike = small.filter((other) => categoryName(other.entry.sign) === categoryName(entry.sign));
      const lacking = [...this.indices].filter((index) => !alike.some(({ values }) => values[0] === index));
      return lacking.map((index) => ({
        entry,
        lacking: [
          new Struct(
            item.name,
            item.args.map((argument) => (argument === own ? index : argument)),
          ),
        ],
      }));
    });
  }

  /** The simplest additions with which the input generates. */
  private workable(additions: readonly Addition[], most: number): Workable[] {
    const weight = ({ lacking }: Addition): number =>
      lacking.reduce<number>((sum, each) => sum + 10 + (each instanceof Struct ? each.args.length : 0), 0);
    const byText = new Map<string, Addition>();
    for (const each of additions
      .filter(({ lacking }) => lacking.length > 0 && isGround(list(lacking)))
      .sort((a, b) => weight(a) - weight(b))) {
      const text = each.lacking.map((predicate) => this.grammar.show(predicate)).join(' with ');
      if (!byText.has(text)) byText.set(text, each);
    }
    const found: Workable[] = [];
    for (const [text, each] of [...byText].slice(0, MOST_TRIED)) {
      if (found.length === most || (found.length > 0 && each.lacking.length > found[0].lacking.length)) break;
      const sentence = this.tryItems([...this.input.items, ...each.lacking]);
      if (sentence !== undefined) found.push({ ...each, text, sentence });
    }
    return found;
  }

  private filler(entry: Entry, category: Term): HalfEntry {
    return inTrial(() => {
      const variables = variablesOf(list(entry.predicates));
      unifyFinite(entry.sign, category);
      const word = variables.length === 0 ? entryWords(entry) : new Struct(entryWords(entry), variables);
      return { entry, lacking: listItems(copyTerm(list(this.input.bag ? [word] : entry.predicates))) as Term[] };
    });
  }

  /** Items without which the rest generates. */
  removals(): Ranked[] {
    const { grammar, input } = this;
    const {
      items,
      coverages: { twins },
    } = input;
    const singles = [...items.keys()].filter((place) => twins[place].at(-1) === place).map((place) => [place]);
    const groups = new Map(
      this.candidates.filter(({ places }) => places.length > 1).map(({ places }) => [places.toSorted().join(), places]),
    );
    const working = (units: readonly (readonly number[])[]): { places: readonly number[]; sentence: string }[] =>
      units.slice(0, MOST_TRIED).flatMap((places) => {
        const sentence = this.tryItems(items.filter((_, place) => !places.includes(place)));
        return sentence === undefined ? [] : [{ places, sentence }];
      });
    let found = working(singles);
    if (found.length === 0) found = working([...groups.values()]);
    if (found.length === 0) return [];
    const name = ({ places }: { places: readonly number[] }): string => itemNames(grammar, input, places);
    const details = found
      .slice(0, MOST_NAMED)
      .map((each) => `without ${name(each)}, the input gives ${quotedWhole(each.sentence)}`);
    const cause = (cost: number, summary: string, more: Partial<Cause> = {}): Ranked[] => [
      { cost, causes: [{ kind: 'extra-predicate', summary, details, ...more }] },
    ];
    const repeated = found.find(({ places }) => twins[places[0]].length > 1);
    if (repeated)
      return cause(
        COST.repeated,
        `${name(repeated)} is in the input ${twins[repeated.places[0]].length} times, and each must be expressed`,
      );
    if (found.length > 1)
      return cause(
        COST.rivals,
        `no sentence expresses ${found.length === 2 ? 'both' : 'all of'} ${series(found.map(name))}`,
      );
    return cause(...this.unplaced(found[0].places, details));
  }

  private unplaced(places: readonly number[], details: string[]): [number, string, Partial<Cause>] {
    const { grammar, input } = this;
    const [place] = places;
    const item = input.items[place];
    const opening = `no sentence has a place for ${itemNames(grammar, input, places)}`;
    const own = this.candidates.filter((candidate) => candidate.places.includes(place));
    const words = distinct(own.map(({ words, sign }) => phraseName(grammar, words.join(' '), sign)));
    const more = {
      details: [...details, `it could be expressed by ${series(words, 'or', 3)}`],
      location: own[0] && grammar.lexicon.locate(own[0].entry.solution),
    };
    const changes =
      !(item instanceof Struct) || places.length > 1
        ? []
        : item.args.flatMap((argument, at) =>
            this.indices.has(argument)
              ? [...this.indices]
                  .filter((index) => !item.args.includes(index))
                  .map((index) => [place, new Struct(item.name, item.args.with(at, index))] as const)
              : [],
          );
    return [COST.extra, opening + suggestion(this.replacements(changes).map(({ to }) => to)), more];
  }
}
