import js from '@eslint/js';
import {defineConfig} from 'eslint/config';
import globals from 'globals';
// This cannot use TypeScript 7, so package.json has version 6 as typescript, and tsc comes from @typescript/native.
import typescript from 'typescript-eslint';

export default defineConfig([
    js.configs.recommended,
    {files: ['src/main/**/*.js'], languageOptions: {globals: {...globals.browser, ace: 'readonly'}}},
    {files: ['src/test/**/*.js', 'vscode/*.mjs'], languageOptions: {globals: globals.nodeBuiltin}},
    {
        files: ['**/*.ts'],
        extends: [typescript.configs.recommendedTypeChecked, typescript.configs.strict],
        languageOptions: {parserOptions: {projectService: true}},
    },
    {
        rules: {
            'curly': 'error',
            'eqeqeq': 'error',
            'max-len': ['error', 120],
            'max-lines': ['error', 350],
            'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(
                property => ({property, message: "Users' text must stay text."}))],
            'no-var': 'error',
            'prefer-const': 'error',
        },
    },
]);
