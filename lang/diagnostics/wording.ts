/** `a, b and c`. Past `most` items it counts the rest. */
export function series(items: readonly string[], conjunction: 'and' | 'or' = 'and', most = 6): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${count} ${Number(count) === 1 ? noun : plural}`;
}

/** To end a message with. Empty if there is nothing to suggest. */
export function suggestion(names: readonly string[]): string {
  return names.length === 0 ? '' : `; did you mean ${series(names, 'or')}?`;
}

export function distinct<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}
