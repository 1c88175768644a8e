// The one writer of ported grammars.
import { printable } from '../../../lang/diagnostics/format.js';
import { Operators, type Operator } from '../../../lang/syntax/operators.js';
import { struct, Struct, type Term } from '../../../lang/terms/terms.js';
import { initialOperators } from '../../engine/loading/loader.js';
import { basename } from '../../host/index.js';
import { indicator, subterms } from '../clause-terms.js';
import { bareCategoryWriter } from '../convert/feature-structures.js';
import { mapCategories, statementsOf, type Passage, type Start, type Statement } from '../draft.js';
import { statementTerm } from '../statement-terms.js';
import { StatementWriter } from './statement-text.js';

/** Starts each comment that marks a note, so that a search finds them all. */
export const MARK = '% PORT:';

export interface Ported {
  readonly passages: Passage[];
  /** The files that the user named. */
  readonly files: string[];
  readonly declared: Operator[];
  readonly starts: Start[];
  readonly leftBehind: string[];
}

/** A user's text stays inside the comment, whatever it holds. */
function comment(text: string, start = '%'): string[] {
  return printable(text)
    .split('\n')
    .map((line) => `${start} ${line}`.trimEnd());
}

function filled(text: string): string {
  return text.replace(/(.{1,96})(?: |$)/g, '$1\n').trimEnd();
}

/** The author's operators that the result still uses. The standard ones keep their standard priorities. */
function operatorsInUse(declared: Operator[], statements: Statement[], operators: Operators): Operator[] {
  const used = new Set(
    declared.length === 0
      ? []
      : statements
          .flatMap((statement) => subterms(statementTerm(statement)))
          .filter((part) => part instanceof Struct)
          .map((part) => indicator(part)),
  );
  const kept: Operator[] = [];
  for (const operator of declared.toReversed()) {
    const { priority, type, name } = operator;
    const kind = type.length === 3 ? 'infix' : type[0] === 'f' ? 'prefix' : 'postfix';
    if (priority === 0 || operators[kind](name) !== undefined || !used.has(`${name}/${type.length - 1}`)) continue;
    operators.add(priority, type, name);
    kept.unshift(operator);
  }
  return kept;
}

function passageLines(passage: Passage, terms: Term[], writer: StatementWriter): string[] {
  const { statements, notes, text, inside, beside } = passage;
  const marks = notes.flatMap(({ message }) => comment(message, MARK));
  if (statements.length === 0)
    return notes.length > 0 ? [...marks, ...comment(beside ? `${text} ${beside}` : text)] : [];
  // The author's layout is kept where it holds comments, or is that of plain Prolog.
  const own = statements[0].kind === 'rule' ? text.replace(/(?<!-)-->/, '--->') : text;
  const isOwnGood =
    statements.length === 1 && (statements[0].kind === 'helper' || inside.length > 0) && writer.means(own, terms[0]);
  const clauses = isOwnGood ? [own] : statements.map(({ names }, i) => writer.write(terms[i], names, text));
  if (beside !== undefined) clauses[clauses.length - 1] += `  ${beside}`;
  return [...(isOwnGood ? [] : inside), ...marks, ...clauses];
}

function startDirective({ category, index, meaning, finish }: Start, bare: (category: Term) => Term): Term {
  if (meaning !== undefined) return struct(':-', struct('meaning', category, meaning, ...(finish ? [finish] : [])));
  return struct(':-', index === undefined ? struct('start', bare(category)) : struct('start', category, index));
}

export function writeGrammar({ passages, files, declared, starts, leftBehind }: Ported): string {
  const statements = statementsOf(passages);
  const operators = initialOperators().forGrammars();
  const declarations = operatorsInUse(declared, statements, operators).map(({ priority, type, name }) =>
    struct('op', priority, type, name),
  );
  const writer = new StatementWriter(operators);
  const bare = bareCategoryWriter(statements);
  const preamble = [
    ...declarations.map((declaration) => writer.write(struct(':-', declaration), new Map())),
    ...starts.map((start) => writer.write(startDirective(start, bare), start.names ?? new Map())),
  ];

  const lines = comment(filled(`Ported from ${files.map((file) => basename(file)).join(', ')}.`));
  const sourcesInUse = new Set(
    passages
      .filter((passage) => passage.statements.length + passage.notes.length > 0)
      .map(({ location }) => location.source),
  );
  const inUse = passages.filter(({ location }) => sourcesInUse.has(location.source));
  let { source } = inUse[0].location;
  inUse.forEach((passage, position) => {
    const body = passageLines(
      passage,
      passage.statements.map((statement) => statementTerm(mapCategories(statement, bare))),
      writer,
    );
    // Comments on a clause that stays behind stay with it, but the head of a file is about all of it.
    const isKept = body.length > 0 || passage.role === 'comment' || passage.role === 'grammar';
    let above = isKept || passage.opensFile ? passage.above : passage.above.filter((line) => line === '');
    if (position === 0) {
      const head = above.includes('', 1) ? above.indexOf('', 1) : above.length;
      lines.push(...above.slice(0, head), '', ...preamble, '');
      above = above.slice(head);
    }
    if (passage.location.source !== source && body.length + above.length > 0) {
      lines.push('', ...comment(`From ${basename((source = passage.location.source).name)}`), '');
    }
    for (const line of [...above, ...body]) lines.push(line);
  });
  if (leftBehind.length > 0) {
    lines.push('', ...comment(filled(`Left behind, since no rule or entry calls them: ${leftBehind.join(', ')}.`)));
  }
  return `${lines
    .filter((line, i) => line !== '' || lines[i - 1] !== '')
    .join('\n')
    .trimEnd()}\n`;
}
