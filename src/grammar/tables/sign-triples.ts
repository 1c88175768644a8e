// The tables as users see them: with signs and paths in place of numbers.
import { copyTerm } from '../../../lang/terms/copy.js';
import { Layout } from '../../../lang/terms/layout.js';
import { isSign, type Path } from '../../../lang/terms/signs.js';
import { Bundle, deref, list, listItems, Var, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import type { BackboneNode } from '../backbone/backbone.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerRules } from '../once-per-grammar.js';
import { isHidden } from '../rules/rules.js';
import { membersOf } from './least-sets.js';
import { compileTables, type DomainTable } from './tables.js';
import { summarise, type SignTriple } from './triple-summary.js';

export type TableName = DomainTable | 'first' | 'follow';

/** What is shown for all the nodes that look alike, because they differ only in which of their variables are indices. */
interface ShownSign {
  readonly id: number;
  sign: Term;
}

/** A sign with the open features of both. */
function withFeaturesOf(sign: Term, other: Term): Term {
  const [left, right] = listItems(copyTerm(list([sign, other]))) as Term[];
  return inTrial(() => (unifyFinite(left, right), copyTerm(left)));
}

/** Where a node has one variable for all the features of a sign, that is shown as a sign without features. */
function withBundles(sign: Term): Term {
  return inTrial(() => {
    eachSubterm(
      sign,
      (part) =>
        isSign(part) && deref(part.args[1]) instanceof Var && unifyFinite(part.args[1], new Bundle(Layout.EMPTY, [])),
    );
    return copyTerm(sign);
  });
}

/** Hidden categories and marks are not shown, except for the words written in rules. */
const shownSignsOf = oncePerRules((grammar: LoadedGrammar) => {
  const { nodes, ruleWords } = compileTables(grammar).backbone;
  const shown = new Map<BackboneNode, ShownSign>();
  const known = new VariantMap<ShownSign>();
  for (const node of [...nodes.filter(({ isMark, sign }) => !isMark && !isHidden(sign)), ...ruleWords.values()]) {
    const alike = known.intern([node.sign], () => ({ id: node.id, sign: withBundles(node.sign) }));
    if (alike.id !== node.id) alike.sign = withFeaturesOf(alike.sign, node.sign);
    shown.set(node, alike);
  }
  return shown;
});

type Visit = (left: BackboneNode, right: BackboneNode, leftPaths: readonly Path[], rightPaths: readonly Path[]) => void;

/** Visits each pair of nodes, or of their slots, that a table relates. It may pass over a left node that is not wanted. */
function eachPair(
  grammar: LoadedGrammar,
  name: TableName,
  isWanted: (left: BackboneNode) => boolean,
  visit: Visit,
): void {
  const tables = compileTables(grammar);
  if (name === 'first' || name === 'follow') {
    const spoken = [...tables.backbone.spoken];
    const sets = tables.compileFirstAndFollow()[name];
    for (const node of tables.backbone.nodes.filter(isWanted))
      for (const member of membersOf(sets[node.id])) visit(node, spoken[member], [], []);
    return;
  }
  const { slots } = tables.slots;
  tables.compileDomains(name).forEach((set, number) => {
    if (name !== 'outer_equations' && !isWanted(slots[number].node)) return;
    for (const member of membersOf(set)) {
      const [left, right] =
        name === 'outer_equations' ? [slots[member], slots[number]] : [slots[number], slots[member]];
      visit(left.node, right.node, left.node.paths[left.slot], right.node.paths[right.slot]);
    }
  });
}

/** Numbers the paths of the nodes' slots in alphabetical order, and so the pairs of them. */
class PathNumbers {
  private readonly numbers: Map<Path, number>;
  private readonly paths: Path[];

  constructor(nodes: readonly BackboneNode[]) {
    const all = nodes.flatMap((node) => node.paths.flat()).map((path) => ({ path, key: JSON.stringify(path) }));
    const keys = [...new Set(all.map(({ key }) => key))].sort();
    const ranks = new Map(keys.map((key, rank) => [key, rank]));
    this.numbers = new Map(all.map(({ path, key }) => [path, ranks.get(key) as number]));
    this.paths = keys.map((key) => JSON.parse(key) as Path);
  }

  pairOf(left: Path, right: Path): number {
    return (this.numbers.get(left) as number) * this.paths.length + (this.numbers.get(right) as number);
  }

  pathsOf(pair: number): [Path, Path] {
    return [this.paths[Math.floor(pair / this.paths.length)], this.paths[pair % this.paths.length]];
  }
}

const pathNumbersOf = oncePerRules((grammar: LoadedGrammar) => new PathNumbers([...shownSignsOf(grammar).keys()]));

/**
 * The triples of a table whose signs pass these tests. The domains of a grammar too large for whole signs come summarised.
 * The triples share their signs, so the caller must not bind them.
 */
export function signTriples(
  grammar: LoadedGrammar,
  name: TableName,
  isLeft: (sign: Term) => boolean,
  isRight: (sign: Term) => boolean,
): SignTriple[] {
  const { nodes, isCoarse } = compileTables(grammar).backbone;
  const [shown, paths] = [shownSignsOf(grammar), pathNumbersOf(grammar)];
  const [lefts, rights] = [isLeft, isRight].map((isWanted) =>
    nodes.map((node) => (isWanted(node.sign) ? shown.get(node) : undefined)),
  );
  const merged = new Map<number, { left: Term; right: Term; bindings: Set<number> }>();
  eachPair(
    grammar,
    name,
    ({ id }) => lefts[id] !== undefined,
    (from, to, leftPaths, rightPaths) => {
      grammar.monitor.tick();
      const [left, right] = [lefts[from.id], rights[to.id]];
      if (left === undefined || right === undefined) return;
      const key = left.id * nodes.length + right.id;
      let triple = merged.get(key);
      if (triple === undefined) merged.set(key, (triple = { left: left.sign, right: right.sign, bindings: new Set() }));
      for (const p of leftPaths) for (const q of rightPaths) triple.bindings.add(paths.pairOf(p, q));
    },
  );
  const triples = [...merged]
    .sort(([a], [b]) => a - b)
    .map(([, { left, right, bindings }]) => {
      const pairs = [...bindings].sort((a, b) => a - b);
      return { left, right, bindings: pairs.map((pair) => paths.pathsOf(pair)), bindingsKey: pairs.join() };
    });
  return isCoarse && name.endsWith('domains') ? summarise(triples) : triples;
}
