// Works out which promise can lie directly on which in the stack of an extraposition grammar.
//
// A chart builds phrases without knowing the stack above them. If any promise could lie on any other, a rule such as
// `mods --> pp, mods` would build endless wordless phrases out of promised `pp`s that no sentence ever promises.
import { list, type Term } from '../../../../lang/terms/terms.js';
import { canUnify } from '../../../../lang/terms/unify.js';
import { categoryKey } from '../../clause-terms.js';
import type { Item, Rule } from '../../draft.js';

export type Distance = 'next' | 'later';

/** One symbol that one rule promises. A word is a list of that word. */
export interface Promised {
  readonly distance: Distance;
  readonly symbol: Term;
}

/** Stands at the bottom of every stack, so that even an empty one shows that words may come. */
export const BOTTOM: Promised = { distance: 'later', symbol: 'end' };

export interface PromisingRule {
  readonly rule: Rule;
  readonly promised: Promised[];
}

/** What a phrase does to the stack: it needs `seen` on top, and leaves `left` in their place. Both have the top first. */
interface Effect {
  readonly seen: Promised[];
  readonly left: Promised[];
}

/** A phrase that sees or leaves more promises than this is taken to have no bound. */
const MOST_PROMISES = 8;
const MOST_EFFECTS = 500;

/** Runs the grammar top-down on stacks alone, until it finds no new effect of any category. */
export class StackOrder {
  private readonly beneath = new Map<Promised, Set<Promised>>();
  /** The effects of a category, for each promise that can be on top when it begins. */
  private readonly effects = new Map<string, Map<Promised, Map<string, Effect>>>();
  private readonly rules = new Map<string, PromisingRule[]>();
  private readonly numbers: Map<Promised, number>;
  private found = 0;
  private isBounded = true;

  constructor(rules: PromisingRule[]) {
    this.numbers = new Map(rules.flatMap(({ promised }) => promised).map((promise, i) => [promise, i]));
    for (const promising of rules) {
      const key = categoryKey(promising.rule.category);
      if (!this.rules.get(key)?.push(promising)) this.rules.set(key, [promising]);
      this.effectsOf(key, BOTTOM);
    }
    for (let before = -1; before < this.found && this.isBounded;) {
      before = this.found;
      for (const [key, byTop] of this.effects)
        for (const [top, known] of byTop) if (this.isBounded) this.derive(key, top, known);
    }
  }

  /** The promises on which this one can lie. Undefined if it may be any. */
  under(promise: Promised): Promised[] | undefined {
    return this.isBounded ? [...(this.beneath.get(promise) ?? [])] : undefined;
  }

  private effectsOf(key: string, top: Promised): Map<string, Effect> {
    const byTop = this.effects.get(key) ?? new Map<Promised, Map<string, Effect>>();
    this.effects.set(key, byTop);
    if (!byTop.has(top)) this.found += byTop.set(top, new Map()).size;
    return byTop.get(top) as Map<string, Effect>;
  }

  private keyOf({ seen, left }: Effect): string {
    return [seen, left].map((promises) => promises.map((promise) => this.numbers.get(promise) ?? '-')).join(' ');
  }

  private derive(key: string, top: Promised, known: Map<string, Effect>): void {
    const results: Effect[] = top !== BOTTOM && categoryKey(top.symbol) === key ? [{ seen: [top], left: [] }] : [];
    for (const { rule, promised } of this.rules.get(key) ?? []) {
      const afterBody = this.through(rule.body, [{ seen: [top], left: [top] }]);
      for (const { seen, left } of promised.length === 0
        ? afterBody
        : afterBody.flatMap((effect) => this.withTop(effect))) {
        const stack = [...promised, ...left];
        promised.forEach((promise, i) => {
          const below = this.beneath.get(promise) ?? new Set();
          if (!below.has(stack[i + 1])) this.found += this.beneath.set(promise, below.add(stack[i + 1])).size;
        });
        results.push({ seen, left: stack });
      }
    }
    for (const effect of results.filter((result) => !known.has(this.keyOf(result)))) {
      known.set(this.keyOf(effect), effect);
      this.found++;
      if (Math.max(effect.seen.length, effect.left.length) > MOST_PROMISES || known.size > MOST_EFFECTS)
        this.isBounded = false;
    }
  }

  private through(body: Item[], before: Effect[]): Effect[] {
    return body.reduce((effects, part) => {
      const after = effects.flatMap((effect) => this.step(part, effect));
      if (after.length > MOST_EFFECTS) this.isBounded = false;
      return this.isBounded ? [...new Map(after.map((effect) => [this.keyOf(effect), effect])).values()] : [];
    }, before);
  }

  /** Where all that has been seen is used up, the next promise is any of those that can lie under the last. */
  private withTop(effect: Effect): Effect[] {
    if (effect.left.length > 0) return [effect];
    return (this.under(effect.seen.at(-1) as Promised) ?? []).map((next) => ({
      seen: [...effect.seen, next],
      left: [next],
    }));
  }

  private step(part: Item, before: Effect): Effect[] {
    if (part.kind === 'choice') return part.branches.flatMap((branch) => this.through(branch, [before]));
    if (part.kind === 'goal') return [before];
    return this.withTop(before).flatMap(({ seen, left }): Effect[] => {
      const [top] = left;
      if (part.kind === 'word') {
        const read = top.distance === 'later' ? [{ seen, left }] : [];
        return canUnify(top.symbol, list([part.term])) ? [...read, { seen, left: left.slice(1) }] : read;
      }
      return [...this.effectsOf(categoryKey(part.term), top).values()]
        .filter((inner) => inner.seen.every((promise, i) => i >= left.length || promise === left[i]))
        .map((inner) => ({
          seen: [...seen, ...inner.seen.slice(left.length)],
          left: [...inner.left, ...left.slice(inner.seen.length)],
        }));
    });
  }
}
