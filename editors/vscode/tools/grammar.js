// Makes the TextMate grammar. Its rules follow the lexer, grammar/scene.l.

/** @typedef {import('./keywords').Keyword} Keyword */

/** @type {Record<string, string>} */
const SCOPE_OF_TOKEN = {
    TOKEN_SHAPE: 'support.class.shape',
    TOKEN_CSG: 'support.class.csg',
    TOKEN_CAMERA: 'support.class.scene',
    TOKEN_LIGHT: 'support.class.scene',
    TOKEN_SETTING: 'support.class.scene',
    TOKEN_MATERIAL: 'storage.type.material',
    TOKEN_TEXTURE: 'storage.type.material',
    TOKEN_ARRAY: 'storage.type.value',
    TOKEN_FUNCTION: 'storage.type.value',
    TOKEN_COLOR: 'storage.type.color',
    TOKEN_MODEL: 'storage.type.color',
    TOKEN_COMPONENT: 'keyword.other.component',
    TOKEN_BUILTIN: 'support.function',
    TOKEN_STRING_BUILTIN: 'support.function',
    TOKEN_DEFINED: 'support.function',
    TOKEN_TERM: 'keyword.other.attribute',
    TOKEN_WORD: 'keyword.other.attribute',
    TOKEN_DIRECTIVE: 'keyword.other.attribute', // without a '#', as `read` is in #fopen
};

const DIRECTIVES_WITHOUT_HASH = ['declare', 'default', 'include'];

// These are not keywords, but names that src/syntax/reader.c declares.
const CONSTANTS = ['x', 'y', 'z', 't', 'u', 'v', 'pi', 'on', 'yes', 'true', 'off', 'no', 'false'];
const VARIABLES = [
    'clock', 'clock_on', 'clock_delta', 'initial_clock', 'final_clock', 'frame_number', 'initial_frame', 'final_frame',
    'image_width', 'image_height', 'input_file_name', 'now',
];

const NAME = '[A-Za-z_][A-Za-z0-9_]*';

/** @param {string} scope */
const named = scope => ({ name: `${scope}.scnray` });

/**
 * The last rules take every name whole, so no rule is tried within one, and `2x` is a number and a word.
 * @param {string[]} words
 */
const anyOf = words => `(?:${words.join('|')})\\b`;

/** @param {Keyword[]} keywords */
function keywordRules(keywords) {
    /** @type {Map<string, string[]>} */
    const groups = new Map();
    for (const { word, token, reserved } of keywords) {
        if (!SCOPE_OF_TOKEN[token]) throw new Error(`no scope is set for ${token}, the token of '${word}'`);
        const scope = SCOPE_OF_TOKEN[token] + (reserved ? '' : '.unreserved');
        groups.set(scope, [...groups.get(scope) ?? [], word]);
    }
    return [...groups].map(([scope, words]) => ({ ...named(scope), match: anyOf(words) }));
}

/** @param {Keyword[]} keywords */
function directiveRules(keywords) {
    const directive = named('keyword.control.directive');
    const directives = keywords.filter(({ token }) => token === 'TOKEN_DIRECTIVE').map(({ word }) => word);
    // A scene may declare an unreserved word, which is then a name.
    const declared = `(?!${anyOf(keywords.filter(({ reserved }) => reserved).map(({ word }) => word))})(${NAME})`;
    return [
        { match: `(#\\s*macro)\\s+${declared}`, captures: { 1: directive, 2: named('entity.name.function') } },
        {
            match: `(#\\s*(?:declare|local))\\s+${declared}(?=\\s*[=\\[])`,
            captures: { 1: directive, 2: named('variable.other') },
        },
        { ...directive, match: `#\\s*${anyOf(directives)}|${anyOf(DIRECTIVES_WITHOUT_HASH)}` },
    ];
}

/** @param {Keyword[]} keywords */
function makeGrammar(keywords) {
    return {
        scopeName: 'source.scnray',
        patterns: [
            { ...named('comment.line.double-slash'), match: '//.*' },
            { include: '#comment' },
            {
                ...named('string.quoted.double'),
                begin: '"',
                end: '"',
                patterns: [{ ...named('constant.character.escape'), match: '\\\\(?:u\\h{4}|.)' }],
            },
            { ...named('constant.numeric'), match: '(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?' },
            ...directiveRules(keywords),
            ...keywordRules(keywords),
            { ...named('constant.language'), match: anyOf(CONSTANTS) },
            { ...named('variable.language'), match: anyOf(VARIABLES) },
            { ...named('entity.name.function'), match: `${NAME}(?=\\s*\\()` },
            { ...named('variable.other'), match: NAME },
            { ...named('keyword.operator'), match: '[-+*/!&|<>=?:]' },
        ],
        repository: {
            comment: { ...named('comment.block'), begin: '/\\*', end: '\\*/', patterns: [{ include: '#comment' }] },
        },
    };
}

module.exports = { makeGrammar };
