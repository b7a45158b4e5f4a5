# Every feature of the language server, through Neovim's own client and the set-up that we ship for it.
. "${srcdir:-.}/tests/common"

command -v nvim >/dev/null && ! lacks jansson || exit 77
mkdir .git
PATH=$built:$PATH HOME=$folder XDG_CACHE_HOME=$folder XDG_STATE_HOME=$folder nvim --headless --clean -n \
    --cmd "luafile $top/editors/neovim.lua" -c "luafile $top/tests/lsp/neovim.lua" -c cquit </dev/null
