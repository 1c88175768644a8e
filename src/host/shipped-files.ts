// This version reads the package's folder. In the library's bundles the build replaces the whole module by one
// that holds the texts (see embedded.ts), so that those bundles work wherever they are copied.
import type { ShippedFiles } from './embedded.js';
import { platform } from './platform.js';

function pathOf(name: string): string {
  return platform.paths.join(platform.packageFolder() ?? '', name);
}

function namesBelow(folder: string): string[] {
  if (platform.files.status(pathOf(folder))?.kind !== 'folder') return [];
  return platform.files
    .list(pathOf(folder))
    .flatMap((entry) => (entry.includes('.') ? [`${folder}/${entry}`] : namesBelow(`${folder}/${entry}`)));
}

export const shippedFiles: ShippedFiles = {
  names: namesBelow,
  text: (name) =>
    platform.files.status(pathOf(name))?.kind === 'file'
      ? new TextDecoder().decode(platform.files.read(pathOf(name)))
      : undefined,
};
