// Pigments, finishes and interiors are shared and many, so they are converted where they are used. The other colours
// are few, and are converted here.
#include "render/spectral.h"

#include "base/runtime/runtime.h"

#define MICROMETRES_PER_NANOMETRE 1e-3

typedef struct {
    rgb_t *place;
    rgb_t original;
} swap_t;

typedef LIST(swap_t) swaps_t;

static void replace(swaps_t *swaps, rgb_t *place, rgb_t colour) {
    LIST_PUSH(*swaps, (swap_t){place, *place});
    *place = colour;
}

static void convert_colours(scene_t *scene, const bands_t *bands, swaps_t *swaps) {
    rgb_t *singles[] = {&scene->background.rgb, &scene->sky.emission, &scene->settings.ambient_light};
    for (size_t i = 0; i < COUNT_OF(singles); i++) replace(swaps, singles[i], bands_convert(bands, *singles[i]));
    for (size_t i = 0; i < scene->all_lights.count; i++)
        replace(swaps, &scene->all_lights.items[i]->colour, bands_convert(bands, scene->all_lights.items[i]->colour));
    for (size_t i = 0; i < scene->fogs.count; i++)
        replace(swaps, &scene->fogs.items[i].colour.rgb, bands_convert(bands, scene->fogs.items[i].colour.rgb));
    replace(swaps, &scene->settings.film_wavelengths, rgb_scale(bands->wavelengths, MICROMETRES_PER_NANOMETRE));
    scene->settings.patterns.bands = bands;
}

typedef struct {
    scene_t *scene;
    swaps_t swaps;
} conversion_t;

static void restore_colours(void *resource) {
    const conversion_t *conversion = resource;
    const swaps_t *swaps = &conversion->swaps;
    conversion->scene->settings.patterns.bands = NULL;
    for (size_t i = 0; i < swaps->count; i++) *swaps->items[i].place = swaps->items[i].original;
    memory_free(swaps->items);
}

static void add_pass(film_t *film, const film_t *pass, tile_t region, const bands_t *bands, int done) {
    for (int y = region.y0; y < region.y1; y++) {
        pixel_t *row = film_row(film, y);
        for (int x = region.x0; x < region.x1; x++)
            row[x] = spectral_add(done > 0 ? row[x] : (pixel_t){0}, film_row(pass, y)[x], bands, done);
    }
}

bool spectral_render(scene_t *scene, film_t *film, tile_t region, spectral_pass_t *draw, void *context) {
    int count = scene->settings.wavelengths;
    if (count == 0) return draw(context, scene, film);
    film_t pass = film_create(film->width, film->height);
    bool ok = true;
    for (int done = 0; done < bands_pass_count(count) && ok; done++) {
        bands_t bands = bands_create(&scene->palette, count, done);
        conversion_t conversion = {scene};
        runtime_cleanup_t cleanup;
        runtime_push_cleanup(&cleanup, restore_colours, &conversion);
        convert_colours(scene, &bands, &conversion.swaps);
        ok = draw(context, scene, &pass);
        if (ok) add_pass(film, &pass, region, &bands, done);
        runtime_pop_cleanup(&cleanup);
        bands_free(&bands);
    }
    film_free(&pass);
    return ok;
}
