// Photon mapping (Jensen, 1996), for caustics: the light that reaches a surface by way of glass and mirrors.
//
// Before the picture is traced, each light sends photons at the targets (beam.c). They follow the ray tree and are
// stored at the surfaces that they hit (tracing.c). The stored photons are indexed (map.c) and each gets a kernel
// radius (kernel_radius.c). Density estimation at a point then sums the kernels that cover it (caustic.c, volume.c).
//
// Caustics count as light from the lights: direct_light includes them, and so radiosity passes them on.
#ifndef SCNRAY_RENDER_PHOTONS_PHOTONS_H
#define SCNRAY_RENDER_PHOTONS_PHOTONS_H

#include "base/diag/diag.h"
#include "render/volume/mixture.h"

// Sets scene->photons, or leaves it NULL if the scene has no caustics. False after an error.
bool photons_shoot(scene_t *scene, int image_width, const thread_pool_t *thread_pool, diag_t *diag);
void photons_free(scene_t *scene);
size_t photons_stored(const scene_t *scene);

// Whether a surface shows caustics.
static inline bool photons_fall_on(const scene_t *scene, const surface_t *surface) {
    return scene->photons && photon_switches_collect(surface->photons);
}

// What such surfaces send back along the rays from the photons of these lights.
void photons_light(const scene_t *scene, const interaction_t *interaction, const light_list_t *lights, lanes_t lanes,
                   rgbs_t *light);

static inline bool photons_fill_media(const scene_t *scene) {
    return scene->photons && scene->settings.photons.media_steps > 0;
}

// Adds the light of the photons at points within media, each times the phase towards a ray of this direction.
void photons_in_media(const scene_t *scene, const mixture_t *mixture, const vec3s_t *points, const vec3s_t *directions,
                      lanes_t lanes, rgbs_t *light);

// The shadow rays that cross a target that refracts this light. What gets through is then the photons' to deliver.
lanes_t photons_carry(tracer_t *tracer, const light_t *light, const rays_t *rays, lanes_t lanes);

#endif
