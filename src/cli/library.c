#include "cli/library.h"

#include "base/file.h"

void library_add_standard_folders(options_t *options) {
    static const char *const POVRAY_FOLDERS[] = {"/usr/local/share/povray-3.7/include", "/usr/share/povray-3.7/include",
                                                 "/opt/homebrew/share/povray-3.7/include"};
    for (size_t i = 0; i < COUNT_OF(POVRAY_FOLDERS); i++)
        if (file_is_folder(POVRAY_FOLDERS[i])) LIST_PUSH(options->scene.libraries, POVRAY_FOLDERS[i]);
}
