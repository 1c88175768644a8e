// The options of the library's functions.
import { GrmError, type Diagnostic } from '../../lang/diagnostics/errors.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import type { Reading } from '../chart/parsing/readings.js';
import { PRUNE_MODES, type PruneMode } from '../chart/results.js';
import type { GenerationOptions } from '../chart/search.js';
import type { Host } from '../host/index.js';
import type { LazyOptions } from './lazy.js';

export interface LoadOptions {
  limits?: Partial<Limits>;
  /** Stops the loading, and whatever is done with the grammar later. */
  signal?: AbortSignal;
  /** Where to keep tables that were slow to compile. By default they are not kept. */
  cacheFolder?: string;
  /** For a grammar that is not trusted: it reads only beside and below the files named, writes none, and sees no environment. */
  safe?: boolean;
  /** @internal The files and the environment that the grammar sees. */
  host?: Host;
  onWarning?(warning: Diagnostic): void;
  /** Called every few milliseconds of long work. It may throw `Interrupted`. */
  onProgress?(stage: string): void;
  /** The program's own output and input. By default its output is dropped and its input is empty. */
  write?(text: string): void;
  writeError?(text: string): void;
  readLine?(): string | undefined;
  /** Answers the tracer at a port: `creep`, `skip`, `leap`, `retry`, `fail` or `abort`. Without it the tracer only prints. */
  askTracer?(prompt: string): string | undefined;
}

/** What to generate from: a text such as `e : def(d), dog(d), sleep(e,d)`, or a reading that `parse` gave. */
export type Input = string | Pick<Reading, 'semantics'>;

export interface ParseOptions extends LazyOptions {
  /** A category such as `np`, to take a phrase of it in place of a sentence. */
  start?: string;
}

export interface GenerateOptions extends ParseOptions {
  /** `both` by default. */
  prune?: PruneMode;
  /** The input lists words, not predicates. */
  bag?: boolean;
  /** Write finished text, with a capital, punctuation and a final mark. */
  text?: boolean;
  /** Add the grammar's default predicates to an input that has no sentence without them. */
  defaults?: boolean;
}

export type SayOptions = Omit<GenerateOptions, 'max' | 'text' | 'defaults'>;

/** `say` gives the first result of generating with these options. */
export const SAYING = { text: true, defaults: true } as const;

export interface ExplainOptions extends Omit<GenerateOptions, 'max'> {
  /** Say what became of the phrase with these words. */
  phrase?: string;
  /** Give the likeliest cause alone. */
  brief?: boolean;
}

export interface SampleOptions extends ParseOptions {
  /** The same seed gives the same sentences from the same grammar. By default each run has another. */
  seed?: number;
  /** The most words in a sentence. */
  length?: number;
  /** List every sentence, the shortest first, in place of random ones. */
  all?: boolean;
}

export function textOf(input: Input): string {
  const text: unknown = typeof input === 'string' ? input : input?.semantics;
  if (typeof text !== 'string') throw new GrmError('an input is a string, or a reading that parse gave');
  return text;
}

/** The options of generation with their defaults filled in, as the searches take them. */
export function completed({ prune = 'both', bag = false, text, defaults }: GenerateOptions): GenerationOptions {
  if (!PRUNE_MODES.includes(prune)) throw new GrmError(`prune is one of ${PRUNE_MODES.join(', ')}, not ${prune}`);
  return { prune, bag, text, defaults };
}
