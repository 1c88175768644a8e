// Items of the input that no entry covers.
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { deref, list, Struct, Var, type Term, isStruct, CONS } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { argumentsOf } from '../../engine/database/goals.js';
import { variablesOf, eachSubterm } from '../../../lang/terms/traverse.js';
import { unifyFinite, canUnifyFinite } from '../../../lang/terms/unify.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import { predicateName, type Entry } from '../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { spelling } from '../../grammar/lexicon/words.js';
import type { Input } from '../../chart/generation/input/input.js';
import { vocabularyOf } from '../../grammar/text/vocabulary.js';
import type { Cause } from '../explanation.js';
import { inventoryOf } from '../inventory.js';
import { entryMeaning, entryName, entryWords, predicateNames, quoted } from '../naming.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { headAndBody } from '../../grammar/statements.js';
import { miscountedEntries } from '../checks/slips.js';
import { WRONG_ARROW, wrongArrowsOf } from '../slips/arrows.js';
import { isEntryClause } from '../slips/occurrences.js';

/** An entry of which the input has only some predicates. */
export interface HalfEntry {
  readonly entry: Entry;
  readonly lacking: readonly Term[];
}

/** What the entry lacks if it is to cover the item at `place`. Undefined if it has no such predicate. */
export function halfEntry(entry: Entry, { items }: Input, place: number): HalfEntry | undefined {
  const own = entry.predicates.findIndex((predicate) => canUnifyFinite(predicate, items[place]));
  return own < 0
    ? undefined
    : inTrial(() => {
        unifyFinite(entry.predicates[own], items[place]);
        const used = new Set([place]);
        const lacking = entry.predicates.filter((predicate, at) => {
          if (at === own) return false;
          const match = items.findIndex((item, other) => !used.has(other) && canUnifyFinite(predicate, item));
          if (match >= 0) unifyFinite(predicate, items[match]);
          used.add(match);
          return match < 0;
        });
        return { entry, lacking: (copyTerm(new Struct('lacking', lacking)) as Struct).args };
      });
}

function holdsName(term: Term, name: string): boolean {
  let found = false;
  eachSubterm(term, (part) => (found ||= predicateName(part) === name));
  return found;
}

class Uncovered {
  private readonly byPredicate: ReadonlyMap<string, Entry[]>;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly places: readonly number[],
  ) {
    this.byPredicate = inventoryOf(grammar).byPredicate;
  }

  predicate(place: number): Cause {
    const { grammar, input } = this;
    const item = input.items[place];
    const name = predicateName(item) ?? '';
    const entries = this.byPredicate.get(name) ?? [];
    const opening = `no entry covers ${grammar.show(item)}`;
    if (entries.length === 0) return this.refusedOpenly(item, opening) ?? this.unknown(item, opening);
    const namesakes = entries.flatMap((entry) =>
      entry.predicates.filter((each) => predicateName(each) === name).map((predicate) => ({ entry, predicate })),
    );
    const alike = namesakes.filter(({ predicate }) => argumentsOf(predicate).length === argumentsOf(item).length);
    const refused = alike.some(({ predicate }) => canUnifyFinite(predicate, item))
      ? undefined
      : this.refusedOpenly(item, opening);
    if (refused !== undefined) return refused;
    if (alike.length === 0) {
      const arities = distinct(namesakes.map(({ predicate }) => `${name}/${argumentsOf(predicate).length}`));
      return this.about(
        namesakes[0].entry,
        'arguments',
        `${opening}: the lexicon has ${series(arities)}, but not ${name}/${argumentsOf(item).length}`,
      );
    }
    const halves = entries.flatMap((entry) => halfEntry(entry, input, place) ?? []);
    if (halves.length > 0) return this.half(item, halves);
    return this.about(
      alike[0].entry,
      'arguments',
      opening +
        this.otherArgument(
          item,
          alike.map(({ predicate }) => predicate),
        ),
    );
  }

  word(place: number): Cause {
    const { grammar } = this;
    const item = this.input.items[place];
    const name = predicateName(item) ?? '';
    const entries = grammar.lexicon.beginningWith(name.split(' ')[0]).filter((entry) => entryWords(entry) === name);
    if (entries.length === 0) {
      const near = suggestion(nearNames(name, grammar.lexicon.entries.map(entryWords)).map((word) => quoted(word)));
      const why =
        near === '' && vocabularyOf(grammar).words.has(name)
          ? ': the rules, or entries of several words, supply it'
          : near;
      return {
        kind: 'unknown-word',
        summary: `no entry has the word ${quoted(name)} of ${grammar.show(item)}${why}`,
        details: [],
      };
    }
    const counts = distinct(entries.map(({ predicates }) => String(variablesOf(list(predicates)).length)));
    return this.about(
      entries[0],
      'arguments',
      `no entry covers ${grammar.show(item)}: ${quoted(name)} takes ${series(counts, 'or')} ${counts.join() === '1' ? 'index' : 'indices'}`,
    );
  }

  private unknown(item: Term, opening: string): Cause {
    const { grammar } = this;
    const name = predicateName(item) ?? '';
    const inGrammar = (why: string, location: Cause['location']): Cause => ({
      kind: 'grammar',
      summary: `${opening}: ${why}`,
      details: [],
      location,
    });
    const miscounted = miscountedEntries(grammar).find(({ head }) => holdsName(head, name));
    if (miscounted !== undefined) return inGrammar(miscounted.message, miscounted.location);
    const arrow = wrongArrowsOf(grammar).find(({ rule }) => holdsName(rule, name));
    if (arrow !== undefined) return inGrammar(WRONG_ARROW, arrow.statement.clause.location);
    // A clause that was meant to give the predicate may be failing.
    const barren = grammar.statements.find(
      (each) => isEntryClause(each) && holdsName(each.clause.term, name) && grammar.lexicon.listing.isBarren(each),
    );
    if (barren !== undefined) return inGrammar(`this clause has ${name}, but gives no entry`, barren.clause.location);
    return {
      kind: 'unknown-predicate',
      summary: opening + this.otherName(name, argumentsOf(item).length),
      details: [],
    };
  }

  /** If a clause of `open_lex/3` has this predicate in its head, then it gave no entry, or one that needs more predicates. */
  private refusedOpenly(item: Term, opening: string): Cause | undefined {
    const { grammar, input } = this;
    const [entry] = grammar.lexicon.open.forPredicate(item);
    const half = entry && halfEntry(entry, input, input.items.indexOf(item));
    if (half !== undefined && half.lacking.length > 0) return this.half(item, [half]);
    const statement = grammar.statements.find(({ clause }) => {
      const [head] = headAndBody(clause.term);
      const first = isStruct(head, 'open_lex', 3) ? deref(head.args[2]) : '';
      return isStruct(first, CONS, 2) && deref(first.args[0]) instanceof Struct && canUnifyFinite(first.args[0], item);
    });
    const summary = `${opening}: the clause of open_lex/3 for it does not accept these values`;
    return statement && { kind: 'arguments', summary, details: [], location: statement.clause.location };
  }

  private about(entry: Entry, kind: Cause['kind'], summary: string, more: string[] = []): Cause {
    const { grammar } = this;
    return {
      kind,
      summary,
      details: [entryMeaning(grammar, entry), ...more],
      location: grammar.lexicon.locate(entry.solution),
    };
  }

  /** A slip of the fingers, or a word in place of its predicate. */
  private otherName(name: string, arity: number): string {
    const { grammar, byPredicate } = this;
    const indicators = (predicates: readonly Term[]): string[] =>
      distinct(predicates.map((each) => `${predicateName(each)}/${argumentsOf(each).length}`));
    const [entry] = grammar.lexicon
      .beginningWith(name)
      .filter(({ words }) => words.length === 1)
      .toSorted((a, b) => b.predicates.length - a.predicates.length);
    if (entry?.predicates.length === 0)
      return `: the word "${name}" has no predicate, and comes by itself where the rules want it`;
    if (entry !== undefined)
      return `: "${name}" is a word, whose entry has ${predicateNames(grammar, entry.predicates)}`;
    const near = indicators(
      nearNames(name, byPredicate.keys(), 6).flatMap((other) =>
        (byPredicate.get(other) ?? []).flatMap(({ predicates }) =>
          predicates.filter((each) => predicateName(each) === other),
        ),
      ),
    );
    if (byPredicate.size === 0) return ': no entry has any predicates, so only a bag of words can be generated from';
    return suggestion(
      near.toSorted((a, b) => Number(b.endsWith(`/${arity}`)) - Number(a.endsWith(`/${arity}`))).slice(0, 3),
    );
  }

  private otherArgument(item: Term, predicates: readonly Term[]): string {
    const { grammar } = this;
    const args = argumentsOf(item);
    const valuesAt = (at: number): Term[] => predicates.map((predicate) => deref(argumentsOf(predicate)[at]));
    const at = args.findIndex(
      (argument, position) => !valuesAt(position).some((value) => canUnifyFinite(value, argument)),
    );
    if (at < 0)
      return `: the entries have ${series(distinct(predicates.map((predicate) => grammar.show(predicate))), 'or', 3)}`;
    const values = valuesAt(at).filter((value) => !(value instanceof Var));
    const swapped = args.findIndex((argument) => values.includes(argument));
    if (swapped >= 0)
      return suggestion([
        grammar.show(new Struct((item as Struct).name, args.with(at, args[swapped]).with(swapped, args[at]))),
      ]);
    const near = nearNames(
      spelling(args[at]) ?? '',
      values.filter((value) => typeof value === 'string'),
    );
    if (near.length > 0)
      return suggestion(near.map((name) => grammar.show(new Struct((item as Struct).name, args.with(at, name)))));
    return `: in the lexicon its argument ${at + 1} is ${series(distinct(values.map((value) => grammar.show(value))), 'or', 4)}`;
  }

  private half(item: Term, halves: readonly HalfEntry[]): Cause {
    const { grammar, input } = this;
    const fewest = Math.min(...distinct(halves.map(({ lacking }) => lacking.length)));
    const strays = ({ lacking }: HalfEntry): Term[] =>
      this.places
        .map((place) => input.items[place])
        .filter((other) => other !== item && lacking.some((each) => predicateName(each) === predicateName(other)));
    const nearest = halves
      .filter(({ lacking }) => lacking.length === fewest)
      .toSorted((a, b) => strays(b).length - strays(a).length);
    const needs = new Map<string, string>();
    for (const { entry, lacking } of nearest) {
      const lacks = series(lacking.map((each) => grammar.show(each)));
      if (!needs.has(lacks)) needs.set(lacks, `${entryName(grammar, entry)} also needs ${lacks}`);
    }
    const [stray] = strays(nearest[0]);
    const [best, ...others] = needs.values();
    if (stray === undefined && others.length > 6) {
      const summary = `no entry covers ${grammar.show(item)} alone: it comes only with another predicate, and the input has none that fits`;
      return {
        kind: 'missing-predicate',
        summary,
        details: [best, ...others.slice(-2), `and so on for ${others.length - 2} more`],
      };
    }
    const summary = `no entry covers ${grammar.show(item)} as it stands: ${best}${stray === undefined ? '' : `, where the input has ${grammar.show(stray)}`}`;
    const rest = stray === undefined && others.length === 1 ? `, and ${others.pop()}` : '';
    return this.about(nearest[0].entry, 'missing-predicate', summary + rest, others.slice(0, 6));
  }
}

/** How many are explained. */
const MOST = 8;

/** A predicate that never stands alone, like a tense, is left out where its companion is the one at fault. */
export function uncoveredCauses(grammar: LoadedGrammar, input: Input, uncovered: readonly number[]): Cause[] {
  const { byPredicate } = inventoryOf(grammar);
  const entryCount = (place: number): number => byPredicate.get(predicateName(input.items[place]) ?? '')?.length ?? 0;
  const places = uncovered
    .filter((place) => input.coverages.twins[place][0] === place)
    .sort((a, b) => entryCount(a) - entryCount(b));
  const writer = new Uncovered(grammar, input, places);
  const causes = places
    .slice(0, MOST * 2)
    .map((place) => ({ place, cause: input.bag ? writer.word(place) : writer.predicate(place) }));
  causes.sort((a, b) => Number(a.cause.kind === 'missing-predicate') - Number(b.cause.kind === 'missing-predicate'));
  const sharesIndex = (place: number, other: number): boolean =>
    argumentsOf(input.items[other]).includes(argumentsOf(input.items[place])[0]);
  const areNamed = (place: number, other: number): boolean =>
    causes.some((each) => each.place === other && each.cause.summary.includes(grammar.show(input.items[place])));
  return causes
    .filter(
      ({ place, cause }, at) =>
        cause.kind !== 'missing-predicate' ||
        !causes
          .slice(0, at)
          .some(
            (earlier) =>
              areNamed(place, earlier.place) ||
              (sharesIndex(place, earlier.place) &&
                (earlier.cause.kind !== 'missing-predicate' || entryCount(earlier.place) < entryCount(place))),
          ),
    )
    .slice(0, MOST)
    .map(({ cause }) => cause);
}
