// The HTML that shows a picture and scnray's messages. It has no script.

/** @param {string} text */
const escapeHtml = text => text.replace(/[&<>"']/g, mark => `&#${mark.charCodeAt(0)};`);

/**
 * @param {string} name of the scene
 * @param {{png?: Buffer, messages: string}} result
 */
function makePage(name, { png, messages }) {
    const top = png
        ? `<img alt="The picture of ${escapeHtml(name)}" src="data:image/png;base64,${png.toString('base64')}">`
        : `<p role="alert">${escapeHtml(name)} was not rendered.</p>`;
    return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escapeHtml(name)}</title>
<style>
body { padding: 1em; }
img { max-width: 100%; }
p { color: var(--vscode-errorForeground); }
pre { font-family: var(--vscode-editor-font-family); white-space: pre-wrap; }
</style>
</head>
<body>${top}<pre>${escapeHtml(messages)}</pre></body>
</html>`;
}

module.exports = { makePage };
