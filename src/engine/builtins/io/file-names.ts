// From the terms with which a program names files to paths.
import { copyTerm } from '../../../../lang/terms/copy.js';
import { deref, isStruct, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { errorCode, isRefusal, join, resolve } from '../../../host/index.js';
import { domainError, existenceError, permissionError, standardError } from '../../runtime/errors.js';
import { atomicText } from '../arguments.js';
import { currentEngine } from '../context.js';

/** A path written as an atom, or as atoms with slashes between. */
export function pathText(term: Term): string {
  const parts: string[] = [];
  let rest = deref(term);
  for (; isStruct(rest, '/', 2) && parts.length < 100; rest = deref(rest.args[0]))
    parts.unshift(atomicText(deref(rest.args[1])));
  if (rest instanceof Struct || rest instanceof Var) throw domainError('source_sink', deref(term));
  return [atomicText(rest), ...parts].join('/');
}

/** The values of the last argument for which one of the program's hooks holds. */
function answersOf(name: string, ...args: Term[]): Term[] {
  const engine = currentEngine();
  if (engine.program.visible(engine.program.user, name, args.length + 1) === undefined) return [];
  const answer = new Var();
  const answers: Term[] = [];
  for (const query = engine.query(struct(name, ...args, answer)); query.next();) answers.push(copyTerm(answer));
  return answers;
}

/** The names that a term may stand for. `Alias(File)` goes by `file_search_path/2` and `library_directory/1`. */
export function namesOf(file: Term, depth = 0): string[] {
  if (!(file instanceof Struct) || file.args.length !== 1) return [pathText(file)];
  const folders = [
    ...answersOf('file_search_path', file.name),
    ...(file.name === 'library' ? answersOf('library_directory') : []),
  ];
  if (depth > 8) return [];
  return folders.flatMap((folder) => namesOf(folder, depth + 1)).map((folder) => join(folder, pathText(file.args[0])));
}

/** The path of a file that need not exist. An alias stands for the first of its folders. */
export function pathOf(file: Term): string {
  const [name] = namesOf(file);
  if (name === undefined) throw domainError('source_sink', file);
  return currentEngine().environment.pathOf(name);
}

/** Does something through the host, and turns its errors into those of the standard. `action` is a verb for them. */
export function withFileErrors<Result>(
  action: string,
  culprit: Term,
  work: () => Result,
  kind = 'source_sink',
): Result {
  try {
    return work();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    if (isRefusal(error)) throw standardError(struct('permission_error', action, kind, culprit), 'safe_mode');
    const isMissing = errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
    throw isMissing ? existenceError(kind, culprit) : permissionError(action, kind, culprit);
  }
}

/** Throws the error that says why nothing was found at a path: it does not exist, or it may not be looked at. */
export function refuseMissing(file: Term, path: () => string): never {
  withFileErrors('open', file, () => currentEngine().environment.files.realPath(path()));
  throw existenceError('source_sink', file);
}

/** The file that a term names, looked for as `consult/1` does. */
export function findFile(file: Term): string | undefined {
  const { loader } = currentEngine();
  return withFileErrors('open', file, () => {
    for (const name of namesOf(file)) {
      const path = loader.find(name);
      if (path !== undefined) return path;
    }
    return undefined;
  });
}

export function locate(file: Term): string {
  const path = findFile(file);
  if (path !== undefined) return path;
  if (isStruct(file, 'library', 1)) throw existenceError('library', file.args[0]);
  const { loader, environment } = currentEngine();
  const [name] = namesOf(file);
  if (name === undefined) throw existenceError('source_sink', file);
  return refuseMissing(file, () => resolve(loader.folders()[0], environment.expandName(name)));
}
