// Compiling the commands' JavaScript would be much of a short run, so the build stores V8's bytecode beside it.
import { Script } from 'node:vm';

/**
 * What a cache starts with. V8 itself checks little more than the length of the source, so a cache is
 * tied here to one build, by the hash on the bundle's first line, and to one Node.
 */
export function cacheStamp(source: string): Buffer {
  return Buffer.from(`${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.platform} ${process.arch}\n`);
}

/** The script evaluates to a function of `require` and `__filename`. */
export function compileBundle(source: string, filename: string, cache?: Buffer): Script {
  const stamp = cacheStamp(source);
  const cachedData = cache?.subarray(0, stamp.length).equals(stamp) ? cache.subarray(stamp.length) : undefined;
  return new Script(`(function (require, __filename) {${source}\n})`, { filename, cachedData });
}
