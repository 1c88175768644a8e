import { deref, isStruct, SIGN, Struct, type Term } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import type { ChartEdge } from '../workbench/chart-edges.js';

/** Writes a term with the grammar's operators. */
export type Show = (term: Term) => string;

export interface Naming {
  show?: Show;
  /** The name that a `label` directive gives a sign. */
  labelOf?(sign: Term): string | undefined;
}

/** A longer sign is cut down to its category. */
const LONGEST_SIGN = 36;

const showPlainly: Show = (term) => writeTerm(term, { quoted: true, spacing: true, variableName: () => '_' });

export function signLabel(sign: Term, { show = showPlainly, labelOf }: Naming): string {
  const label = labelOf?.(sign);
  if (label !== undefined) return label;
  const text = show(sign);
  const term = deref(sign);
  if (text.length <= LONGEST_SIGN || !(term instanceof Struct)) return text;
  if (isStruct(term, SIGN, 2)) return `${show(term.args[0])}[…]`;
  return `${[...text].slice(0, LONGEST_SIGN - 1).join('')}…`;
}

export function isDiscarded({ status }: ChartEdge): boolean {
  return status === 'internal' || status === 'external';
}

export function statusLabel(edge: ChartEdge): string {
  return isDiscarded(edge) ? `✗ ${edge.status}` : edge.status;
}
