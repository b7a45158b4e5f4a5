// Photon mapping (Jensen, "Global Illumination Using Photon Maps", 1996), for caustics: the light that reaches a
// surface by way of glass and mirrors.
//
// Before the picture is traced, each light sends photons at the targets (beam.c). They follow the ray tree and are
// stored at the surfaces that they hit (tracing.c). The stored photons are indexed (map.c) and each gets a kernel
// radius (kernel_radius.c). Density estimation at a point then sums the kernels that cover it (caustic.c, volume.c).
//
// Caustics count as light from the lights: direct_light includes them, and so radiosity passes them on.
#ifndef SCNRAY_RENDER_PHOTONS_PHOTONS_H
#define SCNRAY_RENDER_PHOTONS_PHOTONS_H

#include "base/diag/diag.h"
#include "scene/scene.h"

// Shoots or loads the photons, and saves them, as the settings say. Sets scene->photons, or leaves it NULL if the scene
// has no caustics. False after an error.
bool photons_shoot(scene_t *scene, int image_width, const thread_pool_t *thread_pool, diag_t *diag);
void photons_free(scene_t *scene);
size_t photons_stored(const scene_t *scene);

#endif
