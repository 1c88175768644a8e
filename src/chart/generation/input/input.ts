import { GrmError, type Location } from '../../../../lang/diagnostics/errors.js';
import { readTerm } from '../../../../lang/syntax/reader.js';
import { sourceFromText } from '../../../../lang/diagnostics/source.js';
import { CONS, deref, isStruct, listItems, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { addTo } from '../../../grammar/multimap.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { operands } from '../../../../lang/terms/signs.js';
import { areVariants } from '../../../../lang/terms/variants.js';
import { Coverages } from './coverage.js';
import { readPlainInput } from './plain-input.js';

/** Up to this many items with one name are quicker to search than to index. */
const FEW_ITEMS = 8;
/** In an input of up to this many items, an edge counts once. */
const ITEMS_PER_EDGE = 50;
const NO_PLACES: readonly number[] = [];

/** What to generate from: ground predicates, or with `bag` words that may have indices. */
export class Input {
  readonly coverages: Coverages;
  /** The first place of each distinct item, under its name. */
  readonly byName = new Map<Term, number[]>();
  /** The same under its name and its first argument, for the names that many items have. */
  private readonly byFirstArgument = new Map<Term, Map<Term, number[]>>();

  constructor(
    readonly index: Term | undefined,
    readonly items: readonly Term[],
    readonly bag: boolean,
  ) {
    const twins: number[][] = [];
    items.forEach((item, place) => {
      const twin = this.placesLike(item).find((other) => areVariants(items[other], item));
      if (twin === undefined) this.file(item, place);
      else twins[twin].push(place);
      twins.push(twin === undefined ? [place] : twins[twin]);
    });
    this.coverages = new Coverages(twins);
  }

  /** How many times each of its edges counts against the limit. An edge's memory and work both grow with the input. */
  get edgeWeight(): number {
    return Math.max(1, this.items.length / ITEMS_PER_EDGE);
  }

  /** The first place of each distinct item that might unify with a predicate. */
  placesLike(predicate: Term): readonly number[] {
    const places = this.byName.get(nameOf(predicate)) ?? NO_PLACES;
    if (places.length <= FEW_ITEMS) return places;
    const first = firstArgumentOf(predicate);
    if (typeof first === 'object') return places;
    return this.byFirstArgument.get(nameOf(predicate))?.get(first) ?? NO_PLACES;
  }

  private file(item: Term, place: number): void {
    const name = nameOf(item);
    addTo(this.byName, name, place);
    const places = this.byName.get(name) as number[];
    if (places.length <= FEW_ITEMS) return;
    const known = this.byFirstArgument.get(name);
    const byFirst = known ?? new Map<Term, number[]>();
    for (const each of known ? [place] : places) addTo(byFirst, firstArgumentOf(this.items[each]), each);
    this.byFirstArgument.set(name, byFirst);
  }
}

function nameOf(item: Term): Term {
  return item instanceof Struct ? item.name : item;
}

function firstArgumentOf(item: Term): Term {
  return item instanceof Struct ? deref(item.args[0] ?? NIL) : NIL;
}

const EXAMPLE = 'e : def(d), dog(d), sleep(e,d)';

function isAtomic(term: Term): boolean {
  return typeof term !== 'object';
}

/** The term without variables: each has been bound to the constant of its name. */
function grounded(term: Term, fault: (problem: string) => GrmError, depth: number): Term {
  if (typeof term !== 'object') return term;
  const value = deref(term);
  if (value instanceof Var) throw fault('_ names no index; give each index a name');
  if (depth === 0) throw fault('a predicate of the input is nested too deeply');
  if (!(value instanceof Struct) || value.args.every(isAtomic)) return value;
  return new Struct(
    value.name,
    value.args.map((argument) => grounded(argument, fault, depth - 1)),
  );
}

function split(whole: Term, fault: (problem: string) => GrmError): [Term | undefined, Term[]] {
  const [first, ...rest] = operands(whole, ',');
  const [index, head] = isStruct(first, ':', 2) ? [first.args[0], deref(first.args[1])] : [undefined, first];
  if (head !== NIL && !isStruct(head, CONS, 2)) return [index, operands(head, ',').concat(rest)];
  const items = listItems(head);
  if (items === undefined || rest.length > 0) throw fault('brackets go round the whole list of predicates');
  return [index, items];
}

/** Reads `Index : Predicate, Predicate, ...`. */
export function readInput(grammar: LoadedGrammar, text: string, bag: boolean): Input {
  const plain = readPlainInput(text);
  if (plain !== undefined) return new Input(...plain, bag);
  const source = sourceFromText('input', text);
  if (source.text.trim() === '') throw new GrmError(`the input is empty; it looks like  ${EXAMPLE}`);
  const clause = readTerm(source, { ...grammar.engine.readOptions(), signs: false });
  for (const [name, variable] of clause.variables) variable.ref = name;
  return inputOf(grammar, clause.term, bag, clause.location);
}

export function inputOf(grammar: LoadedGrammar, term: Term, bag: boolean, location?: Location): Input {
  const fault = (problem: string): GrmError => new GrmError(problem, location);
  const [index, items] = split(term, fault);
  const { signDepth } = grammar.monitor.limits;
  return new Input(
    index === undefined ? undefined : grounded(index, fault, signDepth),
    items.map((item) => grounded(item, fault, signDepth)),
    bag,
  );
}
