import { readTerm } from '../../lang/syntax/reader.js';
import { sourceFromText } from '../../lang/diagnostics/source.js';
import type { Term } from '../../lang/terms/terms.js';
import { canUnifyFinite } from '../../lang/terms/unify.js';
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

function readSide(grammar: LoadedGrammar, text: string | undefined): (sign: Term) => boolean {
  if (text === undefined) return () => true;
  const { term, location } = readTerm(sourceFromText('category', text), {
    ...grammar.engine.readOptions(),
    signs: true,
  });
  const pattern = grammar.typed(grammar.asSign(term), location);
  // A bare name also stands for `np(_)`.
  return (sign) => term === categoryName(sign) || canUnifyFinite(pattern, sign);
}

export function listTriples(grammar: LoadedGrammar, kind: 'inner' | 'outer', filter: TripleFilter): Triple[] {
  grammar.requireGrammar();
  const written = new Map<Term, [text: string, category: string]>();
  const write = (sign: Term): [string, string] => {
    if (!written.has(sign)) written.set(sign, [grammar.show(sign), categoryLabel(grammar, sign)]);
    return written.get(sign) as [string, string];
  };
  const distinct = new Map<string, Triple>();
  for (const found of signTriples(
    grammar,
    `${kind}_domains`,
    readSide(grammar, filter.left),
    readSide(grammar, filter.right),
  )) {
    grammar.monitor.tick();
    const [[left, leftCategory], [right, rightCategory]] = [write(found.left), write(found.right)];
    const bindings = found.bindings.map(([from, to]) => ({ left: writePath(from), right: writePath(to) }));
    const triple = { left, right, bindings, leftCategory, rightCategory };
    distinct.set(
      [triple.leftCategory, triple.left, triple.rightCategory, triple.right, JSON.stringify(triple.bindings)].join(
        '\0',
      ),
      triple,
    );
  }
  return [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, triple]) => triple);
}
