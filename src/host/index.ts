// The rest of grm reaches files, the clock and the environment through this module alone.
import { platform } from './platform.js';

export { digest } from './digest.js';
export { errorCode, fileFault, isRefusal } from './file-errors.js';
export type { Files, FileStatus, Host, OutputFile } from './host.js';
export { host, isShipped, packagePath, shippedNames, shippedText } from './package.js';
export { isFile, readBytes, readSource } from './sources.js';

export const { basename, dirname, extname, isAbsolute, join, resolve } = platform.paths;
export const { cpuTime, nextTurn, pause, processId } = platform;
