// The language server. It answers from the text itself where it can, and asks a worker thread for what takes a loaded grammar.
import {
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Analyser } from './analysis/analyser.js';
import type { Requests, Settings } from './analysis/protocol.js';
import { completion } from './features/completion.js';
import { Checker } from './features/diagnostics.js';
import { hover } from './features/hover.js';
import { definition, occurrenceAt, outline, references } from './features/navigation.js';
import type { Occurrence } from './names/occurrences.js';
import { Project, type IndexedFile, type Whole } from './project.js';
import { pathOf } from './uris.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['[', ':'] },
};
/** Completion waits no longer than this for the names of the loaded grammar. It then uses those that it had. */
const NAMES_WAIT_MS = 150;

/** Serves an editor on standard input and output, until it says to exit or closes them. */
export function serve(settings: Settings, version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const project = new Project();
  const analyser = new Analyser(settings);
  const checker = new Checker(connection, project, analyser);
  const loadedNames = new Map<string, Requests['names'][1]>();

  function inFile<Result>(uri: string, answer: (whole: Whole, file: IndexedFile) => Result): Result | null {
    const whole = project.wholeOf(pathOf(uri));
    const file = whole.files.find(({ path }) => path === pathOf(uri));
    return file === undefined ? null : answer(whole, file);
  }

  function atName<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (whole: Whole, file: IndexedFile, occurrence: Occurrence) => Result,
  ): Result | null {
    return inFile(textDocument.uri, (whole, file) => {
      const occurrence = occurrenceAt(file, position);
      return occurrence === undefined ? null : answer(whole, file, occurrence);
    });
  }

  async function refreshNames(root: string): Promise<void> {
    const names = await analyser.ask({ kind: 'names', root });
    if (names !== undefined) loadedNames.set(root, names);
  }

  documents.onDidChangeContent(({ document }) => {
    project.open.set(pathOf(document.uri), document);
    checker.noteChange();
  });
  documents.onDidClose(({ document }) => {
    project.open.delete(pathOf(document.uri));
    checker.noteChange();
  });
  documents.onDidSave(() => checker.noteChange());
  connection.onDidChangeWatchedFiles(() => checker.noteChange());

  connection.onInitialize(() => ({ capabilities: CAPABILITIES, serverInfo: { name: 'grm', version } }));
  connection.onDefinition((request) => atName(request, definition));
  connection.onReferences((request) =>
    atName(request, (whole, _, occurrence) =>
      references(whole, occurrence, request.context?.includeDeclaration ?? true),
    ),
  );
  connection.onDocumentSymbol(({ textDocument }) => inFile(textDocument.uri, (_, file) => outline(file)));
  connection.onHover(async (request) => {
    await checker.idle;
    return atName(request, (whole, file, occurrence) => hover(whole, file, occurrence, analyser));
  });
  connection.onCompletion(({ textDocument, position }) =>
    inFile(textDocument.uri, async (whole, file) => {
      await Promise.race([refreshNames(whole.root), new Promise((resume) => setTimeout(resume, NAMES_WAIT_MS))]);
      return completion(whole, file, position, loadedNames.get(whole.root));
    }),
  );

  documents.listen(connection);
  connection.listen();
}
