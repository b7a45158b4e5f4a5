#include "render/context.h"

#include <stdlib.h>

#include "render/sampling/blur.h"
#include "render/shading/direct.h"
#include "render/wave.h"

static rgb_t whitted_light(const shader_t *shader, tracer_t *tracer, const sight_t *sight) {
    (void)shader;
    return rgb_add(skin_glow(&sight->skin, &tracer->scene->settings), direct_light(tracer, sight));
}

void easel_prepare(easel_t *easel, const scene_t *scene, const solution_t *solution, const render_options_t *options,
                   film_t *film) {
    const settings_t *settings = &scene->settings;
    *easel = (easel_t){.tracers = tracers_create(scene, options->workforce.threads, options->alpha),
                       .threads = options->workforce.threads,
                       .whitted = {whitted_light, settings->adc_bailout, false}};
    surroundings_t at_camera = surroundings_at(scene, scene->camera.location, &easel->arena);
    if (solution)
        display_prepare(&easel->display, &(outlook_t){scene, solution, &options->workforce, easel->tracers, at_camera,
                                                      film->width, film->height});
    easel->view = (view_t){
        .shader = solution ? &easel->display.shader : &easel->whitted,
        .antialias = &options->antialias,
        .film = film,
        .at_camera = at_camera,
        .contrast_power = (settings->has_gamma ? settings->gamma.power : 1) / options->antialias.gamma,
        .camera_holders = surface_changing_holders(scene, scene->camera.location),
        .in_waves = !solution && !options->singly && wave_suits(scene, at_camera),
    };
}

ray_counts_t easel_free(easel_t *easel) {
    free(easel->view.camera_holders.items);
    display_free(&easel->display);
    arena_free(&easel->arena);
    return tracers_free(easel->tracers, easel->threads);
}

static int compare_places(const void *first, const void *second) {
    const pixel_sample_t *a = first, *b = second;
    return a->y != b->y ? (a->y > b->y) - (a->y < b->y) : (a->x > b->x) - (a->x < b->x);
}

// The squares of antialiasing's second method share their corners.
static void join_repeats(pixel_samples_t *samples) {
    qsort(samples->items, samples->count, sizeof *samples->items, compare_places);
    pixel_sample_t *last = samples->items;
    for (size_t i = 1; i < samples->count; i++)
        if (compare_places(last, &samples->items[i]) == 0) last->weight += samples->items[i].weight;
        else *++last = samples->items[i];
    samples->count = (size_t)(last - samples->items) + 1;
}

pixel_samples_t easel_draw_pixel(const easel_t *easel, int x, int y) {
    pixel_samples_t samples = {0};
    view_t view = easel->view;
    view.samples = &samples;
    tile_t tile = {x, y, x + 1, y + 1};
    if (blur_is_needed(easel->tracers->scene)) {
        blur_render(&view, easel->tracers, tile);
    } else {
        tile_render(&view, easel->tracers, tile);
        if (view.antialias->method == 2) join_repeats(&samples);
    }
    return samples;
}

radiance_t easel_retrace(const easel_t *easel, const pixel_sample_t *sample, pair_t *place) {
    return blur_is_needed(easel->tracers->scene) ? blur_retrace(&easel->view, easel->tracers, sample, place)
                                                 : tile_retrace(&easel->view, easel->tracers, sample, place);
}
