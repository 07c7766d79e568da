import javascript from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** What each folder of src may import, besides itself and util. */
const LAYERS = {
  util: [],
  parser: [],
  eiffel: [],
  edits: ['parser'],
  site: ['parser'],
  render: ['parser', 'site'],
  rules: ['parser', 'eiffel', 'edits', 'site', 'render'],
  settings: ['rules'],
  workspace: ['parser', 'site'],
  lint: ['parser', 'edits', 'site', 'render', 'rules', 'settings', 'workspace'],
  fixers: ['parser', 'edits', 'site', 'render', 'rules', 'workspace', 'lint'],
  changes: ['site', 'workspace', 'lint', 'fixers'],
  rename: ['parser', 'edits', 'site', 'rules', 'workspace', 'lint', 'fixers', 'changes'],
  disk: ['settings', 'workspace'],
  report: ['parser', 'edits', 'site', 'rules', 'workspace', 'lint', 'fixers', 'disk'],
  git: ['site', 'rules', 'workspace', 'lint', 'fixers', 'changes', 'disk'],
  svn: ['workspace', 'changes', 'disk'],
  github: [],
  'html-report': [
    'parser',
    'edits',
    'site',
    'rules',
    'settings',
    'workspace',
    'lint',
    'fixers',
    'changes',
    'report',
  ],
  server: [
    'parser',
    'edits',
    'site',
    'rules',
    'settings',
    'workspace',
    'lint',
    'fixers',
    'changes',
    'rename',
    'disk',
  ],
  review: ['parser', 'edits', 'lint', 'fixers', 'report', 'git', 'github'],
  patrol: ['workspace', 'lint', 'fixers', 'changes', 'report', 'git', 'github'],
};
/** The core, which must also run in a browser, is all that comes before `disk`. */
const CORE = Object.keys(LAYERS).slice(0, Object.keys(LAYERS).indexOf('disk'));

const layerRules = Object.entries(LAYERS).map(([folder, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => ![folder, 'util', ...allowed].includes(other));
  const isCore = CORE.includes(folder);
  const patterns = [
    {
      regex: `^(?:\\.\\./)+(?:${forbidden.join('|')}|cli|web)/`,
      message: 'Imports point one way; see docs/architecture.md.',
    },
    ...(isCore ? [{ regex: '^node:', message: 'The core must run in a browser.' }] : []),
  ];
  const rules = {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': ['error', ...(isCore ? ['process', 'Buffer', 'require'] : [])],
  };
  return { files: [`src/${folder}/**`], rules };
});

export default defineConfig(
  { ignores: ['dist'] },
  javascript.configs.recommended,
  { rules: { curly: ['error', 'multi-line'] } },
  { files: ['test/**/*.ts', '*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{src,cli,web,scripts}/**/*.ts'],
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
