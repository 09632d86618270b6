-- Uses each feature of the server through Neovim's own commands, and writes what it saw to report.json.
-- It starts in a workspace that editors_test.go makes, with main.go open.

local seen = {}
local client

local function await(what, condition)
  assert(vim.wait(30000, condition, 10), "gave up waiting for " .. what)
end

local function type_keys(keys)
  vim.cmd("normal! " .. keys)
end

local function lines()
  return table.concat(vim.fn.getline(1, "$"), "\n")
end

local function await_change(what, action)
  local before = lines()
  action()
  await(what, function() return lines() ~= before end)
  return lines()
end

local function request(method, params)
  params = params or { textDocument = { uri = vim.uri_from_bufnr(0) } }
  local response = assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000))[client.id]
  return assert(response.error == nil and (response.result or {}), vim.inspect(response))
end

local function open(name, text)
  vim.cmd("edit! " .. name)
  vim.cmd("setlocal noautoindent")
  if text then
    vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(text, "\n"))
  end
  vim.lsp.buf_attach_client(0, client.id)
end

local function diagnostics(count)
  request("foldingRange") -- its answer follows the parse of all that was typed
  await(count .. " diagnostics in " .. vim.fn.bufname(), function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(d) return d.lnum .. ":" .. d.col .. " " .. d.message end, vim.diagnostic.get(0))
end

local function quickfix_list(action)
  vim.fn.setqflist({})
  action()
  await("a list", function() return #vim.fn.getqflist() > 0 end)
  vim.cmd("cclose")
  return vim.tbl_map(function(item) return vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ":t") .. ":" .. item.lnum end, vim.fn.getqflist())
end

local function start()
  seen.progress = {}
  client = vim.lsp.get_client_by_id(vim.lsp.start_client({
    cmd = { vim.env.COPPICE_TEST_SERVE },
    root_dir = vim.fn.getcwd(),
    capabilities = vim.tbl_deep_extend("force", vim.lsp.protocol.make_client_capabilities(), { textDocument = { linkedEditingRange = {} } }),
    flags = { debounce_text_changes = 0 },
    handlers = { ["$/progress"] = function(_, params) table.insert(seen.progress, params.value.kind) end },
    on_exit = function(code) seen.exitCode = code end,
  }))
  await("the index", function() return seen.progress[#seen.progress] == "end" end)
end

local function syntax()
  open("main.go")
  type_keys('ofunc main() {\rprint("😀é😀", 42)\r}')
  type_keys("3G0f4i?")
  seen.diagnostics = diagnostics(1)
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  seen.fixed = await_change("the fix", vim.lsp.buf.code_action)
  diagnostics(0)

  local types = client.server_capabilities.semanticTokensProvider.legend.tokenTypes
  local data, line, column = request("semanticTokens/full").data, 1, 0
  seen.tokens = {}
  for i = 1, #data, 5 do
    line, column = line + data[i], (data[i] == 0 and column or 0) + data[i + 1]
    local text = vim.fn.getline(line)
    local function byte(units)
      return client.offset_encoding == "utf-8" and units or vim.str_byteindex(text, units, true)
    end
    table.insert(seen.tokens, types[data[i + 3] + 1] .. " " .. text:sub(byte(column) + 1, byte(column + data[i + 2])))
  end

  open("folds.py", "# a\n# b\nimport a\nimport b\nif a:\n  b")
  seen.folds = vim.tbl_map(function(f) return f.startLine .. "-" .. f.endLine .. (f.kind or "") end, request("foldingRange"))
end

local function names()
  open("names.go", 'func f() { g("😀", count) }\nvar count = 1\nfunc h(count int) { g(count) }')
  type_keys("1G0fo")
  vim.lsp.buf.definition()
  await("the jump", function() return vim.fn.line(".") == 2 end)
  seen.definition = vim.api.nvim_win_get_cursor(0)
  seen.references = quickfix_list(vim.lsp.buf.references)

  local function marks() return vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace("vim_lsp_references"), 0, -1, {}) end
  vim.lsp.buf.document_highlight()
  await("highlights", function() return #marks() > 0 end)
  seen.highlights = #marks()

  local notify = vim.notify
  vim.notify = function(message) seen.refusal = message end
  vim.lsp.buf.rename("f")
  await("the refusal", function() return seen.refusal end)
  vim.notify = notify
  seen.renamed = await_change("the rename", function() vim.lsp.buf.rename("total") end)
  seen.symbols = quickfix_list(function() vim.lsp.buf.workspace_symbol("elsewhere") end)
end

local function typing()
  open("notes.md", "```python\ndelta = 1\nde \n```")
  type_keys("3G$")
  local items = vim.lsp.util.text_document_completion_list_to_complete_items(request("completion", vim.lsp.util.make_position_params()), "de")
  seen.completions = vim.tbl_map(function(item) return item.word end, items)

  -- Older versions of Neovim never ask for this by themselves.
  open("typed.go", "")
  vim.o.virtualedit = "onemore"
  local triggers = client.server_capabilities.documentOnTypeFormattingProvider
  for key in ("func f() {\nif a {\nfor {\nb()\n}\n}\n}"):gmatch(".") do
    type_keys("GA" .. key:gsub("\n", "\r"))
    vim.api.nvim_win_set_cursor(0, { vim.fn.line("$"), #vim.fn.getline("$") })
    if key == triggers.firstTriggerCharacter or vim.tbl_contains(triggers.moreTriggerCharacter, key) then
      local params = vim.tbl_extend("error", vim.lsp.util.make_position_params(), { ch = key, options = { tabSize = 4, insertSpaces = false } })
      vim.lsp.util.apply_text_edits(request("onTypeFormatting", params), vim.api.nvim_get_current_buf(), client.offset_encoding)
    end
  end
  seen.typed = lines()
end

local function languages()
  for _, file in ipairs({ { "tsconfig.json", "// a comment\n{}" }, { "lisp.scm", "(define (f x) (+ x 1))" } }) do
    open(file[1], file[2])
    diagnostics(0)
  end

  open("a.toy", "let a;")
  diagnostics(1)
  open(".coppice/languages/toy.peg")
  vim.cmd([[%s/"let" name/& ";"/ | silent write]])
  vim.cmd("buffer a.toy")
  diagnostics(0)
  seen.plainTokens = #request("semanticTokens/full").data / 5

  open(".coppice/queries/toy/folds.scm", "(lat) @fold")
  seen.queryErrors = diagnostics(1)
end

local ok, err = xpcall(function()
  vim.o.hidden = true
  vim.cmd("filetype plugin indent off")
  for _, step in ipairs({ start, syntax, names, typing, languages }) do
    step()
  end
  vim.lsp.stop_client(client.id)
  await("the server to exit", function() return seen.exitCode end)
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "report.json")
end, debug.traceback)
if not ok then
  io.stderr:write(err, "\n")
end
vim.cmd(ok and "quitall!" or "cquit")
