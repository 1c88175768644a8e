// Runs Prolog text on a fresh engine, for the tests in this folder.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as assert from 'uvu/assert';
import { DEFAULT_LIMITS } from '../../lang/diagnostics/limits.js';
import { readTerm } from '../../lang/syntax/reader.js';
import { deref, isStruct, Var } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { Engine, PrologError } from '../../src/engine/engine.js';
import { tuning } from '../../src/engine/interpreter/tiers.js';

const MOST_ANSWERS = 30;

export class Prolog {
  output = '';
  errors = '';
  warnings = [];
  engine;

  constructor(program = '', { kind = 'pl', input = [], limits = {}, poll = () => {} } = {}) {
    const host = {
      write: (text) => (this.output += text),
      writeError: (text) => (this.errors += text),
      readLine: () => input.shift(),
      warn: ({ message, location }) => this.warnings.push(location ? `${location.line}: ${message}` : message),
      poll,
    };
    this.engine = new Engine(host, { ...DEFAULT_LIMITS, ...limits });
    this.engine.consultSource({ name: `program.${kind}`, text: program }, kind);
  }

  read(text) {
    return readTerm({ name: 'query', text }, this.engine.readOptions());
  }

  /** All the answers with `;` between them, or `no`. An uncaught ball ends them as `throws Formal`. */
  ask(text, clause = this.read(text)) {
    const query = this.engine.query(clause.term);
    const answers = [];
    try {
      while (answers.length < MOST_ANSWERS && query.next()) answers.push(this.show(clause.variables));
    } catch (error) {
      if (!(error instanceof PrologError)) throw error;
      const formal = isStruct(error.ball, 'error', 2) ? error.ball.args[0] : error.ball;
      answers.push(`throws ${writeTerm(formal, { quoted: true, variableName: () => '_' })}`);
    } finally {
      query.close();
    }
    return answers.join(' ; ') || 'no';
  }

  /** What the goal writes. */
  written(text) {
    this.output = '';
    this.ask(text);
    return this.output;
  }

  show(variables) {
    const names = new Map([...variables].reverse().map(([name, variable]) => [deref(variable), name]));
    const options = {
      operators: this.engine.operators,
      quoted: true,
      priority: 699,
      variableName: (cell) => (cell instanceof Var && names.get(cell)) || '_',
    };
    const bound = [...variables].filter(
      ([name, variable]) => name[0] !== '_' && !(deref(variable) instanceof Var && names.get(deref(variable)) === name),
    );
    return bound.map(([name, variable]) => `${name} = ${writeTerm(variable, options)}`).join(', ') || 'yes';
  }
}

/** The settings under which every clause runs in one way from its first call. */
export const TIERS = {
  copied: { warmRuns: Infinity, hotCalls: Infinity },
  interpreted: { warmRuns: 0, hotCalls: Infinity },
  compiled: { warmRuns: 0, hotCalls: 0, hotShare: 0 },
};

export function withTuning(settings, run) {
  const usual = { ...tuning };
  Object.assign(tuning, settings);
  try {
    return run();
  } finally {
    Object.assign(tuning, usual);
  }
}

export function withHotCalls(hotCalls, run) {
  return withTuning({ hotCalls, hotShare: 0 }, run);
}

/**
 * Checks lines of `Goal ==> Answers`, each on a fresh engine. A goal runs three times: as a query,
 * and as the body of a clause with everything interpreted, and then with everything compiled.
 */
export function checkAnswers(table, program = '', options = {}) {
  const faults = [];
  const lines = table
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  assert.ok(lines.length > 0);
  for (const line of lines) {
    const [goal, expected] = line.split(/ +==> +/);
    const prolog = new Prolog(program, options);
    const query = prolog.read(goal);
    const head = `goal(${['x', ...query.variables.keys()].join(', ')})`;
    const asClause = () => new Prolog(`${program}\n${head} :- ${goal} .`, options).ask(head);
    const answers = {
      query: prolog.ask(goal, query),
      interpreted: withTuning(TIERS.interpreted, asClause),
      compiled: withTuning(TIERS.compiled, asClause),
    };
    for (const [way, answer] of Object.entries(answers))
      if (answer !== expected) faults.push(`${line}\n    ${way}: ${answer}`);
  }
  assert.ok(faults.length === 0, `\n${faults.join('\n')}`);
}

/** Runs `use` with a function that gives the path of each file, in a folder that is then removed. */
export function withFiles(files, use) {
  const folder = mkdtempSync(join(tmpdir(), 'grm-engine-'));
  const path = (name) => join(folder, name);
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
    use(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
