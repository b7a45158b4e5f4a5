// The three displays. The smooth one is the ray tracer's picture with gathered light in place of ambient; the other two
// show what the patches themselves send out.
#include "render/radiosity/display.h"

#include "render/shading/direct.h"

enum { LONE_SIDE = 8 }; // of the grid of rays at a point that no station reaches

// The mean brightness of a point's sky. `part` is the most that this can add to the pixel.
static rgb_t light_around(const radiosity_display_t *display, tracer_t *tracer, foothold_t foothold, vec3_t facing,
                          surroundings_t surroundings, const sight_t *sight, double part) {
    const solution_t *solution = display->solution;
    patch_t patches;
    blend_t blend = {0};
    if (part >= STATION_LEAST_PART) {
        blend = stations_blend(&display->stations, tracer, foothold.point, foothold.normal, facing, STATION_TURN_LIMIT);
        if (blend.weight == 0)
            blend =
                stations_blend(&display->stations, tracer, foothold.point, foothold.normal, facing, PATCH_TURN_LIMIT);
    }
    if (blend.weight == 0) {
        bool matters = part >= STATION_LEAST_PART && sight->path->level == 1;
        if (!matters && solution->bounces != 1 && patches_blend(solution, tracer, foothold, &patches))
            return patches.gathered;
        blend.light =
            gather_light(solution, tracer, foothold, surroundings, part >= STATION_LEAST_PART ? LONE_SIDE : 2).light;
    }
    return rgb_add(blend.light,
                   emitters_light(&solution->emitters, tracer, foothold, surroundings, lesser(sight->path->weight, 1)));
}

static rgb_t smooth_light(const shader_t *shader, tracer_t *tracer, const sight_t *sight) {
    const radiosity_display_t *display = (const radiosity_display_t *)shader;
    const settings_t *settings = &tracer->scene->settings;
    rgb_t sum = rgb_add(skin_glow(&sight->skin, settings), direct_light(tracer, sight));
    for (int side = 0; side < 2; side++) {
        rgb_t albedo = side == 0 ? skin_albedo(&sight->skin) : skin_back_albedo(&sight->skin);
        if (rgb_is_black(albedo)) continue;
        foothold_t foothold = side == 0 ? foothold_of(&sight->surface) : foothold_behind(&sight->surface);
        vec3_t facing = side == 0 && settings->radiosity.follows_bumps ? sight->skin.layers->normal : foothold.normal;
        surroundings_t surroundings =
            side == 0 ? sight->path->surroundings
                      : surroundings_after(sight->path->surroundings, &sight->passage, &tracer->probe.scratch);
        rgb_t around = light_around(display, tracer, foothold, facing, surroundings, sight,
                                    rgb_largest(rgb_mul(sight->throughput, albedo)));
        sum = rgb_add(sum, radiosity_reflect(&settings->radiosity, albedo, around));
    }
    return sum;
}

static rgb_t bare_light(const shader_t *shader, tracer_t *tracer, const sight_t *sight) {
    const solution_t *solution = ((const radiosity_display_t *)shader)->solution;
    const settings_t *settings = &tracer->scene->settings;
    if (rgb_is_black(skin_albedo(&sight->skin))) return skin_glow(&sight->skin, settings);
    neighbour_t own;
    patch_t patch;
    if (!patch_find(&solution->sites, tracer, sight->surface.point, sight->surface.normal, &own))
        return smooth_light(shader, tracer, sight);
    if (settings->radiosity.display == DISPLAY_FLAT ||
        !patches_blend(solution, tracer, foothold_of(&sight->surface), &patch))
        patch = solution->patches[own.number];
    return rgb_add(skin_glow(&sight->skin, settings), patch_radiosity(&patch, &settings->radiosity));
}

void display_prepare(radiosity_display_t *display, const outlook_t *outlook) {
    const settings_t *settings = &outlook->scene->settings;
    bool smooth = settings->radiosity.display == DISPLAY_SMOOTH;
    *display = (radiosity_display_t){.shader = {smooth ? smooth_light : bare_light, settings->adc_bailout, false},
                                     .solution = outlook->solution};
    if (smooth) stations_place(&display->stations, outlook);
}

void display_free(radiosity_display_t *display) { stations_free(&display->stations); }
