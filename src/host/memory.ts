// Keeps work within the limit on memory. The commands own their process, so there the whole heap counts. A library
// shares the heap with the program that imports it, so there only what the heap gains during one operation counts.
import { LimitError } from '../../lang/diagnostics/errors.js';
import { limitReached, type Limits, MEGABYTE } from '../../lang/diagnostics/limits.js';
import { Growth } from './growth.js';
import type { HeapCapacity } from './host.js';
import { platform } from './platform.js';

const { heap } = platform;
/** The share of the heap's capacity that work may fill. The collector needs the rest. */
const USABLE = 0.7;
/** The share of it that live data cannot safely pass. */
const FATAL = 0.8;
/** Any heap has room for this much, so a short run need not find out how large its own may grow. */
const SMALL_HEAP = 16 * MEGABYTE;

interface Account {
  /** Bytes of the heap that are not the operation's. */
  foreign: number;
  /** The size of the heap when the operation last handed control back. */
  usedAtPause: number;
  /** What survived the last full collection, if that was within the limit. */
  surviving: number;
  readonly growth: Growth;
}

/** An operation gets its account at its first check, so that a short one never looks at the heap. */
const accounts = new WeakMap<object, Account>();
const NO_OPERATION = {};
let running: object = NO_OPERATION;
/** Set if the last shortage was of the heap itself, and not of the limit that the user chose. */
let capacityReached: HeapCapacity | undefined;

/** Does one piece of an operation. What the heap gains between its pieces is not charged to it. */
export function metered<Result>(operation: object, work: () => Result): Result {
  if (running !== NO_OPERATION || heap.isOwned) return work();
  const resumed = accounts.get(operation);
  if (resumed !== undefined) resumed.foreign += Math.max(heap.used() - resumed.usedAtPause, 0);
  running = operation;
  try {
    return work();
  } finally {
    running = NO_OPERATION;
    const account = accounts.get(operation);
    if (account !== undefined) account.usedAtPause = heap.used();
  }
}

function currentAccount(used: number): Account {
  let account = accounts.get(running);
  if (account === undefined)
    accounts.set(running, (account = { foreign: used, usedAtPause: used, surviving: 0, growth: new Growth(used) }));
  account.growth.note(used);
  account.foreign = heap.isOwned ? 0 : Math.min(account.foreign, used);
  return account;
}

/** Bytes that the running operation is charged with, garbage included. */
export function usedBytes(): number {
  const used = heap.used();
  return used - currentAccount(used).foreign;
}

/** Whether the work, with `extra` more bytes, passes the limit or comes close to what the system allows. */
export function exceedsMemory(megabytes: number, extra = 0): boolean {
  const used = heap.used();
  const account = currentAccount(used);
  const { foreign, surviving } = account;
  if (used + extra < Math.min(SMALL_HEAP, megabytes * MEGABYTE)) return false;
  const capacity = heap.capacity();
  const room = USABLE * (capacity.bytes - foreign);
  const limit = Math.min(megabytes * MEGABYTE, room);
  capacityReached = limit === room ? capacity : undefined;
  if (extra > limit) return true;
  // The margin keeps a program that lives just below the limit from being collected at every check.
  if (used - foreign + extra <= Math.max(limit, surviving * 1.15)) {
    heap.stopWatching();
    return false;
  }
  const live = heap.live();
  if (live === undefined) {
    // A library cannot force a collection. It waits for the next one, unless the process would not survive that.
    capacityReached = capacity;
    if (!capacity.isKnownToCollector) return used - foreign + extra > room;
    return account.growth.likelyLive + extra > FATAL * capacity.bytes;
  }
  const exceeds = live - foreign + extra > 0.9 * limit;
  account.surviving = exceeds ? 0 : live - foreign;
  if (exceeds) heap.stopWatching();
  return exceeds;
}

/** The error to throw when `exceedsMemory` has said yes. It names the limit that was reached. */
export function memoryError(limits: Limits, what: string): LimitError {
  if (capacityReached === undefined) return limitReached('memory', limits, what);
  return new LimitError('memory', `${what} (the limit is ${capacityReached.name})`);
}

/** Throws that error unless there is room for so many more bytes. */
export function reserveMemory(limits: Limits, bytes: number, what: string): void {
  if (exceedsMemory(limits.memory, bytes)) throw memoryError(limits, what);
}
