// Runs the original on our engine beside the ported grammar.
import { LimitError, type Source } from '../../../lang/diagnostics/errors.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { list, NIL, struct, type Term } from '../../../lang/terms/terms.js';
import { splitIndicator } from '../../engine/database/predicate.js';
import { wordTerm } from '../../grammar/lexicon/words.js';
import { loadGrammar, type Grammar } from '../../workbench/grammar.js';
import { argumentsOf, subterms } from '../clause-terms.js';
import type { Semantics } from '../convert/semantics/starts.js';
import { statementsOf } from '../draft.js';
import { OldProgram, reasonOf, type RunOptions } from '../old-program.js';
import { DIALECT_TITLES } from '../read/dialect-names.js';
import type { Reading } from '../reading.js';
import type { Verdict, VerifiedSentence } from '../report.js';
import { statementTerm } from '../statement-terms.js';
import { compareMeanings, meaningOf } from './same-meanings.js';

/** For the port to parse one sentence. */
const SECONDS = 30;

interface Judgement {
  readonly verdict: Verdict;
  readonly reason?: string;
  /** Absent where no place was named. */
  readonly meanings?: Term[];
}

function judge(run: () => Term[], hasMeanings: boolean): Judgement {
  try {
    const found = run();
    return { verdict: found.length > 0 ? 'accepted' : 'rejected', meanings: hasMeanings ? found : undefined };
  } catch (error) {
    return { verdict: 'undecided', reason: reasonOf(error) };
  }
}

/** A left-recursive DCG runs into the limit. It gets a second try with its rules tabled. */
function originalJudge(
  reading: Reading,
  { kind, originals }: Semantics,
  options: RunOptions,
): (words: Term[]) => Judgement {
  const original = reading.original(kind === 'term');
  if (original === undefined)
    return () => ({ verdict: 'undecided', reason: `grm cannot run ${DIALECT_TITLES[reading.dialect]} as it is` });
  const load = (tabled: string[]): OldProgram => {
    const declarations = tabled.map((key) => struct(':-', struct('table', struct('/', ...splitIndicator(key)))));
    return new OldProgram([...declarations, ...original.clauses], options, original.prelude);
  };
  const plain = load([]);
  let tabled: OldProgram | undefined;
  const hasMeanings = originals.every(({ meaning }) => meaning !== undefined);
  const meaningsBy = (program: OldProgram, words: Term[]): Term[] =>
    originals.flatMap(({ category, meaning = NIL, finish = 'true' }) => {
      const [start, result, last] = argumentsOf(copyTerm(struct('start', category, meaning, finish)));
      return program.solutions(
        result,
        struct(',', original.goal(start, list(words)), last),
        hasMeanings ? Infinity : 1,
      );
    });
  return (words) =>
    judge(() => {
      try {
        return meaningsBy(plain, words);
      } catch (error) {
        if (!(error instanceof LimitError) || original.nonterminals === undefined) throw error;
        return meaningsBy((tabled ??= load(original.nonterminals)), words);
      }
    }, hasMeanings);
}

/** The lists of words that a typed sentence may stand for. `grm parse` allows for a capital and punctuation, so the original must too. */
function spellings(sentence: string, compounds: string[]): Term[][] {
  const whole = compounds.reduce(
    (text, compound) => text.replaceAll(` ${compound} `, () => ` ${compound.replaceAll(' ', '\0')} `),
    ` ${sentence} `,
  );
  const apart = whole.replace(/(?<=[^\s,;:.?!])[,;:.?!](?=\s)/g, ' $&');
  const cased = [whole, apart, apart.replace(/[.?!]\s*$/, '')].flatMap((text) => [
    text,
    text.replace(/\p{L}/u, (first) => first.toLowerCase()),
  ]);
  return [...new Set(cased)].map((text) =>
    text
      .trim()
      .split(/\s+/)
      .map((word) => wordTerm(word.replaceAll('\0', ' '))),
  );
}

/** `sentences` has one a line, and may hold blank lines and `%` comments. A star before a sentence is ignored. */
export function verify(
  sentences: Source,
  reading: Reading,
  semantics: Semantics,
  ported: Source,
  options: RunOptions,
): VerifiedSentence[] {
  const judgeOriginal = originalJudge(reading, semantics, options);
  const atoms = statementsOf(reading.passages)
    .flatMap((statement) => subterms(statementTerm(statement)))
    .filter((part) => typeof part === 'string');
  const compounds = [...new Set(atoms.filter((atom) => /\S \S/.test(atom)))];
  const limits = { ...options.limits, time: Math.min(options.limits.time, SECONDS) };
  let loaded: Grammar | undefined;
  const load = (): Grammar => (loaded ??= loadGrammar(ported, { ...options, limits, safe: true }));
  return sentences.text.split('\n').flatMap((line, i): VerifiedSentence[] => {
    const sentence = line.replace(/^\s*\*/, '').trim();
    if (sentence === '' || sentence[0] === '%') return [];
    const judgements = spellings(sentence, compounds).map(judgeOriginal);
    const before =
      judgements.find(({ verdict }) => verdict === 'accepted') ??
      judgements.find(({ verdict }) => verdict === 'undecided') ??
      judgements[0];
    const max = before.meanings === undefined ? 1 : undefined;
    const after = judge(
      () => [...load().parse(sentence, { max })].map((found) => (max ? NIL : meaningOf(found, semantics.kind, load()))),
      true,
    );
    const isComparable = before.verdict === 'accepted' && after.verdict === 'accepted' && before.meanings !== undefined;
    return [
      {
        sentence,
        location: { source: sentences, line: i + 1, column: 1 },
        original: before.verdict,
        ported: after.verdict,
        reason: before.reason ?? after.reason,
        meanings: isComparable
          ? compareMeanings(before.meanings, after.meanings ?? [], semantics.kind, load())
          : undefined,
      },
    ];
  });
}
