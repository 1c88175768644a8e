import type { Operators } from '../../../lang/syntax/operators.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import type { Term } from '../../../lang/terms/terms.js';
import type { Environment } from '../environment/environment.js';
import type { Solver } from '../solver/context.js';
import type { Query } from '../solver/query.js';

/** Plain Prolog, a grammar, or one of the libraries that come with grm. */
export type SourceKind = 'pl' | 'grm' | 'library';

/** What loading needs of an engine. */
export interface LoadingContext extends Solver {
  readonly environment: Environment;
  /** The operators of the module `user`. */
  readonly operators: Operators;
  /** Whether queries and `read/1` read the notation of grammars. */
  signs: boolean;
  /** Sees each clause and directive of the user's program, after expansion. One that it claims is neither stored nor run. */
  onClause?: (clause: Clause, kind: 'pl' | 'grm') => boolean;
  /** Is told that what a file added is being removed, because the file is about to be read again. */
  onUnload?: (file: string) => void;
  /** Is called when the user's outermost load ends without an error, before its initialization goals run. */
  onLoaded?: () => void;
  query(goal: Term, module?: string): Query;
  /** A term as messages show it. */
  show(term: Term): string;
}
