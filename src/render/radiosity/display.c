// The three displays. The smooth one is the ray tracer's picture with gathered light in place of ambient; the other two
// show what the patches themselves send out.
#include "render/radiosity/display.h"

#include "render/shading/direct.h"

enum { LONE_SIDE = 8 }; // of the grid of rays at a point that no station reaches

// The mean brightness of a point's sky. `part` is the most that this can add to the pixel.
static rgb_t light_around(const radiosity_display_t *display, tracer_t *tracer, surface_point_t surface_point,
                          vec3_t facing, medium_stack_t medium_stack, const interaction_t *interaction, double part) {
    const solution_t *solution = display->solution;
    patch_t patches;
    blend_t blend = {0};
    if (part >= STATION_LEAST_PART) {
        blend = stations_blend(&display->stations, tracer, surface_point.point, surface_point.normal, facing,
                               STATION_TURN_LIMIT);
        if (blend.weight == 0)
            blend = stations_blend(&display->stations, tracer, surface_point.point, surface_point.normal, facing,
                                   PATCH_TURN_LIMIT);
    }
    if (blend.weight == 0) {
        bool matters = part >= STATION_LEAST_PART && interaction->path->level == 1;
        if (!matters && solution->bounces != 1 && patches_blend(solution, tracer, surface_point, &patches))
            return patches.gathered;
        blend.light =
            gather_light(solution, tracer, surface_point, medium_stack, part >= STATION_LEAST_PART ? LONE_SIDE : 2)
                .light;
    }
    return rgb_add(blend.light, emitters_light(&solution->emitters, tracer, surface_point, medium_stack,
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
        rgb_t around = light_around(display, tracer, surface_point, facing, medium_stack, interaction,
                                    rgb_largest(rgb_mul(interaction->throughput, albedo)));
        sum = rgb_add(sum, radiosity_reflect(&settings->radiosity, albedo, around));
    }
    return sum;
}

static rgb_t bare_light(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    const solution_t *solution = ((const radiosity_display_t *)shader)->solution;
    const settings_t *settings = &tracer->scene->settings;
    if (rgb_is_black(material_albedo(&interaction->material))) return material_glow(&interaction->material, settings);
    neighbour_t own;
    patch_t patch;
    if (!patch_find(&solution->sites, tracer, interaction->surface.point, interaction->surface.normal, &own))
        return smooth_light(shader, tracer, interaction);
    if (settings->radiosity.display == DISPLAY_FLAT ||
        !patches_blend(solution, tracer, surface_point_of(&interaction->surface), &patch))
        patch = solution->patches[own.number];
    return rgb_add(material_glow(&interaction->material, settings), patch_radiosity(&patch, &settings->radiosity));
}

void display_prepare(radiosity_display_t *display, const outlook_t *outlook) {
    const settings_t *settings = &outlook->scene->settings;
    bool smooth = settings->radiosity.display == DISPLAY_SMOOTH;
    *display = (radiosity_display_t){.shader = {smooth ? smooth_light : bare_light, settings->adc_bailout, false},
                                     .solution = outlook->solution};
    if (smooth) stations_place(&display->stations, outlook);
}

void display_free(radiosity_display_t *display) { stations_free(&display->stations); }
