// Starts and stops the language server.
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { probeServer } = require('./program');
const { commandLine, reportFailure, workspaceFolder } = require('./settings');

class Server {
    #log = vscode.window.createOutputChannel('scnray', { log: true });
    /** @type {LanguageClient | undefined} */
    #client;
    // Each start or stop waits for the one before it.
    #queue = Promise.resolve();

    restart() {
        this.#queue = this.stop().then(() => this.#start()).catch(error => { reportFailure(error); });
        return this.#queue;
    }

    stop() {
        this.#queue = this.#queue.then(async () => {
            const client = this.#client;
            this.#client = undefined;
            await client?.dispose();
        }).catch(error => this.#log.warn(String(error)));
        return this.#queue;
    }

    async #start() {
        const { program, args: given } = commandLine('serverArguments');
        const args = ['--lsp', ...given], cwd = workspaceFolder();
        await probeServer(program, args, cwd);
        this.#client = new LanguageClient('scnray', 'scnray', { command: program, args, options: { cwd } }, {
            documentSelector: ['file', 'untitled'].map(scheme => ({ scheme, language: 'scnray' })),
            outputChannel: this.#log,
        });
        await this.#client.start();
    }
}

module.exports = { Server };
