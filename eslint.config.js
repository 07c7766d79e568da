import javascript from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** What each folder of src may import, besides itself and util. */
const LAYERS = {
  util: [],
  parser: [],
  eiffel: [],
  sources: [],
  site: ['parser'],
  fixers: ['parser'],
  rules: ['parser', 'eiffel', 'site', 'fixers'],
  lint: ['parser', 'site', 'fixers', 'rules', 'sources'],
  report: ['parser', 'rules', 'lint'],
  git: ['site', 'rules', 'sources', 'lint'],
  review: ['parser', 'fixers', 'lint', 'report', 'git'],
};
const PURE = ['parser', 'eiffel', 'site', 'fixers', 'rules'];

const layerRules = Object.entries(LAYERS).map(([folder, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => ![folder, 'util', ...allowed].includes(other));
  const way = folder === 'rules' ? '(?:\\.\\./\\.\\./|\\.\\./(?!site/))' : '\\.\\./';
  const patterns = [
    {
      regex: `^${way}(?:${forbidden.join('|')})/|/cli/`,
      message: 'Imports point one way; see docs/architecture.md.',
    },
    ...(PURE.includes(folder)
      ? [{ regex: '^node:|^simple-git$', message: 'This folder has no file or git access.' }]
      : []),
    ...(folder === 'rules'
      ? [{ regex: '/fixers/(?!edit\\.js)', message: 'Rules only describe edits.' }]
      : []),
  ];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  { ignores: ['dist'] },
  javascript.configs.recommended,
  { rules: { curly: ['error', 'multi-line'] } },
  { files: ['test/**/*.ts', '*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{src,cli,scripts}/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Byte ranges are written with escapes, which this rule takes for slips.
      'no-control-regex': 'off',
    },
  },
  layerRules,
);
