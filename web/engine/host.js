// An Emscripten library: the host_ functions of engine.h pass their arguments on to `Module.host` (src/worker/).
/* global mergeInto, LibraryManager, Module, UTF8ToString */

mergeInto(LibraryManager.library, {
  host_message: function (severity, text, replacement, include) {
    Module.host.message(severity, UTF8ToString(text), UTF8ToString(replacement), UTF8ToString(include));
  },
  host_place: function (file, line, column, endLine, endColumn, macro) {
    Module.host.place(UTF8ToString(file), line, column, endLine, endColumn, UTF8ToString(macro));
  },
  host_progress: function (phase, done, total) {
    return Module.host.progress(UTF8ToString(phase), done, total);
  },
  host_tree: function (name, json) {
    Module.host.tree(UTF8ToString(name), UTF8ToString(json));
  },
  host_item: function (kind, label, detail, documentation) {
    Module.host.item(kind, UTF8ToString(label), UTF8ToString(detail), UTF8ToString(documentation));
  },
  host_edit: function (line, column, endLine, endColumn, text) {
    Module.host.edit(line, column, endLine, endColumn, UTF8ToString(text));
  },
});
