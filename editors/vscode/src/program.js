// Runs scnray, without a shell. This file does not use VS Code's API, so the tests can load it.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

// A scene can print without end. Its error comes last, so the end is kept.
const MESSAGE_LIMIT = 100000;
const PROBE_MILLISECONDS = 10000;
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

/** The program could not be started, so the setting of its path is probably wrong. */
class StartError extends Error {}

/**
 * Rejects if the program cannot be started, or after the signal has ended it.
 * @param {string} program
 * @param {string[]} args
 * @param {{folder?: string, input?: string, signal?: AbortSignal}} options
 * @returns {Promise<{succeeded: boolean, ending: string, output: Buffer, messages: string}>}
 */
function run(program, args, { folder, input, signal }) {
    return new Promise((resolve, reject) => {
        // It would be taken from the scene's folder, which may be a stranger's.
        if (!path.isAbsolute(program) && path.basename(program) !== program)
            throw new StartError(`The setting scnray.path must be an absolute path or a bare name, not '${program}'.`);
        if (folder && !fs.existsSync(folder)) throw new Error(`The folder '${folder}' does not exist.`);

        const child = spawn(program, args, { cwd: folder, signal });
        /** @type {Buffer[]} */
        const output = [];
        let messages = '';
        child.stdout?.on('data', chunk => output.push(chunk));
        child.stderr?.setEncoding('utf8').on('data', text => { messages = (messages + text).slice(-MESSAGE_LIMIT); });
        // After a usage error the program ends without reading, and its own message says more than EPIPE does.
        child.stdin?.on('error', () => {}).end(input);
        child.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
            if (signal?.aborted) return reject(error);
            const reason = error.code === 'ENOENT' ? 'was not found' : `cannot be run (${error.code})`;
            reject(new StartError(`The program '${program}' ${reason}. Install scnray, or set scnray.path.`));
        });
        child.on('close', (status, killer) => resolve({
            succeeded: status === 0,
            ending: killer ? `was ended by ${killer}` : `ended with status ${status}`,
            output: Buffer.concat(output),
            messages: messages.trimEnd(),
        }));
    });
}

/**
 * Starts the server with no input, and rejects with its own words if it refuses: it may be too old, lack the JSON
 * library, or have been given a wrong argument. The client library would report only a closed connection.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [folder]
 */
async function probeServer(program, args, folder) {
    const signal = AbortSignal.timeout(PROBE_MILLISECONDS);
    const { succeeded, messages } = await run(program, args, { folder, signal }).catch(error => {
        throw signal.aborted ? new StartError(`The program '${program}' does not answer. Is it scnray?`) : error;
    });
    if (!succeeded && messages) throw new Error(`The language server cannot start: ${messages.split('\n')[0]}`);
}

/**
 * The picture comes through a pipe, so neither it nor a checkpoint is written to the folder.
 * @param {string} program
 * @param {string[]} args
 * @param {{folder?: string} & ({file: string} | {text: string})} scene
 * @param {AbortSignal} [signal]
 * @returns {Promise<{png?: Buffer, messages: string}>}
 */
async function render(program, args, scene, signal) {
    const [name, input] = 'file' in scene ? [`.${path.sep}${scene.file}`, undefined] : ['-', scene.text];
    const { succeeded, ending, output, messages } =
        await run(program, [...args, '--color', 'never', '--output', '-', name], { ...scene, input, signal });
    if (succeeded && output.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE)) return { png: output, messages };
    const outcome = succeeded ? 'scnray gave no PNG picture; check its arguments.' : `scnray ${ending}.`;
    return { messages: `${messages}\n${outcome}`.trimStart() };
}

module.exports = { StartError, probeServer, render };
