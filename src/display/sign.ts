import { quoteAtom } from '../../lang/syntax/writer/atoms.js';
import { bundleOf } from '../../lang/terms/sharing.js';
import { Bundle, CONS, deref, isStruct, listItems, Struct, Var, type Term } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { beside, joinLines, padded, widest } from './text/columns.js';
import type { Show } from './edge-labels.js';
import { oneLine } from './text/one-line.js';
import { typeTermOf } from '../../lang/terms/typed.js';
import { isCyclic } from '../../lang/terms/traverse.js';

/** How often each variable and bundle occurs, counting what a bundle holds once. */
function occurrences(term: Term): Map<Var | Bundle, number> {
  const counts = new Map<Var | Bundle, number>();
  const stack = [term];
  while (stack.length > 0) {
    const node = deref(stack.pop() as Term);
    if (node instanceof Struct) stack.push(...node.args);
    else if (node instanceof Var || node instanceof Bundle) {
      if (node instanceof Bundle && !counts.has(node)) stack.push(...node.values);
      counts.set(node, (counts.get(node) ?? 0) + 1);
    }
  }
  return counts;
}

/** Whether a term holds something that a matrix draws in its own way: a bundle, or a variable with a type. */
function needsMatrix(counts: Map<Var | Bundle, number>): boolean {
  return [...counts.keys()].some((node) => node instanceof Bundle || typeTermOf(node) !== undefined);
}

function inMatrixBrackets(rows: string[]): string[] {
  if (rows.length <= 1) return [rows.length === 0 ? '[]' : `[ ${rows[0].trimEnd()} ]`];
  const width = widest(rows);
  return rows.map((row, i) => {
    const [left, right] = i === 0 ? '┌┐' : i === rows.length - 1 ? '└┘' : '││';
    return `${left} ${padded(row, width)} ${right}`;
  });
}

/** Items of one line stand in a row, and taller ones below one another. */
function sequence(open: string, items: string[][], close: string, separator = ','): string[] {
  if (items.every((item) => item.length === 1))
    return [open + items.map(([line]) => line).join(`${separator} `) + close];
  const rows = items.flatMap((item, i) =>
    item.map((line, row) => line + (row < item.length - 1 ? '' : i < items.length - 1 ? separator : close)),
  );
  return beside([[open], rows]).map((line) => line.trimEnd());
}

class Matrix {
  private readonly tags = new Map<Var | Bundle, string>();

  constructor(
    private readonly counts: Map<Var | Bundle, number>,
    private readonly show: Show,
  ) {}

  value(reference: Term): string[] {
    const term = deref(reference);
    const bundle = bundleOf(term);
    if (bundle !== undefined) return this.features(bundle, term instanceof Struct ? term.args[0] : undefined);
    const type = term instanceof Var && !this.tags.has(term) ? typeTermOf(term) : undefined;
    if (type !== undefined) return [[this.tag(term as Var) ?? [], oneLine(this.show(type))].flat().join(' ')];
    if (term instanceof Var) return [this.tag(term) ?? '_'];
    const inside = occurrences(term);
    if (inside.size === 0) return [oneLine(this.show(term))];
    if (!(term instanceof Struct && needsMatrix(inside))) {
      return [
        oneLine(
          writeTerm(term, { quoted: true, spacing: true, variableName: (variable) => this.tag(variable) ?? '_' }),
        ),
      ];
    }
    const items = listItems(term);
    const parts = (items ?? term.args).map((part) => this.value(part));
    if (items !== undefined) return sequence('< ', parts, ' >');
    return isStruct(term, CONS, 2)
      ? sequence('< ', parts, ' >', ' |')
      : sequence(`${quoteAtom(term.name)}(`, parts, ')');
  }

  private tag(node: Var | Bundle): string | undefined {
    if (this.counts.get(node) !== 1 && !this.tags.has(node)) this.tags.set(node, `#${this.tags.size + 1}`);
    return this.tags.get(node);
  }

  /** A shared bundle is drawn where it first occurs. After that its tag stands for it. */
  private features(bundle: Bundle, category: Term | undefined): string[] {
    const known = this.tags.get(bundle);
    if (known !== undefined) return [known];
    const tag = this.tag(bundle);
    const heading = [...(tag === undefined ? [] : [[tag]]), ...(category === undefined ? [] : [this.value(category)])];
    const names = bundle.layout.names.map(oneLine);
    const nameWidth = widest(names);
    const rows = names.flatMap((name, slot) =>
      beside([[padded(name, nameWidth)], this.value(bundle.values[slot])], '  '),
    );
    return beside([...heading, inMatrixBrackets(rows)], ' ');
  }
}

/** A sign as an attribute-value matrix, in which `#1`, `#2` and so on tag the values that paths share. */
export function drawSign(sign: Term, show: Show): string {
  const counts = isCyclic(sign) ? undefined : occurrences(sign);
  return counts !== undefined && needsMatrix(counts)
    ? joinLines(new Matrix(counts, show).value(sign))
    : oneLine(show(sign));
}
