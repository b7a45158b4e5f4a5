// The entry point: connects commands and settings to the server and the renderer.
const vscode = require('vscode');
const { Renderer } = require('./renderer');
const { Server } = require('./server');

const SERVER_SETTINGS = ['scnray.path', 'scnray.arguments', 'scnray.serverArguments'];

const server = new Server();

/** @param {vscode.ExtensionContext} context */
function activate(context) {
    const renderer = new Renderer();
    context.subscriptions.push(
        renderer,
        vscode.commands.registerCommand('scnray.render', uri => renderer.render(uri)),
        vscode.commands.registerCommand('scnray.restartServer', () => server.restart()),
        vscode.workspace.onDidChangeConfiguration(change => {
            if (SERVER_SETTINGS.some(setting => change.affectsConfiguration(setting))) server.restart();
        }),
    );
    server.restart();
}

const deactivate = () => server.stop();

module.exports = { activate, deactivate };
