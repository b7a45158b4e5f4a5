// One picture from end to end: scene, light, film, file.
#ifndef SCNRAY_CLI_PICTURE_H
#define SCNRAY_CLI_PICTURE_H

#include "cli/options.h"

// A pass that is ready to be traced.
typedef struct {
    const options_t *options;
    const scene_t *scene;
    const solution_t *solution; // or NULL
    render_options_t render;    // with the checkpoint as its memory
    film_t *film;
} tracing_t;

// For a picture that several processes trace together. `trace` stands in for render_scene, and may fail.
typedef struct {
    bool (*trace)(void *context, const tracing_t *tracing, ray_counts_t *counts);
    void *context;
    bool saves_solution; // one process is enough
} sharing_t;

// Whether the frame that `options->scene.moment` names is one that a resumed animation leaves out.
bool picture_is_done(const options_t *options);

// For that frame. `sharing` may be NULL. False after an error.
bool picture_make(const options_t *options, const sharing_t *sharing, diag_t *diag);

// ---- Two of its steps, for a scene that has been read.

// Warns of what would make the picture black. Of an animation, only the first frame is looked over.
void picture_advise(const options_t *options, const scene_t *scene, diag_t *diag);

// Fills the film, and writes it unless `path` is NULL.
bool picture_draw(const options_t *options, const sharing_t *sharing, scene_t *scene, const char *path, film_t *film,
                  diag_t *diag);

#endif
