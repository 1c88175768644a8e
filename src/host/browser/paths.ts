// Paths with forward slashes, for a host whose working folder is the root.
import type { Paths } from '../host.js';

function isAbsolute(path: string): boolean {
  return path.startsWith('/');
}

function join(...parts: string[]): string {
  const path = parts.filter((part) => part !== '').join('/');
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '' || step === '.') continue;
    if (step === '..' && (steps.length > 0 ? steps.at(-1) !== '..' : isAbsolute(path))) steps.pop();
    else steps.push(step);
  }
  return isAbsolute(path) ? `/${steps.join('/')}` : steps.join('/') || '.';
}

function basename(path: string): string {
  return path.split('/').findLast((step) => step !== '') ?? '';
}

export const paths: Paths = {
  isAbsolute,
  join,
  basename,
  dirname: (path) => path.replace(/\/?[^/]*\/*$/, '') || (isAbsolute(path) ? '/' : '.'),
  extname: (path) => (basename(path) === '..' ? '' : (/.(\.[^.]*)$/.exec(basename(path))?.[1] ?? '')),
  resolve: (...parts) => join('/', ...parts.slice(Math.max(parts.findLastIndex(isAbsolute), 0))),
};
