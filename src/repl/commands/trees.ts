import { GrmError } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import { drawSign, drawTree, oneLine, writeTree } from '../../display/index.js';
import type { Tree } from '../../index.js';
import { wholeNumber } from '../../operations/options.js';
import type { Arguments } from './arguments.js';
import { remark } from '../session/messages.js';
import { deliver, paintDrawing, withFormat } from './output.js';
import { readEntry } from '../session/queries.js';
import { lastOutcome, resultNumbered, searchAgain } from './questions.js';
import type { Session } from '../session/session.js';

/** The derivations that `:tree` looks through for others of the same result. */
const LOOK_AHEAD = 200;

export function matrixOf({ program: { grammar } }: Session, term: Term): string {
  return drawSign(term, (part) => grammar.show(part));
}

function* nodesOf(tree: Tree): Generator<Tree> {
  for (const waiting = [tree]; waiting.length > 0;) {
    const node = waiting.pop() as Tree;
    yield node;
    waiting.push(...node.children.filter((child) => typeof child !== 'string').reverse());
  }
}

function wordsOf(tree: Tree): string {
  return tree.children
    .map((child) => (typeof child === 'string' ? child : wordsOf(child)))
    .filter(Boolean)
    .join(' ');
}

function labelledMatrix(session: Session, node: Tree): string {
  return `${oneLine(`${node.category}: ${wordsOf(node) || '(no words)'}`)}\n${matrixOf(session, node.sign)}`;
}

/** The derivations of one of the last results: all, or the first and any others that turn up soon. */
function treesOf(session: Session, number: number, all: boolean): Tree[] {
  const last = lastOutcome(session);
  const wanted = last.results.length === 0 && number === 1 ? undefined : resultNumbered(last, number);
  const trees: Tree[] = [];
  let since = 0;
  for (const { text, tree } of searchAgain(session, last).derivations()) {
    if (wanted === undefined || text === wanted) trees.push(tree);
    if (!all && trees.length > 0 && (trees.length > 1 || ++since > LOOK_AHEAD)) break;
  }
  if (trees.length === 0) throw new GrmError(`there is no tree for ${wanted ?? last.text}. :explain says why`);
  session.lastTree = trees[0];
  return trees;
}

export function tree(session: Session, given: Arguments): void {
  const { channel } = session;
  const { all = false, signs, format } = withFormat(given.options);
  const trees = treesOf(session, wholeNumber(given.bare || '1', ':tree'), all);
  const draw = (root: Tree): string => {
    if (format !== 'text') return writeTree(root, format);
    const matrices = signs ? Array.from(nodesOf(root), (node) => labelledMatrix(session, node)) : [];
    return [drawTree(root, { width: channel.width }), ...matrices].join('\n\n');
  };
  const drawn = (all ? trees : trees.slice(0, 1)).map(draw).join(format === 'brackets' ? '\n' : '\n\n');
  deliver(session, given.options, drawn, format === 'text' ? paintDrawing(channel) : undefined);
  if (!all && trees.length > 1) remark(channel, 'It has other derivations: see --all.');
}

export function sign(session: Session, { bare }: Arguments): void {
  const { channel, last, lastBindings } = session;
  const print = (text: string): void => channel.print(text, paintDrawing(channel));
  const isName = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(bare);
  if (isName && /^[\p{Lu}_]/u.test(bare)) {
    const value = lastBindings.get(bare);
    if (value === undefined) throw new GrmError(`the last answer has no variable ${bare}`);
    return print(matrixOf(session, value));
  }
  if (bare !== '' && !(isName && last)) {
    const { term, location } = readEntry(session, bare, { signs: true });
    const { loaded } = session.program.grammar;
    return print(matrixOf(session, loaded.typed(loaded.asSign(term), location)));
  }
  const root = session.lastTree ?? treesOf(session, 1, false)[0];
  const nodes = bare === '' ? [root] : [...nodesOf(root)].filter(({ category }) => category === bare);
  if (nodes.length === 0) throw new GrmError(`the last tree has no ${bare}`);
  return print(nodes.map((node) => labelledMatrix(session, node)).join('\n\n'));
}
