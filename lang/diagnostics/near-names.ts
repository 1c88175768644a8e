import { distance } from 'fastest-levenshtein';

/** Two neighbouring letters swapped are one slip of the fingers, not two. */
function isTransposition(a: string, b: string): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return a.length === b.length && a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2);
}

/** The known names that `name` could be a slip for, nearest first. */
export function nearNames(name: string, known: Iterable<string>, most = 3): string[] {
  const wanted = name.toLowerCase();
  const allowed = wanted.length < 2 ? 0 : wanted.length < 6 ? 1 : wanted.length < 12 ? 2 : 3;
  const slips = new Map<string, number>();
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const lower = candidate.toLowerCase();
    const count = lower !== wanted && isTransposition(wanted, lower) ? 1 : distance(wanted, lower);
    if (count <= allowed) slips.set(candidate, count);
  }
  return [...slips]
    .sort(([a, m], [b, n]) => m - n || (a < b ? -1 : 1))
    .slice(0, most)
    .map(([candidate]) => candidate);
}
