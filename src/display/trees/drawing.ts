import { beside, joinLines, padded, widthOf, type Room } from '../text/columns.js';
import { childrenOf, labelOf, walk, type TreeNode, type Visit } from './walk.js';

/** A drawn subtree. `stem` is the column at which the line from its mother arrives. */
interface Drawing {
  lines: string[];
  width: number;
  stem: number;
}

/** A deeper tree is taller than any screen, and reads better as an outline. */
const DEEPEST = 40;

function indented(text: string, columns: number): string {
  return ' '.repeat(columns) + text;
}

/** Lengthens the line to a drawing's last row, so that the words of the sentence stand level. */
function stretched({ lines, stem }: Drawing, height: number): string[] {
  return [...Array<string>(height - lines.length).fill(indented('│', stem)), ...lines];
}

function fork(stems: number[], stem: number): string {
  if (stems.length === 1) return indented('│', stem);
  const marks = Array<string>(stems[stems.length - 1] + 1)
    .fill('─')
    .fill(' ', 0, stems[0]);
  stems.forEach((column, i) => (marks[column] = i === 0 ? '┌' : i === stems.length - 1 ? '┐' : '┬'));
  marks[stem] = marks[stem] === '┬' ? '┼' : '┴';
  return marks.join('');
}

function draw(node: TreeNode): Drawing {
  const label = labelOf(node);
  const labelWidth = Math.max(1, widthOf(label));
  const middle = (labelWidth - 1) >> 1;
  const children = childrenOf(node).map(draw);
  if (children.length === 0) return { lines: [label], width: labelWidth, stem: middle };

  let span = -1;
  const stems = children.map(({ width, stem }) => (span += 1 + width) - width + stem);
  const centre = (stems[0] + stems[stems.length - 1]) >> 1;
  const height = Math.max(...children.map(({ lines }) => lines.length));
  const below = [
    fork(stems, centre),
    ...beside(
      children.map((child) => stretched(child, height)),
      ' ',
      children.map(({ width }) => width),
    ),
  ];
  const shift = Math.max(0, middle - centre);
  const stem = centre + shift;
  const width = Math.max(span + shift, stem - middle + labelWidth);
  return {
    lines: [indented(label, stem - middle), ...below.map((line) => indented(line, shift))].map((line) =>
      padded(line, width),
    ),
    width,
    stem,
  };
}

/** One line for each branch. An only child follows its mother on her line. */
function outline(visits: Visit[]): string[] {
  const lines: string[] = [];
  const margins: string[] = [];
  for (const { label, depth, place, sisters } of visits) {
    const margin = margins[depth - 1] ?? '';
    const isLast = place === sisters - 1;
    if (depth === 0) lines.push(label);
    else if (sisters === 1) lines[lines.length - 1] += ` ─ ${label}`;
    else lines.push(`${margin}${isLast ? '└' : '├'} ${label}`);
    margins[depth] = sisters === 1 ? margin : margin + (isLast ? '  ' : '│ ');
  }
  return lines;
}

/** Undefined if the tree is too deep or too wide to draw. */
function drawWithin(tree: TreeNode, width: number): Drawing | undefined {
  for (const { depth } of walk(tree)) if (depth > DEEPEST) return undefined;
  const drawing = draw(tree);
  return drawing.width <= width ? drawing : undefined;
}

/** The tree as linguists draw it, or as an outline where that would be too wide. */
export function drawTree(tree: TreeNode, { width }: Room): string {
  return joinLines(drawWithin(tree, width)?.lines ?? outline([...walk(tree)]));
}

/** A tree whose root has parents, which fork upwards from it. */
export function drawFamily(parents: readonly string[], tree: TreeNode, room: Room): string {
  if (parents.length === 0) return drawTree(tree, room);
  const [above, below] = [{ category: '', children: parents }, tree].map((each) => drawWithin(each, room.width));
  if (above === undefined || below === undefined)
    return `below ${parents.map(labelOf).join(', ')}:\n${drawTree(tree, room)}`;
  const stem = Math.max(above.stem, below.stem);
  const [, forked, names] = above.lines;
  const upwards = forked.replace(/[┌┐┬┴]/g, (mark) => '└┘┴┬'['┌┐┬┴'.indexOf(mark)]);
  return joinLines([
    ...[names, upwards].map((line) => indented(line, stem - above.stem)),
    ...below.lines.map((line) => indented(line, stem - below.stem)),
  ]);
}
