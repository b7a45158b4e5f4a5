// Reading a scene: sets up the front end, and runs it over the text. Each finished block goes to the lowering stage.
#ifndef SCNRAY_SYNTAX_READER_H
#define SCNRAY_SYNTAX_READER_H

#include "syntax/frontend.h"

void reader_init(frontend_t *frontend, const frontend_options_t *options, scene_t *scene, diag_t *diag,
                 lowering_hooks_t hooks);
void reader_free(frontend_t *frontend);

// Reads the whole scene. False after an error.
bool reader_run(frontend_t *frontend);

#endif
