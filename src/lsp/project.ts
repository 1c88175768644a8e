// The files that the editor works on, and how they include each other. The text of an open file is the editor's.
import { GrmError } from '../../lang/diagnostics/errors.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { findSourceFile } from '../engine/loading/source-files.js';
import { dirname, host, join, packagePath, readSource, resolve, type Files } from '../host/index.js';
import { safeHost } from '../host/safe.js';
import { withOpenFiles } from './analysis/open-files.js';
import { indexText, type IndexedClause, type Occurrence } from './names/occurrences.js';
import { uriOf } from './uris.js';

export interface IndexedFile {
  readonly path: string;
  readonly document: TextDocument;
  readonly clauses: readonly IndexedClause[];
  readonly occurrences: readonly Occurrence[];
}

/** A grammar's main file, and all the files that it reaches, itself first. */
export interface Whole {
  readonly root: string;
  readonly files: readonly IndexedFile[];
  /** Where the name in a directive such as `include` leads. */
  find(name: string, from: IndexedFile): string | undefined;
}

/** How many folders above a file are searched for a grammar that includes it. */
const FOLDERS_UP = 2;

export class Project {
  /** The open files, by path. */
  readonly open = new Map<string, TextDocument>();
  private readonly indexed = new Map<string, { version: string; file: IndexedFile }>();

  /** The texts of the open files. */
  get texts(): Map<string, string> {
    return new Map(Array.from(this.open, ([path, document]) => [path, document.getText()]));
  }

  /** The grammar that a file is a part of: the largest one nearby that includes it, or else the file itself. */
  wholeOf(path: string): Whole {
    const own = this.wholeFrom(path);
    // A file that names its start category is a grammar, even if another one extends it.
    if (own.files.some(({ document }) => /^\s*:-\s*(start|meaning)\(/m.test(document.getText()))) return own;
    const including = this.neighbours(path)
      .map((neighbour) => this.wholeFrom(neighbour))
      .filter(({ files }) => files.some((file) => file.path === path));
    return including.reduce((best, whole) => (whole.files.length > best.files.length ? whole : best), own);
  }

  /** The open files, and the grammars in the file's folder and those just above it. */
  private neighbours(path: string): string[] {
    const paths = [...this.open.keys()];
    for (let up = 0, folder = dirname(path); up <= FOLDERS_UP; up++, folder = dirname(folder)) {
      try {
        for (const name of host.files.list(folder)) if (/\.grm$/i.test(name)) paths.push(join(folder, name));
      } catch {
        // A folder that cannot be listed holds no grammar for us.
      }
    }
    return [...new Set(paths)].filter((each) => each !== path);
  }

  /** Includes are followed no further than safe mode would load them. */
  private wholeFrom(root: string): Whole {
    const { files: readable } = safeHost(withOpenFiles(host, this.texts), [root]);
    const find: Whole['find'] = (name, { path }) => {
      const found = findSourceFile(name, [dirname(path), packagePath('grammars')], '.grm', readable);
      return found && resolve(found);
    };
    const files: IndexedFile[] = [];
    const paths = new Set([root]);
    for (const path of paths) {
      const file = this.fileAt(path, readable);
      if (file === undefined) continue;
      files.push(file);
      for (const { role, name } of file.occurrences) if (role === 'file') paths.add(find(name, file) ?? root);
    }
    return { root, files, find };
  }

  private fileAt(path: string, readable: Files): IndexedFile | undefined {
    const [open, status] = [this.open.get(path), readable.status(path)];
    if (status?.kind !== 'file') return undefined;
    const version = open ? `open ${open.getText()}` : `${status.identity} ${status.size} ${status.modified}`;
    const known = this.indexed.get(path);
    if (known?.version === version) return known.file;
    try {
      const text = open?.getText() ?? readSource(path, undefined, readable).text;
      const clauses = indexText(text);
      const document = TextDocument.create(open?.uri ?? uriOf(path), 'grm', 0, text);
      const file = { path, document, clauses, occurrences: clauses.flatMap(({ occurrences }) => occurrences) };
      this.indexed.set(path, { version, file });
      return file;
    } catch (error) {
      if (error instanceof GrmError) return undefined;
      throw error;
    }
  }
}
