import { variableNamer } from '../../lang/syntax/writer/clause-writer.js';
import { GrmError, type Location } from '../../lang/diagnostics/errors.js';
import { Sharing } from '../../lang/terms/sharing.js';
import { deref, type Term } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { PrologError } from '../engine/runtime/errors.js';
import type { Engine } from '../engine/engine.js';
import { Lexicon } from './lexicon/lexicon.js';
import type { GrammarProgram, Statement } from './program.js';
import type { Rule, Start } from './rules/rules.js';
import { bareSign, isSign, type Path } from '../../lang/terms/signs.js';
import type { Monitor } from './monitor.js';
import { eachSubterm } from '../../lang/terms/traverse.js';

/** A grammar at one moment. Its lexicon and tables are built when something first needs them. */
export class LoadedGrammar {
  readonly engine: Engine;
  readonly monitor: Monitor;
  readonly rules: readonly Rule[];
  readonly starts: readonly Start[];
  readonly indexPaths: readonly Path[];
  /** The names that the grammar writes as signs. */
  readonly signNames = new Set<string>();
  private entries: Lexicon | undefined;

  constructor(
    readonly program: GrammarProgram,
    readonly statements: readonly Statement[],
  ) {
    this.engine = program.engine;
    this.monitor = program.monitor;
    for (const { clause } of statements) {
      eachSubterm(clause.term, (term) => {
        const name = isSign(term) ? deref(term.args[0]) : undefined;
        if (typeof name === 'string') this.signNames.add(name);
      });
    }
    this.rules = statements
      .flatMap(({ rules = [] }) => rules)
      .map((rule) => ({
        ...rule,
        mother: this.category(rule.mother),
        items: rule.items.map((item) =>
          item.kind === 'category' ? { ...item, term: this.category(item.term) } : item,
        ),
      }));
    this.starts = statements.flatMap(({ start }) => (start ? [{ ...start, sign: this.category(start.sign) }] : []));
    this.indexPaths = statements.flatMap(({ indexPaths = [] }) => indexPaths);
  }

  get lexicon(): Lexicon {
    return (this.entries ??= this.monitor.preparing(() => new Lexicon(this)));
  }

  /** Where the grammar writes a name as a sign anywhere, that name alone stands for `name[]`. */
  category(term: Term): Term {
    const value = deref(term);
    return typeof value === 'string' && this.signNames.has(value) ? bareSign(value) : value;
  }

  /** Visits each solution of one of the grammar's goals. An error in the goal is reported at `locate()`. */
  solve(goal: Term, visit: () => void, locate: () => Location | undefined): void {
    this.program.unchangedBy(() => {
      const query = this.engine.query(goal);
      try {
        while (query.next()) visit();
      } catch (error) {
        if (!(error instanceof PrologError)) throw error;
        query.close();
        throw new GrmError(
          error.diagnostics.map((diagnostic) => ({ ...diagnostic, location: diagnostic.location ?? locate() })),
        );
      } finally {
        query.close();
      }
    });
  }

  requireGrammar(): void {
    if (this.statements.length === 0)
      throw new GrmError(
        'no .grm grammar with a start directive is loaded; `grm port` turns a Prolog grammar into one',
      );
  }

  requireStart(): void {
    if (this.starts.length > 0) return;
    this.requireGrammar();
    const [first] = this.rules;
    const example = first === undefined ? 's(E), E' : this.show(first.mother);
    throw new GrmError(
      `the grammar has no start directive; add one, such as  :- start(${example}).`,
      (first ?? this.statements[0].clause).location,
    );
  }

  /** A term as the grammar writer would write it, with its variables as A, B and _. */
  show(term: Term): string {
    return writeTerm(term, {
      operators: this.engine.operators,
      quoted: true,
      priority: 999,
      variableName: variableNamer(new Sharing(term), undefined),
    });
  }
}
