// Starts grm's language server for .grm files. The packed extension holds a copy of grm, which runs on the editor's own Node.
import { workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

let client;

export async function activate(context) {
  const command = workspace.getConfiguration('grm').get('command');
  const server = command ? { command } : { module: context.asAbsolutePath('grm/dist/cli/grm.cjs') };
  const watcher = workspace.createFileSystemWatcher('**/*.{grm,pl}');
  context.subscriptions.push(watcher);
  // The client adds --stdio to the arguments.
  client = new LanguageClient(
    'grm',
    'grm',
    { ...server, args: ['lsp'], transport: TransportKind.stdio },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'grm' })),
      synchronize: { fileEvents: watcher },
    },
  );
  await client.start();
}

export function deactivate() {
  return client?.stop();
}
