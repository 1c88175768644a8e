export { formatDiagnostic } from '../lang/diagnostics/format.js';
export {
  GrmError,
  Interrupted,
  LimitError,
  type Diagnostic,
  type Location,
  type Source,
} from '../lang/diagnostics/errors.js';
export { DEFAULT_LIMITS, type Limits } from '../lang/diagnostics/limits.js';
export { Bundle, deref, Float, Struct, Var, type Term } from '../lang/terms/terms.js';
export { bracketed, type Tree } from './chart/forest/derivations.js';
export { formatExplanation, type Cause, type CauseKind, type Explanation } from './diagnosis/explanation.js';
export type { Reading } from './chart/parsing/readings.js';
export type { Derivation, PruneMode } from './chart/results.js';
export { Halt, PrologError } from './engine/runtime/errors.js';
export {
  formatPortReport,
  portGrammar as port,
  type PortOptions,
  type PortReport,
  type PortSource,
} from './port/port.js';
export type { Answer } from './workbench/answers.js';
export { bundledGrammar, bundledGrammars } from './workbench/bundled.js';
export type { ChartEdge } from './workbench/chart-edges.js';
export type { LexicalEntry, Names, RuleText } from './workbench/contents.js';
export { Grammar, loadGrammar } from './workbench/grammar.js';
export type {
  ExplainOptions,
  GenerateOptions,
  Input,
  LoadOptions,
  ParseOptions,
  SampleOptions,
  SayOptions,
} from './workbench/options.js';
export type { Lazy, LazyOptions, Search, Stats } from './workbench/lazy.js';
export { sem, type SemValue } from './workbench/sem.js';
export { appendToSuite, type SuiteItem } from './workbench/suites/file.js';
export { formatSuiteReport, type SuiteFailure, type SuiteReport } from './workbench/suites/run.js';
export type { Triple, TripleFilter } from './workbench/triples.js';
export type { TypeDescription, TypeFeature } from './workbench/types.js';
