#include "cli/options/include_path.h"

#include "base/os/file.h"
#include "pipeline/search_path.h"

// The program's own path, as a new string, or NULL. Where the system does not tell, the name it was called by may.
static char *program_path(const char *called_as) {
    char *path = file_real_path("/proc/self/exe");
    return path || !strchr(called_as, '/') ? path : file_real_path(called_as);
}

void include_path_add_standard(options_t *options, const char *called_as) {
    char *program = program_path(called_as), *folder = program ? file_folder(program) : NULL;
    search_path_add_standard(&options->scene.libraries, folder, &options->arena);
    memory_free(folder);
    memory_free(program);
}
