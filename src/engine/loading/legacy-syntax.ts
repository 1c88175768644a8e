import { isFault } from '../../../lang/diagnostics/errors.js';
import type { Operator, Operators } from '../../../lang/syntax/operators.js';
import type { Clause, Reader, ReadOptions } from '../../../lang/syntax/reader.js';

/** Operators of other Prologs. They are not in the table, where they would change how other programs read. */
const FOREIGN_OPERATORS: readonly Operator[] = [
  { priority: 900, type: 'fy', name: 'not' },
  { priority: 1150, type: 'fx', name: 'module_transparent' },
  { priority: 1150, type: 'fx', name: 'thread_local' },
  { priority: 1, type: 'fx', name: '$' },
];

function withForeignOperators(own: Operators): Operators {
  const operators = own.clone();
  for (const { priority, type, name } of FOREIGN_OPERATORS) operators.add(priority, type, name);
  return operators;
}

/** Reads a clause of plain Prolog. One that does not read is tried again with the operators of other systems. */
export function readLegacyClause(reader: Reader, options: ReadOptions): Clause | undefined {
  const { offset } = reader;
  try {
    return reader.next(options);
  } catch (error) {
    if (!isFault(error)) throw error;
    const afterError = reader.offset;
    reader.offset = offset;
    try {
      return reader.next({ ...options, operators: withForeignOperators(options.operators) });
    } catch {
      reader.offset = afterError;
      throw error;
    }
  }
}
