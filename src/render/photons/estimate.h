// Density estimation from the photon maps: at surfaces (caustic.c) and within media (volume.c).
#ifndef SCNRAY_RENDER_PHOTONS_ESTIMATE_H
#define SCNRAY_RENDER_PHOTONS_ESTIMATE_H

#include "render/volume/mixture.h"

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
