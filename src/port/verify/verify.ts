// Runs the original on our engine beside the ported grammar.
import { GrmError, Interrupted, LimitError, type Source } from '../../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../../../lang/diagnostics/limits.js';
import { list, struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { Engine } from '../../engine/engine.js';
import { splitIndicator } from '../../engine/database/predicate.js';
import { wordTerm } from '../../grammar/lexicon/words.js';
import { loadGrammar } from '../../workbench/grammar.js';
import type { Original } from '../read/dialect.js';
import { statementsOf } from '../draft.js';
import type { Reading } from '../reading.js';
import type { Verdict, VerifiedSentence } from '../report.js';
import { statementTerm } from '../statement-terms.js';
import { subterms } from '../clause-terms.js';

/** For one sentence. A left-recursive DCG never ends by itself. */
const MOST_STEPS = 500_000;

export interface VerifyOptions {
  readonly limits: Limits;
  readonly onProgress?: (stage: string) => void;
}

/** What the original prints is of no interest, and it has no input. */
function silentEngine({ limits, onProgress }: VerifyOptions): Engine {
  const ignore = (): undefined => undefined;
  return new Engine(
    { write: ignore, writeError: ignore, readLine: ignore, warn: ignore, poll: () => onProgress?.('verifying') },
    limits,
  );
}

/** Tells whether `name/arity` comes with grm. */
export function builtInTest(): (key: string) => boolean {
  let engine: Engine | undefined;
  return (key) => (engine ??= silentEngine({ limits: DEFAULT_LIMITS })).isDefined(...splitIndicator(key));
}

interface Judgement {
  readonly verdict: Verdict;
  readonly reason?: string;
}

function judge(accepts: () => boolean): Judgement {
  try {
    return { verdict: accepts() ? 'accepted' : 'rejected' };
  } catch (error) {
    if (!(error instanceof GrmError) || error instanceof Interrupted) throw error;
    return { verdict: 'undecided', reason: error.diagnostics[0].message.split('\n')[0] };
  }
}

function load(original: Original, tabled: string[], name: string, options: VerifyOptions): Engine {
  const engine = silentEngine(options);
  const source = { name, text: original.prelude ?? '' };
  engine.consultSource(source, 'pl');
  const place = {
    variables: new Map(),
    singletons: [],
    location: { source, line: 1, column: 1 },
    start: 0,
    end: 0,
    locate: () => undefined,
    comments: [],
  };
  const declarations = tabled.map((key) => struct(':-', struct('table', struct('/', ...splitIndicator(key)))));
  // A clause that the engine refuses would not have loaded in the original either.
  for (const term of [...declarations, ...original.clauses])
    judge(() => engine.addClause({ ...place, term }) === undefined);
  return engine;
}

/** A left-recursive DCG runs into the limit. It gets a second try with its rules tabled. */
function originalJudge(reading: Reading, options: VerifyOptions): (words: Term[]) => Judgement {
  const original = reading.original();
  const plain = load(original, [], reading.files[0], options);
  let tabled: Engine | undefined;
  const accepts = (engine: Engine, words: Term[]): boolean => {
    const query = engine.query(original.goal(copyTerm(reading.start), list(words)), 'user', { maxSteps: MOST_STEPS });
    try {
      return query.next();
    } finally {
      query.close();
    }
  };
  return (words) =>
    judge(() => {
      try {
        return accepts(plain, words);
      } catch (error) {
        if (!(error instanceof LimitError) || original.nonterminals === undefined) throw error;
        return accepts((tabled ??= load(original, original.nonterminals, reading.files[0], options)), words);
      }
    });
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
  ported: Source,
  options: VerifyOptions,
): VerifiedSentence[] {
  const judgeOriginal = originalJudge(reading, options);
  const atoms = statementsOf(reading.passages)
    .flatMap((statement) => subterms(statementTerm(statement)))
    .filter((part) => typeof part === 'string');
  const compounds = [...new Set(atoms.filter((atom) => /\S \S/.test(atom)))];
  const grammar = loadGrammar(ported, options);
  return sentences.text.split('\n').flatMap((line, i): VerifiedSentence[] => {
    const sentence = line.replace(/^\s*\*/, '').trim();
    if (sentence === '' || sentence[0] === '%') return [];
    const judgements = spellings(sentence, compounds).map(judgeOriginal);
    const before =
      judgements.find(({ verdict }) => verdict === 'accepted') ??
      judgements.find(({ verdict }) => verdict === 'undecided') ??
      judgements[0];
    const after = judge(() => [...grammar.parse(sentence, { max: 1 })].length > 0);
    const location = { source: sentences, line: i + 1, column: 1 };
    return [
      { sentence, location, original: before.verdict, ported: after.verdict, reason: before.reason ?? after.reason },
    ];
  });
}
