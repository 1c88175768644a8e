import { GrmError, type Location } from '../../../../lang/diagnostics/errors.js';
import { readTerm } from '../../../../lang/syntax/reader.js';
import { sourceFromText } from '../../../../lang/diagnostics/source.js';
import { CONS, deref, isStruct, listItems, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { addTo } from '../../../grammar/multimap.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { operands } from '../../../../lang/terms/signs.js';
import { areVariants, hashTerm } from '../../../../lang/terms/variants.js';
import { Coverages } from './coverage.js';
import { readPlainInput } from './plain-input.js';

/** What to generate from: ground predicates, or with `bag` words that may have indices. */
export class Input {
  readonly coverages: Coverages;
  /** The first place of each distinct item, under its name. */
  readonly byName = new Map<Term, number[]>();

  constructor(
    readonly index: Term | undefined,
    readonly items: readonly Term[],
    readonly bag: boolean,
  ) {
    const twins: number[][] = [];
    const hashes = items.map(hashTerm);
    for (let place = 0; place < items.length; place++) {
      const item = items[place];
      const name = item instanceof Struct ? item.name : item;
      const twin = this.byName
        .get(name)
        ?.find((other) => hashes[other] === hashes[place] && areVariants(items[other], item));
      if (twin === undefined) addTo(this.byName, name, place);
      else twins[twin].push(place);
      twins.push(twin === undefined ? [place] : twins[twin]);
    }
    this.coverages = new Coverages(twins);
  }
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
