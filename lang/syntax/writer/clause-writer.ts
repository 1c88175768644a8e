import { numberedVariable } from './atoms.js';
import { classAt, SYMBOL } from '../lexer/characters.js';
import { ARGUMENT_PRIORITY, leftPriority, MAX_PRIORITY, Operators, rightPriority } from '../operators.js';
import { Sharing } from '../../terms/sharing.js';
import { deref, isStruct, Struct, Var, type Bundle, type Term } from '../../terms/terms.js';
import { TermWriter, type WriteOptions } from './writer.js';
import { isCyclic } from '../../terms/traverse.js';

export interface ClauseOptions extends WriteOptions {
  /** A clause that fits in this many columns is kept on one line. By default each goal has its own line. */
  width?: number;
}

const NECKS = new Set([':-', '-->', '--->']);
const BRANCHES = new Set([';', '->', '*->']);
const INDENT = 4;
/** Control constructs that nest deeper are written as plain terms. */
const MAX_INDENT = 200;

const RULE_OPERATORS = new Operators().forGrammars();

/** The caller's names, then `_` for a variable used once and `A`, `B` and so on for the rest. */
export function variableNamer(
  sharing: Sharing,
  given: WriteOptions['variableName'],
): (variable: Var | Bundle) => string {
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

/** A body in both of its layouts. Each part is written once, since the first use of a shared bundle differs from the rest. */
interface Layouts {
  readonly tall: string;
  readonly flat: string;
}

function join(parts: Layouts[], tall: string, flat: string): Layouts {
  return { tall: parts.map((part) => part.tall).join(tall), flat: parts.map((part) => part.flat).join(flat) };
}

/** The operands of a run of one operator that groups to the right. */
function run(name: string, term: Term): Term[] {
  const operands: Term[] = [];
  let rest = deref(term);
  for (; isStruct(rest, name, 2); rest = deref(rest.args[1])) operands.push(deref(rest.args[0]));
  return [...operands, rest];
}

class BodyWriter {
  constructor(private readonly writer: TermWriter) {}

  conjunction(body: Term, indent: number): Layouts {
    return join(
      run(',', body).map((goal) => this.goal(goal, indent)),
      `,\n${' '.repeat(indent)}`,
      ', ',
    );
  }

  private goal(goal: Term, indent: number): Layouts {
    if (!isBranch(goal) || indent > MAX_INDENT) {
      const text = this.writer.write(goal, ARGUMENT_PRIORITY, true);
      return { tall: text, flat: text };
    }
    const margin = `\n${' '.repeat(indent)}`;
    const { tall, flat } = join(
      run(';', goal).map((branch) => this.branch(branch, indent)),
      `${margin};   `,
      ' ; ',
    );
    return { tall: `(   ${tall}${margin})`, flat: `(${flat})` };
  }

  private branch(branch: Term, indent: number): Layouts {
    if (!isBranch(branch) || branch.name === ';') return this.conjunction(branch, indent + INDENT);
    const parts = branch.args.map((part) => this.conjunction(part, indent + INDENT));
    return join(parts, `\n${' '.repeat(indent)}${branch.name.padEnd(INDENT)}`, ` ${branch.name} `);
  }
}

function layOut(clause: Term, writer: TermWriter, operators: Operators, width: number): string {
  if (isStruct(clause, ':-', 1) || isStruct(clause, '?-', 1)) {
    return `${clause.name} ${writer.write(clause.args[0], MAX_PRIORITY - 1, true)}`;
  }
  const neck =
    clause instanceof Struct && clause.args.length === 2 && NECKS.has(clause.name)
      ? operators.infix(clause.name)
      : undefined;
  if (neck === undefined || rightPriority(neck) <= ARGUMENT_PRIORITY || isCyclic(clause)) {
    return writer.write(clause, MAX_PRIORITY, true);
  }
  const [head, body] = (clause as Struct).args;
  const start = writer.write(head, leftPriority(neck), true);
  if (neck.name === ':-' && deref(body) === 'true') return start;
  const { tall, flat } = new BodyWriter(writer).conjunction(body, INDENT);
  const oneLine = `${start} ${neck.name} ${flat}`;
  return oneLine.length < width ? oneLine : `${start} ${neck.name}\n${' '.repeat(INDENT)}${tall}`;
}

export function withFullStop(text: string): string {
  return classAt(text, text.length - 1) === SYMBOL ? `${text} .` : `${text}.`;
}

/** A clause or rule as `portray_clause/1` lays it out, with its full stop and without a final line end. */
export function writeClause(term: Term, options: ClauseOptions = {}): string {
  const sharing = new Sharing(term);
  const operators = options.operators ?? RULE_OPERATORS;
  const variableName = variableNamer(sharing, options.variableName);
  const writer = new TermWriter(
    term,
    { quoted: true, spacing: true, numberVars: true, ...options, operators, variableName },
    sharing,
  );
  const text = layOut(deref(term), writer, operators, options.width ?? 0);
  const endsInRepetition =
    operators.writesRepetition && isStruct(deref(term), '--->', 2) && /[\w\])}][?*+]$/.test(text);
  return endsInRepetition ? `${text}.` : withFullStop(text);
}
