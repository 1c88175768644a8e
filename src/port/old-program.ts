// Runs clauses of the original on grm's engine. They are not trusted: they reach no file, and what they print is dropped.
import { GrmError, Interrupted } from '../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../../lang/diagnostics/limits.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { struct, type Term } from '../../lang/terms/terms.js';
import { splitIndicator } from '../engine/database/predicate.js';
import { Engine } from '../engine/engine.js';
import { directiveOf } from '../grammar/statements.js';
import { host } from '../host/index.js';
import { safeHost } from '../host/safe.js';
import { argumentsOf, indicator } from './clause-terms.js';
import { isUnclaimed, type Passage } from './draft.js';

/** For one goal. A left-recursive DCG never ends by itself. */
const MOST_STEPS = 500_000;

export interface RunOptions {
  readonly limits: Limits;
  readonly onProgress?: (stage: string) => void;
}

function silentEngine({ limits, onProgress }: RunOptions): Engine {
  const ignore = (): undefined => undefined;
  const poll = (): void => onProgress?.('running the original');
  return new Engine(
    { write: ignore, writeError: ignore, readLine: ignore, warn: ignore, poll },
    limits,
    safeHost(host),
  );
}

/** Tells whether `name/arity` comes with grm. */
export function builtInTest(): (key: string) => boolean {
  let engine: Engine | undefined;
  return (key) => (engine ??= silentEngine({ limits: DEFAULT_LIMITS })).isDefined(...splitIndicator(key));
}

/** The first line of what an error of the user's says. Any other error, and an interruption, is thrown on. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof GrmError) || error instanceof Interrupted) throw error;
  return error.diagnostics[0].message.split('\n')[0];
}

export class OldProgram {
  private readonly engine: Engine;

  /** `prelude` is Prolog text that is loaded before the clauses. */
  constructor(clauses: Term[], options: RunOptions, prelude = '') {
    this.engine = silentEngine(options);
    const source = { name: 'the original', text: prelude };
    this.engine.consultSource(source, 'pl');
    const location = { source, line: 1, column: 1 };
    const place = {
      variables: new Map(),
      singletons: [],
      location,
      start: 0,
      end: 0,
      locate: () => undefined,
      comments: [],
    };
    for (const term of clauses) {
      try {
        this.engine.addClause({ ...place, term });
      } catch (error) {
        // A clause that the engine refuses would not have loaded in the original either.
        reasonOf(error);
      }
    }
  }

  /** Copies of the template, one for each solution of the goal. */
  solutions(template: Term, goal: Term, most = Infinity, maxSteps = MOST_STEPS): Term[] {
    const [result, call] = argumentsOf(copyTerm(struct('-', template, goal)));
    const query = this.engine.query(call, 'user', { maxSteps });
    const found: Term[] = [];
    try {
      while (found.length < most && query.next()) found.push(copyTerm(result));
      return found;
    } finally {
      query.close();
    }
  }
}

/** The clauses that no reader has claimed. Of the directives, only declarations are kept. */
export function programClauses(passages: Passage[]): Term[] {
  const isInert = (term: Term): boolean =>
    ['dynamic/1', 'table/1'].includes(indicator(directiveOf(term) ?? struct('dynamic', term)));
  return passages
    .filter(isUnclaimed)
    .map(({ clause }) => clause.term)
    .filter(isInert);
}
