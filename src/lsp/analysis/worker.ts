// The thread that loads grammars for the language server: always in safe mode, and under the limits.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { Interrupted, type Diagnostic } from '../../../lang/diagnostics/errors.js';
import { asGrmError } from '../../display/messages.js';
import { host, resolve } from '../../host/index.js';
import { ownProcess } from '../../host/node/own-process.js';
import { Halt, loadGrammar, type Grammar } from '../../index.js';
import { withOpenFiles } from './open-files.js';
import type { Finding, Request, Requests, WorkerData } from './protocol.js';

const MOST_GRAMMARS = 4;
const { limits, cacheFolder, stop } = workerData as WorkerData;
/** By main file, the one that was checked last at the end. */
const grammars = new Map<string, Grammar>();

function throwIfStopped(): void {
  if (Atomics.load(stop, 0) === 1) throw new Interrupted();
}

function keep(root: string, grammar: Grammar): void {
  grammars.delete(root);
  grammars.set(root, grammar);
  if (grammars.size > MOST_GRAMMARS) grammars.delete([...grammars.keys()][0]);
}

function findingOf({ severity, message, location }: Diagnostic): Finding {
  const place = location && { path: resolve(location.source.name), line: location.line, column: location.column };
  return { severity, message, place };
}

function check(root: string, texts: Map<string, string>): Finding[] {
  const found: Diagnostic[] = [];
  try {
    const grammar = loadGrammar(root, {
      limits,
      cacheFolder,
      safe: true,
      host: withOpenFiles(host, texts),
      onWarning: (warning) => found.push(warning),
      onProgress: throwIfStopped,
    });
    keep(root, grammar);
    if (/\.grm$/i.test(root) && texts.get(root)?.trim() !== '')
      grammar.check().forEach((finding) => found.push(finding));
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    if (error instanceof Halt)
      found.push({ severity: 'warning', message: 'the program calls halt, so it is not checked' });
    else asGrmError(error).diagnostics.forEach((fault) => found.push(fault));
  }
  return found.map(findingOf);
}

function outerDomain(grammar: Grammar, category: string): Requests['outerDomain'][1] {
  const places = new Map<string, Set<string>>();
  const add = (path: string, place: string): unknown => places.set(path, (places.get(path) ?? new Set()).add(place));
  for (const { rightCategory, bindings } of grammar.domains('outer', { left: category })) {
    if (bindings.length === 0) add('', rightCategory);
    for (const { left, right } of bindings) add(left, `${rightCategory}[${right}]`);
  }
  return Array.from(places, ([path, each]) => [path, [...each]]);
}

function answer(request: Request): Requests[keyof Requests][1] | undefined {
  if (request.kind === 'check') return check(request.root, request.texts);
  const grammar = grammars.get(request.root);
  switch (request.kind) {
    case 'names':
      return grammar?.names();
    case 'entries':
      return grammar?.entries(request.word).map(({ text }) => text);
    case 'outerDomain':
      return grammar && outerDomain(grammar, request.category);
  }
}

ownProcess();
const port = parentPort as MessagePort;
port.on('message', (request: Request) => {
  try {
    port.postMessage(answer(request));
  } catch {
    // The request was given up, or the grammar has a fault that its findings show already.
    port.postMessage(undefined);
  }
});
