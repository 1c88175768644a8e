// The build for browsers takes browser/platform.ts in place of this file.
export { platform } from './node/platform.js';
