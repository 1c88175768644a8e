import { readTerm } from '../../lang/syntax/reader.js';
import { sourceFromText } from '../../lang/diagnostics/source.js';
import { Var, type Term } from '../../lang/terms/terms.js';
import { quoteAtom } from '../../lang/syntax/writer/writer.js';
import { categoryLabel } from '../chart/forest/derivations.js';
import { signTriples } from '../grammar/tables/sign-triples.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { categoryName, type Path } from '../../lang/terms/signs.js';

export interface Triple {
  readonly left: string;
  readonly right: string;
  /** Paths in the left and the right sign that may hold the same index. */
  readonly bindings: readonly { left: string; right: string }[];
  readonly leftCategory: string;
  readonly rightCategory: string;
}

/** Each side is a category name, as `np`, or a category to unify with, as `np[case:nom]`. */
export interface TripleFilter {
  left?: string;
  right?: string;
}

function writePath(path: Path): string {
  return path.length === 0 ? '[]' : path.map((step) => (typeof step === 'string' ? quoteAtom(step) : step)).join(':');
}

function readSide(grammar: LoadedGrammar, text: string | undefined): { pattern: Term; accepts(sign: Term): boolean } {
  const term =
    text === undefined
      ? new Var()
      : readTerm(sourceFromText('category', text), { ...grammar.engine.readOptions(), signs: true }).term;
  if (typeof term !== 'string') return { pattern: term, accepts: () => true };
  return { pattern: new Var(), accepts: (sign) => (categoryName(sign) ?? term) === term };
}

export function listTriples(grammar: LoadedGrammar, kind: 'inner' | 'outer', filter: TripleFilter): Triple[] {
  grammar.requireGrammar();
  const [lefts, rights] = [readSide(grammar, filter.left), readSide(grammar, filter.right)];
  const distinct = new Map<string, Triple>();
  for (const { left, right, bindings } of signTriples(grammar, `${kind}_domains`, lefts.pattern, rights.pattern)) {
    grammar.monitor.tick();
    if (!lefts.accepts(left) || !rights.accepts(right)) continue;
    const triple = {
      left: grammar.show(left),
      right: grammar.show(right),
      bindings: bindings.map(([from, to]) => ({ left: writePath(from), right: writePath(to) })),
      leftCategory: categoryLabel(grammar, left),
      rightCategory: categoryLabel(grammar, right),
    };
    distinct.set(
      [triple.leftCategory, triple.left, triple.rightCategory, triple.right, JSON.stringify(triple.bindings)].join(
        '\0',
      ),
      triple,
    );
  }
  return [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, triple]) => triple);
}
