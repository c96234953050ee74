import js from '@eslint/js';
import globals from 'globals';

export default [
    js.configs.recommended,
    {
        languageOptions: {globals: {...globals.browser, ace: 'readonly'}},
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
];
