import { formatDiagnostic } from '../../lang/diagnostics/format.js';
import { GrmError } from '../../lang/diagnostics/errors.js';
import { Operators } from '../../lang/syntax/operators.js';
import { Reader, readTerm } from '../../lang/syntax/reader.js';
import { deref } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';

export function operatorsWith(...table) {
  const operators = new Operators().forGrammars();
  for (const [priority, type, name] of table) operators.add(priority, type, name);
  return operators;
}

export function read(text, options = {}) {
  return readTerm({ name: 'test', text }, { operators: operatorsWith(), signs: true, ...options });
}

/** The text as read and written again, with its own variable names. */
export function rewritten(text, writeOptions = {}, readOptions = {}) {
  const { term, variables } = read(text, readOptions);
  const variableName = (variable) => [...variables].find(([, value]) => deref(value) === variable)?.[0] ?? '_';
  return writeTerm(term, {
    quoted: true,
    operators: readOptions.operators ?? operatorsWith(),
    variableName,
    ...writeOptions,
  });
}

/** Without operators, so that the grouping shows. */
export function canonical(text, readOptions = {}) {
  return rewritten(text, { ignoreOps: true }, readOptions);
}

/** Every clause of a file, and every error as `line:column message`. */
export function readAll(text, options = {}) {
  const reader = new Reader({ name: 'test', text });
  const all = { operators: operatorsWith(), signs: true, ...options };
  const clauses = [];
  const errors = [];
  for (;;) {
    try {
      const clause = reader.next(all);
      if (clause === undefined) return { clauses, errors };
      clauses.push(clause);
    } catch (error) {
      if (!(error instanceof GrmError)) throw error;
      const [diagnostic] = error.diagnostics;
      formatDiagnostic(diagnostic);
      errors.push(
        `${diagnostic.location.line}:${diagnostic.location.column} ${diagnostic.message.replace('syntax error: ', '')}`,
      );
    }
  }
}
