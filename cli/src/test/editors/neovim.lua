-- Drives bfork lsp from Neovim, set up by the manual's first block of Lua: nvim -l neovim.lua MANUAL EMPTY_FOLDER
local manual, folder = arg[1], arg[2]
local PATIENCE_MS = 30000

--- Waits until a function returns what is expected.
local function expect(what, expected, actual)
    local seen
    local came = vim.wait(PATIENCE_MS, function()
        seen = actual()
        return vim.deep_equal(seen, expected)
    end, 20)
    assert(came, ('%s: expected %s, but got %s'):format(what, vim.inspect(expected), vim.inspect(seen)))
    io.stdout:write('ok ', what, '\n')
end

local function lines(buffer)
    return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
end

local function findings()
    return vim.tbl_map(function(finding)
        return { finding.code, finding.lnum, finding.col, finding.end_col }
    end, vim.diagnostic.get(0))
end

assert(loadstring(table.concat(vim.fn.readfile(manual), '\n'):match('```lua\n(.-)```')))()

local file = folder .. '/a program.bf'
vim.fn.writefile({ '+++\r', 'Go 😀 on, then\r', '[-\r', '>++\r', '<\r', ']\r', '>Y\r' }, file)
vim.cmd.edit(vim.fn.fnameescape(file))

-- The protocol counts the emoji as two, and Neovim as four.
local comma = #'Go 😀 on'
expect('a finding after an emoji', { { 'punctuation', 1, comma, comma + 1 } }, findings)

vim.api.nvim_win_set_cursor(0, { 2, comma })
vim.lsp.buf.code_action({ apply = true, filter = function(action) return vim.startswith(action.title, 'Remove') end })
expect('a quick fix', 'Go 😀 on then', function() return lines(0)[2] end)
expect('no finding after the fix', {}, findings)

local cells = { '→ cell 0', '→ cell 0', '→ cell 1', '→ cell 0', '→ cell 0', '→ cell 1, child on 2' }
expect('inlay hints', cells, function()
    local hints = vim.tbl_map(function(shown) return shown.inlay_hint end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
    table.sort(hints, function(one, other) return one.position.line < other.position.line end)
    return vim.tbl_map(function(hint) return hint.label end, hints)
end)

vim.api.nvim_win_set_cursor(0, { 3, 0 })
vim.lsp.buf.hover()
expect('hover', '[1] += 2 * [0], bounded; [0] = 0', function()
    local window = vim.b.lsp_floating_preview
    return window and table.concat(lines(vim.api.nvim_win_get_buf(window)), '\n'):match('```text\n(.-)\n```')
end)

vim.wo.foldexpr = 'v:lua.vim.lsp.foldexpr()'
vim.wo.foldmethod = 'expr'
expect('folding', { 0, 0, 1, 1, 1, 0, 0 }, function() return vim.tbl_map(vim.fn.foldlevel, vim.fn.range(1, 7)) end)

vim.lsp.buf.format({ timeout_ms = PATIENCE_MS })
vim.cmd('silent write')
expect('formatting', '+++\r\nGo 😀 on then\r\n[-\r\n    >++\r\n    <\r\n]\r\n>Y\r\n', function()
    return table.concat(vim.fn.readfile(file, 'b'), '\n')
end)
