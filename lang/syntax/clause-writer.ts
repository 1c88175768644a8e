import { numberedVariable } from './atoms.js';
import { classAt, SYMBOL } from './characters.js';
import { ARGUMENT_PRIORITY, leftPriority, MAX_PRIORITY, Operators, rightPriority } from './operators.js';
import { Sharing } from './sharing.js';
import { deref, isStruct, Struct, Var, type Bundle, type Term } from './terms.js';
import { isCyclic } from './unify-for-good.js';
import { TermWriter, type WriteOptions } from './writer.js';

export interface ClauseOptions extends WriteOptions {
  /** A clause that fits in this many columns is kept on one line. By default each goal has its own line. */
  width?: number;
}

const NECKS = new Set([':-', '-->', '--->']);
const BRANCHES = new Set([';', '->', '*->']);
const INDENT = 4;
/** Control constructs that nest deeper are written as plain terms. */
const MAX_INDENT = 200;

const RULE_OPERATORS = new Operators();
RULE_OPERATORS.add(MAX_PRIORITY, 'xfx', '--->');

/** The caller's names, then `_` for a variable used once and `A`, `B` and so on for the rest. */
export function variableNamer(sharing: Sharing, given: WriteOptions['variableName']): (variable: Var | Bundle) => string {
  const names = new Map([...sharing.occurrences.keys()].map((variable) => [variable, given?.(variable)]));
  const taken = new Set(names.values());
  let count = 0;
  return (variable) => {
    let name = names.get(variable);
    if (name !== undefined) return name;
    if (variable instanceof Var && sharing.occurrences.get(variable) === 1) return '_';
    do name = numberedVariable(count++);
    while (taken.has(name));
    names.set(variable, name);
    return name;
  };
}

function isBranch(term: Term): term is Struct {
  return term instanceof Struct && term.args.length === 2 && BRANCHES.has(term.name);
}

class BodyWriter {
  constructor(private readonly writer: TermWriter) {}

  conjunction(body: Term, indent: number): string {
    const goals: string[] = [];
    let rest = deref(body);
    for (; isStruct(rest, ',', 2); rest = deref(rest.args[1])) goals.push(this.goal(deref(rest.args[0]), indent));
    return [...goals, this.goal(rest, indent)].join(`,\n${' '.repeat(indent)}`);
  }

  private goal(goal: Term, indent: number): string {
    if (!isBranch(goal) || indent > MAX_INDENT) return this.writer.write(goal, ARGUMENT_PRIORITY, true);
    const margin = `\n${' '.repeat(indent)}`;
    const branches: string[] = [];
    let rest: Term = goal;
    for (; isStruct(rest, ';', 2); rest = deref(rest.args[1])) branches.push(this.branch(deref(rest.args[0]), indent));
    return `(   ${[...branches, this.branch(rest, indent)].join(`${margin};   `)}${margin})`;
  }

  private branch(branch: Term, indent: number): string {
    if (!isBranch(branch) || branch.name === ';') return this.conjunction(branch, indent + INDENT);
    const [condition, action] = branch.args.map((part) => this.conjunction(part, indent + INDENT));
    return `${condition}\n${' '.repeat(indent)}${branch.name.padEnd(INDENT)}${action}`;
  }
}

function layOut(clause: Term, writer: TermWriter, operators: Operators, width: number): string {
  if (isStruct(clause, ':-', 1) || isStruct(clause, '?-', 1)) return `${clause.name} ${writer.write(clause.args[0], MAX_PRIORITY - 1, true)}`;
  const neck = clause instanceof Struct && clause.args.length === 2 && NECKS.has(clause.name) ? operators.infix(clause.name) : undefined;
  if (neck === undefined || rightPriority(neck) < 1000 || isCyclic(clause)) return writer.write(clause, MAX_PRIORITY, true);
  const [head, body] = (clause as Struct).args;
  const start = writer.write(head, leftPriority(neck), true);
  if (neck.name === ':-' && deref(body) === 'true') return start;
  const goals = new BodyWriter(writer).conjunction(body, INDENT);
  const oneLine = `${start} ${neck.name} ${goals.replace(/\(   /g, '( ').replace(/\n *(;|\*?->)? */g, (_, branch) => (branch ? ` ${branch} ` : ' '))}`;
  return oneLine.length < width && !/'.*\(   /.test(goals) ? oneLine : `${start} ${neck.name}\n${' '.repeat(INDENT)}${goals}`;
}

/** A clause or rule as `portray_clause/1` lays it out, with its full stop and without a final line end. */
export function writeClause(term: Term, options: ClauseOptions = {}): string {
  const sharing = new Sharing(term);
  const operators = options.operators ?? RULE_OPERATORS;
  const variableName = variableNamer(sharing, options.variableName);
  const writer = new TermWriter(term, { quoted: true, spacing: true, numberVars: true, ...options, operators, variableName }, sharing);
  const text = layOut(deref(term), writer, operators, options.width ?? 0);
  return classAt(text, text.length - 1) === SYMBOL ? `${text} .` : `${text}.`;
}
