#include "cli/library.h"

#include <stdlib.h>

#include "base/os/file.h"

// The program's own path, as a new string, or NULL. Where the system does not tell, the name it was called by may.
static char *program_path(const char *called_as) {
    char *path = realpath("/proc/self/exe", NULL);
    return path || !strchr(called_as, '/') ? path : realpath(called_as, NULL);
}

static bool add_if_ours(options_t *options, const char *folder, const char *relative) {
    char *path = file_join(folder, relative), *mark = file_join(path, "studio.inc"),
         *real = file_exists(mark) ? realpath(path, NULL) : NULL;
    if (real) {
        arena_defer(&options->arena, memory_free, real);
        LIST_PUSH(options->scene.libraries, real);
    }
    memory_free(mark);
    memory_free(path);
    return real != NULL;
}

// Seeking it from where the program lies lets an installed tree be moved, and the program run from its build folder.
static void add_own_folder(options_t *options, const char *called_as) {
    char *program = program_path(called_as), *folder = program ? file_folder(program) : NULL;
    bool found = folder && (add_if_ours(options, folder, "../share/scnray/include") ||
                            add_if_ours(options, folder, SCNRAY_SOURCE_FOLDER "/include"));
    if (!found) add_if_ours(options, "", SCNRAY_INCLUDE_FOLDER);
    memory_free(folder);
    memory_free(program);
}

void library_add_standard_folders(options_t *options, const char *called_as) {
    add_own_folder(options, called_as);
    static const char *const POVRAY_FOLDERS[] = {"/usr/local/share/povray-3.7/include", "/usr/share/povray-3.7/include",
                                                 "/opt/homebrew/share/povray-3.7/include"};
    for (size_t i = 0; i < COUNT_OF(POVRAY_FOLDERS); i++)
        if (file_is_folder(POVRAY_FOLDERS[i])) LIST_PUSH(options->scene.libraries, POVRAY_FOLDERS[i]);
}
