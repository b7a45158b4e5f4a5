// Photon mapping (Jensen, 1996), for caustics: the light that reaches a surface by way of glass and mirrors.
//
// Before the picture is traced, each light sends photons at the targets (beam.c). They follow the ray tree and are
// stored at the surfaces that they hit (tracing.c). The stored photons are indexed (map.c) and each gets a kernel
// radius (kernel_radius.c). Density estimation at a point then sums the kernels that cover it (caustic.c, volume.c).
//
// Caustics count as light from the lights: direct_light includes them, and so radiosity passes them on.
#ifndef SCNRAY_RENDER_PHOTONS_PHOTONS_H
#define SCNRAY_RENDER_PHOTONS_PHOTONS_H

#include "base/diag.h"
#include "render/volume/mixture.h"

// Sets scene->photons, or leaves it NULL if the scene has no caustics. False after an error.
bool photons_shoot(scene_t *scene, int image_width, const workforce_t *thread_pool, diag_t *diag);
void photons_free(scene_t *scene);
size_t photons_stored(const scene_t *scene);

// Whether a surface shows caustics.
static inline bool photons_fall_on(const scene_t *scene, const surface_t *surface) {
    return scene->photons && photon_switches_collect(surface->photons);
}

// What such a surface sends back along the ray from the photons around the point.
rgb_t photons_light(tracer_t *tracer, const interaction_t *interaction);

// A point of a surface that only scatters, by Lambert's law.
typedef struct {
    vec3_t point, normal;
    rgb_t light; // that it would send back if it were white
} matt_point_t;

// Adds the photons of one light to each. It is quickest if they lie close together.
void photons_light_matt(const scene_t *scene, const light_t *light, matt_point_t *points, int count);

static inline bool photons_fill_media(const scene_t *scene) {
    return scene->photons && scene->settings.photons.media_steps > 0;
}

// The light of the photons at a point within media, each times the phase towards a ray of this direction.
rgb_t photons_in_media(const scene_t *scene, const mixture_t *mixture, vec3_t point, vec3_t direction);

// Whether a shadow ray crosses a target that refracts this light. What gets through is then the photons' to deliver.
bool photons_carry(tracer_t *tracer, const light_t *light, const ray_t *ray);

#endif
