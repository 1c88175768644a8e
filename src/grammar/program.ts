import { resolve } from 'node:path';
import { GrmError, type Source } from '../../lang/diagnostics/errors.js';
import type { Clause } from '../../lang/syntax/reader.js';
import { deref, isStruct, listItems, type Term } from '../../lang/terms/terms.js';
import type { Engine } from '../engine/engine.js';
import { LoadedGrammar } from './loaded-grammar.js';
import { readRules, type Rule, type Start } from './rules/rules.js';
import { readPath, type Path } from '../../lang/terms/signs.js';
import type { Monitor } from './monitor.js';

/** What one clause of a `.grm` file says. The engine keeps the ordinary clauses too. */
export interface Statement {
  readonly clause: Clause;
  readonly rules?: Rule[];
  readonly start?: Start;
  readonly indexPaths?: Path[];
}

function readIndexPaths(written: Term, clause: Clause): Path[] {
  const paths = listItems(written)?.map(readPath);
  if (!paths?.every((path) => path !== undefined))
    throw new GrmError('index_paths takes a list of paths, as in [sem:arg1, sem:arg2]', clause.location);
  return paths;
}

function readStatement(clause: Clause): Statement {
  const term = deref(clause.term);
  const { location } = clause;
  if (isStruct(term, '--->', 2)) return { clause, rules: readRules(term.args[0], term.args[1], clause) };
  if (!isStruct(term, ':-', 1) && !isStruct(term, '?-', 1)) return { clause };
  const goal = deref(term.args[0]);
  if (isStruct(goal, 'start', 1) || isStruct(goal, 'start', 2))
    return { clause, start: { sign: goal.args[0], index: goal.args[1], location } };
  if (isStruct(goal, 'index_paths', 1)) return { clause, indexPaths: readIndexPaths(goal.args[0], clause) };
  return { clause };
}

/** Everything loaded so far. It takes the rules and the grammar's directives from the engine as they are read. */
export class GrammarProgram {
  /** A source's statements are replaced when it is read again. */
  private readonly sources = new Map<string, Source>();
  private statements: Statement[] = [];
  private current: { grammar: LoadedGrammar; generation: number } | undefined;
  private lastSource: Source | undefined;

  constructor(
    readonly engine: Engine,
    readonly monitor: Monitor,
    readonly cacheFolder?: string,
  ) {
    engine.onClause = (clause, kind) => kind === 'grm' && this.take(clause);
  }

  /** The grammar as the program now defines it. */
  get grammar(): LoadedGrammar {
    const { current, engine } = this;
    if (current !== undefined && current.generation === engine.generation) return current.grammar;
    const grammar = new LoadedGrammar(this, this.statements.slice());
    this.current = { grammar, generation: engine.generation };
    return grammar;
  }

  /** Runs the grammar's own goals. What they assert, such as a memo, is no reason to build the grammar again. */
  unchangedBy<Result>(work: () => Result): Result {
    const { current, engine } = this;
    const wasCurrent = current !== undefined && current.generation === engine.generation;
    try {
      return work();
    } finally {
      if (wasCurrent) current.generation = engine.generation;
    }
  }

  private take(clause: Clause): boolean {
    this.current = undefined;
    this.forgetEarlierReading(clause.location.source);
    const statement = readStatement(clause);
    this.statements.push(statement);
    return (statement.rules ?? statement.start ?? statement.indexPaths) !== undefined;
  }

  private forgetEarlierReading(source: Source): void {
    if (source === this.lastSource) return;
    this.lastSource = source;
    const path = resolve(source.name);
    const earlier = this.sources.get(path);
    this.sources.set(path, source);
    if (earlier !== undefined && earlier !== source)
      this.statements = this.statements.filter(({ clause }) => clause.location.source !== earlier);
  }
}
