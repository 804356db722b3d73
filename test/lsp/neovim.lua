-- Drives Neovim with the keys of docs/editors.md, and writes what it saw to seen.json.
local seen = {}

local function text() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n') end
local function keys(typed) vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(typed, true, false, true), 'tx', false) end
local function await(what, condition) assert(vim.wait(30000, condition, 10), 'waited in vain for ' .. what) end

local function act(typed, title)
  local before = text()
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item) == title then return choose(item) end
    end
  end
  keys(typed)
  await(title, function() return text() ~= before end)
end

local function session()
  vim.cmd('edit Person.swift')
  await('the server', function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)

  keys('gg/let name<CR>o/* 🎉 */ ;;v.String?/email<C-j> // next<Esc>')
  seen.completed = vim.api.nvim_get_current_line()
  await('a diagnostic', function() return (vim.diagnostic.get(0)[1] or {}).code == 'stale' end)
  seen.drift = vim.diagnostic.get(0)[1].message
  act('gA', 'Regenerate Person')
  await('no diagnostic', function() return #vim.diagnostic.get(0) == 0 end)

  keys('gg/var email<CR>0f?lC //! "😀" custon<Esc>')
  await('an error', function() return (vim.diagnostic.get(0)[1] or {}).code == 'error' end)
  local error = vim.diagnostic.get(0)[1]
  seen.underlined = vim.api.nvim_get_current_line():sub(error.col + 1, error.end_col)
  keys('u')

  act('gg/struct Point<CR>gA', 'Generate init for Point')
  act('gg/print(1)<CR>VgA', 'Wrap in #anim')
  vim.cmd('write')

  vim.cmd('edit Filtered.swift')
  vim.cmd(os.getenv('FILTER'))
  vim.cmd('write')
end

local ok, fault = pcall(session)
seen.fault = not ok and (tostring(fault) .. '\n' .. text()) or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
