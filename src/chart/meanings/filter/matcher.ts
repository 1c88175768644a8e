// A fragment is a part of a sign that is not glue, down to the glue and the variables inside it. A term fits a meaning if each
// of its fragments matches at a place of its own, and no variable has to be two things.
import { identical } from '../../../../lang/terms/compare.js';
import { isSign } from '../../../../lang/terms/signs.js';
import {
  Bundle,
  CONS,
  deref,
  isStruct,
  list,
  listItems,
  NIL,
  SIGN,
  Struct,
  Var,
  type Term,
} from '../../../../lang/terms/terms.js';
import { childrenOf } from '../../../../lang/terms/traverse.js';
import { categoryAt, symbolOf, type MeaningIndex, type Place } from './meaning-index.js';
import type { Reshaping } from './reshaping.js';

/** A pattern that must match at one of some places. */
interface Task {
  readonly pattern: Term;
  readonly places: readonly Place[];
  /** The pattern is a list, whose items must come first in the list at the place. */
  readonly isRun: boolean;
}

/** A search that takes more steps than this lets the term pass, which costs time later but loses nothing. */
const MOST_STEPS = 3000;

function isList(term: Term): boolean {
  return term === NIL || isStruct(term, CONS, 2);
}

function cellsFrom(place: Place): Place[] {
  const cells: Place[] = [];
  for (let cell = place; isStruct(cell.term, CONS, 2); cell = cell.parts[1]) cells.push(cell);
  return cells;
}

/** Whether a value may be left out of a plain meaning. */
function saysNothing(value: Term): boolean {
  const term = deref(value);
  return term instanceof Var || (term instanceof Bundle && term.values.every(saysNothing));
}

/** Decides whether a part of a sign could come to be a part of one meaning. It binds no variable. */
export class Matcher {
  private readonly tasks: Task[] = [];
  private readonly variables: Var[] = [];
  private readonly values: Place[] = [];
  private readonly claimed: Place[] = [];
  private steps = 0;

  constructor(
    readonly index: MeaningIndex,
    private readonly reshaping: Reshaping,
  ) {}

  fits(term: Term): boolean {
    if (this.reshaping.concatenates && this.fitsInOrder(term) === false) return false;
    const isPossible = this.fragmentsOf(term).every((fragment) => this.post(fragment));
    if (isPossible) this.tasks.sort((left, right) => right.places.length - left.places.length);
    return this.conclude(isPossible);
  }

  /** Whether the items inside some glue are consecutive items of a list. Undefined if there is no order to test. */
  fitsInOrder(term: Term): boolean | undefined {
    const items: Term[] = [];
    const collect = (part: Term): boolean => {
      const node = deref(part);
      if (node instanceof Var) return false;
      if (this.isGlue(node)) return !(node instanceof Struct) || node.args.every(collect);
      const own = isList(node) ? listItems(node) : [node];
      items.push(...(own ?? []));
      return own !== undefined;
    };
    const whole = deref(term);
    if (whole instanceof Var || !this.isGlue(whole) || !collect(whole) || items.length < 2) return undefined;
    this.tasks.push({ pattern: list(items), places: this.index.placesOf(CONS), isRun: true });
    return this.conclude(true);
  }

  /** Whether the fragment matches at this place, whatever is inside its glue. */
  fitsAt(fragment: Term, place: Place): boolean {
    return this.conclude(this.match(fragment, place, true));
  }

  /** Whether the fragment matches somewhere, whatever is inside its glue. */
  fitsAlone(fragment: Term): boolean {
    return this.conclude(this.post(deref(fragment)));
  }

  fragmentsOf(term: Term, isInFragment = false, fragments: Term[] = []): Term[] {
    const node = deref(term);
    if (node instanceof Var) return fragments;
    const isGlue = this.isGlue(node);
    if (!isGlue && !isInFragment) fragments.push(node);
    if (node instanceof Struct || node instanceof Bundle)
      for (const part of childrenOf(node)) this.fragmentsOf(part, !isGlue, fragments);
    return fragments;
  }

  isGlue(term: Term): boolean {
    const { glue, lists } = this.reshaping;
    return (glue.size > 0 && glue.has(symbolOf(term))) || (lists === 'scattered' && isList(term));
  }

  /** Adds the task of finding a place for a fragment. False if it can have none. */
  private post(fragment: Term): boolean {
    const { index, reshaping } = this;
    if (saysNothing(fragment) || (fragment === NIL && reshaping.lists !== 'exact')) return true;
    let places = index.placesOf(symbolOf(fragment));
    if (isSign(fragment) && saysNothing(fragment.args[1])) {
      const category = deref(fragment.args[0]);
      if (category instanceof Var) return true;
      places = index.placesOf(symbolOf(category));
    }
    this.tasks.push({ pattern: fragment, places, isRun: reshaping.lists === 'consecutive' && isList(fragment) });
    return places.length > 0;
  }

  private conclude(isPossible: boolean): boolean {
    this.steps = 0;
    const fits = isPossible && this.solve();
    this.undo(0, 0, 0);
    return fits;
  }

  private undo(tasks: number, variables: number, claims: number): void {
    while (this.tasks.length > tasks) this.tasks.pop();
    while (this.variables.length > variables) this.variables.pop();
    while (this.claimed.length > claims) (this.claimed.pop() as Place).claimedBy = undefined;
  }

  /** The newest task comes first, so that a fragment is matched to its end before the next is given a place. */
  private solve(): boolean {
    const task = this.tasks.pop();
    if (task === undefined) return true;
    const { pattern, places, isRun } = task;
    const tasks = this.tasks.length;
    const variables = this.variables.length;
    const claims = this.claimed.length;
    for (const place of places) {
      if (++this.steps > MOST_STEPS) return true;
      if (isRun ? this.matchRun(pattern, place) : this.match(pattern, place, true)) {
        // No other place could leave more room for the remaining tasks than one that takes up nothing.
        const isFree =
          this.tasks.length === tasks && this.variables.length === variables && this.claimed.length === claims;
        if (this.solve()) return true;
        if (isFree) break;
      }
      this.undo(tasks, variables, claims);
    }
    this.tasks.push(task);
    return false;
  }

  /** @param isAlone the pattern is a whole fragment or an item of a list, so it claims its place even if it is an atom */
  private match(part: Term, place: Place, isAlone: boolean): boolean {
    const pattern = deref(part);
    const { term, parts } = place;
    if (pattern instanceof Var) return this.assign(pattern, place);
    // Nothing can apply an abstraction that stands inside a fragment, so it is there to stay.
    if (this.isGlue(pattern))
      return isAlone || symbolOf(pattern) !== this.reshaping.lambda?.abstraction || place.symbol === symbolOf(pattern);
    if (this.reshaping.lists !== 'exact' && isList(pattern)) return isList(term) && this.postItems(pattern, place);
    if (pattern instanceof Bundle) return this.matchFeatures(pattern, place);
    if (!(pattern instanceof Struct))
      return symbolOf(pattern) === categoryAt(place).symbol && (!isAlone || this.claim(pattern, place));
    if (pattern.name === SIGN && !isSign(term))
      return saysNothing(pattern.args[1]) && this.match(pattern.args[0], place, isAlone);
    const { name, args } = pattern;
    // A reducer may turn app(see(X), Y) into see(X, Y).
    const arity = this.reshaping.lambda === undefined ? args.length : Math.max(args.length, parts.length);
    if (!isStruct(term, name, arity) || !this.claim(pattern, place)) return false;
    for (let at = 0; at < args.length; at++) if (!this.match(args[at], parts[at], false)) return false;
    return true;
  }

  private matchFeatures(pattern: Bundle, place: Place): boolean {
    const { term, parts } = place;
    if (!(term instanceof Bundle)) return saysNothing(pattern);
    const { names } = pattern.layout;
    for (let at = 0; at < names.length; at++) {
      const slot = term.layout.slot(names[at]);
      if (!(slot < 0 ? saysNothing(pattern.values[at]) : this.match(pattern.values[at], parts[slot], false)))
        return false;
    }
    return saysNothing(pattern) || this.claim(pattern, place);
  }

  private postItems(pattern: Term, place: Place): boolean {
    if (pattern === NIL) return true;
    const cells = cellsFrom(place);
    if (this.reshaping.lists === 'consecutive') {
      this.tasks.push({ pattern, places: cells, isRun: true });
      return true;
    }
    const places = cells.map(({ parts }) => parts[0]);
    for (let rest = pattern; isStruct(rest, CONS, 2); rest = deref(rest.args[1])) {
      const item = deref(rest.args[0]);
      if (item instanceof Var || !this.isGlue(item)) this.tasks.push({ pattern: item, places, isRun: false });
    }
    return this.isOpenEnded(pattern);
  }

  /** Glue in a list may come to be any number of items, so the items after it may begin at any later place. */
  private matchRun(pattern: Term, first: Place): boolean {
    let cell = first;
    for (let rest = pattern; isStruct(rest, CONS, 2); rest = deref(rest.args[1]), cell = cell.parts[1]) {
      const item = deref(rest.args[0]);
      if (!(item instanceof Var) && this.isGlue(item)) {
        const later = this.afterGlue(rest);
        if (later !== undefined) this.tasks.push({ pattern: later, places: cellsFrom(cell), isRun: true });
        break;
      }
      if (!isStruct(cell.term, CONS, 2) || !this.match(item, cell.parts[0], true)) return false;
    }
    return this.isOpenEnded(pattern);
  }

  /** The rest of a list from its first item that is not glue. */
  private afterGlue(pattern: Term): Term | undefined {
    for (let rest = pattern; isStruct(rest, CONS, 2); rest = deref(rest.args[1])) {
      const item = deref(rest.args[0]);
      if (item instanceof Var || !this.isGlue(item)) return rest;
    }
    return undefined;
  }

  /** Whether what ends the list could be the rest of a list. */
  private isOpenEnded(pattern: Term): boolean {
    let rest = pattern;
    while (isStruct(rest, CONS, 2)) rest = deref(rest.args[1]);
    if (rest === NIL || rest instanceof Var || this.isGlue(rest)) return true;
    // A meaning may have a list that ends in something else, as [a|b] does.
    const symbol = symbolOf(rest);
    return this.index.placesOf(CONS).some(({ parts }) => parts[1].symbol === symbol);
  }

  private assign(variable: Var, place: Place): boolean {
    const { variables, values, reshaping } = this;
    if (reshaping.splitsVariables) return true;
    const at = variables.indexOf(variable);
    if (at < 0) values[variables.push(variable) - 1] = place;
    if (at < 0 || values[at].id === place.id) return true;
    // A goal may reshape two copies of a compound term in different ways.
    return !reshaping.isExact && (place.parts.length > 0 || values[at].parts.length > 0);
  }

  private claim(pattern: Term, place: Place): boolean {
    const { merging, dropsRepeats } = this.reshaping;
    if (merging.size > 0 && merging.has(symbolOf(pattern))) return true;
    if (place.claimedBy !== undefined) return dropsRepeats && identical(place.claimedBy, pattern);
    place.claimedBy = pattern;
    this.claimed.push(place);
    return true;
  }
}
