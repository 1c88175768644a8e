// The tables as users see them: with signs and paths in place of numbers.
import { copyTerm } from '../../../lang/terms/copy.js';
import type { Path } from '../../../lang/terms/signs.js';
import { list, listItems, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { canUnifyFinite, unifyFinite } from '../../../lang/terms/unify.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import type { BackboneNode } from '../backbone/backbone.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerGrammar } from '../once-per-grammar.js';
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

/** Hidden categories and marks are not shown, except for the words written in rules. */
const shownSignsOf = oncePerGrammar((grammar: LoadedGrammar) => {
  const { nodes, ruleWords } = compileTables(grammar).backbone;
  const shown = new Map<BackboneNode, ShownSign>();
  const known = new VariantMap<ShownSign>();
  for (const node of [...nodes.filter(({ isMark, sign }) => !isMark && !isHidden(sign)), ...ruleWords.values()]) {
    const alike = known.intern([node.sign], () => ({ id: node.id, sign: node.sign }));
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

/** The triples of a table whose signs unify with these. Those of a grammar too large for whole signs come summarised. */
export function* signTriples(
  grammar: LoadedGrammar,
  name: TableName,
  wantedLeft: Term,
  wantedRight: Term,
): Generator<SignTriple> {
  const { nodes, isCoarse } = compileTables(grammar).backbone;
  const shown = shownSignsOf(grammar);
  const [lefts, rights] = [wantedLeft, wantedRight].map((wanted) =>
    nodes.map((node) => (canUnifyFinite(wanted, node.sign) ? shown.get(node) : undefined)),
  );
  const pathKeys = new Map<Path, string>();
  const keyOf = (path: Path): string =>
    pathKeys.get(path) ?? (pathKeys.set(path, JSON.stringify(path)).get(path) as string);
  const merged = new Map<number, { left: Term; right: Term; bindings: Map<string, readonly [Path, Path]> }>();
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
      if (triple === undefined) merged.set(key, (triple = { left: left.sign, right: right.sign, bindings: new Map() }));
      for (const p of leftPaths) for (const q of rightPaths) triple.bindings.set(keyOf(p) + keyOf(q), [p, q]);
    },
  );
  const triples = [...merged]
    .sort(([a], [b]) => a - b)
    .map(([, { left, right, bindings }]) => ({
      left,
      right,
      bindings: [...bindings].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, binding]) => binding),
    }));
  for (const { left, right, bindings } of isCoarse && name.endsWith('domains') ? summarise(triples) : triples)
    yield { left: copyTerm(left), right: copyTerm(right), bindings };
}
