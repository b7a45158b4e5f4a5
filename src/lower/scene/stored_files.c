// save_file and load_file, in the radiosity and photons blocks.
#include "lower/files.h"
#include "syntax/preprocessor/named_file.h"

static const char *kept(lowering_t *lowering, char *path) {
    if (path) arena_defer(lowering->arena, memory_free, path);
    return path;
}

// A file to load that is not there yet is taken to be where save_file would put it.
void lower_stored_file(cursor_t *cursor, keyword_t word, stored_files_t *files) {
    frontend_t *frontend = cursor->lowering->frontend;
    const char *name = files_name(cursor, NULL);
    if (word == KW_save_file) {
        files->save_span = cursor->last;
        files->save_path = kept(cursor->lowering, named_file_writable(frontend, name, cursor->last));
        return;
    }
    char *path =
        (frontend->options->is_sandboxed ? named_file_require : named_file_find)(frontend, name, NULL, cursor->last);
    char *folder = file_folder(frontend->options->path);
    files->load_span = cursor->last;
    files->load_path = kept(cursor->lowering, path ? path : file_join(folder, name));
    memory_free(folder);
}
