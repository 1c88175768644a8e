import { dirname, join, resolve } from '../../../host/index.js';
import {
  CONS,
  deref,
  isStruct,
  list,
  listItems,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from '../../../../lang/terms/terms.js';
import { domainError, existenceError, permissionError } from '../../runtime/errors.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { importFrom } from '../../loading/imports.js';
import { isLibrary, needsNoImport } from '../../loading/libraries.js';
import { machine, proceed } from '../../runtime/machine.js';
import type { Module } from '../../database/modules.js';
import { unify } from '../../../../lang/terms/unify.js';
import { atomicText, atomOf, itemsOf, predicateIndicator } from '../arguments.js';
import { callGoal } from '../control.js';
import { declareOperators } from './operators.js';
import { action, control, det, relation, type Traits } from '../registry.js';

const FILES: Traits = { meta: [0] };

/** A path written as an atom, or as atoms with slashes between. */
function pathOf(term: Term): string {
  const parts: string[] = [];
  let rest = deref(term);
  for (; isStruct(rest, '/', 2) && parts.length < 100; rest = deref(rest.args[0]))
    parts.unshift(atomicText(deref(rest.args[1])));
  if (rest instanceof Struct || rest instanceof Var) throw domainError('source_sink', deref(term));
  return [atomicText(rest), ...parts].join('/');
}

/** The values of the last argument for which one of the program's hooks holds. */
function answersOf(name: string, ...args: Term[]): Term[] {
  const { engine } = machine;
  if (engine.program.visible(engine.program.user, name, args.length + 1) === undefined) return [];
  const answer = new Var();
  const answers: Term[] = [];
  for (const query = engine.query(struct(name, ...args, answer)); query.next();) answers.push(copyTerm(answer));
  return answers;
}

/** The paths that a name may stand for. `Alias(File)` goes by `file_search_path/2` and `library_directory/1`. */
function expansionsOf(file: Term, depth = 0): string[] {
  if (!(file instanceof Struct) || file.args.length !== 1) return [pathOf(file)];
  const folders = [
    ...answersOf('file_search_path', file.name),
    ...(file.name === 'library' ? answersOf('library_directory') : []),
  ];
  if (depth > 8) return [];
  return folders
    .flatMap((folder) => expansionsOf(folder, depth + 1))
    .map((folder) => join(folder, pathOf(file.args[0])));
}

function locate(file: Term): string {
  const path = expansionsOf(file)
    .map((name) => machine.engine.loader.find(name))
    .find((found) => found !== undefined);
  if (path === undefined) {
    throw isStruct(file, 'library', 1) ? existenceError('library', file.args[0]) : existenceError('source_sink', file);
  }
  return path;
}

type Mode = 'consult' | 'reconsult' | 'once';

function loadOne(file: Term, into: Module, mode: Mode, imports?: Term[]): void {
  const { engine } = machine;
  if (isStruct(file, '-', 1)) return loadOne(deref(file.args[0]), into, 'reconsult');
  const library = isStruct(file, 'library', 1) ? pathOf(file.args[0]) : into.isLibrary ? pathOf(file) : undefined;
  const isOwn =
    library !== undefined && expansionsOf(struct('library', library)).some((name) => engine.loader.find(name));
  if (library === undefined || (isOwn && !into.isLibrary))
    return engine.loader.loadFile(locate(file), into, mode, imports);
  if (needsNoImport(library)) return undefined;
  if (!isLibrary(library)) throw existenceError('library', library);
  return importFrom(engine, engine.loader.loadLibrary(library), into, imports);
}

function load(files: Term, mode: Mode, imports?: Term[]): void {
  const { program } = machine.engine;
  const [plain, context] = program.unqualify(files);
  for (const file of listItems(plain) ?? [plain]) loadOne(...program.unqualify(file, context), mode, imports);
}

action('consult/1', (files) => load(files, 'consult'), FILES);
action('reconsult/1', (files) => load(files, 'reconsult'), FILES);
action('compile/1 load_files/1 load_files/2', (files) => load(files, 'consult'), FILES);
action('ensure_loaded/1 use_module/1', (files) => load(files, 'once'), FILES);
action('use_module/2', (file, imports) => load(file, 'once', itemsOf(imports)), FILES);
action('use_module/3', (_, file, imports) => load(file, 'once', imports === 'all' ? undefined : itemsOf(imports)), {
  meta: [1],
});
action(`${NIL}/0`, () => undefined);
action(
  `${CONS}/2`,
  (first, rest) => {
    const [file, module] = machine.engine.program.unqualify(first);
    load(struct(':', module.name, list([file], rest)), 'consult');
  },
  FILES,
);
action('include/1', (file) => machine.engine.loader.include(locate(file)));

control(
  'initialization/1',
  (next, goal) => {
    const { current } = machine.engine.loader;
    current?.defer(copyTerm(struct(':', 'user', goal)));
    return current === undefined ? callGoal(goal, next) : proceed(next);
  },
  FILES,
);

action('module/2 module/3', (name, exportList) => {
  const { program, loader } = machine.engine;
  const { current } = loader;
  if (current === undefined) throw permissionError('create', 'module', name);
  const exports = itemsOf(copyTerm(exportList));
  const operators = exports.filter((item) => isStruct(item, 'op', 3));
  for (const item of exports) if (!isStruct(item, 'op', 3)) predicateIndicator(item);
  const module = current.module.isLibrary ? current.module : program.declare(atomOf(name));
  // In SICStus operators belong to no module. A module that exports some was written for a system in which they do.
  if (operators.length > 0 && module !== program.user) module.operators ??= loader.operators.clone();
  module.exports = exports;
  module.isDeclared = module !== program.user;
  current.module = module;
  for (const operator of operators) declareOperators(loader.operators, operator.args);
});

relation('current_module/1', () => {
  const names = machine.engine.program.usersPredicates().map(({ module }) => module?.name ?? 'user');
  return [...new Set(['user', ...names])].map((name) => [name]);
});
det('absolute_file_name/2', (file, path) => {
  const [name] = expansionsOf(file);
  return unify(path, resolve(name === undefined ? locate(file) : (machine.engine.loader.find(name) ?? name)));
});
relation('source_file/1', () => machine.engine.loadedFiles().map((file) => [file]));
relation('prolog_load_context/2', () => {
  const { current, sourceName } = machine.engine.loader;
  if (current === undefined || sourceName === undefined) return [];
  const file = resolve(sourceName);
  return [
    ['module', current.module.name],
    ['file', file],
    ['source', current.file],
    ['directory', dirname(file)],
  ];
});
