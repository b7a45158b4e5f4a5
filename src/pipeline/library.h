// What lies behind a scnray_scene. Besides library.c, only the playground needs it, for its panes (web/engine/panes.c).
#ifndef SCNRAY_PIPELINE_LIBRARY_H
#define SCNRAY_PIPELINE_LIBRARY_H

#include "pipeline/call.h"
#include "pipeline/dispatch.h"
#include "pipeline/pipeline.h"
#include "render/context.h"

// It is made before its heap is used, and so lies outside it.
struct scnray_scene {
    scene_header_t header;
    instance_t instance;
    frontend_options_t options;
    budget_t budget;
    render_options_t render;
    arena_t arena;
    scene_t scene;

    // What all regions share, from the first render on.
    bool is_prepared;
    film_t film;
    lighting_t lighting;      // unless the scene is spectral
    render_context_t context; // for its irradiance cache, if there is a solution
};

// Sets `*scene` to a new one, and runs its first task, which must translate the options. After a failure there is no
// scene.
scnray_status library_create(const scnray_options *options, call_task_t *task, void *context, scnray_scene **scene);
bool library_translate_options(scnray_scene *scene, call_t *call);

// Runs a task that renders, once the scene has its film and its lighting.
scnray_status library_run_prepared(scnray_scene *scene, call_task_t *task, void *context);

// For that task. Before the scene is prepared, it is for finding the lighting.
pipeline_t library_pipeline(const scnray_scene *scene, const call_t *call, tile_t region);

encoding_t library_encoding(const scnray_scene *scene);

static inline bool library_is_spectral(const scnray_scene *scene) { return scene->scene.settings.wavelengths > 0; }

#endif
