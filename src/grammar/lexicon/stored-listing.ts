// The entries of a large bundled grammar take most of a second to derive, so they are kept with its tables. Only bundled text is
// stored like this: nothing but its clauses decides its entries, whereas a user's goals might read a file or the clock.
import { deref, isStruct, list, listItems, Struct, type Term, type Var } from '../../../lang/terms/terms.js';
import { hasWaitingGoals } from '../../../lang/terms/waiting.js';
import { type Codec, storedTable, storeTable } from '../cache/table-cache.js';
import { decodeTerm, encodeTerm, type TermCode } from '../cache/term-codes.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { directiveOf, type Statement } from '../statements.js';
import { readEntry } from './entries.js';
import { LexicalClasses } from './lexical-classes.js';
import type { DerivedEntries, EarlierListing, Numbered } from './listing.js';
import { splitWord } from './words.js';

/** A smaller lexicon is derived as quickly as it is read. */
const FEWEST_ENTRIES = 1000;

/** An entry that has its class's sign needs only its words and predicates. Any other has its sign between them. */
type EntryCode = [number: number, lexicalClass: number, cost: number, ...terms: TermCode[]];

interface ListingCode {
  readonly classes: [signAndIndices: TermCode, isConnectable: boolean, hasWords: boolean][];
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

function codecFor(grammar: LoadedGrammar, bundled: readonly Statement[]): Codec<DerivedEntries, ListingCode> {
  const { types } = grammar;
  const encodeEntry = ({ entry: { lexicalClass, sign, cost, solution }, number }: Numbered): EntryCode => {
    const isOfClass = sign === lexicalClass.sign && typeof sign === 'object' && solution.args[1] === sign;
    const seen = isOfClass ? [...lexicalClass.indices] : [];
    const terms = isOfClass ? [solution.args[0], solution.args[2]] : solution.args;
    return [number, lexicalClass.id, cost, ...terms.map((term) => encodeTerm(term, seen))];
  };
  const decodeEntry = (classes: LexicalClasses, [number, id, cost, ...codes]: EntryCode): Numbered => {
    const lexicalClass = classes.all[id];
    const { sign, indices } = lexicalClass;
    const seen: Term[] = codes.length === 2 ? [...indices] : [];
    const terms = codes.map((code) => decodeTerm(code, types, seen));
    if (codes.length > 2)
      return {
        number,
        entry: readEntry(
          grammar,
          new Struct('lex', terms),
          cost,
          () => undefined,
          () => lexicalClass,
        ),
      };
    const words = (listItems(terms[0]) ?? [deref(terms[0])]).flatMap(splitWord);
    const solution = new Struct('lex', [terms[0], sign, terms[1]]);
    return {
      number,
      entry: { words, sign, predicates: listItems(terms[1]) as Term[], indices, lexicalClass, cost, solution },
    };
  };
  return {
    encode: ({ classes, byClause }) => ({
      classes: classes.all.map(({ sign, indices, isConnectable, hasWords }) => [
        encodeTerm(list([sign, ...indices])),
        isConnectable,
        hasWords,
      ]),
      clauses: [...byClause].map(([statement, entries]) => [bundled.indexOf(statement), entries.map(encodeEntry)]),
    }),
    decode(code) {
      const classes = new LexicalClasses();
      for (const [terms, isConnectable, hasWords] of code.classes) {
        const [sign, ...indices] = listItems(decodeTerm(terms, types)) as Term[];
        classes.classify(sign, indices as Var[], isConnectable, hasWords);
      }
      const entries = code.clauses.map(
        ([at, codes]) => [bundled[at], codes.map((each) => decodeEntry(classes, each))] as const,
      );
      return { classes, byClause: new Map(entries) };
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
