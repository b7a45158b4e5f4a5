// Fills dist/ with the grammar, the bundle, and the licences of the packages in it. editors/editors.am runs this.
const fs = require('node:fs');
const esbuild = require('esbuild');
const { makeGrammar } = require('./grammar');
const { parseKeywords } = require('./keywords');

/** @param {string} folder */
function licenceOf(folder) {
    const file = fs.readdirSync(folder).find(name => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `==== ${folder.replace(/.*node_modules\//, '')}\n\n${fs.readFileSync(`${folder}/${file}`, 'utf8')}\n`;
}

const { metafile } = esbuild.buildSync({
    entryPoints: ['src/extension.js'],
    outdir: 'dist',
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
});
const packages = Object.keys(metafile.inputs).flatMap(file => file.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
fs.writeFileSync('dist/third-party-licences.txt', [...new Set(packages)].sort().map(licenceOf).join(''));

const grammar = makeGrammar(parseKeywords(fs.readFileSync('keywords.def', 'utf8')));
fs.writeFileSync('dist/scnray.tmLanguage.json', JSON.stringify(grammar, null, 2));
