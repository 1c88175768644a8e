// The entries of a large bundled grammar take most of a second to derive, so they are kept with its tables. Only bundled text is
// stored like this: nothing but its clauses decides its entries, whereas a user's goals might read a file or the clock.
import { isStruct, list, listItems, Struct, type Term, type Var } from '../../../lang/terms/terms.js';
import { hasWaitingGoals } from '../../../lang/terms/waiting.js';
import { type Codec, storedTable, storeTable } from '../cache/table-cache.js';
import { type TermCodes, TermDecoder, TermEncoder } from '../cache/term-codes.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { directiveOf, type Statement } from '../statements.js';
import { type Entry, readEntry } from './entries.js';
import { classKey, type LexicalClass, LexicalClasses } from './lexical-classes.js';
import type { DerivedEntries, EarlierListing, Numbered } from './listing.js';
import { splitWord } from './words.js';

/** A smaller lexicon is derived as quickly as it is read. */
const FEWEST_ENTRIES = 1000;

/** An entry that has its class's sign needs only its words and predicates as terms. Any other has its sign between them. */
type EntryCode = [number: number, lexicalClass: number, cost: number, hasOwnSign: 0 | 1];

interface ListingCode {
  /** The sign and the indices of each class, and then the terms of each entry. */
  readonly terms: TermCodes;
  readonly classes: [isConnectable: boolean, hasWords: boolean, key: string][];
  /** By the place of the statement among the bundled ones. */
  readonly clauses: [number, EntryCode[]][];
}

/** The program's bundled statements and the user's clauses, if the first all come before the second and nothing else has happened. */
function partsOf({ statements, program }: LoadedGrammar): { bundled: Statement[]; added: Statement[] } | undefined {
  const isInclude = ({ clause }: Statement): boolean => isStruct(directiveOf(clause.term) ?? '', 'include', 1);
  const first = statements.findIndex((each) => !each.isBundled && !isInclude(each));
  const rest = first < 0 ? [] : statements.slice(first).filter((each) => !isInclude(each));
  const arePlain = rest.every(({ isBundled, clause }) => !isBundled && directiveOf(clause.term) === undefined);
  const bundled = statements.filter(({ isBundled }) => isBundled);
  return bundled.length > 0 && arePlain && program.isOnlyWhatWasRead ? { bundled, added: rest } : undefined;
}

function sourceOf(bundled: readonly Statement[]): string {
  const sources = [...new Set(bundled.map(({ clause }) => clause.location.source))];
  return JSON.stringify([bundled.length, sources.map(({ text }) => text)]);
}

function encodeEntry(
  encoder: TermEncoder,
  { entry: { lexicalClass, sign, cost, solution }, number }: Numbered,
): EntryCode {
  const isOfClass = sign === lexicalClass.sign && typeof sign === 'object' && solution.args[1] === sign;
  const seen = isOfClass ? [...lexicalClass.indices] : [];
  for (const term of isOfClass ? [solution.args[0], solution.args[2]] : solution.args) encoder.write(term, seen);
  return [number, lexicalClass.id, cost, isOfClass ? 0 : 1];
}

function decodeEntry(grammar: LoadedGrammar, decoder: TermDecoder, lexicalClass: LexicalClass, code: EntryCode): Entry {
  const { sign, indices } = lexicalClass;
  const cost = code[2];
  const hasOwnSign = code[3] === 1;
  const seen: Term[] = hasOwnSign ? [] : indices.slice();
  const solution = new Struct('lex', [decoder.read(seen), hasOwnSign ? decoder.read(seen) : sign, decoder.read(seen)]);
  if (hasOwnSign)
    return readEntry(
      grammar,
      solution,
      cost,
      () => undefined,
      () => lexicalClass,
    );
  const spelt = solution.args[0];
  const words = (listItems(spelt) ?? [spelt]).flatMap(splitWord);
  return { words, sign, predicates: listItems(solution.args[2]) as Term[], indices, lexicalClass, cost, solution };
}

function codecFor(grammar: LoadedGrammar, bundled: readonly Statement[]): Codec<DerivedEntries, ListingCode> {
  return {
    encode({ classes, byClause }) {
      const encoder = new TermEncoder();
      for (const { sign, indices } of classes.all) encoder.write(list([sign, ...indices]));
      return {
        terms: encoder.codes,
        classes: classes.all.map((each) => [each.isConnectable, each.hasWords, classKey(each)]),
        clauses: [...byClause].map(([statement, entries]) => [
          bundled.indexOf(statement),
          entries.map((entry) => encodeEntry(encoder, entry)),
        ]),
      };
    },
    decode(code) {
      const decoder = new TermDecoder(code.terms, grammar.types);
      const classes = new LexicalClasses();
      for (const [isConnectable, hasWords, key] of code.classes) {
        const [sign, ...indices] = listItems(decoder.read()) as Term[];
        classes.classify(sign, indices as Var[], isConnectable, hasWords).key = key;
      }
      const numbered = (each: EntryCode): Numbered => ({
        number: each[0],
        entry: decodeEntry(grammar, decoder, classes.all[each[1]], each),
      });
      return { classes, byClause: new Map(code.clauses.map(([at, codes]) => [bundled[at], codes.map(numbered)])) };
    },
  };
}

/** The stored entries of the bundled part of a grammar, with the clauses that the user's files add to it. */
export function storedListing(grammar: LoadedGrammar): EarlierListing | undefined {
  const parts = partsOf(grammar);
  if (parts === undefined || grammar.program.clauses.hasOwnSignNames) return undefined;
  const listing = storedTable(grammar, `lexicon ${sourceOf(parts.bundled)}`, codecFor(grammar, parts.bundled));
  return listing && { listing, added: parts.added };
}

export function storeListing(grammar: LoadedGrammar, listing: DerivedEntries): void {
  const entries = [...listing.byClause.values()].flat();
  const parts =
    entries.length < FEWEST_ENTRIES || grammar.program.cacheFolder === undefined ? undefined : partsOf(grammar);
  if (parts?.added.length !== 0) return;
  // A waiting goal cannot be written down.
  const signs = listing.classes.all.map(({ sign }) => sign);
  if (hasWaitingGoals(list([...signs, ...entries.map(({ entry }) => entry.solution.args[2])]))) return;
  storeTable(grammar, `lexicon ${sourceOf(parts.bundled)}`, codecFor(grammar, parts.bundled), listing);
}
