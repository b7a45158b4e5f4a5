// The integrator that shows a radiosity solution from one camera.
#ifndef SCNRAY_RENDER_RADIOSITY_DISPLAY_H
#define SCNRAY_RENDER_RADIOSITY_DISPLAY_H

#include "render/radiosity/irradiance_cache.h"

// It holds the irradiance cache for that view.
typedef struct {
    integrator_t integrator;
    const solution_t *solution;
    irradiance_cache_t cache;
} radiosity_display_t;

void display_prepare(radiosity_display_t *display, const cache_view_t *view);
void display_free(radiosity_display_t *display);

#endif
