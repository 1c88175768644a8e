import type { Random } from './random.js';

/** How many more items are tested at each draw, and how many while none has passed. */
const TESTS = 8;
const FIRST_TESTS = 400;
/** A choice that keeps failing is still drawn now and then, or only the easiest constructions would be left. */
const LEAST_WEIGHT = 1 / 8;

/**
 * The items of a list that pass a costly test, found a few at a time. Choices that worked are drawn more often than
 * those that failed, so that a grammar's dead ends are soon avoided.
 */
export class Choices<Item> {
  private readonly passed: { readonly item: Item; weight: number }[] = [];
  private readonly untested: Iterator<Item, void>;

  constructor(
    items: readonly Item[],
    private readonly passes: (item: Item) => boolean,
    private readonly random: Random,
  ) {
    this.untested = random.some(items);
  }

  /** Tries at most so many different items, among those that `allows`, until one gives a result. */
  attempt<Result>(
    most: number,
    allows: (item: Item) => boolean,
    use: (item: Item) => Result | undefined,
  ): Result | undefined {
    const open = this.passed.filter(({ item }) => allows(item));
    for (let tests = 0; tests < (open.length === 0 ? FIRST_TESTS : TESTS); tests++) {
      const { done, value: item } = this.untested.next();
      if (done) break;
      if (!this.passes(item)) continue;
      const choice = { item, weight: 1 };
      this.passed.push(choice);
      if (allows(item)) open.push(choice);
    }
    for (let tries = 0; tries < most && open.length > 0; tries++) {
      let point = this.random.fraction() * open.reduce((sum, { weight }) => sum + weight, 0);
      const [choice] = open.splice(
        open.findIndex(({ weight }) => (point -= weight) < 0),
        1,
      );
      const result = use(choice.item);
      choice.weight = result === undefined ? Math.max(choice.weight / 2, LEAST_WEIGHT) : Math.min(choice.weight * 4, 1);
      if (result !== undefined) return result;
    }
    return undefined;
  }
}
