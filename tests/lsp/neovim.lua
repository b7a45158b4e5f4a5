-- Run by tests/lsp_neovim.sh, in an empty folder. In a test's text, ‸ marks the cursor.

local PATIENCE = 20000

local function write(name, text)
  vim.fn.mkdir(vim.fn.fnamemodify(name, ':h'), 'p')
  vim.fn.writefile(vim.split(text, '\n'), name)
end

local function text_of(buffer) return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), '\n') end

local function same(got, wanted)
  assert(vim.deep_equal(got, wanted), 'got ' .. vim.inspect(got) .. ', wanted ' .. vim.inspect(wanted))
end

local function has(text, part) assert(text:find(part, 1, true), vim.inspect(text) .. ' lacks ' .. part) end

local function wait_for(what, condition) assert(vim.wait(PATIENCE, condition, 2), 'never: ' .. what) end

-- The version of each buffer that has had its diagnostics.
local checked = {}
local show_diagnostics = vim.lsp.handlers['textDocument/publishDiagnostics']
vim.lsp.handlers['textDocument/publishDiagnostics'] = function(problem, params, ...)
  show_diagnostics(problem, params, ...)
  checked[params.uri] = params.version
end

local function client()
  local found = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
  return found and found.initialized and found
end

-- The text is never saved.
local function set_text(text)
  local lines = vim.split(text, '\n')
  local cursor = { 1, 0 }
  for i, line in ipairs(lines) do
    local column = line:find('‸', 1, true)
    if column then cursor, lines[i] = { i, column - 1 }, line:gsub('‸', '') end
  end
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
  vim.api.nvim_win_set_cursor(0, cursor)
end

local function edit(name, text)
  if vim.fn.bufname() ~= name then vim.cmd('edit ' .. vim.fn.fnameescape(name)) end
  wait_for('the server starts', client)
  if text then set_text(text) end
end

local function ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local _, reply = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, PATIENCE))
  return reply.result, reply.error or reply.err
end

local function diagnostics()
  ask('documentSymbol') -- which sends any change that is waiting
  local uri, buffer = vim.uri_from_bufnr(0), vim.fn.bufnr()
  wait_for('diagnostics', function() return checked[uri] == vim.lsp.util.buf_versions[buffer] end)
  return vim.diagnostic.get(0)
end

local function apply(edits) vim.lsp.util.apply_text_edits(edits, vim.fn.bufnr(), 'utf-16') end

local function completions(text)
  set_text(text)
  local by_label = {}
  for _, item in ipairs(ask('completion').items) do by_label[item.label] = item end
  return by_label
end

local function offers(text, wanted, unwanted)
  local offered = completions(text)
  for word in wanted:gmatch('%S+') do assert(offered[word], text .. ' does not offer ' .. word) end
  for word in (unwanted or ''):gmatch('%S+') do assert(not offered[word], text .. ' offers ' .. word) end
end

local function hover(text)
  set_text(text)
  return ask('hover').contents.value
end

local function quick_fix()
  local line = { line = diagnostics()[1].lnum, character = 0 }
  local actions = ask('codeAction', { range = { start = line, ['end'] = line }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, 'utf-16')
end

local function places(locations)
  return vim.tbl_map(function(at)
    return ('%s:%d:%d'):format(at.uri:match('[^/]*$'), at.range.start.line + 1, at.range.start.character)
  end, locations)
end

local function rename(text, name)
  set_text(text)
  local result, problem = ask('rename', { newName = name })
  if problem then return problem.message end
  vim.lsp.util.apply_workspace_edit(result, 'utf-16')
  return text_of()
end

local tests = {}
local function test(name, body) table.insert(tests, { name = name, body = body }) end

test('diagnostics count UTF-16 units, and their quick fixes mend the scene', function()
  edit('a scene é.scn', '#version 3.7;\n/* 🙂é */ sphre { 5 * z, 1 }\nlight_source { 0, 1 }')
  local found = diagnostics()
  same({ #found, found[1].lnum, found[1].col, found[1].end_col }, { 1, 1, #'/* 🙂é */ ', #'/* 🙂é */ sphre' })
  has(found[1].message, "did you mean 'sphere'")
  quick_fix()
  local column = #'/* 🙂é */ sphere { 5 * z, 1 '
  vim.api.nvim_buf_set_text(0, 1, column, 1, column, { 'pigment { Red } ' })
  quick_fix()
  same(text_of(),
    '#version 3.7;\n#include "colors.inc"\n/* 🙂é */ sphere { 5 * z, 1 pigment { Red } }\nlight_source { 0, 1 }')
  same(diagnostics(), {})
end)

test('an unsaved include is read, and its error is shown in both files', function()
  write('parts/ball.inc', '#declare Ball = sphere { 5 * z, Size pigment { rgb 1 } }')
  write('main.scn', '#declare Size = 1;\n#include "parts/ball.inc"\nobject { Ball } light_source { 0, 1 }')
  edit('parts/ball.inc')
  same(diagnostics(), {}) -- its scene is found on disk
  set_text('#declare Ball = sphere { 5 * z, Sise }')
  has(diagnostics()[1].message, "did you mean 'Size'")
  edit('main.scn')
  same(diagnostics()[1].lnum, 1)
  has(diagnostics()[1].message, "ball.inc:1: unknown name 'Sise'")
end)

test('an include with no scene is not blamed for names, but is for slips', function()
  edit('alone.inc', '#declare A = sphere { Centre, Radius pigment { Red } }\n#declare F = function { Field(x, y, z) }\n'
    .. '#declare Count = Count + 1;\n#declare C = srgb 0.5;\n#declare Table[1] = 2;\nMake(1)')
  same(diagnostics(), {})
  set_text('#ifndef (Size) #error "declare Size first" #end')
  same(diagnostics(), {})
  set_text('sphere { Centre, 1 }\nbox { 0, 1 trnslate x }')
  same({ #diagnostics(), diagnostics()[1].lnum }, { 1, 1 })
end)

test('completion gives the words of the enclosing block, in unfinished text', function()
  edit('new.scn')
  offers('‸', 'sphere camera global_settings', 'ambient translate sin')
  offers('sphere { 0, 1 finish { ‸', 'ambient phong reflection', 'sphere translate location')
  offers('sphere { 0, 1 finish { ambient <1, 2 } ‸', 'pigment translate no_shadow', 'ambient')
  offers('cylinder { 0, y, 1 o‸ }', 'open')
  offers('union { ‸ }', 'sphere texture', 'ambient')
  offers('pigment { crackle ‸', 'metric color_map', 'brick_size')
  offers('light_source { 0, 1 photons { ‸', 'area_light', 'spacing target')
  offers('global_settings { radiosity { solver ‸', 'jacobi progressive')
  offers('#if (1) union { #else merge { #end sphere { 0, 1 } } camera { lo‸', 'location look_at')
  offers('#de‸', '#declare #debug', 'declare')
  offers('#declare A = <1, 2, 3>.‸', 'x gray', 'sphere')
  offers('#declare A = ‸', 'sphere finish sin rgb pi', 'global_settings')
  offers('// sph‸', '', 'sphere')
  offers('#declare F = function { pattern { bozo ‸', 'scale turbulence')
  offers('#declare A = sin(<1, 2;\n‸', 'sphere', 'sin')
  offers('sphere { 0, 1 translate <1, 2\n‸ }', 'pigment')
  offers('#declare A = array[2] { ‸', 'sphere pigment')
  offers('#declare A = dictionary { .B: ‸', 'sphere pigment')
  offers('height_field { function 9, 9 { ‸', 'pigment pattern')
  offers('#fopen F "a.txt" ‸', 'read write append', 'sphere')
  offers('#debug "open\n#declare Size = 1;\nsphere { 0, 1 finish { ‸ } }\n#debug "closed"', 'ambient Size')
end)

test('completion gives the names in scope, standard names with their include, and files', function()
  offers('#declare Size = 1; #macro Mk(Par) #local Own = 1; #end sphere { ‸ } #declare Later = 2;',
    'Size Mk', 'Par Own Later')
  offers('#macro Mk(Par) #local Own = 1; sphere { ‸ #end #declare Later = 2;', 'Par Own Later')
  offers('#include "parts/ball.inc"\nobject { B‸', 'Ball')
  offers('finish { rough‸', 'roughness', 'Trough_Of')
  offers('texture { wood‸', 'wood T_Wood1')
  offers('#include "‸', 'parts/ colors.inc main.scn')
  offers('#include "parts/b‸"', 'ball.inc')
  offers('#debug "‸"', '', 'colors.inc')
  local item = completions('#version 3.7;\nsphere { 0, 1 pigment { SkyB‸ } }').SkyBlue
  apply({ item.textEdit, item.additionalTextEdits[1] })
  same(text_of(), '#version 3.7;\n#include "colors.inc"\nsphere { 0, 1 pigment { SkyBlue } }')
  same(completions('#include "colors.inc"\nbackground { SkyB‸').SkyBlue.additionalTextEdits, nil)
end)

test('hover tells of keywords, values and macros', function()
  local diffuse = hover('sphere { 0, 1 finish { dif‸fuse 1 } }')
  for _, part in ipairs({ 'Light scattered', 'Range: 0 or more', 'Default: 0.6' }) do has(diffuse, part) end
  has(hover('blob { thres‸hold 1 }'), 'Default: 1')
  has(hover('isosurface { function { x } thres‸hold 1 }'), 'Default: 0')
  has(hover('#declare A = 2; #declare B‸ = <A, A * 3, 1>;'), 'B = <2, 6, 1>')
  has(hover('#declare A = 1; #declare A = A + 1; #declare B = A‸;'), 'A = 2')
  has(hover('#for (I, 1, 4) #declare B = I‸; #end'), 'I = 1 // the first of 4 times\nI = 4 // the last')
  has(hover('#declare S‸ = concat("a", "```");'), '````scnray\nS = "a```"\n````')
  local macro = hover('// Far above.\n\n// A ball of\n// two parts.\n#macro Ball(At, Size) #end\nBa‸ll(')
  has(macro, '#macro Ball(At, Size)')
  has(macro, '```text\nA ball of\ntwo parts.\n```')
end)

test('signature help follows the arguments', function()
  local function help(text)
    set_text(text)
    local result = ask('signatureHelp')
    return { result.signatures[1].label, result.activeParameter }
  end
  same(help('#macro Rod(From, To, optional R) #end Rod(<1, 2, 3>, <1, ‸'), { 'Rod(From, To, optional R)', 1 })
  same(help('#declare A = vrotate(x, 2 * (1 + ‸'), { 'vrotate(VECTOR, VECTOR)', 1 })
  same(help('#declare A = max(1, 2, 3, ‸)'), { 'max(FLOAT, ...)', 1 })
  same(help('#declare F = function(A, B) { A } #declare C = F(‸'), { 'F(A, B)', 0 })
end)

test('definitions and references cross includes', function()
  write('lib.inc', '#declare Width = 1;\n#macro Twice(Width) 2 * Width #end\n#declare Area = Width * Width;')
  write('other.scn', '#include "lib.inc"\nbox { 0, Width }')
  edit('new.scn', '#include "lib.inc"\nsphere { 0, Wid‸th }')
  same(places(ask('definition')), { 'lib.inc:1:9' })
  same(places(ask('references', { context = { includeDeclaration = false } })),
    { 'new.scn:2:12', 'lib.inc:3:16', 'lib.inc:3:24', 'other.scn:2:9' })
  set_text('#include "li‸b.inc"')
  same(places(ask('definition')), { 'lib.inc:1:0' })
end)

test('rename follows scopes, and refuses what would change the scene', function()
  same(rename('#declare R‸ = 1; #macro M(R) R #end #declare F = function(R) { R } #declare D = A.R + R; // R', 'Q'),
    '#declare Q = 1; #macro M(R) R #end #declare F = function(R) { R } #declare D = A.R + Q; // R')
  same(rename('#declare R = 1; #macro M(R‸) R #end #macro N(Q) Q #end', 'Q'),
    '#declare R = 1; #macro M(Q) Q #end #macro N(Q) Q #end')
  same(rename('#macro Inner() R #end #macro Outer(R‸) Inner() #end', 'Q'),
    '#macro Inner() Q #end #macro Outer(Q) Inner() #end')
  has(rename('#declare A‸ = 1; #declare B = 2;', 'B'), 'already a name')
  has(rename('#declare A‸ = 1;', 'sphere'), 'a word of the language')
  has(rename('#declare A‸ = 1;', '2 A'), 'only letters')
  has(rename('#include "colors.inc"\nbackground { Re‸d }', 'Rouge'), 'library')
  same(rename('#include "lib.inc"\nsphere { 0, Wid‸th }', 'Span'), '#include "lib.inc"\nsphere { 0, Span }')
  same(text_of(vim.fn.bufnr('lib.inc')),
    '#declare Span = 1;\n#macro Twice(Width) 2 * Width #end\n#declare Area = Span * Span;')
  same(text_of(vim.fn.bufnr('other.scn')), '#include "lib.inc"\nbox { 0, Span }')
end)

test('rename joins a local name to the outer one unless it is sure to be declared', function()
  local function joins(macro)
    return not rename('#declare R‸ = 1; #macro M' .. macro .. ' R #end', 'Q'):find('R')
  end
  same(joins('(C) #if (C) #local R = 2; #end'), true)
  same(joins('(C) #if (C) #local R = 2; #elseif (1) #else #local R = 3; #end'), true)
  same(joins('(C) #while (C) #local R = 2; #end'), true)
  same(joins('(optional R)'), true)
  same(joins('(C) #if (C) #local R = 2; #else #local R = 3; #end'), false)
  same(joins('(C) #for (R, 1, C) #end'), false)
  write('inner.inc', 'box { 0, Edge }')
  edit('outer.inc')
  same(rename('#local Edge‸ = 1; #include "inner.inc"', 'Side'), '#local Side = 1; #include "inner.inc"')
  same(text_of(vim.fn.bufnr('inner.inc')), 'box { 0, Side }')
  edit('new.scn')
end)

test('rename refuses a name only where the two could meet', function()
  same(rename('#declare A‸ = 1; #macro M(B) B #end', 'B'), '#declare B = 1; #macro M(B) B #end')
  has(rename('#declare A‸ = 1; #macro M(B) N() #end #macro N() A #end', 'B'), 'already a name')
  has(rename('#macro In() B #end #macro Mid(A‸) In() #end #macro Out(B) Mid(1) #end', 'B'), 'already a name')
  has(rename('#declare A‸ = 1; #declare F = function(B) { A }', 'B'), 'already a name')
  has(rename('#declare B = 1; #declare F = function(A‸) { B }', 'B'), 'already a name')
  has(rename('global_settings { radiosity { solver jacobi } } #declare solver‸ = 1;', 'B'), 'word of the language')
  has(rename('#declare A‸ = 1; /* sphere { 0, A }', 'B'), 'never closed')
end)

test('the outline nests', function()
  local function names(symbols)
    return table.concat(vim.tbl_map(function(symbol)
      return symbol.name .. (#symbol.children > 0 and '(' .. names(symbol.children) .. ')' or '')
    end, symbols), ' ')
  end
  set_text('camera { }\n#declare A = 1\n#macro M() #local L = union { box { 0, 1 } } #end\n'
    .. 'merge { sphere { 0, 1 } object { A } }')
  same(names(ask('documentSymbol')), 'camera A M(L(box)) merge(sphere object)')
end)

test('swatches show rgb as linear light, and the picker writes either model', function()
  local function bytes(colour)
    return vim.tbl_map(function(n) return math.floor(n * 255 + 0.5) end,
      { colour.red, colour.green, colour.blue, colour.alpha })
  end
  set_text('#declare A = rgbf <2, 0.5, 0, 0.25>; #declare B = srgb <255, 128, 0> / 255; #declare C = rgb <A.x, 0, 0>;')
  local found = ask('documentColor')
  same({ #found, bytes(found[1].color), bytes(found[2].color) }, { 2, { 255, 188, 0, 255 }, { 255, 128, 0, 255 } })
  local ways = ask('colorPresentation',
    { range = found[1].range, color = { red = 1, green = 0.5, blue = 0, alpha = 1 } })
  same({ ways[1].label, ways[2].label }, { 'rgbf <2, 0.214, 0, 0.25>', 'srgbf <1, 0.5, 0, 0.25>' })
  apply({ ways[1].textEdit })
  has(text_of(), 'A = rgbf <2, 0.214, 0, 0.25>; #declare B')
  set_text('background { srgbt <1, 0, 0, 0.25> }')
  local picked = { red = 1, green = 1, blue = 0, alpha = 191 / 255 }
  same(ask('colorPresentation', { range = ask('documentColor')[1].range, color = picked })[1].label,
    'srgbt <1, 1, 0, 0.25>')
  edit('old.pov', 'background { rgb 0.5 }')
  same(bytes(ask('documentColor')[1].color), { 128, 128, 128, 255 })
end)

test('formatting uses the editor\'s indent', function()
  edit('new.scn', 'union{ // é🙂  \nsphere{<0,1 ,0>,1}\n      }')
  apply((ask('formatting', { options = { tabSize = 4, insertSpaces = true } })))
  same(text_of(), 'union { // é🙂\n    sphere { <0, 1, 0>, 1 }\n}')
end)

vim.o.virtualedit = 'onemore'
local failed = 0
for _, each in ipairs(tests) do
  local ok, problem = xpcall(each.body, debug.traceback)
  io.stdout:write(ok and 'ok: ' or 'FAILED: ', each.name, ok and '' or '\n' .. problem, '\n')
  failed = failed + (ok and 0 or 1)
end
vim.cmd(failed == 0 and 'qall!' or 'cquit')
