// The three displays. The smooth one is the ray tracer's picture with gathered light in place of ambient; the other two
// show what the patches themselves send out.
#include "render/radiosity/display.h"

#include "render/shading/direct.h"

enum { UNCACHED_SIDE = 8 }; // of the grid of rays at a point that no cache record covers

// The irradiance at a point. `weight` is the most that this can add to the pixel.
static rgb_t irradiance_at(const radiosity_display_t *display, tracer_t *tracer, surface_point_t surface_point,
                           vec3_t facing, medium_stack_t medium_stack, const interaction_t *interaction,
                           double weight) {
    const solution_t *solution = display->solution;
    patch_t patches;
    interpolation_t estimate = {0};
    if (weight >= CACHE_MIN_WEIGHT) {
        estimate = irradiance_cache_interpolate(&display->cache, tracer, surface_point.point, surface_point.normal,
                                                facing, CACHE_NORMAL_LIMIT);
        if (estimate.weight == 0)
            estimate = irradiance_cache_interpolate(&display->cache, tracer, surface_point.point, surface_point.normal,
                                                    facing, PATCH_NORMAL_LIMIT);
    }
    if (estimate.weight == 0) {
        bool matters = weight >= CACHE_MIN_WEIGHT && interaction->path->level == 1;
        if (!matters && solution->bounces != 1 && patches_interpolate(solution, tracer, surface_point, &patches))
            return patches.gathered;
        estimate.light =
            gather_light(solution, tracer, surface_point, medium_stack, weight >= CACHE_MIN_WEIGHT ? UNCACHED_SIDE : 2)
                .light;
    }
    return rgb_add(estimate.light, emitters_light(&solution->emitters, tracer, surface_point, medium_stack,
                                                  lesser(interaction->path->weight, 1)));
}

static rgb_t smooth_light(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    const radiosity_display_t *display = (const radiosity_display_t *)shader;
    const settings_t *settings = &tracer->scene->settings;
    rgb_t sum = rgb_add(material_glow(&interaction->material, settings), direct_light(tracer, interaction));
    for (int side = 0; side < 2; side++) {
        rgb_t albedo =
            side == 0 ? material_albedo(&interaction->material) : material_back_albedo(&interaction->material);
        if (rgb_is_black(albedo)) continue;
        surface_point_t surface_point =
            side == 0 ? surface_point_of(&interaction->surface) : surface_point_behind(&interaction->surface);
        vec3_t facing = side == 0 && settings->radiosity.follows_bumps ? interaction->material.layers->normal
                                                                       : surface_point.normal;
        medium_stack_t medium_stack = side == 0
                                          ? interaction->path->medium_stack
                                          : medium_stack_after(interaction->path->medium_stack, &interaction->interface,
                                                               &tracer->traversal.scratch);
        rgb_t irradiance = irradiance_at(display, tracer, surface_point, facing, medium_stack, interaction,
                                         rgb_largest(rgb_mul(interaction->throughput, albedo)));
        sum = rgb_add(sum, radiosity_reflect(&settings->radiosity, albedo, irradiance));
    }
    return sum;
}

static rgb_t patch_light(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    const solution_t *solution = ((const radiosity_display_t *)shader)->solution;
    const settings_t *settings = &tracer->scene->settings;
    if (rgb_is_black(material_albedo(&interaction->material))) return material_glow(&interaction->material, settings);
    neighbour_t own;
    patch_t patch;
    if (!patch_find(&solution->surfels, tracer, interaction->surface.point, interaction->surface.normal, &own))
        return smooth_light(shader, tracer, interaction);
    if (settings->radiosity.display == DISPLAY_FLAT ||
        !patches_interpolate(solution, tracer, surface_point_of(&interaction->surface), &patch))
        patch = solution->patches[own.number];
    return rgb_add(material_glow(&interaction->material, settings), patch_radiosity(&patch, &settings->radiosity));
}

void display_prepare(radiosity_display_t *display, const cache_view_t *view) {
    const settings_t *settings = &view->scene->settings;
    bool smooth = settings->radiosity.display == DISPLAY_SMOOTH;
    *display = (radiosity_display_t){.shader = {smooth ? smooth_light : patch_light, settings->adc_bailout, false},
                                     .solution = view->solution};
    if (smooth) irradiance_cache_build(&display->cache, view);
}

void display_free(radiosity_display_t *display) { irradiance_cache_free(&display->cache); }
