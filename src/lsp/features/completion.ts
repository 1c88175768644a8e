import { CompletionItemKind, type CompletionItem, type Position } from 'vscode-languageserver';
import { quoteAtom } from '../../../lang/syntax/writer/atoms.js';
import type { Requests } from '../analysis/protocol.js';
import { Hierarchy } from '../names/hierarchy.js';
import { indexText, type Occurrence, type Role } from '../names/occurrences.js';
import type { IndexedFile, Whole } from '../project.js';

type LoadedNames = Requests['names'][1];

// prettier-ignore
const DIRECTIVES = [
  'start', 'meaning', 'include', 'type', 'features', 'constraint', 'label', 'default', 'final_mark', 'spacing', 'index_paths',
];
const KINDS: Partial<Record<Role, CompletionItemKind>> = {
  category: CompletionItemKind.Class,
  feature: CompletionItemKind.Field,
  type: CompletionItemKind.Enum,
  value: CompletionItemKind.EnumMember,
  word: CompletionItemKind.Text,
  predicate: CompletionItemKind.Function,
  semantic: CompletionItemKind.Constant,
};

/** The role that a name would have at the cursor, found by indexing the clause with one letter typed there. */
function placeAt(
  { document, clauses }: IndexedFile,
  offset: number,
): (Occurrence & { opensClause: boolean }) | undefined {
  const from = clauses.findLast(({ end }) => end < offset)?.end ?? 0;
  const typed = `${document.getText().slice(from, offset)}x`;
  const clause = indexText(typed).at(-1);
  const occurrence = clause?.occurrences.find(({ end }) => end === typed.length);
  return (
    occurrence && { ...occurrence, opensClause: /^([:?]-)?\s*$/.test(typed.slice(clause?.start, occurrence.start)) }
  );
}

export function completion(
  whole: Whole,
  file: IndexedFile,
  position: Position,
  loaded?: LoadedNames,
): CompletionItem[] {
  const offset = file.document.offsetAt(position);
  const place = placeAt(file, offset);
  if (place === undefined) return [];
  // The name that is being typed is no candidate for itself.
  const known = whole.files.flatMap((each) =>
    each.occurrences.filter(({ start, end }) => each !== file || offset < start || offset > end),
  );
  const hierarchy = new Hierarchy(known);
  const named = (role: Role): string[] =>
    known.filter((each) => each.role === role && (role !== 'predicate' || each.defines)).map(({ name }) => name);
  const orAll = (role: Role, names: string[]): [Role, string[]] => [role, names.length > 0 ? names : named(role)];
  const all = (role: Role): [Role, string[]] => [role, named(role)];
  const { role, owner = '', opensClause } = place;
  const builtIn = (loaded?.goals ?? [])
    .map((goal) => goal.replace(/\/\d+$/, ''))
    .filter((name) => /^\p{L}/u.test(name));
  const groups: Partial<Record<Role, () => [Role, readonly string[]][]>> = {
    feature: () => [orAll('feature', hierarchy.featuresOf(owner))],
    value: () => [
      ['value', hierarchy.valuesOf(owner)],
      ['feature', hierarchy.featuresOf(owner)],
    ],
    category: () => [all('category')],
    type: () => [all('type'), all('category')],
    word: () => [all('word'), ['word', loaded?.words ?? []]],
    semantic: () => [all('semantic')],
    file: () => [],
  };
  const offered = groups[role]?.() ?? [
    ['predicate', opensClause ? [...DIRECTIVES, 'lex', 'open_lex'] : []],
    all('predicate'),
    all('category'),
    ['predicate', builtIn],
  ];
  const items = new Map<string, CompletionItem>();
  for (const [rank, [each, names]] of offered.entries()) {
    for (const label of names.filter((name) => !items.has(name)))
      items.set(label, {
        label,
        kind: KINDS[each],
        detail: each,
        insertText: quoteAtom(label),
        sortText: rank + label,
      });
  }
  return [...items.values()];
}
