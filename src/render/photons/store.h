// Saved photons. They are stored as they were traced, without their kernel radii, which depend on the camera.
#ifndef SCNRAY_RENDER_PHOTONS_STORE_H
#define SCNRAY_RENDER_PHOTONS_STORE_H

#include "render/photons/map.h"
#include "render/stored_file.h"
#include "scene/scene.h"

extern const stored_kind_t STORED_PHOTONS;

// What tracing the photons leaves.
typedef struct {
    photon_map_t *maps; // as scene->photons, but not yet indexed
    double spacing;     // the finest of any beam
    uint32_t media_steps;
} traced_photons_t;

bool photon_store_save(traced_photons_t *traced, const scene_t *scene, diag_t *diag);

// Fills the empty maps. Returns false if it has not: after an error, which may leave some photons in them, or in a
// scene for POV-Ray after a warning.
bool photon_store_load(traced_photons_t *traced, const scene_t *scene, diag_t *diag);

#endif
