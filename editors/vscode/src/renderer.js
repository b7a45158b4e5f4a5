// The command that renders a scene and shows the result beside it.
const path = require('node:path');
const vscode = require('vscode');
const { makePage } = require('./page');
const { render } = require('./program');
const { commandLine, reportFailure, withoutLinks, workspaceFolder } = require('./settings');

/**
 * Unsaved text goes through standard input. scnray reads that as a .scn file, so any other kind is saved instead.
 * @param {vscode.TextDocument} document
 */
async function sceneOf(document) {
    if (document.uri.scheme !== 'file') return { folder: workspaceFolder(), text: document.getText() };
    const { dir: folder, base: file, ext } = path.parse(document.uri.fsPath);
    if (document.isDirty && ext.toLowerCase() === '.scn') return { folder, text: document.getText() };
    if (document.isDirty && !await document.save()) throw new Error(`${file} could not be saved.`);
    return { folder, file };
}

class Renderer {
    /** @type {vscode.WebviewPanel | undefined} */
    #panel;
    /** @type {AbortController | undefined} */
    #running;

    /**
     * Takes the place of a render that is still running.
     * @param {unknown} uri given by the button in an editor's title
     */
    async render(uri) {
        const document = uri instanceof vscode.Uri
            ? await vscode.workspace.openTextDocument(uri)
            : vscode.window.activeTextEditor?.document;
        if (document?.languageId !== 'scnray') {
            vscode.window.showInformationMessage('Open a scene to render it.');
            return;
        }
        this.#running?.abort();
        const running = this.#running = new AbortController();
        const name = path.basename(document.fileName);
        const options = {
            location: vscode.ProgressLocation.Notification,
            title: withoutLinks(`Rendering ${name}`),
            cancellable: true,
        };
        await vscode.window.withProgress(options, async (progress, token) => {
            token.onCancellationRequested(() => running.abort());
            const began = Date.now();
            const report = () => progress.report({ message: `${Math.round((Date.now() - began) / 1000)} s` });
            const timer = setInterval(report, 1000);
            try {
                const { program, args } = commandLine('renderArguments');
                const scene = await sceneOf(document);
                // The sandbox gives standard input no folder of its own.
                if (!vscode.workspace.isTrusted) args.push('--sandbox', ...scene.folder ? ['--library', '.'] : []);
                const result = await render(program, args, scene, running.signal);
                if (!running.signal.aborted) this.#show(name, makePage(name, result));
            } catch (error) {
                if (!running.signal.aborted) reportFailure(error);
            } finally {
                clearInterval(timer);
            }
        });
    }

    /**
     * @param {string} name
     * @param {string} page
     */
    #show(name, page) {
        if (this.#panel) {
            this.#panel.reveal(this.#panel.viewColumn, true);
        } else {
            const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
            this.#panel = vscode.window.createWebviewPanel('scnray.picture', name, place, { localResourceRoots: [] });
            this.#panel.onDidDispose(() => { this.#panel = undefined; });
        }
        this.#panel.title = `Picture of ${name}`;
        this.#panel.webview.html = page;
    }

    dispose() {
        this.#running?.abort();
        this.#panel?.dispose();
    }
}

module.exports = { Renderer };
