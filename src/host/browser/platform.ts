// A browser has no files but those that come with grm, no environment, and no way to measure the heap.
import { fileError } from '../file-errors.js';
import type { Platform } from '../host.js';
import { paths } from './paths.js';

function missing(): never {
  throw fileError('ENOENT');
}

function readOnly(): never {
  throw fileError('EROFS');
}

/** A message arrives at the next turn, where a timer would be held back for some milliseconds. */
function nextTurn(): Promise<void> {
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => (port1.close(), resume()));
    port1.start();
    port2.postMessage(null);
  });
}

export const platform: Platform = {
  files: {
    status: () => undefined,
    realPath: missing,
    list: missing,
    read: missing,
    replace: readOnly,
    openOutput: readOnly,
    makeFolder: readOnly,
    remove: readOnly,
    rename: readOnly,
  },
  variables: () => ({}),
  paths,
  heap: {
    isOwned: false,
    used: () => 0,
    capacity: () => ({ bytes: Infinity, name: "the browser's heap", isKnownToCollector: true }),
    live: () => undefined,
    stopWatching: () => undefined,
  },
  packageFolder: () => undefined,
  processId: 0,
  cpuTime: () => performance.now(),
  pause: (milliseconds) => {
    // A page's own thread is not allowed to wait.
    for (const end = performance.now() + milliseconds; performance.now() < end;);
  },
  nextTurn,
};
