// Distributed ray tracing (Cook, Porter and Carpenter, 1984): depth of field, motion blur, glossy reflection and
// refraction, and the samples of the path tracer.
#ifndef SCNRAY_RENDER_SAMPLING_BLUR_H
#define SCNRAY_RENDER_SAMPLING_BLUR_H

#include "render/sampling/view.h"

static inline bool blur_is_needed(const scene_t *scene) {
    return scene->has_roughness || scene->has_motion || camera_has_lens(&scene->camera) ||
           scene->settings.method == METHOD_PATH;
}

// In place of tile_render.
void blur_render(const view_t *view, tracer_t *tracer, tile_t tile);

// In place of tile_retrace.
radiance_t blur_retrace(const view_t *view, tracer_t *tracer, const pixel_sample_t *sample, pair_t *place);

#endif
