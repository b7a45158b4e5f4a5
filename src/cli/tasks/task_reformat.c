// --reformat: each file is rewritten in its place, unless an output is named.
#include <errno.h>

#include "base/os/file.h"
#include "cli/output/output.h"
#include "cli/tasks/task.h"
#include "editor/features/format.h"

static bool write_result(const char *path, const text_t *text, diag_t *diag) {
    if (strcmp(path, "-") == 0) {
        fwrite(text->items, 1, text->count, stdout);
        return output_flush_printed(diag);
    }
    return file_replace(path, text->items, text->count) ||
           diag_error(diag, (span_t){0}, "cannot write '%s': %s", path, strerror(errno));
}

static bool rewrite(const text_t *text, const char *path, const char *output, diag_t *diag) {
    text_t result = {0};
    edit_list_t edits = {0};
    arena_t arena = {0};
    const char *problem = format_edits(text, FORMAT_USUAL_INDENT, &edits, &arena);
    if (problem) diag_error(diag, (span_t){0}, "'%s' is not formatted: %s", path, problem);
    else format_apply(text, &edits, &result);
    bool is_unchanged = edits.count == 0 && output == path && strcmp(path, "-") != 0;
    bool ok = !problem && (is_unchanged || write_result(output, &result, diag));
    memory_free(result.items);
    memory_free(edits.items);
    arena_free(&arena);
    return ok;
}

static bool reformat(const char *path, const char *output, diag_t *diag) {
    text_t text = {0};
    text_append(&text, "", 0);
    bool ok = strcmp(path, "-") == 0 ? file_read_standard_input(INT32_MAX, &text) : file_read(path, INT32_MAX, &text);
    ok = ok ? rewrite(&text, path, output ? output : path, diag)
            : diag_error(diag, (span_t){0}, "cannot read '%s': %s", path, strerror(errno));
    memory_free(text.items);
    return ok;
}

bool task_reformat(const options_t *options, diag_t *diag) {
    bool ok = true;
    for (size_t i = 0; i < options->files.count; i++) {
        diag->failed = false;
        ok &= reformat(options->files.items[i], options->output, diag);
    }
    return ok;
}
