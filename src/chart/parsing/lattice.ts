/** The spellings that one typed word may stand for, as typed first. */
export type Token = readonly string[];

/** One word that the text may have, from the vertex that lists it to the vertex `end`. */
export interface Arc {
  readonly word: string;
  readonly end: number;
  /** Whether `open_lex/3`, or an entry whose word is a variable, may take it. */
  readonly isOpen: boolean;
  /** Whether it may be one of several words that `open_lex/3` takes together. Arbitrary stretches of text would make too many runs. */
  readonly joinsRuns: boolean;
}

/**
 * All the ways to cut a text into words. Vertices are numbered from left to right, and each path from the first to the
 * last is one way. Where there is only one, vertex n stands after the nth word.
 */
export interface Lattice {
  /** For each vertex, the arcs that leave it. */
  readonly arcs: readonly (readonly Arc[])[];
  /** If this lattice has a reading, the one that has all the readings: it lets open entries take the first word too. */
  readonly fuller?: () => Lattice | undefined;
}

export function latticeOf(words: Lattice | readonly Token[]): Lattice {
  if ('arcs' in words) return words;
  const arcs = words.map((token, at) =>
    token.map((word, choice) => ({ word, end: at + 1, isOpen: choice === 0, joinsRuns: true })),
  );
  return { arcs: [...arcs, []] };
}

/** The same paths, without the vertices and arcs that lie on none. Undefined if there is no path. */
export function withoutDeadEnds(arcs: readonly (readonly Arc[])[]): Lattice | undefined {
  const leadsOn = arcs.map((_, vertex) => vertex === arcs.length - 1);
  for (let vertex = arcs.length - 2; vertex >= 0; vertex--)
    leadsOn[vertex] = arcs[vertex].some(({ end }) => leadsOn[end]);
  if (!leadsOn[0]) return undefined;
  const isReached = arcs.map((_, vertex) => vertex === 0);
  const numbers: number[] = [];
  let count = 0;
  arcs.forEach((leaving, vertex) => {
    if (!isReached[vertex]) return;
    numbers[vertex] = count++;
    for (const { end } of leaving) isReached[end] ||= leadsOn[end];
  });
  return {
    arcs: arcs
      .filter((_, vertex) => isReached[vertex])
      .map((leaving) => leaving.filter(({ end }) => leadsOn[end]).map((arc) => ({ ...arc, end: numbers[arc.end] }))),
  };
}

/** The words of the path whose arcs cost least in all. */
export function cheapestPath({ arcs }: Lattice, costOf: (arc: Arc) => number): string[] {
  const best: { cost: number; arc?: Arc }[] = [];
  best[arcs.length - 1] = { cost: 0 };
  for (let vertex = arcs.length - 2; vertex >= 0; vertex--) {
    best[vertex] = arcs[vertex]
      .map((arc) => ({ cost: costOf(arc) + best[arc.end].cost, arc }))
      .reduce((least, each) => (each.cost < least.cost ? each : least));
  }
  const words: string[] = [];
  for (let { arc } = best[0]; arc !== undefined; { arc } = best[arc.end]) words.push(arc.word);
  return words;
}
