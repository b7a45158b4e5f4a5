// Recursive ray tracing, on batches of rays.
#ifndef SCNRAY_RENDER_TRACER_H
#define SCNRAY_RENDER_TRACER_H

#include "render/integrator.h"

// The incident radiance along rays, whose directions are unit vectors.
void trace_rays(tracer_t *tracer, const ray_store_t *rays, lanes_t lanes, const path_t *path, radiances_t *radiance);

// The same without handing the rays to the observer, which calls this in turn.
void trace_rays_unobserved(tracer_t *tracer, const ray_store_t *store, lanes_t lanes, const path_t *path,
                           radiances_t *radiance);

// Makes the surface interactions for the rays' hits. The result lasts until the tracer's scratch arena is released.
interaction_t *trace_interaction(tracer_t *tracer, const rays_t *rays, hits_t hits, const path_t *path);

#endif
