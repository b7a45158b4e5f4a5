// One picture as the command makes it: the pipeline, with checks on its files, a checkpoint and a preview.
#ifndef SCNRAY_CLI_TASKS_PICTURE_H
#define SCNRAY_CLI_TASKS_PICTURE_H

#include "cli/options/options.h"

// For a picture that is traced by several processes, or watched as it is traced. Each pass has the checkpoint as its
// tile memory.
typedef struct {
    pass_hook_t hook;
    bool saves_solution; // one process is enough
} custom_tracing_t;

// Whether the frame that `options->scene.time` names is one that a resumed animation leaves out.
bool picture_is_done(const options_t *options);

// For that frame. `tracing` may be NULL. False after an error.
bool picture_make(const options_t *options, const custom_tracing_t *tracing, diag_t *diag);

// ---- Two of its steps, for a scene that has been read.

// Warns of what would make the picture black. Of an animation, only the first frame is checked.
void picture_advise(const options_t *options, const scene_t *scene, diag_t *diag);

// Fills the film, and writes it unless `path` is NULL.
bool picture_draw(const options_t *options, const custom_tracing_t *tracing, scene_t *scene, const char *path,
                  film_t *film, diag_t *diag);

#endif
