// A draft shows all that the scene has, with few samples of each effect.
#include "scene/scene.h"

enum { DRAFT_MAX_PATH_SAMPLES = 8, DRAFT_AREA_SIZE = 3, DRAFT_RADIOSITY_COUNT = 16, DRAFT_PHOTON_THINNING = 16 };
enum { DRAFT_DIFFUSION_SAMPLES = 12, DRAFT_SINGLE_SAMPLES = 3 };

#define DRAFT_ERROR_BOUND 2.0 // gives the widest spacing that radiosity_spacing_factor allows

static void limit(int *number, int most) {
    if (*number > most) *number = most;
}

void scene_make_draft(scene_t *scene) {
    settings_t *settings = &scene->settings;
    settings->is_draft = true; // media and distributed ray tracing take fewer samples then
    limit(&settings->samples, DRAFT_MAX_PATH_SAMPLES);
    for (size_t i = 0; i < scene->all_lights.count; i++)
        for (int side = 0; side < 2; side++) limit(&scene->all_lights.items[i]->area.size[side], DRAFT_AREA_SIZE);
    limit(&settings->subsurface.diffusion_samples, DRAFT_DIFFUSION_SAMPLES);
    limit(&settings->subsurface.single_samples, DRAFT_SINGLE_SAMPLES);
    settings->photons.count /= DRAFT_PHOTON_THINNING;
    settings->photons.spacing *= sqrt(DRAFT_PHOTON_THINNING);

    radiosity_settings_t *radiosity = &settings->radiosity;
    radiosity->count = DRAFT_RADIOSITY_COUNT;
    radiosity->error_bound = DRAFT_ERROR_BOUND;
    settings_forgo_saving(settings); // a later picture would take the rough results for good ones
}
