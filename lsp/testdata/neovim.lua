-- Types into a Go buffer with the server attached, and writes what Neovim saw beside the file.

local seen = {}

local function await(what, condition)
  assert(vim.wait(15000, condition, 10), "gave up waiting for " .. what)
end

local function type_keys(keys)
  vim.cmd("normal! " .. keys)
end

local function session()
  local id = vim.lsp.start_client({
    cmd = { vim.env.COPPICE_TEST_SERVE },
    flags = { debounce_text_changes = 0 },
    on_exit = function(code) seen.exitCode = code end,
  })
  local buffer = vim.api.nvim_get_current_buf()
  vim.lsp.buf_attach_client(buffer, id)
  local client = vim.lsp.get_client_by_id(id)
  await("initialize", function() return client.initialized end)

  local function request(method)
    local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
    local response = assert(vim.lsp.buf_request_sync(buffer, method, params, 15000))[id]
    return assert(response.result, vim.inspect(response))
  end

  vim.cmd("setlocal indentexpr= noautoindent")
  type_keys('ofunc main() {\rprint("😀é😀", 42)\r}')
  type_keys("3G0f4i?")
  request("textDocument/foldingRange") -- its answer follows the diagnostics of all that was typed
  await("a diagnostic", function() return #vim.diagnostic.get(buffer) > 0 end)
  seen.diagnostics = vim.tbl_map(function(d) return { lnum = d.lnum, col = d.col } end, vim.diagnostic.get(buffer))

  type_keys("3G0f?x")
  seen.folds = request("textDocument/foldingRange")
  await("the diagnostic to go", function() return #vim.diagnostic.get(buffer) == 0 end)
  seen.line = vim.fn.getline(3)

  local types = client.server_capabilities.semanticTokensProvider.legend.tokenTypes
  local data, line, column = request("textDocument/semanticTokens/full").data, 1, 0
  seen.tokens = {}
  for i = 1, #data, 5 do
    line, column = line + data[i], (data[i] == 0 and column or 0) + data[i + 1]
    local text = vim.fn.getline(line)
    local function byte(units)
      return client.offset_encoding == "utf-8" and units or vim.str_byteindex(text, units, true)
    end
    table.insert(seen.tokens, types[data[i + 3] + 1] .. " " .. text:sub(byte(column) + 1, byte(column + data[i + 2])))
  end

  vim.lsp.stop_client(id)
  await("the server to exit", function() return seen.exitCode end)
  vim.fn.writefile({ vim.fn.json_encode(seen) }, vim.api.nvim_buf_get_name(buffer) .. ".report")
end

local ok, err = xpcall(session, debug.traceback)
if not ok then
  io.stderr:write(err, "\n")
end
vim.cmd(ok and "quitall!" or "cquit")
