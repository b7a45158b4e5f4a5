// The extension's settings, and the message that leads to them.
const vscode = require('vscode');
const { StartError } = require('./program');

/** The first folder of the workspace, if it is on disk. */
function workspaceFolder() {
    const uri = vscode.workspace.workspaceFolders?.[0]?.uri;
    return uri?.scheme === 'file' ? uri.fsPath : undefined;
}

/** @param {'serverArguments' | 'renderArguments'} own */
function commandLine(own) {
    const settings = vscode.workspace.getConfiguration('scnray');
    const args = ['arguments', own].flatMap(key => settings.get(key) ?? []).map(String);
    return {
        program: String(settings.get('path') || 'scnray'),
        args: args.map(arg => arg.replaceAll('${workspaceFolder}', () => workspaceFolder() ?? '.')),
    };
}

/**
 * A notification makes a link, which may run a command, of `[text](target)`.
 * @param {string} text
 */
const withoutLinks = text => text.replaceAll('](', '] (');

/** @param {unknown} error */
async function reportFailure(error) {
    const message = withoutLinks(error instanceof Error ? error.message : String(error));
    if (!await vscode.window.showErrorMessage(message, 'Open Settings')) return;
    const query = error instanceof StartError ? 'scnray.path' : '@ext:scnray.scnray';
    await vscode.commands.executeCommand('workbench.action.openSettings', query);
}

module.exports = { commandLine, reportFailure, withoutLinks, workspaceFolder };
