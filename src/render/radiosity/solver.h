// What the three ways of solving B = E + rho F B share.
#ifndef SCNRAY_RENDER_RADIOSITY_SOLVER_H
#define SCNRAY_RENDER_RADIOSITY_SOLVER_H

#include "render/radiosity/solution.h"

typedef struct {
    const radiosity_settings_t *settings;
    const thread_pool_t *thread_pool;
    size_t count;
    patch_t *patches;
    const row_t *rows;
    rgb_t *radiosity; // B, as far as it has been passed on
} system_t;

static inline rgb_t form_factor_weight(const form_factor_t *form_factor) {
    return rgb(form_factor->weight[0], form_factor->weight[1], form_factor->weight[2]);
}
static inline double rgb_size(rgb_t amount) { return rgb_distance(amount, rgb_all(0)); }

// ---- progressive.c: progressive refinement.

typedef struct shooter shooter_t;

shooter_t *shooter_create(const system_t *system);
void shooter_free(shooter_t *shooter);

// Shoots as many times as there are patches, and returns the light that is still unshot.
double shooter_run(shooter_t *shooter);

#endif
