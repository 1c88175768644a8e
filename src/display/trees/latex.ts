import type { Tree } from '../../chart/forest/derivations.js';
import { walk } from './walk.js';

const NAMED = new Map([
  ['\\', 'textbackslash'],
  ['^', 'textasciicircum'],
  ['~', 'textasciitilde'],
  ['<', 'textless'],
  ['>', 'textgreater'],
  ['|', 'textbar'],
]);

function escaped(text: string): string {
  return text.replace(/[\\^~<>|{}$&#_%]/g, (char) => (NAMED.has(char) ? `\\${NAMED.get(char)}{}` : `\\${char}`));
}

/** A tree for the forest package. Braces keep commas, brackets and equals signs in a label from forest's own reader. */
export function treeLatex(tree: Tree): string {
  let text = '\\begin{forest}';
  let open = 0;
  let isUnderEmptyPhrase = false;
  for (const { node, label, depth, sisters } of walk(tree)) {
    const content = isUnderEmptyPhrase
      ? '$\\epsilon$'
      : typeof node === 'string'
        ? `\\textit{${escaped(label)}}`
        : escaped(label);
    text += `${']'.repeat(open - depth)}${sisters === 1 && depth > 0 ? ' ' : `\n${'  '.repeat(depth + 1)}`}[{${content}}`;
    open = depth + 1;
    isUnderEmptyPhrase = typeof node !== 'string' && node.children.length === 0;
  }
  return `${text}${']'.repeat(open)}\n\\end{forest}`;
}
