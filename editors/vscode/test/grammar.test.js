// Tokenises text with the generated grammar and VS Code's own tokeniser.
const assert = require('node:assert/strict');
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const { before, test } = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');
const { makeGrammar } = require('../tools/grammar');
const { parseKeywords } = require('../tools/keywords');

/** @type {textmate.IGrammar} */
let grammar;

before(async () => {
    await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const raw = textmate.parseRawGrammar(fs.readFileSync('dist/scnray.tmLanguage.json', 'utf8'), 'grammar.json');
    const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => raw });
    grammar = await registry.loadGrammar('source.scnray') ?? assert.fail('the grammar did not load');
});

/**
 * Each token that has a scope, as its text and then its innermost scope.
 * @param {string} text
 */
function tokenise(text) {
    let state = textmate.INITIAL;
    return text.split('\n').flatMap(line => {
        const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
        state = ruleStack;
        return tokens.filter(({ scopes }) => scopes.length > 1).map(({ startIndex, endIndex, scopes }) =>
            `${line.slice(startIndex, endIndex)} ${scopes.at(-1)?.replace(/\.scnray$/, '')}`);
    });
}

test('every keyword and alias has a scope', () => {
    // The C preprocessor reads the table here, so that a word which the generator misses is found.
    const expanded = execSync("cc -E -P -x c '-DKEYWORD(w,t,r)=w:t' '-DALIAS(w,o)=w:ALIAS' keywords.def").toString();
    const entries = [...expanded.matchAll(/(\w+):(\w+)/g)];
    assert.ok(entries.length > 400);
    for (const [, word, token] of entries) {
        assert.match(tokenise(word).join(), new RegExp(`^${word} (keyword|storage|support)\\.[\\w.]+$`));
        assert.deepEqual(tokenise(`${word}_9 _${word}`), [`${word}_9 variable.other`, `_${word} variable.other`]);
        if (token === 'TOKEN_DIRECTIVE') assert.deepEqual(tokenise(`#${word}`), [`#${word} keyword.control.directive`]);
    }
});

test('families differ, and an alias is in the family of its word', () => {
    assert.deepEqual(tokenise('sphere composite colour_map srgb alpha vdot ior lemon pi clock'), [
        'sphere support.class.shape', 'composite support.class.csg', 'colour_map storage.type.material',
        'srgb storage.type.color', 'alpha keyword.other.component', 'vdot support.function',
        'ior keyword.other.attribute', 'lemon support.class.shape.unreserved', 'pi constant.language',
        'clock variable.language',
    ]);
});

test('an unreserved word is a name where it is declared', () => {
    assert.deepEqual(tokenise('# declare path[\n#macro lemon(\n#local box[\n#declare optional A\nBall (1)'), [
        '# declare keyword.control.directive', 'path variable.other',
        '#macro keyword.control.directive', 'lemon entity.name.function',
        '#local keyword.control.directive', 'box support.class.shape',
        '#declare keyword.control.directive', 'optional keyword.other.attribute.unreserved', 'A variable.other',
        'Ball entity.name.function', '1 constant.numeric',
    ]);
});

test('block comments nest, and a line comment opens none', () => {
    const code = tokenise('/* box /* "\n*/ box // */ cone // /* box\ndisc').filter(token => !/ comment\./.test(token));
    assert.deepEqual(code, ['cone support.class.shape', 'disc support.class.shape']);
});

test('a string has escapes, hides comments, and may span lines', () => {
    const code = tokenise('"\\" /* \\u00e9\nbox \\\\" cone').filter(token => !/ string\./.test(token));
    assert.deepEqual(code, [
        '\\" constant.character.escape', '\\u00e9 constant.character.escape', '\\\\ constant.character.escape',
        'cone support.class.shape',
    ]);
});

test('numbers', () => {
    for (const number of ['1', '1.', '.5', '2.5e-3', '1E+6'])
        assert.deepEqual(tokenise(number), [`${number} constant.numeric`]);
    assert.deepEqual(tokenise('A1 2x'), ['A1 variable.other', '2 constant.numeric', 'x constant.language']);
});

test('the generator refuses an entry or a token that it does not know', () => {
    assert.throws(() => parseKeywords('PATTERN(bozo)'), /cannot read 'PATTERN\(bozo\)'/);
    assert.throws(() => makeGrammar(parseKeywords('KEYWORD(new, TOKEN_NEW, true)')), /no scope is set for TOKEN_NEW/);
});
