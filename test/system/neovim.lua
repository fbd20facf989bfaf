-- Uses the server as a person would, and writes what it saw to seen.json. SCENARIO names the function to run.
local seen, scenarios = {}, {}

local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), 'timed out waiting for ' .. what)
end

local function open(file)
  vim.cmd.edit(file)
  return vim.api.nvim_get_current_buf()
end

function scenarios.project()
  -- This package has no copy of the server, and its file is opened before any server runs.
  open('ui/menu.eta')
  vim.fn.append(0, 'unsaved')
  for _, file in ipairs(vim.fn.glob('web/kinds/*', false, true)) do
    open(file)
    vim.fn.append(0, '')
  end
  local page = open('web/page.njk')
  wait('the first diagnostic', function() return #vim.diagnostic.get(page) == 1 end)
  seen.servers = #vim.lsp.get_clients()

  local function go_to(text)
    vim.api.nvim_set_current_buf(page)
    vim.fn.cursor(1, 1)
    assert(vim.fn.search(text, 'e') > 0)
  end

  local function definition_of(text)
    go_to(text)
    vim.lsp.buf.definition()
    wait('the definition', function() return vim.api.nvim_get_current_buf() ~= page end)
    local cursor = vim.api.nvim_win_get_cursor(0)
    return { vim.fn.expand('%:t'), cursor[1], cursor[2] }
  end

  go_to("'use")
  local _, hover = next(vim.lsp.buf_request_sync(page, 'textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16'), 60000))
  seen.hover = hover.result.contents.value
  seen.definition = definition_of("'use")
  seen.fromPath = definition_of('"/use')

  vim.api.nvim_buf_set_lines(page, -1, -1, true, { "{{ pathForRoute('usrs') }}" })
  wait('the unsaved mistake', function() return #vim.diagnostic.get(page) == 2 end)
  seen.diagnostics = vim.tbl_map(function(each) return each.code end, vim.diagnostic.get(page))
  vim.api.nvim_buf_set_lines(page, -2, -1, true, {})

  go_to("'use")
  vim.lsp.buf.rename('people', { name = 'uri-for-route' })
  wait('the rename', function() return vim.fn.getline(1):find('people') ~= nil end)
  vim.cmd('wall')
end

function scenarios.paths()
  vim.lsp.set_log_level('info')
  local page = open('web/page.html')
  wait('the findings of both pages', function() return #vim.diagnostic.get() == 2 end)
  seen.closed = vim.diagnostic.get(vim.fn.bufnr('web/closed.html'))[1].message

  vim.fn.search('usres')
  vim.lsp.buf.code_action({ apply = true })
  wait('the quick fix', function() return vim.fn.getline(1):find('usres') == nil end)
  seen.fixed = vim.fn.getline(1)

  vim.fn.search('"/', 'be')
  local params = vim.lsp.util.make_position_params(0, 'utf-16')
  params.position.character = params.position.character + 1
  local _, completion = next(vim.lsp.buf_request_sync(page, 'textDocument/completion', params, 60000))
  seen.completions = vim.tbl_map(function(item) return item.label end, completion.result)

  vim.lsp.buf.workspace_symbol('team')
  wait('the symbols', function() return #vim.fn.getqflist() > 0 end)
  seen.symbols = vim.tbl_map(function(item) return { item.text, item.lnum } end, vim.fn.getqflist())
  seen.log = table.concat(vim.fn.readfile(vim.lsp.get_log_path())):match('Loaded %d+ routes')
end

function scenarios.no_install()
  open('app.ts')
  seen.servers = #vim.lsp.get_clients({ _uninitialized = true })
  seen.error = vim.v.errmsg
end

local ok, failure = pcall(scenarios[vim.env.SCENARIO])
vim.fn.writefile({ vim.fn.json_encode(ok and seen or { failure = failure }) }, 'seen.json')
vim.cmd('qall!')
