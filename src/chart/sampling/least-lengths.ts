import { categoryName } from '../../../lang/terms/signs.js';
import type { Term } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import type { Item, Rule } from '../../grammar/rules/rules.js';
import type { Dotted } from '../dotted-rules.js';

/** A lower bound for each category name. A category that is still a variable may come to have any name. */
class Bounds {
  private readonly named = new Map<string, number>();
  private unnamed = Infinity;
  private least = Infinity;

  of(category: Term): number {
    const name = categoryName(category);
    return name === undefined ? this.least : Math.min(this.named.get(name) ?? Infinity, this.unnamed);
  }

  /** Says whether the bound fell. */
  lower(category: Term, bound: number): boolean {
    const name = categoryName(category);
    if (bound >= (name === undefined ? this.unnamed : this.of(category))) return false;
    if (name === undefined) this.unnamed = bound;
    else this.named.set(name, bound);
    this.least = Math.min(this.least, bound);
    return true;
  }
}

/** How many words there are at least inside a phrase, and round it in a sentence, judging by category names alone. */
export class LeastLengths {
  private readonly inside = new Bounds();
  private readonly outside = new Bounds();

  constructor({ rules, starts, lexicon, monitor }: LoadedGrammar) {
    const untilStable = (lower: (rule: Rule) => boolean): void => {
      while (rules.filter(lower).length > 0) monitor.poll();
    };
    for (const { sign, words } of lexicon.entries) this.inside.lower(sign, words.length);
    for (const { sign, isOpen } of lexicon.classes.all) if (isOpen) this.inside.lower(sign, 1);
    untilStable(({ mother, items }) => this.inside.lower(mother, this.ofItems(items)));
    for (const { sign } of starts) this.outside.lower(sign, 0);
    untilStable(({ mother, items }) => {
      const whole = this.outside.of(mother) + this.ofItems(items);
      const daughters = whole === Infinity ? [] : items.filter(({ kind }) => kind === 'category');
      return daughters.filter(({ term }) => this.outside.lower(term, whole - this.inside.of(term))).length > 0;
    });
  }

  of(category: Term): number {
    return this.inside.of(category);
  }

  ofItems(items: readonly Item[], from = 0): number {
    let length = 0;
    for (let at = from; at < items.length; at++) {
      const { kind, term } = items[at];
      length += kind === 'category' ? this.inside.of(term) : Number(kind === 'word');
    }
    return length;
  }

  /** The words that a sentence needs beyond those of a phrase, or of a rule up to its dot. Infinite if no sentence can use it. */
  stillNeeded(mother: Term, dotted?: Dotted): number {
    return this.outside.of(mother) + (dotted === undefined ? 0 : this.ofItems(dotted.rule.items, dotted.dot));
  }
}

export const leastLengthsOf = oncePerGrammar((grammar: LoadedGrammar) => new LeastLengths(grammar));
