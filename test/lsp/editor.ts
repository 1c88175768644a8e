// Talks to the built language server as an editor would.
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node.js';
import { file, scratch, startGrm } from '../cli/command.js';
import { until } from '../repl/sessions.js';

const uriOf = (name) => pathToFileURL(join(scratch, name)).href;

export function save(name, text) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  file(name, text);
}

export async function startEditor(...flags) {
  const child = startGrm('lsp', '--stdio', ...flags);
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const texts = new Map();
  const published = new Map();
  let version = 0;
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });

  return {
    /** Opens a file, or changes its text without saving it. */
    edit(name, text = readFileSync(join(scratch, name), 'utf8')) {
      const textDocument = { uri: uriOf(name), version: ++version };
      published.clear();
      if (texts.has(name))
        connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
      else
        connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId: 'grm', text },
        });
      texts.set(name, text);
    },
    /** A hover is answered after the check that closing starts, so nothing of that check arrives later. */
    async close(name) {
      texts.delete(name);
      connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
      await connection.sendRequest('textDocument/hover', {
        textDocument: { uri: uriOf(name) },
        position: { line: 0, character: 0 },
      });
    },
    /** Each as `line: message`. */
    async diagnostics(name) {
      await until(
        () => [...texts.keys()].every((each) => published.has(uriOf(each))),
        () => `the diagnostics of ${name}`,
      );
      return published.get(uriOf(name)).map(({ range, message }) => `${range.start.line + 1}: ${message}`);
    },
    /** `place` is a piece of the file's text, in which `^` marks the cursor. */
    ask(method, name, place = '^', more = {}) {
      const text = texts.get(name);
      const at = text.indexOf(place.replace('^', ''));
      if (at < 0) throw new Error(`${name} does not hold ${place}`);
      const lines = text.slice(0, at + place.indexOf('^')).split('\n');
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        ...more,
      });
    },
    async stop() {
      const exited = new Promise((resolve) => child.on('exit', resolve));
      await connection.sendRequest('shutdown');
      connection.sendNotification('exit');
      return exited;
    },
  };
}

/** Each as `file:line`. */
export function places(locations) {
  return locations.map(({ uri, range }) => `${basename(fileURLToPath(uri))}:${range.start.line + 1}`);
}
