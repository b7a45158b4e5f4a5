#include "pipeline/search_path.h"

#include <unistd.h>

#include "base/os/file.h"

// The disk is asked directly, since no scene has named this file.
static bool add_if_ours(word_list_t *libraries, const char *folder, const char *relative, arena_t *arena) {
    char *path = file_join(folder, relative), *mark = file_join(path, "studio.inc"),
         *real = access(mark, F_OK) == 0 ? file_real_path(path) : NULL;
    if (real) {
        arena_defer(arena, memory_free, real);
        LIST_PUSH(*libraries, real);
    }
    memory_free(mark);
    memory_free(path);
    return real != NULL;
}

// Seeking ours from where the program lies lets an installed tree be moved, and the program run from its build folder.
void search_path_add_standard(word_list_t *libraries, const char *program_folder, arena_t *arena) {
    static const char *const POVRAY_FOLDERS[] = {"/usr/local/share/povray-3.7/include", "/usr/share/povray-3.7/include",
                                                 "/opt/homebrew/share/povray-3.7/include"};
    bool found = program_folder && (add_if_ours(libraries, program_folder, "../share/scnray/include", arena) ||
                                    add_if_ours(libraries, program_folder, SCNRAY_SOURCE_FOLDER "/include", arena));
    if (!found) add_if_ours(libraries, "", SCNRAY_INCLUDE_FOLDER, arena);
    for (size_t i = 0; i < COUNT_OF(POVRAY_FOLDERS); i++)
        if (file_is_folder(POVRAY_FOLDERS[i])) LIST_PUSH(*libraries, POVRAY_FOLDERS[i]);
}

void search_path_confine(const frontend_options_t *options, bool has_folder, sandbox_roots_t *sandbox) {
    sandbox_roots_enable(sandbox);
    if (has_folder) sandbox_roots_add_folder_of(sandbox, options->path);
    for (size_t i = 0; i < options->libraries.count; i++) sandbox_roots_add(sandbox, options->libraries.items[i]);
}
