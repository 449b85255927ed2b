-- An author's session, in a real client. neovim_test.py makes the files and starts it.
local function lines(buffer) return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false) end

local function expect(what, actual, expected)
  assert(vim.deep_equal(actual, expected),
    what .. ': ' .. vim.inspect(actual) .. ', not ' .. vim.inspect(expected))
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'c') > 0, pattern)
end

local function ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(), more or {})
  local _, response = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))
  return response.result
end

local function await_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 10),
    vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function session()
  vim.cmd('edit climb.gdlz')
  local game = vim.api.nvim_get_current_buf()
  local typo = await_diagnostics(1)[1]
  expect('underlined', lines()[typo.lnum + 1]:sub(typo.col + 1, typo.end_col), 'hieght')

  go_to('hieght')
  local here = vim.lsp.util.make_range_params().range
  local fix = ask('codeAction', { range = here, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  await_diagnostics(0)

  vim.cmd('silent write')
  local fault = await_diagnostics(1)[1]
  expect('the fault on save', { fault.lnum, fault.message:match('outside') }, { 5, 'outside' })

  go_to('𝛾')
  expect('hover', ask('hover').contents.value:match('const 𝛾 = 3;.*Value: 3') ~= nil, true)
  expect('definition', ask('definition').uri, vim.uri_from_fname(vim.fn.getcwd() .. '/wall.gdlz'))
  expect('references', #ask('references', { context = { includeDeclaration = true } }), 3)
  vim.lsp.util.apply_workspace_edit(ask('rename', { newName = 'top' }), 'utf-16')
  expect('the part', lines(vim.fn.bufnr('wall.gdlz')),
    { 'const top = 3;', 'var height: 0..top = 0;' })

  go_to('up(n))')
  expect('completion', vim.tbl_map(function(item) return item.label end, ask('completion')), { 'up' })
  expect('symbols', vim.tbl_map(function(each) return each.name end, ask('documentSymbol')),
    { 'a', 'up' })

  vim.lsp.util.apply_text_edits(ask('formatting', { options = {} }), game, 'utf-16')
  expect('formatted', lines(game)[4], 'terminal ↔ top ≤ height;')
end

local ok, problem = xpcall(session, debug.traceback)
io.stderr:write(ok and 'passed' or problem)
vim.cmd(ok and 'qall!' or 'cquit')
