// Builds dist/. With --quick it leaves out what takes most of the time: the library's types and the bundled grammars' tables.
// Every bundle lies two folders below the root, as src/<area>/ does, so a URL such as
// new URL('../../grammars/', import.meta.url) means the same before and after the build.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './licences.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Ink is slow to load, so the command imports the REPL's bundle only when it is asked for. */
const replStaysApart = {
  name: 'repl-stays-apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/\.\.\/repl\.js$/ }, () => ({ path: '../repl/start.cjs', external: true })),
};

/** Code that runs from cached bytecode cannot import a module, so it asks this file to. */
const REPL_STARTER = "exports.startRepl = async (...args) => (await import('./repl.js')).startRepl(...args);\n";

/** Ink imports React's debugger, which is not installed, and uses it only when DEV is set. */
const noDevtools = {
  name: 'no-devtools',
  setup(bundler) {
    bundler.onResolve({ filter: /^(react-devtools-core|\.\/devtools\.js)$/ }, ({ path }) => ({
      path,
      namespace: 'empty',
    }));
    bundler.onLoad({ filter: /^/, namespace: 'empty' }, () => ({ contents: 'export default {};' }));
  },
};

const MODULE = {
  format: 'esm',
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  define: { 'process.env.NODE_ENV': '"production"' },
  plugins: [noDevtools],
};

/** Node starts a CommonJS file sooner than a module. */
const SCRIPT = {
  format: 'cjs',
  banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  define: { 'import.meta.url': 'bundleUrl' },
  supported: { 'dynamic-import': false },
  plugins: [replStaysApart],
};

const COMMANDS = { entryPoints: ['src/cli/main.ts'], outfile: 'dist/cli/main.cjs', ...SCRIPT };
const BUNDLES = [
  COMMANDS,
  { entryPoints: ['src/cli/launch.ts'], outfile: 'dist/cli/grm.cjs', format: 'cjs' },
  { entryPoints: ['repl.ts'], outfile: 'dist/repl/repl.js', ...MODULE },
  { entryPoints: ['src/repl/worker.ts'], outfile: 'dist/repl/worker.js', ...MODULE },
  { entryPoints: ['src/index.ts'], outfile: 'dist/library/index.js', format: 'esm' },
];

/** A command that starts during a build finds the old file or the new one, never half of one. */
function replaceFile(path, contents) {
  const draft = `${path}.${process.pid}.draft`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents, { mode: path.endsWith('grm.cjs') ? 0o755 : 0o644 });
  renameSync(draft, path);
}

/** The commands as src/cli/launch.ts expects them: a hash, then one function. In ASCII they take half the memory and no decoding. */
function launchable(text) {
  const ascii = text.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `// ${createHash('sha256').update(text).digest('hex')}\n(function (require, __filename) {${ascii}})\n`;
}

/** This is also the build's proof that the command works. */
function saveBytecode() {
  const { status, output } = spawnSync(process.execPath, ['scripts/warm-up.js'], {
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
    maxBuffer: 1 << 26,
  });
  if (status === 0) replaceFile('dist/cli/main.bytecode', output[3]);
  return status === 0;
}

/** Resolves to the files that went into the bundle. */
async function bundle(options) {
  const {
    outputFiles: [{ text }],
    metafile,
  } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20',
    write: false,
    metafile: true,
    legalComments: 'none',
    logLevel: 'warning',
    ...options,
  });
  replaceFile(options.outfile, options === COMMANDS ? launchable(text) : text);
  return Object.keys(metafile.outputs[options.outfile].inputs);
}

/** One file, with only the types that the library's public names reach. */
async function declare() {
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const entry = { filePath: 'src/index.ts', output: { noBanner: true, exportReferencedTypes: false } };
  replaceFile(
    'dist/library/index.d.ts',
    generateDtsBundle([entry], { preferredConfigPath: 'scripts/tsconfig.declarations.json' })[0],
  );
}

/** The first use of a large bundled grammar finds its tables in the package. The cache itself skips the small ones. */
function compileTables() {
  rmSync('dist/tables', { recursive: true, force: true });
  const settings = { env: { ...process.env, GRM_CACHE: 'dist/tables' }, encoding: 'utf8' };
  for (const name of readdirSync('grammars').filter((file) => file.endsWith('.grm'))) {
    const goal = 'findall(W, generate(e:[], W), _), findall(S, parse([], S), _)';
    const { status, stderr } = spawnSync(
      process.execPath,
      ['dist/cli/grm.cjs', 'query', `grammars/${name}`, '--goal', goal],
      settings,
    );
    if (status !== 0) throw new Error(`${name} does not compile: ${stderr}`);
  }
}

// esbuild reports its own failures, and one broken bundle does not hold back the others.
const results = await Promise.allSettled(BUNDLES.map(bundle));
for (const { reason } of results) if (reason && !reason.errors) throw reason;
replaceFile('dist/repl/start.cjs', REPL_STARTER);
replaceFile('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(results.flatMap((result) => result.value ?? [])));
const built = results.every(({ status }) => status === 'fulfilled') && saveBytecode();
if (built && !process.argv.includes('--quick')) {
  compileTables();
  await declare();
}
process.exitCode = built ? 0 : 1;
