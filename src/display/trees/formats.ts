import { bracketed, type Tree } from '../../chart/forest/derivations.js';
import { treeDot } from '../dot.js';
import { oneLine } from '../text/one-line.js';
import { treeLatex } from './latex.js';

/** A tree in one of the formats that other programs read. */
export function writeTree(tree: Tree, format: 'brackets' | 'dot' | 'latex'): string {
  return format === 'dot' ? treeDot(tree) : format === 'latex' ? treeLatex(tree) : oneLine(bracketed(tree));
}
