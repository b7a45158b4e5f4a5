const { configs } = require('@eslint/js');

module.exports = [
    { ignores: ['dist'] },
    configs.recommended,
    {
        languageOptions: { sourceType: 'commonjs' },
        // tsc finds undefined names, and knows Node's globals.
        rules: { 'no-undef': 'off', 'eqeqeq': 'error', 'prefer-const': 'error', 'no-shadow': 'error' },
    },
];
