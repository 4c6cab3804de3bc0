import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const services = ['gateway', 'settings', 'usermanager', 'printing', 'audit'];
const tests = ['**/*.test.ts', '**/*.fixture.ts', 'test/**', 'bench/**'];

const forbidImports = (group, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] });
const serviceImports = services.flatMap((name) => [`@lobbypass/${name}`, `**/${name}/src/**`]);

export default defineConfig(
  { ignores: ['**/dist/', '**/.turbo/'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: [...tests, '**/*.config.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }] } },
  {
    files: ['services/**', 'packages/{contracts,runtime,web}/**'],
    rules: forbidImports(serviceImports, 'Services meet only on the bus, and only the CLI puts them together.'),
  },
  {
    files: ['packages/web/src/**'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['packages/simulators/**'],
    rules: forbidImports(
      ['@lobbypass/*', 'node-routeros', '@point-of-sale/*', ...serviceImports],
      'The simulators are evidence only while they share no code with the product.',
    ),
  },
);
