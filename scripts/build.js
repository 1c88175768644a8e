// Builds dist/. With --quick it leaves out what is slow: the bundled grammars' tables, the library's types and
// most source maps.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { BROWSER_LIBRARY, LAUNCHER, LIBRARY, PROGRAMS, TERMINAL } from './bundles.js';
import { licenceNotices } from './licences.js';
import { filesBelow, hashOfFiles, tablesCodeHash } from './sources.js';

const isQuick = process.argv.includes('--quick');
const TABLES = 'dist/tables';
/** Holds a hash of the code and the grammars from which the shipped tables were made. */
const TABLES_STAMP = `${TABLES}/stamp`;

/** A command that starts during a build finds the old file or the new one, never half of one. */
function replaceFile(path, contents) {
  const draft = `${path}.${process.pid}.draft`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents, { mode: path.endsWith('grm.cjs') ? 0o755 : 0o644 });
  renameSync(draft, path);
}

/** Resolves to the files that went into the bundles. */
async function bundle(options) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20',
    outdir: 'dist',
    sourcemap: !isQuick,
    write: false,
    metafile: true,
    legalComments: 'none',
    logLevel: 'warning',
    ...options,
  });
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** esbuild has printed its own errors, so a failure ends the build without a stack trace. */
async function bundleAll(bundles) {
  const results = await Promise.allSettled(bundles.map(bundle));
  for (const { reason } of results) if (reason && !reason.errors) throw reason;
  if (results.some(({ status }) => status === 'rejected')) process.exit(1);
  return results.flatMap(({ value }) => value);
}

/** The first use of a bundled grammar finds its tables in the package. They are made by taking a sentence round. */
async function compileTables() {
  await bundleAll([LIBRARY]);
  const { bundledGrammars, loadGrammar } = await import('../dist/library/index.js');
  for (const name of bundledGrammars()) {
    const grammar = loadGrammar(name, { cacheFolder: TABLES });
    // The parser takes up its tables at once only where those of generation exist.
    grammar.domains('outer');
    const [sentence] = grammar.sample({ seed: 1 });
    const [{ semantics, predicates }] = grammar.parse(sentence);
    if (predicates.length > 0) grammar.say(semantics);
  }
}

/** One file, with only the types that the library's public names reach. */
async function declareTypes() {
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const entry = { filePath: 'src/index.ts', output: { noBanner: true, exportReferencedTypes: false } };
  const [text] = generateDtsBundle([entry], { preferredConfigPath: 'scripts/tsconfig.declarations.json' });
  replaceFile('dist/library/index.d.ts', text);
}

const stamp = tablesCodeHash() + hashOfFiles(filesBelow('grammars'));
if (!isQuick) rmSync('dist', { recursive: true, force: true });
else if (!existsSync(TABLES_STAMP) || readFileSync(TABLES_STAMP, 'utf8') !== stamp)
  rmSync(TABLES, { recursive: true, force: true });

const inputs = await bundleAll([PROGRAMS, LAUNCHER, TERMINAL]);
if (!isQuick) {
  await compileTables();
  replaceFile(TABLES_STAMP, stamp);
  await declareTypes();
}
// The libraries come last, because they carry the tables.
inputs.push(...(await bundleAll([LIBRARY, BROWSER_LIBRARY])));
replaceFile('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(inputs));
