/**
 * `items.map(make)`. Once V8 has optimised a call of `map`, it returns arrays of another kind, and all the code
 * that reads them is compiled again. A batch of short inputs is over before that has paid off.
 */
export function mapped<Item, Result>(items: readonly Item[], make: (item: Item, place: number) => Result): Result[] {
  const results: Result[] = [];
  for (let place = 0; place < items.length; place++) results.push(make(items[place], place));
  return results;
}
