import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './lint/import-direction.js';

/** The folders and top files of src/. Each may import only from those before it. */
const PARTS = [
  ...['globals.d', 'errors', 'spelling', 'finding', 'package-file'],
  ...['swift', 'model', 'generators', 'fingerprint', 'review', 'audit', 'adopt'],
  ...['git', 'project', 'report', 'hook', 'watch', 'abbreviations', 'new', 'find'],
  ...['library', 'index', 'lsp', 'cli', 'executable'],
];

export default defineConfig(
  { ignores: ['dist', 'build', 'release'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }] },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { flycode: { rules: { 'import-direction': importDirection } } },
    rules: { 'flycode/import-direction': ['error', PARTS] },
  },
);
