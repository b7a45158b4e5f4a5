// Runs the real program, which SCNRAY names, as the extension does.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, test } = require('node:test');
const { makePage } = require('../src/page');
const { StartError, probeServer, render } = require('../src/program');

const scnray = process.env.SCNRAY ?? 'scnray';
const SMALL = ['--size=16x12'];
const SCENE = '#include "part.inc"\nbackground { Sky }\n';
const FILES = { '+W9 $(a b).scn': SCENE, 'part.inc': '#declare Sky = rgb <0, 0.5, 1>;\n' };

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'scnray-'));
for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
after(() => fs.rmSync(folder, { recursive: true }));

test('a file and its unsaved text give the same picture, and leave no file', async () => {
    const saved = await render(scnray, SMALL, { folder, file: Object.keys(FILES)[0] });
    const unsaved = await render(scnray, SMALL, { folder, text: SCENE });
    assert.equal(saved.png?.readUInt32BE(16), 16, saved.messages);
    assert.deepEqual(unsaved.png, saved.png);
    assert.deepEqual(fs.readdirSync(folder).sort(), Object.keys(FILES));
});

test("a scene's messages and name stay text in the page", async () => {
    const result = await render(scnray, SMALL, { folder, text: '#error "<b>bold</b>"' });
    assert.equal(result.png, undefined);
    const page = makePage('<b>.scn', result);
    assert.match(page, /error: &#60;b&#62;bold/);
    assert.doesNotMatch(page, /<b>|<img/);
});

test('a usage error is reported, though the text is not read', async () => {
    const { messages } = await render(scnray, ['--no-such-option'], { folder, text: ' '.repeat(1 << 20) });
    assert.match(messages, /--no-such-option[^]*status 2/);
});

test('output that is no picture is reported', async () => {
    assert.match((await render(scnray, ['--version'], { folder, text: SCENE })).messages, /no PNG picture/);
});

test('an endless scene can be cancelled', { timeout: 10000 }, async () => {
    const endless = render(scnray, SMALL, { folder, text: '#while (1) #end' }, AbortSignal.timeout(200));
    await assert.rejects(endless, { name: 'AbortError' });
});

test('a program that is missing, not executable or relative is reported', async () => {
    await assert.rejects(probeServer(path.join(folder, 'none'), []), /none' was not found/);
    await assert.rejects(probeServer(path.join(folder, 'part.inc'), []), /cannot be run \(EACCES\)/);
    await assert.rejects(probeServer(`./${path.basename(scnray)}`, [], path.dirname(scnray)), StartError);
});

test("a server's refusal is reported in its own words", async () => {
    await assert.rejects(probeServer(scnray, ['--no-such-option']), /cannot start: .*--no-such-option/);
});

test('a server that starts is accepted, though its input ends before any request', async () => {
    await assert.doesNotReject(probeServer(scnray, ['--lsp', '--library=.', '--max-steps=50000000'], folder));
});
