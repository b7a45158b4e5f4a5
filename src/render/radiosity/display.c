// The three displays. The smooth one is the ray tracer's picture with gathered light in place of ambient; the other two
// show what the patches themselves send out.
#include "render/radiosity/display.h"

#include "render/shading/surface_light.h"

// At a point that no cache record covers; and at one that hardly shows.
enum { UNCACHED_RAYS = 64, MIN_UNCACHED_RAYS = 16, FAINT_RAYS = 4 };

static medium_stack_t medium_stack_beside(tracer_t *tracer, const interaction_t *interaction, int lane, bool behind) {
    return behind ? medium_stack_behind(tracer, interaction, &(lanes_t){lanes_one(lane)})
                  : interaction->path->medium_stack;
}

// The irradiance on one side of some hits.
static void find_irradiance(const radiosity_display_t *display, tracer_t *tracer, const interaction_t *interaction,
                            bool behind, const rgbs_t *albedos, lanes_t lanes, interpolation_t *estimate) {
    const solution_t *solution = display->solution;
    const radiosity_settings_t *settings = &interaction->settings->radiosity;
    vec3s_t room;
    surface_points_t points = surface_points_beside(interaction, behind, &room);
    const vec3s_t *facing = !behind && settings->follows_bumps ? &interaction->material.layers->normal : points.normal;
    lanes_t significant = irradiance_cache_serves(interaction, albedos, lanes), left = lanes;
    left &= ~irradiance_cache_interpolate(&display->cache, tracer, &points, facing, CACHE_NORMAL_LIMIT, significant,
                                          estimate);
    left &= ~irradiance_cache_interpolate(&display->cache, tracer, &points, facing, PATCH_NORMAL_LIMIT,
                                          significant & left, estimate);

    double usual_rays = UNCACHED_RAYS * sqrt(radiosity_ray_factor(settings));
    EACH_LANE(i, solution->emitters.count > 0 ? lanes : left) {
        surface_point_t at = surface_points_get(&points, i);
        medium_stack_t medium_stack = medium_stack_beside(tracer, interaction, i, behind);
        tracer_follow_lane(tracer, interaction->path, i);
        bool is_significant = lanes_have(significant, i), matters = is_significant && interaction->path->level == 1;
        patch_t patches;
        if (lanes_have(left, i) && !matters && solution->bounces != 1 &&
            patches_interpolate(solution, tracer, at, &patches)) {
            rgbs_set(&estimate->irradiance, i, patches.irradiance);
            continue;
        }
        double effort = lesser(interaction->path->weight->lane[i], 1);
        int rays = is_significant ? (int)clamp(usual_rays * effort, MIN_UNCACHED_RAYS, BATCH_SIZE) : FAINT_RAYS;
        rgb_t light = lanes_have(left, i) ? gather_irradiance(solution, tracer, at, medium_stack, rays)
                                          : rgbs_get(&estimate->irradiance, i);
        at.normal = vec3s_get(facing, i);
        rgbs_set(&estimate->irradiance, i,
                 rgb_add(light, emitters_light(&solution->emitters, tracer, at, medium_stack, effort)));
    }
}

// Adds the light from the lights, and that which is gathered.
static void add_smooth_light(const radiosity_display_t *display, tracer_t *tracer, const interaction_t *interaction,
                             lanes_t lanes, rgbs_t *sum) {
    surface_light(tracer, interaction, lanes, sum);
    for (int side = 0; side < 2; side++) {
        rgbs_t albedos;
        interpolation_t estimate;
        lanes_t diffuse = lanes & brdf_albedo(interaction, side == 1, &albedos);
        if (diffuse != 0) find_irradiance(display, tracer, interaction, side == 1, &albedos, diffuse, &estimate);
        EACH_VECTOR(i, diffuse)
            v3_add_to(sum, i, diffuse,
                      diffuse_reflect(&interaction->settings->radiosity, v3_load(&albedos, i),
                                      v3_load(&estimate.irradiance, i)));
    }
}

static void smooth_light(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    brdf_emission(interaction, light);
    add_smooth_light((const radiosity_display_t *)integrator, tracer, interaction, interaction->lanes, light);
}

static void patch_light(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    const radiosity_display_t *display = (const radiosity_display_t *)integrator;
    const solution_t *solution = display->solution;
    const radiosity_settings_t *settings = &interaction->settings->radiosity;
    rgbs_t albedos;
    nearest_t own;
    surface_points_t points = surface_points_of(interaction);
    lanes_t unpatched = brdf_albedo(interaction, false, &albedos);
    brdf_emission(interaction, light);
    EACH_LANE(i, patches_ending_walks(solution, tracer, interaction, unpatched, true, &own)) {
        patch_t patch;
        tracer_follow_lane(tracer, interaction->path, i);
        if (settings->display == DISPLAY_FLAT ||
            !patches_interpolate(solution, tracer, surface_points_get(&points, i), &patch))
            patch = solution->patches[own.number[i]];
        rgbs_set(light, i, rgb_add(rgbs_get(light, i), patch_radiosity(&patch, settings)));
        unpatched &= ~lanes_one(i);
    }
    if (unpatched != 0) add_smooth_light(display, tracer, interaction, unpatched, light);
}

void display_prepare(radiosity_display_t *display, const cache_view_t *view) {
    const settings_t *settings = &view->scene->settings;
    bool smooth = settings->radiosity.display == DISPLAY_SMOOTH;
    *display = (radiosity_display_t){
        .integrator = {smooth ? smooth_light : patch_light, settings->adc_bailout, false, .gathers = smooth},
        .solution = view->solution};
    if (smooth) irradiance_cache_build(&display->cache, view);
}

void display_free(radiosity_display_t *display) { irradiance_cache_free(&display->cache); }
