// Go to definition, references and the outline.
import { SymbolKind, type Location, type Position, type Range, type SymbolInformation } from 'vscode-languageserver';
import type { IndexedClause, Occurrence, Role } from '../names/occurrences.js';
import type { IndexedFile, Whole } from '../project.js';
import { uriOf } from '../uris.js';

export interface Placed extends Occurrence {
  readonly file: IndexedFile;
}

/** The roles in which a name may be defined, for each role that can stand for another. The first that has a definition counts. */
const DEFINED_AS: Partial<Record<Role, Role[]>> = {
  predicate: ['predicate', 'category', 'semantic'],
  atom: ['predicate', 'category', 'word', 'semantic'],
};
const SYMBOL_KINDS: Partial<Record<Role, SymbolKind>> = {
  category: SymbolKind.Class,
  type: SymbolKind.Enum,
  word: SymbolKind.String,
  predicate: SymbolKind.Function,
};

export function rangeOf({ document }: IndexedFile, { start, end }: { start: number; end: number }): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function occurrenceAt(file: IndexedFile, position: Position): Occurrence | undefined {
  const offset = file.document.offsetAt(position);
  return file.occurrences.find(({ start, end }) => start <= offset && offset <= end);
}

function occurrencesOf({ files }: Whole, isWanted: (occurrence: Occurrence) => boolean): Placed[] {
  return files.flatMap((file) => file.occurrences.filter(isWanted).map((occurrence) => ({ ...occurrence, file })));
}

/** Every occurrence of the thing that this one stands for. */
export function sameThing(whole: Whole, { role, name, arity }: Occurrence): Placed[] {
  const named = occurrencesOf(whole, (other) => other.name === name);
  // A declared type is one thing, whether it stands as a category, as a value or in a helper's argument.
  const asType = (each: Role): boolean => ['type', 'category', 'value', 'atom'].includes(each);
  if (asType(role) && named.some((other) => other.role === 'type')) return named.filter((other) => asType(other.role));
  const fits = (other: Occurrence): boolean => role === 'atom' || (other.arity ?? arity) === (arity ?? other.arity);
  const meant = DEFINED_AS[role]?.find((each) =>
    named.some((other) => other.role === each && other.defines && fits(other)),
  );
  return named.filter((other) => (other.role === role || other.role === meant) && fits(other));
}

/** A name that nothing defines is taken to be introduced where it first occurs. A built-in predicate has no such place. */
export function definitionsOf(whole: Whole, occurrence: Occurrence): Placed[] {
  const all = sameThing(whole, occurrence);
  const declared = all.filter(({ role, owner }) => role === 'type' && !owner?.endsWith(':'));
  const defining = all.filter(({ defines }) => defines);
  if (defining.length > 0) return defining;
  if (declared.length > 0) return declared;
  return occurrence.role === 'feature' || occurrence.role === 'value' ? all.slice(0, 1) : [];
}

function locationOf(placed: Placed): Location {
  return { uri: placed.file.document.uri, range: rangeOf(placed.file, placed) };
}

export function definition(whole: Whole, file: IndexedFile, occurrence: Occurrence): Location[] {
  if (occurrence.role !== 'file') return definitionsOf(whole, occurrence).map(locationOf);
  const path = whole.find(occurrence.name, file);
  const top = { line: 0, character: 0 };
  return path === undefined ? [] : [{ uri: uriOf(path), range: { start: top, end: top } }];
}

export function references(whole: Whole, occurrence: Occurrence, withDefinitions: boolean): Location[] {
  return sameThing(whole, occurrence)
    .filter(({ defines }) => withDefinitions || !defines)
    .map(locationOf);
}

export function writeName({ role, name, arity }: Occurrence): string {
  return role === 'predicate' || role === 'semantic' ? `${name}/${arity}` : name;
}

function headingOf({ subject, kind }: IndexedClause): { name: string; containerName: string } | undefined {
  if (subject === undefined || subject.name.trim() === '') return undefined;
  const containerName = { rule: 'rules', entry: 'entries', clause: 'predicates', directive: 'declarations' }[kind];
  return { name: writeName(subject), containerName };
}

/** One symbol for each run of clauses that define the same thing. */
export function outline(file: IndexedFile): SymbolInformation[] {
  const symbols: SymbolInformation[] = [];
  for (const clause of file.clauses) {
    const [heading, last, range] = [headingOf(clause), symbols.at(-1), rangeOf(file, clause)];
    if (heading === undefined) continue;
    const kind = SYMBOL_KINDS[clause.subject?.role ?? 'atom'] ?? SymbolKind.Constant;
    if (last?.name === heading.name && last.containerName === heading.containerName)
      last.location.range.end = range.end;
    else symbols.push({ ...heading, kind, location: { uri: file.document.uri, range } });
  }
  return symbols;
}
