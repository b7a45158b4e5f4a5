// Spectral rendering: more than three wavelengths, by drawing the picture several times with three of them each.
#ifndef SCNRAY_RENDER_SPECTRAL_H
#define SCNRAY_RENDER_SPECTRAL_H

#include "render/options.h"
#include "scene/scene.h"

// Draws the scene as it stands. False after an error.
typedef bool spectral_pass_t(void *context, const scene_t *scene, film_t *film);

// A pixel of the picture, from what it was after `done` passes and what the next one gave.
static inline pixel_t spectral_add(pixel_t before, pixel_t more, const bands_t *bands, int done) {
    rgb_t sum = rgb_step(rgb(before.r, before.g, before.b), bands->to_rgb[0], more.r);
    sum = rgb_step(rgb_step(sum, bands->to_rgb[1], more.g), bands->to_rgb[2], more.b);
    return (pixel_t){(float)sum.r, (float)sum.g, (float)sum.b, (float)lerp(before.alpha, more.alpha, 1.0 / (done + 1))};
}

// Calls `draw` once for a scene in RGB. Otherwise the scene's colours are changed for each call, and then put back.
// Only the region of the film is changed.
bool spectral_render(scene_t *scene, film_t *film, tile_t region, spectral_pass_t *draw, void *context);

#endif
