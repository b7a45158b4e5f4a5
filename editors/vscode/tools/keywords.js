// Reads the lexer's table of keywords, src/syntax/lexer/keywords.def.

/** @typedef {{word: string, token: string, reserved: boolean}} Keyword */

/**
 * An alias gets the token of the word that it stands for.
 * @param {string} table
 * @returns {Keyword[]}
 */
function parseKeywords(table) {
    /** @type {Map<string, string[]>} */
    const families = new Map();
    for (const [, name, ...rest] of table.matchAll(/^#define (\w+)\(word\) KEYWORD\(word, (\w+), (\w+)\)/gm))
        families.set(name, rest);

    /** @type {Keyword[]} */
    const keywords = [];
    for (const [entry, macro, list] of table.replace(/^#.*|\/\/.*/gm, '').matchAll(/(\w+)\(([^)]*)\)|\S+/g)) {
        const [word, ...rest] = (list ?? '').split(',').map(part => part.trim());
        const [token, reserved] = (macro === 'KEYWORD' ? rest : families.get(macro)) ?? [];
        const original = macro === 'ALIAS' && keywords.find(keyword => keyword.word === rest[0]);
        if (original) keywords.push({ ...original, word });
        else if (token) keywords.push({ word, token, reserved: reserved === 'true' });
        else throw new Error(`keywords.def: cannot read '${entry}'`);
    }
    return keywords;
}

module.exports = { parseKeywords };
