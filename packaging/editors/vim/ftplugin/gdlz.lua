-- For Neovim 0.7 and later: one `gdlz lsp` serves all GDLZ buffers.
vim.bo.commentstring = '// %s'
if vim.fn.executable('gdlz') == 0 then
  vim.notify_once('gdlz is not on the path, so there is no language server', vim.log.levels.WARN)
  return
end

local server = { name = 'gdlz', cmd = { 'gdlz', 'lsp' }, root_dir = vim.fn.getcwd() }
if vim.lsp.start then
  vim.lsp.start(server)
else
  vim.g.gdlz_client = vim.g.gdlz_client or vim.lsp.start_client(server)
  vim.lsp.buf_attach_client(0, vim.g.gdlz_client)
  vim.bo.omnifunc = 'v:lua.vim.lsp.omnifunc'
end
