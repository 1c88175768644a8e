import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Each folder may import only from those before it. */
const LAYERS = [
  'lang/syntax',
  'src/engine',
  'src/grammar',
  'src/chart',
  'src/workbench',
  'src/port',
  'src/display',
  'src/repl',
  'src/cli',
];
const FACES = ['src/repl', 'src/cli'];

const layers = LAYERS.map((layer, position) => {
  const above = LAYERS.slice(position + 1).map((folder) => folder.replace('src/', ''));
  const isFace = FACES.includes(layer);
  const patterns = [
    ...above.map((name) => ({
      regex: `^(\\.\\./)+(src/)?${name}/`,
      message: `${layer} lies below ${name}: imports point one way.`,
    })),
    ...(isFace
      ? []
      : [
          {
            regex: '^(ink|react|commander|node:process|node:child_process|node:net)$',
            message: 'Only cli/ and repl/ touch the process.',
          },
          { regex: '^(\\.\\./)+(src/)?index\\.js$', message: 'The public names lie above this folder.' },
        ]),
  ];
  return {
    files: [`${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': isFace ? 'off' : ['error', 'process', 'console'],
    },
  };
});

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  {
    files: ['lang/**', 'src/**', 'bench/**', 'repl.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers,
);
