import { resolve, type Host } from '../../host/index.js';

/** A host on which the files that are open in the editor have the editor's text, saved or not. */
export function withOpenFiles(host: Host, texts: ReadonlyMap<string, string>): Host {
  const { files } = host;
  const realPath = (path: string): string =>
    texts.has(resolve(path)) && files.status(path) === undefined ? resolve(path) : files.realPath(path);
  const identity = (path: string): string => files.status(path)?.identity ?? resolve(path);
  // A file may be reached by another name than the editor's, through a link.
  const byIdentity = new Map(Array.from(texts, ([path, text]) => [identity(path), text]));
  return {
    ...host,
    files: {
      ...files,
      realPath,
      status(path) {
        const text = byIdentity.get(identity(path));
        if (text === undefined) return files.status(path);
        return { kind: 'file', size: text.length, modified: 0, identity: identity(path) };
      },
      read(path, mostBytes) {
        const text = byIdentity.get(identity(path));
        return text === undefined ? files.read(path, mostBytes) : new TextEncoder().encode(text);
      },
    },
  };
}
