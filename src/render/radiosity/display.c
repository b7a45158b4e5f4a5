// The three displays. The smooth one is the ray tracer's picture with gathered light in place of ambient; the other two
// show what the patches themselves send out.
#include "render/radiosity/display.h"

#include "render/shading/direct.h"

enum { UNCACHED_SIDE = 8 }; // of the grid of rays at a point that no cache record covers

// The irradiance at one hit. `weight` is the most that this can add to the pixel.
static rgb_t irradiance_at(const radiosity_display_t *display, tracer_t *tracer, const interaction_t *interaction,
                           int lane, bool behind, double weight) {
    const solution_t *solution = display->solution;
    surface_point_t surface_point = surface_point_of(interaction->surfaces, lane, behind);
    bool follows_bumps = !behind && interaction->settings->radiosity.follows_bumps;
    vec3_t facing = follows_bumps ? vec3s_get(&interaction->material.layers->normal, lane) : surface_point.normal;
    medium_stack_t medium_stack = medium_stack_beside(tracer, interaction, lane, behind);
    tracer_follow_lane(tracer, interaction->path, lane);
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
                                                  lesser(interaction->path->weight->lane[lane], 1)));
}

// Adds the light from the lights, and that which is gathered.
static void add_smooth_light(const radiosity_display_t *display, tracer_t *tracer, const interaction_t *interaction,
                             lanes_t lanes, rgbs_t *sum) {
    direct_light(tracer, interaction, lanes, sum);
    for (int side = 0; side < 2; side++) {
        rgbs_t albedos;
        EACH_LANE(i, lanes & brdf_albedo(interaction, side == 1, &albedos)) {
            rgb_t albedo = rgbs_get(&albedos, i);
            rgb_t irradiance = irradiance_at(display, tracer, interaction, i, side == 1,
                                             rgb_largest(rgb_mul(rgbs_get(interaction->throughput, i), albedo)));
            rgbs_set(
                sum, i,
                rgb_add(rgbs_get(sum, i), radiosity_reflect(&interaction->settings->radiosity, albedo, irradiance)));
        }
    }
}

static void smooth_light(const shader_t *shader, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    brdf_glow(interaction, light);
    add_smooth_light((const radiosity_display_t *)shader, tracer, interaction, interaction->lanes, light);
}

static void patch_light(const shader_t *shader, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    const radiosity_display_t *display = (const radiosity_display_t *)shader;
    const solution_t *solution = display->solution;
    const radiosity_settings_t *settings = &interaction->settings->radiosity;
    rgbs_t albedos;
    lanes_t unpatched = 0;
    brdf_glow(interaction, light);
    EACH_LANE(i, brdf_albedo(interaction, false, &albedos)) {
        surface_point_t at = surface_point_of(interaction->surfaces, i, false);
        neighbour_t own;
        patch_t patch;
        tracer_follow_lane(tracer, interaction->path, i);
        if (!patch_find(&solution->surfels, tracer, at.point, at.normal, &own)) {
            unpatched |= lanes_one(i);
            continue;
        }
        if (settings->display == DISPLAY_FLAT || !patches_interpolate(solution, tracer, at, &patch))
            patch = solution->patches[own.number];
        rgbs_set(light, i, rgb_add(rgbs_get(light, i), patch_radiosity(&patch, settings)));
    }
    if (unpatched != 0) add_smooth_light(display, tracer, interaction, unpatched, light);
}

void display_prepare(radiosity_display_t *display, const cache_view_t *view) {
    const settings_t *settings = &view->scene->settings;
    bool smooth = settings->radiosity.display == DISPLAY_SMOOTH;
    *display = (radiosity_display_t){.shader = {smooth ? smooth_light : patch_light, settings->adc_bailout, false},
                                     .solution = view->solution};
    if (smooth) irradiance_cache_build(&display->cache, view);
}

void display_free(radiosity_display_t *display) { irradiance_cache_free(&display->cache); }
