# The language server under malformed messages, endless and huge scenes, and prefixes of our own scenes.
. "${srcdir:-.}/tests/common"

if lacks jansson; then
    ends 1 'built without Jansson' --lsp
    exit
fi
command -v python3 >/dev/null || exit 77
PYTHONPATH=$top/bench python3 -B "$top/tests/lsp/protocol.py" "$scnray" "$top"
