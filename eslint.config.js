import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import { importX } from 'eslint-plugin-import-x'
import reactHooks from 'eslint-plugin-react-hooks'
import svelte from 'eslint-plugin-svelte'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import { join } from 'node:path'
import ts from 'typescript-eslint'
import { importRules } from './scripts/lib/import-rules.js'
import { portabilityRules } from './scripts/lib/portability-rules.js'
import { root } from './scripts/lib/workspace.js'

export default defineConfig(
  globalIgnores(['**/dist/', '**/coverage/', '**/test-results/', '**/playwright-report/', '**/.turbo/']),
  globalIgnores(['examples/*/{.next,.nuxt,.output,.svelte-kit,.astro,build}/', '**/next-env.d.ts']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte}'],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx', '.js'],
      // An imported file would otherwise be read by its importer's parser, which may be Svelte's.
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [
        createTypeScriptImportResolver({ project: join(root, 'tsconfig.base.json') }),
      ],
    },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.vue'],
    extends: [vue.configs['flat/recommended']],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/multi-word-component-names': 'off' },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.{js,ts}'],
    extends: [svelte.configs.recommended],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: [
      'packages/react/src/**/*.{ts,tsx}',
      '{apps,examples}/**/react/**/*.{ts,tsx}',
      'examples/{next,tracker}/**/*.tsx',
    ],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['{packages,apps}/*/src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // In a test, a bare read is how an effect subscribes, and wrong types are passed on purpose.
    files: ['**/tests/**'],
    rules: { '@typescript-eslint/no-unused-expressions': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    // Nuxt imports names by itself, and its type check finds those that do not exist.
    files: ['examples/nuxt/**/*.vue'],
    rules: { 'no-undef': 'off' },
  },
  { files: ['integration/toolchains/jest/**'], languageOptions: { globals: globals.jest } },
  importRules,
  portabilityRules,
  prettier,
)
