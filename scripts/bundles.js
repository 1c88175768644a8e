// The bundles of dist/. Each lies two folders below the root, as src/host/ does, so that both find the package's files alike.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { filesBelow, tablesCodeHash } from './sources.js';

/** Gives the bundler `contents()` in place of the modules that `filter` matches. */
function substitute(name, filter, contents, isImporter = () => true) {
  return {
    name,
    setup(bundler) {
      bundler.onResolve({ filter }, ({ importer, namespace }) =>
        namespace !== name && isImporter(importer) ? { path: name, namespace: name } : undefined,
      );
      bundler.onLoad({ filter: /^/, namespace: name }, () => ({ contents: contents(), resolveDir: '.' }));
    },
  };
}

/** Ink imports React's debugger, which is not installed, and uses it only when DEV is set. */
const noDevtools = substitute('no-devtools', /^(react-devtools-core|\.\/devtools\.js)$/, () => 'export default {};');

/** Commander imports this slow part of Node for subcommands that are programs of their own. grm has none. */
const noSubprograms = substitute(
  'no-subprograms',
  /^node:child_process$/,
  () => '',
  (importer) => /[/\\]commander[/\\]/.test(importer),
);

/** Loading string-width starts ICU's segmenter, which takes longer than a short run's own work. */
const lazyStringWidth = substitute(
  'lazy-string-width',
  /^string-width$/,
  () => "let width; export default (text) => (width ??= require('string-width').default)(text);",
);

/** Tables shrink to a twentieth when deflated, so the library holds them so, and inflates one when it is read. */
function embeddedFile(path) {
  const name = JSON.stringify(path);
  if (!path.endsWith('.table')) return `${name}: ${JSON.stringify(readFileSync(path, 'utf8'))}`;
  return `get ${name}() { return inflated('${deflateRawSync(readFileSync(path)).toString('base64')}'); }`;
}

/** How each platform turns base64 into the text that was deflated. Node's own way is five times as fast. */
const INFLATED = {
  node: `import { nodeModule } from './node/modules.js';
const inflated = (base64) => nodeModule('node:zlib').inflateRawSync(Buffer.from(base64, 'base64')).toString();`,
  browser: `import { inflateSync } from 'fflate/browser';
import { latin1Bytes } from '../../lang/diagnostics/encodings.js';
const inflated = (base64) => new TextDecoder().decode(inflateSync(latin1Bytes(atob(base64))));`,
};

function embeddedFilesModule(platform) {
  const paths = filesBelow('lang/library', 'grammars', 'dist/tables').filter((path) => /\.(pl|grm|table)$/.test(path));
  return `import { filesInMemory } from './embedded.js';
${INFLATED[platform]}
export const shippedFiles = filesInMemory({\n${paths.map(embeddedFile).join(',\n')}\n});`;
}

/** The library carries the Prolog libraries, the bundled grammars and their tables, so that it can be bundled again. */
const embeddedFiles = {
  name: 'embedded-files',
  setup: (bundler) =>
    bundler.onLoad({ filter: /[/\\]src[/\\]host[/\\]shipped-files\.ts$/ }, () => ({
      contents: embeddedFilesModule(bundler.initialOptions.platform),
    })),
};

const browserPlatform = {
  name: 'browser-platform',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/platform\.js$/ }, ({ path, resolveDir }) =>
      resolve(resolveDir, path) === resolve('src/host/platform.js')
        ? { path: resolve('src/host/browser/platform.ts') }
        : undefined,
    ),
};

/** Ink and the language server are slow to load, so the command imports their bundles only when they are asked for. */
const APART = { '../../repl.js': '../repl/repl.js', '../lsp/server.js': '../lsp/server.cjs' };
const loadedOnDemand = {
  name: 'loaded-on-demand',
  setup: (bundler) =>
    bundler.onResolve(
      { filter: /\/(repl|lsp\/server)\.js$/ },
      ({ path }) => APART[path] && { path: APART[path], external: true },
    ),
};

const define = { TABLES_CODE_HASH: JSON.stringify(tablesCodeHash()), 'process.env.NODE_ENV': '"production"' };

/** Node starts a CommonJS file sooner than a module. Entry points that share a build are parsed once. */
export const PROGRAMS = {
  entryPoints: {
    'cli/main': 'src/cli/main.ts',
    'repl/worker': 'src/repl/worker.ts',
    'lsp/server': 'src/lsp/server.ts',
    'lsp/worker': 'src/lsp/analysis/worker.ts',
  },
  // Node spends a quarter of a short run on reading the code. With GRM_DEBUG, the source maps give the real names.
  minify: true,
  sourcemap: true,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  define: { ...define, 'import.meta.url': 'bundleUrl' },
  plugins: [loadedOnDemand, noSubprograms, lazyStringWidth],
};

export const LAUNCHER = {
  entryPoints: { 'cli/grm': 'src/cli/launch.cts' },
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  external: ['./main.cjs'],
};

/** Ink needs top-level await, so this one is a module. */
export const TERMINAL = {
  entryPoints: { 'repl/repl': 'repl.ts' },
  format: 'esm',
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  define,
  plugins: [noDevtools],
};

export const LIBRARY = {
  entryPoints: { 'library/index': 'src/index.ts' },
  format: 'esm',
  define,
  plugins: [embeddedFiles],
};

export const BROWSER_LIBRARY = {
  ...LIBRARY,
  entryPoints: { 'library/browser': 'src/index.ts' },
  platform: 'browser',
  target: 'es2023',
  plugins: [embeddedFiles, browserPlatform],
};
