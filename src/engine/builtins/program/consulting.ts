// The predicates that load files.
import { clauseEnd, tokenStart } from '../../../../lang/syntax/lexer/lexemes.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { CONS, deref, isStruct, list, listItems, NIL, struct, type Term } from '../../../../lang/terms/terms.js';
import { dirname, resolve } from '../../../host/index.js';
import type { Module } from '../../database/modules.js';
import { importFrom } from '../../loading/imports.js';
import { isLibrary, libraryFor } from '../../loading/libraries.js';
import type { LoadMode } from '../../loading/loader.js';
import { existenceError } from '../../runtime/errors.js';
import { proceed } from '../../runtime/machine.js';
import { itemsOf } from '../arguments.js';
import { currentEngine } from '../context.js';
import { callGoal } from '../control.js';
import { findFile, locate, pathText } from '../io/file-names.js';
import { action, control, relation, type Traits } from '../registry.js';
import { interfaceOf } from './modules.js';

const FILES: Traits = { meta: [0] };

/** The clauses that are typed up to `end_of_file.` or the end of the input. */
function typedText(): string {
  const input = currentEngine().streams.userInput;
  for (let text = ''; ;) {
    let end: number;
    while ((end = clauseEnd(input.text, input.position, { more: true })) < 0 && input.refill());
    const clause = input.text.slice(input.position, end < 0 ? undefined : end);
    input.position += clause.length;
    if (end < 0 || clause.slice(tokenStart(clause, 0)) === 'end_of_file.') return text + clause;
    text += clause;
  }
}

/** Gives the module that was loaded, unless its predicates need no import. */
function loadOne(file: Term, into: Module, mode: LoadMode, imports?: Term[]): Module | undefined {
  const engine = currentEngine();
  const { loader } = engine;
  if (isStruct(file, '-', 1)) return loadOne(deref(file.args[0]), into, 'reconsult');
  if (file === 'user' && findFile(file) === undefined)
    return loader.loadSource({ name: 'user', text: typedText() }, engine.signs ? 'grm' : 'pl', into, mode);
  const name = isStruct(file, 'library', 1) ? pathText(file.args[0]) : into.isLibrary ? pathText(file) : undefined;
  if (name === undefined || (!into.isLibrary && findFile(file) !== undefined))
    return loader.loadFile(locate(file), into, mode, imports);
  const library = libraryFor(name);
  if (library === undefined) return undefined;
  if (!isLibrary(library)) throw existenceError('library', name);
  const module = loader.loadLibrary(library);
  importFrom(engine, module, into, imports);
  return module;
}

function eachFile(files: Term, use: (file: Term, into: Module) => unknown): void {
  const { program } = currentEngine();
  const [plain, context] = program.unqualify(files);
  for (const file of listItems(plain) ?? [plain]) use(...program.unqualify(file, context));
}

function load(files: Term, mode: LoadMode): void {
  eachFile(files, (file, into) => loadOne(file, into, mode));
}

/** `wanted` is `all`, a list, or `except(List)`. Gives what was imported. */
function loadAndImport(file: Term, into: Module, mode: LoadMode, wanted: Term): readonly Term[] {
  if (wanted === 'all') return loadOne(file, into, mode)?.exports ?? [];
  if (!isStruct(wanted, 'except', 1)) {
    const chosen = interfaceOf(wanted);
    return (loadOne(file, into, mode, chosen), chosen);
  }
  const engine = currentEngine();
  const module = loadOne(file, into, mode, []);
  if (module === undefined || module === into) return [];
  const unwanted = new Set(interfaceOf(deref(wanted.args[0])).map((item) => engine.show(item)));
  const chosen = module.exports.filter((item) => !unwanted.has(engine.show(item)));
  importFrom(engine, module, into, chosen);
  return chosen;
}

function useModule(files: Term, wanted: Term = 'all', mode: LoadMode = 'once'): void {
  eachFile(files, (file, into) => loadAndImport(file, into, mode, wanted));
}

action('consult/1 compile/1', (files) => load(files, 'consult'), FILES);
action('reconsult/1', (files) => load(files, 'reconsult'), FILES);
action('ensure_loaded/1 use_module/1 use_module/2', (files, wanted?: Term) => useModule(files, wanted), FILES);
action('use_module/3', (_, file, wanted) => useModule(file, wanted), { meta: [1] });
action(
  'load_files/1 load_files/2',
  (files, options: Term = NIL) => {
    const valueOf = (name: string): Term | undefined =>
      itemsOf(options).flatMap((option) => (isStruct(option, name, 1) ? [deref(option.args[0])] : []))[0];
    useModule(files, valueOf('imports'), valueOf('if') === 'not_loaded' ? 'once' : 'consult');
  },
  FILES,
);
action(
  'reexport/1 reexport/2',
  (files, wanted: Term = 'all') =>
    eachFile(files, (file, into) => (into.exports = [...into.exports, ...loadAndImport(file, into, 'once', wanted)])),
  FILES,
);
action(`${NIL}/0`, () => undefined);
action(
  `${CONS}/2`,
  (first, rest) => {
    const [file, module] = currentEngine().program.unqualify(first);
    load(struct(':', module.name, list([file], rest)), 'consult');
  },
  FILES,
);
action('include/1', (file) => currentEngine().loader.include(locate(file)));

control(
  'initialization/1 initialization/2',
  (next, goal, when?: Term) => {
    const { current } = currentEngine().loader;
    if (current === undefined || when === 'now') return callGoal(goal, next);
    current.defer(copyTerm(struct(':', 'user', goal)));
    return proceed(next);
  },
  FILES,
);

relation('source_file/1', () => [...currentEngine().loader.filesRead].map((file) => [file]));
relation('prolog_load_context/2', () => {
  const { current, sourceName } = currentEngine().loader;
  if (current === undefined || sourceName === undefined) return [];
  const file = resolve(sourceName);
  return [
    ['module', current.module.name],
    ['file', file],
    ['source', current.file],
    ['directory', dirname(file)],
  ];
});
relation('source_location/2', () => {
  const { location } = currentEngine().loader;
  return location === undefined ? [] : [[resolve(location.source.name), location.line]];
});
