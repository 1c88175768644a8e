// One statement as its author would have written it.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import type { Operators } from '../../../lang/syntax/operators.js';
import { readTerm } from '../../../lang/syntax/reader.js';
import { writeClause } from '../../../lang/syntax/writer/clause-writer.js';
import { bundleOf, Sharing } from '../../../lang/terms/sharing.js';
import { Bundle, deref, isStruct, listItems, SIGN, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { subterms } from '../clause-terms.js';
import type { Names } from '../draft.js';

const WIDTH = 100;

/** A variable keeps its author's name. A new one is named after the feature that it is the value of. */
function variableNames(term: Term, given: Names): Map<Var | Bundle, string> {
  const { occurrences } = new Sharing(term);
  const names = new Map<Var | Bundle, string>();
  const taken = new Set<string>();
  const name = (value: Term, wanted: string): void => {
    const node = bundleOf(deref(value)) ?? deref(value);
    if (!(node instanceof Var || node instanceof Bundle) || names.has(node) || !occurrences.has(node)) return;
    let free = wanted;
    for (let count = 1; taken.has(free); count++) free = `${wanted}${count}`;
    names.set(node, free);
    taken.add(free);
  };
  const isAlone = (value: Term): boolean => occurrences.get(deref(value) as Var) === 1;
  for (const [wanted, value] of given) name(value, isAlone(value) && wanted[0] !== '_' ? `_${wanted}` : wanted);
  for (const part of subterms(term)) if (isStruct(part, SIGN, 2) && !isAlone(part.args[0])) name(part.args[0], 'Cat');
  for (const bundle of occurrences.keys()) {
    if (!(bundle instanceof Bundle)) continue;
    bundle.layout.names.forEach((feature, slot) => {
      if (/^[a-z]\w*$/.test(feature) && !isAlone(bundle.values[slot])) {
        name(bundle.values[slot], feature[0].toUpperCase() + feature.slice(1));
      }
    });
  }
  return names;
}

/** Breaks a long line after commas, at the shallowest place that fills half a line. */
function wrapped(line: string): string {
  if (line.length <= WIDTH) return line;
  const margin = ' '.repeat(line.search(/\S/) + 4);
  const lines: string[] = [];
  let [from, depth] = [0, 0];
  let best: { at: number; depth: number } | undefined;
  for (const match of line.matchAll(/'(?:[^'\\]|\\x[\dA-F]+\\|\\.)*'|"[^"]*"|[[\](){}]|, |$/g)) {
    if (match.index - from + (from > 0 ? margin.length : 0) > WIDTH && best !== undefined) {
      lines.push(line.slice(from, best.at + 1));
      [from, best] = [best.at + 2, undefined];
    }
    if (/^[[({]/.test(match[0])) depth++;
    else if (/^[\])}]/.test(match[0])) depth--;
    else if (match[0] === ', ' && (best === undefined || depth <= best.depth || best.at - from < WIDTH / 2)) {
      best = { at: match.index, depth };
    }
  }
  return [...lines, line.slice(from)].join(`\n${margin}`);
}

export class StatementWriter {
  constructor(private readonly operators: Operators) {}

  /** `original` is the author's text, which shows what was written as a string. */
  write(term: Term, given: Names, original = ''): string {
    const names = variableNames(term, given);
    const portray = (part: Term): string | undefined => {
      const codes = part instanceof Struct && typeof deref(part.args[0]) === 'number' ? listItems(part) : undefined;
      if (
        !codes?.every((code) => typeof code === 'number' && code >= 32 && code < 0xd800 && code !== 34 && code !== 92)
      ) {
        return undefined;
      }
      const string = `"${codes.map((code) => String.fromCharCode(code as number)).join('')}"`;
      return original.includes(string) ? string : undefined;
    };
    const options = {
      operators: this.operators,
      width: WIDTH,
      numberVars: false,
      variableName: (variable: Var | Bundle) => names.get(variable),
    };
    return writeClause(term, original.includes('"') ? { ...options, portray } : options)
      .split('\n')
      .map(wrapped)
      .join('\n');
  }

  /** Does the author's own text still mean this term in a .grm file? */
  means(text: string, term: Term): boolean {
    try {
      return (
        writeClause(readTerm({ name: '', text }, { operators: this.operators, signs: true }).term, {
          numberVars: false,
        }) === writeClause(term, { numberVars: false })
      );
    } catch (error) {
      if (error instanceof GrmError) return false;
      throw error;
    }
  }
}
