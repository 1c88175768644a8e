import { Struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { unifyFinite, canUnifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { type Path } from '../../../lang/terms/signs.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { type BackboneNode, compileBackbone } from '../backbone/backbone.js';
import { type TableName, tablesOf } from './tables.js';
import { closeTrial, openTrial } from '../../../lang/terms/trail.js';
import { oncePerGrammar } from '../once-per-grammar.js';

/** A triple as the paper writes it. */
export interface SignTriple {
  readonly left: Term;
  readonly right: Term;
  readonly bindings: readonly (readonly [Path, Path])[];
}

/** Nodes that differ only in which of their variables are indices, and so look alike. */
interface Lookalikes {
  readonly id: number;
  sign: Term;
}

/** A sign with the open features of both. */
function withFeaturesOf(sign: Term, other: Term): Term {
  const {
    args: [left, right],
  } = copyTerm(new Struct('pair', [sign, other])) as Struct;
  const trial = openTrial();
  unifyFinite(left, right);
  const both = copyTerm(left);
  closeTrial(trial);
  return both;
}

/** The signs that a user sees. The marks are hidden, but for the words written in rules. */
class ShownSigns {
  readonly of = new Map<BackboneNode, Lookalikes>();

  constructor(grammar: LoadedGrammar) {
    const { nodes, ruleWords } = compileBackbone(grammar);
    const known = new VariantMap<Lookalikes>();
    for (const node of [...nodes.filter(({ isMark }) => !isMark), ...ruleWords.values()]) {
      const lookalikes = known.intern([node.sign], () => ({ id: node.id, sign: node.sign }));
      if (lookalikes.id !== node.id) lookalikes.sign = withFeaturesOf(lookalikes.sign, node.sign);
      this.of.set(node, lookalikes);
    }
  }
}

const shownSignsOf = oncePerGrammar((grammar: LoadedGrammar) => new ShownSigns(grammar));

/** The triples of a table whose signs unify with these, with signs and paths in place of numbers. */
export function* signTriples(
  grammar: LoadedGrammar,
  name: TableName,
  wantedLeft: Term,
  wantedRight: Term,
): Generator<SignTriple> {
  const { nodes } = compileBackbone(grammar);
  const shown = shownSignsOf(grammar).of;
  const [lefts, rights] = [wantedLeft, wantedRight].map((wanted) =>
    nodes.map((node) => (canUnifyFinite(wanted, node.sign) ? shown.get(node) : undefined)),
  );
  const merged = new Map<string, { left: Term; right: Term; bindings: Map<string, readonly [Path, Path]> }>();
  for (const [from, to, slots] of tablesOf(grammar).get(name)) {
    const [left, right] = [lefts[from], rights[to]];
    if (left === undefined || right === undefined) continue;
    const key = `${left.id} ${right.id}`;
    const triple = merged.get(key) ?? { left: left.sign, right: right.sign, bindings: new Map() };
    merged.set(key, triple);
    for (const [i, j] of name === 'first' || name === 'follow' ? [] : slots) {
      for (const p of nodes[from].paths[i - 1])
        for (const q of nodes[to].paths[j - 1]) triple.bindings.set(JSON.stringify([p, q]), [p, q]);
    }
  }
  for (const { left, right, bindings } of merged.values()) {
    yield {
      left: copyTerm(left),
      right: copyTerm(right),
      bindings: [...bindings].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, binding]) => binding),
    };
  }
}
