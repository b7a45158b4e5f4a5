// Where a scene's files may come from.
#ifndef SCNRAY_PIPELINE_SEARCH_PATH_H
#define SCNRAY_PIPELINE_SEARCH_PATH_H

#include "syntax/frontend_options.h"

// Appends scnray's own include folder and then POV-Ray's, where they exist. Ours is first sought from the folder of the
// program, unless that is NULL. The arena owns the names.
void search_path_add_standard(word_list_t *libraries, const char *program_folder, arena_t *arena);

// Sets the sandbox roots to the libraries, and to the scene's folder if it has one.
void search_path_confine(const frontend_options_t *options, bool has_folder, sandbox_roots_t *sandbox);

#endif
