import { MarkupKind, type Hover } from 'vscode-languageserver';
import { counted } from '../../../lang/diagnostics/wording.js';
import { quoteAtom } from '../../../lang/syntax/writer/atoms.js';
import type { Analyser } from '../analysis/analyser.js';
import { Hierarchy } from '../names/hierarchy.js';
import type { Occurrence } from '../names/occurrences.js';
import type { IndexedFile, Whole } from '../project.js';
import { definitionsOf, rangeOf, sameThing, writeName, type Placed } from './navigation.js';

const MOST_LISTED = 30;
const MOST_ENTRIES = 12;

/** A grammar's text is shown as code, so that none of it is read as Markdown. */
function code(lines: readonly string[], language = ''): string {
  const text = lines.join('\n');
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3));
  return `${fence}${language}\n${text}\n${fence}`;
}

function shortened(items: readonly string[], most: number): string[] {
  return items.length > most ? [...items.slice(0, most), `... and ${items.length - most} more`] : [...items];
}

function listed(title: string, names: readonly string[]): string[] {
  return names.length === 0 ? [] : [`${title}: ${shortened(names, MOST_LISTED).join(', ')}`];
}

/** The comment lines just above a clause. */
function commentAbove({ file: { document }, start }: Placed): string[] {
  const lines: string[] = [];
  for (let { line } = document.positionAt(start); line > 0 && lines.length < MOST_LISTED; line--) {
    const text = document.getText({ start: { line: line - 1, character: 0 }, end: { line, character: 0 } }).trim();
    if (!text.startsWith('%')) break;
    lines.unshift(text);
  }
  return lines;
}

async function describe(whole: Whole, occurrence: Occurrence, analyser: Analyser): Promise<string[]> {
  const { root, files } = whole;
  const { name } = occurrence;
  const definitions = definitionsOf(whole, occurrence);
  const role = occurrence.role === 'category' ? occurrence.role : (definitions.at(0) ?? occurrence).role;
  const hierarchy = new Hierarchy(files.flatMap(({ occurrences }) => occurrences));
  const typed = (feature: string): string => [feature, ...hierarchy.typesOf(feature).slice(0, 1)].join(':');
  const facts = [
    ...listed('features', hierarchy.featuresOf(name).map(typed)),
    ...listed('supertypes', hierarchy.parentsOf(name)),
    ...listed('subtypes', hierarchy.subtypesOf(name)),
  ];
  if (role === 'feature') {
    const holders = new Set(sameThing(whole, occurrence).flatMap(({ owner }) => owner ?? []));
    const values = listed('values', hierarchy.valuesOf(name));
    return [
      code([
        `feature ${typed(name)}`,
        ...listed('of', [...holders]),
        ...values,
        ...listed('features', hierarchy.featuresOf(name)),
      ]),
    ];
  }
  if (role === 'type') return [code([`type ${name}`, ...facts])];
  if (role === 'category') {
    const domain = (await analyser.ask({ kind: 'outerDomain', root, category: quoteAtom(name) })) ?? [];
    const rows = domain.flatMap(([path, places]) =>
      listed(path === '' ? 'nothing shared with' : `${path} shared with`, places),
    );
    const heading = 'Outer domain: what may stand outside it in a sentence, by the index that the two may share.';
    return [
      code([`category ${name}`, ...facts]),
      ...(rows.length > 0 ? [heading, code(shortened(rows, MOST_LISTED))] : []),
    ];
  }
  if (role === 'predicate' && definitions.length > 0)
    return [
      code(
        [...commentAbove(definitions[0]), `${writeName(definitions[0])}, ${counted(definitions.length, 'clause')}`],
        'grm',
      ),
    ];
  const entries = (await analyser.ask({ kind: 'entries', root, word: name })) ?? [];
  return entries.length > 0 ? [code(shortened(entries, MOST_ENTRIES), 'grm')] : [];
}

/** A category's features and outer domain, a word's entries, a type's place in the hierarchy, or a predicate's comment. */
export async function hover(
  whole: Whole,
  file: IndexedFile,
  occurrence: Occurrence,
  analyser: Analyser,
): Promise<Hover | null> {
  const value = (await describe(whole, occurrence, analyser)).join('\n\n');
  return value === '' ? null : { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf(file, occurrence) };
}
