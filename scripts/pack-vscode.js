// Packs editors/vscode, with a copy of the built command, into grm-VERSION.vsix.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { licenceNotices } from './licences.js';
import { filesBelow } from './sources.js';

/** It is fetched only when someone packs, so that it is not among the packages of every checkout. */
const PACKER = '@vscode/vsce@3.2.2';
const COMMAND_PARTS = ['dist/cli', 'dist/lsp', 'dist/tables', 'lang/library', 'grammars'];

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { version } = readJson('package.json');
const folder = mkdtempSync(join(tmpdir(), 'grm-vscode-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

cpSync('editors/vscode', folder, { recursive: true });
writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...readJson('editors/vscode/package.json'), version }));
for (const path of [...filesBelow(...COMMAND_PARTS), 'dist/THIRD-PARTY-NOTICES.txt', 'package.json'])
  if (!path.endsWith('.map')) cpSync(path, join(folder, 'grm', path));

const { metafile } = buildSync({
  entryPoints: ['editors/vscode/extension.js'],
  outfile: join(folder, 'extension.js'),
  bundle: true,
  platform: 'node',
  external: ['vscode'],
  metafile: true,
});
writeFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(Object.keys(metafile.inputs)));

const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license'];
const command = ['exec', '--yes', '--', PACKER, 'package', ...flags, '--out', resolve(`grm-${version}.vsix`)];
// npm says where it lies, which spares Windows a shell.
const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
process.exitCode = spawnSync(npm[0], [...npm.slice(1), ...command], { cwd: folder, stdio: 'inherit' }).status ?? 1;
