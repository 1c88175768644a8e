import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import type * as WorkerThreads from 'node:worker_threads';
import type * as Zlib from 'node:zlib';

interface SlowModules {
  'node:v8': typeof V8;
  'node:vm': typeof Vm;
  'node:worker_threads': typeof WorkerThreads;
  'node:zlib': typeof Zlib;
}

const loaded: Partial<SlowModules> = {};

/** Loads a part of Node at its first use. These take milliseconds to start, and a short run needs none of them. */
export function nodeModule<Name extends keyof SlowModules>(name: Name): SlowModules[Name] {
  return (loaded[name] ??=
    process.getBuiltinModule?.(name) ?? createRequire(process.execPath)(name)) as SlowModules[Name];
}

export function isLoaded(name: keyof SlowModules): boolean {
  return name in loaded;
}
