// Files and folders as wholes. The libraries `system` and `file_systems` are written in terms of these.
import { list, type Term, Var } from '../../../../lang/terms/terms.js';
import { unify } from '../../../../lang/terms/unify.js';
import { type Files, type FileStatus, isRefusal, join, resolve } from '../../../host/index.js';
import { existenceError, permissionError } from '../../runtime/errors.js';
import { atomOf } from '../arguments.js';
import { currentEngine } from '../context.js';
import { action, det, relation } from '../registry.js';
import { findFile, locate, namesOf, pathOf, withFileErrors } from './file-names.js';

function withPath<Result>(verb: string, file: Term, work: (path: string, files: Files) => Result): Result {
  return withFileErrors(verb, file, () => work(pathOf(file), currentEngine().environment.files));
}

/** Undefined if there is no such file. A path that safe mode hides is refused, and not said to be missing. */
function statusOf(file: Term): FileStatus | undefined {
  return withPath('access', file, (path, files) => {
    try {
      return files.status(files.realPath(path)) ?? files.status(path);
    } catch (error) {
      if (isRefusal(error)) throw error;
      return files.status(path);
    }
  });
}

det('file_exists/1', (file) => statusOf(file) !== undefined);
det('exists_file/1', (file) => (statusOf(file)?.kind ?? 'folder') !== 'folder');
det('exists_directory/1', (file) => statusOf(file)?.kind === 'folder');
det('$file_status/3', (file, size, modified) => {
  const status = statusOf(file);
  if (status === undefined) throw existenceError('source_sink', file);
  return unify(size, status.size) && unify(modified, Math.floor(status.modified / 1000));
});

det('directory_files/2', (folder, names) =>
  unify(names, list(['.', '..', ...withPath('list', folder, (path, files) => files.list(path)).sort()])),
);
action('$remove/1', (file) => withPath('delete', file, (path, files) => files.remove(path)));
action('rename_file/2', (from, to) => withPath('rename', from, (path, files) => files.rename(path, pathOf(to))));
action('make_directory/1', (folder) => {
  if (statusOf(folder) !== undefined) throw permissionError('create', 'directory', folder);
  withPath('create', folder, (path, files) => files.makeFolder(path));
});

det('working_directory/2', (old, chosen) => {
  const { environment } = currentEngine();
  const current = resolve(environment.pathOf('.'));
  if (!unify(old, current)) return false;
  const wanted = chosen instanceof Var && chosen.ref !== null ? current : chosen;
  if (wanted === current) return true;
  if (statusOf(wanted)?.kind !== 'folder') throw existenceError('directory', wanted);
  environment.workingFolder = resolve(pathOf(wanted));
  return true;
});

det('absolute_file_name/2', (file, path) => {
  if (file === 'user') return unify(path, file);
  const found =
    findFile(file) ?? (namesOf(file).length === 0 ? locate(file) : withPath('access', file, (name) => name));
  return unify(path, resolve(found));
});

/** Each absolute path that a name may stand for, starting from a folder. */
relation('$absolute_names/3', (file, folder) => {
  const { environment } = currentEngine();
  const pathsOf = (): string[] =>
    namesOf(file).map((name) => resolve(environment.pathOf(atomOf(folder)), join(environment.expandName(name))));
  return withFileErrors('access', file, pathsOf).map((path) => [file, folder, path]);
});
