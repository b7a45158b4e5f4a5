// The fast way to trace the commonest rays: many at once, among plain surfaces. It gives what `trace_ray` gives.
#ifndef SCNRAY_RENDER_WAVE_H
#define SCNRAY_RENDER_WAVE_H

#include "render/tracer.h"

enum { WAVE_SIZE = PACKET_SIZE };

// Rays from the camera, each with the key of its random numbers and a place for what it sees.
typedef struct {
    int count;
    ray_t rays[WAVE_SIZE];
    uint64_t keys[WAVE_SIZE];
    radiance_t *seen[WAVE_SIZE];
} wave_rays_t;

// Whether a scene that is lit by its lights alone may be traced in waves.
bool wave_suits(const scene_t *scene, medium_stack_t at_camera);

// The rays are used up.
void wave_trace(tracer_t *tracer, const shader_t *shader, wave_rays_t *rays);

#endif
