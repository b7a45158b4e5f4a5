// --lsp: the language server, with the command line's libraries, declarations and limits.
#include "cli/tasks/task.h"
#include "lsp/lsp.h"

#ifdef HAVE_JANSSON

static const char **with_null_after(word_list_t words) {
    const char **copy = memory_zeroed(words.count + 1, sizeof *copy);
    for (size_t i = 0; i < words.count; i++) copy[i] = words.items[i];
    return copy;
}

bool task_serve(const options_t *options, diag_t *diag) {
    (void)diag;
    const char **libraries = with_null_after(options->scene.libraries),
               **declarations = with_null_after(options->scene.declarations);
    bool ok = lsp_serve(&(scnray_options){
        sizeof(scnray_options),
        .library_paths = libraries,
        .declarations = declarations,
        .clock = options->scene.time.clock,
        .width = options->scene.image_width,
        .height = options->scene.image_height,
        .flags = options->scene.is_sandboxed ? SCNRAY_SANDBOX : 0,
        .max_steps = (uint64_t)lesser(options->limits.steps, 0x1p62),
        .max_bytes = (size_t)lesser(options->limits.megabytes * 0x1p20, (double)(SIZE_MAX / 2)),
        .max_seconds = options->limits.seconds,
    });
    memory_free(libraries);
    memory_free(declarations);
    return ok;
}

#else

bool task_serve(const options_t *options, diag_t *diag) {
    (void)options;
    return diag_error(diag, (span_t){0},
                      "this scnray was built without Jansson, which --lsp needs (Debian: libjansson-dev)");
}

#endif
