-- scnray's language server in Neovim 0.7 or later. Copy this file to ~/.config/nvim/plugin/scnray.lua.

local command = { 'scnray', '--lsp' }

-- Neovim has highlighting for the file type `pov`, and gives that type to .pov files and most .inc files.
local group = vim.api.nvim_create_augroup('scnray', { clear = true })
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, { group = group, pattern = '*.scn', command = 'set ft=pov' })

-- Buffers share a server if they are in one git repository or, outside any, in one folder.
local function root_of(file)
  local own = vim.fn.fnamemodify(file, ':p:h')
  local folder, below = own, nil
  while folder ~= below do
    if vim.fn.getftype(folder .. '/.git') ~= '' then return folder end
    folder, below = vim.fn.fnamemodify(folder, ':h'), folder
  end
  return own
end

-- Neovim 0.7 has no vim.lsp.start, and does not use a server for CTRL-X CTRL-O or CTRL-] by itself.
local clients = {}
local function start_in_0_7(config, buffer)
  config.on_exit = function() clients[config.root_dir] = nil end
  clients[config.root_dir] = clients[config.root_dir] or vim.lsp.start_client(config)
  if not clients[config.root_dir] then return end
  vim.lsp.buf_attach_client(buffer, clients[config.root_dir])
  vim.bo[buffer].omnifunc = 'v:lua.vim.lsp.omnifunc'
  vim.bo[buffer].tagfunc = 'v:lua.vim.lsp.tagfunc'
end

vim.api.nvim_create_autocmd('FileType', {
  group = group,
  pattern = 'pov',
  callback = function()
    local buffer = vim.api.nvim_get_current_buf()
    local file = vim.api.nvim_buf_get_name(buffer)
    if file == '' or vim.bo[buffer].buftype ~= '' then return end
    if vim.fn.executable(command[1]) == 0 then
      vim.notify(command[1] .. ' is not on the PATH, so there is no language server', vim.log.levels.WARN)
      return
    end
    local config = { name = 'scnray', cmd = command, root_dir = root_of(file) }
    if vim.lsp.start then vim.lsp.start(config) else start_in_0_7(config, buffer) end
  end,
})
