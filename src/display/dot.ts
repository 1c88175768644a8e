// Pictures in Graphviz's dot language. Nodes are named by number, so that a user's text appears only in labels.
import type { Tree } from '../chart/forest/derivations.js';
import type { ChartEdge } from '../workbench/chart-edges.js';
import type { Triple } from '../workbench/triples.js';
import { bindingTexts } from './domain-table.js';
import { isDiscarded, signLabel, type Naming } from './edge-labels.js';
import { oneLine } from './text/one-line.js';
import type { Describe } from './type.js';
import { walk } from './trees/walk.js';

/** Graphviz reads `&amp;` and its kin in every label. */
function label(...lines: string[]): string {
  return `label="${lines.map((line) => oneLine(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

function digraph(name: string, statements: string[]): string {
  return [`digraph ${name} {`, ...statements.map((statement) => `  ${statement};`), '}'].join('\n');
}

export function treeDot(tree: Tree): string {
  const statements = ['ordering=out', 'ranksep=0.3', 'node [shape=plaintext, height=0.3]', 'edge [arrowhead=none]'];
  const ancestors: number[] = [];
  [...walk(tree)].forEach(({ node, label: text, depth }, id) => {
    statements.push(`n${id} [${label(text)}${typeof node === 'string' ? ', fontname="Times-Italic"' : ''}]`);
    if (depth > 0) statements.push(`n${ancestors[depth - 1]} -> n${id}`);
    ancestors[depth] = id;
  });
  return digraph('tree', statements);
}

/** Each edge points to its daughters. Useful edges are black, the others that were kept grey, and discarded ones red and dashed. */
export function chartDot(edges: readonly ChartEdge[], naming: Naming = {}): string {
  const statements = edges.flatMap((edge) => {
    const lines = [
      signLabel(edge.sign, naming),
      edge.words,
      ...(isDiscarded(edge) ? [`discarded: ${edge.status}`] : []),
    ];
    const style = isDiscarded(edge)
      ? 'color=red3, fontcolor=red3, style=dashed'
      : edge.status === 'kept'
        ? 'color=gray50, fontcolor=gray40'
        : 'color=black';
    return [
      `e${edge.id} [${label(...lines)}, ${style}]`,
      ...edge.daughters.map((daughter) => `e${edge.id} -> e${daughter} [${style}]`),
    ];
  });
  return digraph('chart', ['ordering=out', 'node [shape=box]', ...statements]);
}

/** An arrow from each category to each category in its domain, labelled with the bindings between the two. */
export function domainsDot(triples: readonly Triple[], title?: string): string {
  const statements = [
    'rankdir=LR',
    'ranksep=1.5',
    'edge [fontsize=10]',
    ...(title === undefined ? [] : [label(title), 'labelloc=t']),
  ];
  const nodes = new Map<string, string>();
  const node = (category: string, shape: string): string => {
    const attributes = `${label(category)}, shape=${shape}`;
    if (!nodes.has(attributes)) {
      statements.push(`n${nodes.size} [${attributes}]`);
      nodes.set(attributes, `n${nodes.size}`);
    }
    return nodes.get(attributes) as string;
  };
  const arrows = new Map<string, Set<string>>();
  for (const triple of triples) {
    const arrow = `${node(triple.leftCategory, 'ellipse')} -> ${node(triple.rightCategory, 'box')}`;
    arrows.set(arrow, new Set([...(arrows.get(arrow) ?? []), ...bindingTexts(triple)]));
  }
  for (const [arrow, bindings] of arrows)
    statements.push(`${arrow} [${bindings.size > 0 ? label(...bindings) : 'style=dotted'}]`);
  return digraph('domains', statements);
}

/** A type with all the types above and below it. Each box lists the features that its type declares. */
export function typeDot(name: string, describe: Describe): string {
  const [above, below] = [new Set([name]), new Set([name])];
  for (const each of above) for (const parent of describe(each).parents) above.add(parent);
  for (const each of below) for (const subtype of describe(each).subtypes) below.add(subtype);
  const ids = new Map(Array.from(new Set([...above, ...below]), (each, id) => [each, `t${id}`]));
  const statements = [...ids].flatMap(([each, id]) => {
    const { features, subtypes } = describe(each);
    const own = features.filter(({ from }) => from === each);
    const lines = own.map((feature) =>
      feature.type === undefined ? feature.name : `${feature.name}: ${feature.type}`,
    );
    return [
      `${id} [${label(each, ...lines)}${each === name ? ', style=bold' : ''}]`,
      ...subtypes.filter((subtype) => ids.has(subtype)).map((subtype) => `${id} -> ${ids.get(subtype)}`),
    ];
  });
  return digraph('types', ['node [shape=box]', 'edge [arrowhead=none]', ...statements]);
}
