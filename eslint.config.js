import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import imports from './scripts/lint/imports.js';

/** Each of these may import only from those before it. */
const LAYERS = [
  'lang/diagnostics/',
  'lang/terms/',
  'lang/syntax/',
  'src/host/',
  'src/engine/',
  'src/grammar/',
  'src/chart/',
  'src/diagnosis/',
  'src/workbench/',
  'src/port/',
  'src/index.ts',
  'src/display/',
  'src/operations/',
  'src/lsp/',
  'src/repl/',
  'repl.ts',
  'src/cli/',
];

/** And so may the parts of the engine. */
const ENGINE_LAYERS = [
  'runtime/',
  'arithmetic/',
  'database/',
  'solver/',
  'compiler/',
  'interpreter/',
  'resolution/',
  'environment/',
  'loading/',
  'builtins/',
  'engine.ts',
].map((part) => `src/engine/${part}`);

const SOURCE = ['lang/**', 'src/**', 'repl.ts'];
/** All other source runs in a browser too. */
const NODE_ONLY = ['src/host/node/**', 'src/host/shipped-files.ts', 'src/{cli,lsp,repl}/**', 'repl.ts'];
const THROUGH_THE_HOST = 'The core knows nothing of Node: ask src/host.';

export default defineConfig(
  { ignores: ['**/dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
    rules: {
      '@typescript-eslint/no-invalid-void-type': ['error', { allowAsThisParameter: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: [...SOURCE, 'bench/**'].map((pattern) => [pattern, '**/*.{ts,tsx,cts}']),
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: SOURCE,
    plugins: { imports },
    rules: { 'imports/layers': ['error', LAYERS, ENGINE_LAYERS], 'imports/no-cycle': 'error' },
  },
  {
    files: SOURCE,
    ignores: NODE_ONLY,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(node:|ink$|react$|commander$|vscode)|/host/node/', message: THROUGH_THE_HOST }] },
      ],
      'no-restricted-globals': [
        'error',
        ...['process', 'console', 'Buffer', 'require', 'setImmediate'].map((name) => ({
          name,
          message: THROUGH_THE_HOST,
        })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'MetaProperty[meta.name="import"], ImportExpression', message: THROUGH_THE_HOST },
      ],
    },
  },
);
