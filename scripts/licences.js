import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const HEADING = 'The files in this folder include the following packages, each under its own licence.\n';

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[sc]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const text = texts.join('\n\n') || `By ${author?.name ?? author}. The package holds no licence file.`;
  return `${'-'.repeat(80)}\n${name} ${version} (${license})\n\n${text}\n`;
}

/** The licence of each package that one of the bundled files belongs to. */
export function licenceNotices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [HEADING, ...[...folders].sort().map(notice)].join('\n');
}
