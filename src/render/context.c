#include "render/context.h"

#include <stdlib.h>

#include "render/sampling/blur.h"
#include "render/sampling/tile.h"
#include "render/shading/brdf.h"
#include "render/shading/surface_light.h"

// Whitted's integrator: emission, ambient light and direct light.
static void whitted_light(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    (void)integrator;
    brdf_emission(interaction, light);
    surface_light(tracer, interaction, interaction->lanes, light);
}

void render_context_prepare(render_context_t *context, const scene_t *scene, const solution_t *solution,
                            const render_options_t *options, film_t *film) {
    const settings_t *settings = &scene->settings;
    *context = (render_context_t){.tracers = tracers_create(scene, options->thread_pool.threads, options->alpha),
                                  .threads = options->thread_pool.threads,
                                  .whitted = {whitted_light, settings->adc_bailout, false}};
    medium_stack_t at_camera = medium_stack_at(scene, scene->camera.location, &context->arena);
    const integrator_t *integrator = &context->whitted;
    if (options->integrator) {
        integrator = options->integrator;
    } else if (solution) {
        display_prepare(&context->display, &(cache_view_t){scene, solution, &options->thread_pool, context->tracers,
                                                           at_camera, film->width, film->height});
        integrator = &context->display.integrator;
    } else if (settings->method == METHOD_PATH) {
        context->path_tracer = path_tracer_create(context->tracers);
        integrator = &context->path_tracer.integrator;
    }
    context->antialias = options->antialias;
    context->antialias.on &= !camera_is_discrete(&scene->camera);
    context->view = (view_t){
        .integrator = integrator,
        .antialias = &context->antialias,
        .film = film,
        .at_camera = at_camera,
        .contrast_power = (settings->has_gamma ? settings->gamma.power : 1) / options->antialias.gamma,
        .camera_containers = object_moving_containers(scene, scene->camera.location),
    };
}

ray_counts_t render_context_free(render_context_t *context) {
    memory_free(context->view.camera_containers.items);
    path_tracer_free(&context->path_tracer);
    display_free(&context->display);
    arena_free(&context->arena);
    return tracers_free(context->tracers, context->threads);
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

pixel_samples_t render_context_draw_pixel(const render_context_t *context, int x, int y) {
    pixel_samples_t samples = {0};
    view_t view = context->view;
    view.samples = &samples;
    tile_t tile = {x, y, x + 1, y + 1};
    if (blur_is_needed(context->tracers->scene)) {
        blur_render(&view, context->tracers, tile);
    } else {
        tile_render(&view, context->tracers, tile);
        if (view.antialias->method == 2) join_repeats(&samples);
    }
    return samples;
}

radiance_t render_context_retrace(const render_context_t *context, const pixel_sample_t *sample, pair_t *place) {
    return blur_is_needed(context->tracers->scene) ? blur_retrace(&context->view, context->tracers, sample, place)
                                                   : tile_retrace(&context->view, context->tracers, sample, place);
}
