#include "render/shading/direct.h"

#include "base/cpu.h"
#include "base/random.h"

#include "render/observer.h"
#include "render/photons/photons.h"
#include "render/shading/shadow.h"

// Below this importance, an area light casts a hard shadow.
#define HARD_SHADOW 8.0

INLINED rgb_t layer_response(tracer_t *tracer, const interaction_t *interaction, const layer_t *layer, vec3_t normal,
                             vec3_t to_light, bool with_highlights) {
    const finish_t *finish = layer->finish;
    double cosine = vec3_dot(normal, to_light);
    bool in_front = cosine > 0 || interaction->surface.double_illuminate;
    if (!in_front && finish->diffuse_back == 0) return rgb_all(0);
    double diffuse = (in_front ? finish->diffuse : finish->diffuse_back) * finish_lambert(finish, fabs(cosine));
    rgb_t sum = rgb_scale(layer->paint, diffuse);
    if (finish->crand != 0)
        sum = rgb_step(sum, rgb_mul(layer->colour, layer->exposure), -finish->crand * random_next(&tracer->key));

    double shine =
        in_front && with_highlights ? finish_highlights(finish, normal, interaction->direction, to_light) : 0;
    if (shine != 0)
        sum = rgb_step(sum,
                       finish->metallic != 0
                           ? rgb_mul(layer->exposure, finish_metal_tint(finish->metallic, layer->colour, cosine))
                           : layer->exposure,
                       shine);
    if (finish->iridescence.amount == 0) return sum;
    return rgb_mul(sum,
                   finish_film_tint(finish->iridescence.amount, layer->film, tracer->scene->settings.film_wavelengths,
                                    fabs(cosine) + fabs(vec3_dot(normal, interaction->direction))));
}

static rgb_t response_at_corners(tracer_t *tracer, const interaction_t *interaction, vec3_t to_light,
                                 bool with_highlights) {
    const gouraud_t *gouraud = interaction->surface.gouraud;
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next)
        for (int c = 0; c < 3; c++)
            sum = rgb_step(sum,
                           layer_response(tracer, interaction, layer,
                                          vec3_unit(vec3_add(layer->normal, gouraud->turns[c])), to_light,
                                          with_highlights),
                           gouraud->shares[c]);
    return sum;
}

// The share of a light from `to_light` that the layers send along the ray.
INLINED rgb_t response(tracer_t *tracer, const interaction_t *interaction, vec3_t to_light, bool with_highlights) {
    if (interaction->surface.gouraud) return response_at_corners(tracer, interaction, to_light, with_highlights);
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next)
        sum = rgb_add(sum, layer_response(tracer, interaction, layer, layer->normal, to_light, with_highlights));
    return sum;
}

rgb_t direct_response(tracer_t *tracer, const interaction_t *interaction, vec3_t to_light) {
    return response(tracer, interaction, to_light, !interaction->path->shader->is_rough);
}

// With `area_illumination`, every point of the grid shades the surface and not only the centre.
static rgb_t response_to_area(tracer_t *tracer, const interaction_t *interaction, const shadow_query_t *query,
                              light_sample_t centre, double *mean_strength) {
    const light_t *light = query->light;
    double share = 1.0 / (light->area.size[0] * light->area.size[1]);
    rgb_t sum = rgb_all(0);
    *mean_strength = 0;
    for (int i = 0; i < light->area.size[0]; i++)
        for (int j = 0; j < light->area.size[1]; j++) {
            light_sample_t sample_to_light =
                light_sample(light, shadow_area_offset(tracer, query, centre, i, j), query->point);
            double strength = share * light_strength(light, query->point, sample_to_light);
            sum =
                rgb_step(sum, response(tracer, interaction, sample_to_light.direction, light->kind != LIGHT_SHADOWLESS),
                         strength);
            *mean_strength += strength;
        }
    return sum;
}

static light_sample_t random_light_sample(tracer_t *tracer, const shadow_query_t *query, light_sample_t centre) {
    const int *size = query->light->area.size;
    pair_t choice = tracer_choose(tracer, CHOICE_LAMP - (int)query->number);
    int i = (int)(choice.u * size[0]), j = (int)(choice.v * size[1]);
    return light_sample(query->light, shadow_area_offset(tracer, query, centre, i, j), query->point);
}

rgb_t direct_light(tracer_t *tracer, const interaction_t *interaction) {
    const surface_t *surface = &interaction->surface;
    bool rough = interaction->path->shader->is_rough, has_caustics = photons_fall_on(tracer->scene, surface);
    bool in_full = rough || (direct_is_in_plain_view(interaction->path, interaction->throughput) &&
                             rgb_grey(interaction->material.transmission) < DIRECT_MOSTLY_CLEAR);
    rgb_t sum = has_caustics ? photons_light(tracer, interaction) : rgb_all(0);
    if (has_caustics) OBSERVE(tracer, caustics, sum);
    for (size_t i = 0; i < surface->lights->count; i++) {
        const light_t *light = surface->lights->items[i];
        shadow_query_t query = {light,       i, surface->point, surface->scale, interaction->path->medium_stack,
                                has_caustics};
        light_sample_t sample_to_light = light_sample(light, vec3_all(0), surface->point);
        double strength;
        rgb_t unshadowed;
        if (light->area.present && light->area.illuminates && !rough) {
            unshadowed = response_to_area(tracer, interaction, &query, sample_to_light, &strength);
        } else {
            strength = light_strength(light, surface->point, sample_to_light);
            if (strength == 0) {
                OBSERVE(tracer, unlit, interaction, light, UNLIT_OUTSIDE_BEAM);
                continue;
            }
            unshadowed = rgb_scale(
                response(tracer, interaction, sample_to_light.direction, light->kind != LIGHT_SHADOWLESS && !rough),
                strength);
        }
        if (rgb_is_black(unshadowed)) {
            OBSERVE(tracer, unlit, interaction, light, strength == 0 ? UNLIT_OUTSIDE_BEAM : UNLIT_NO_RESPONSE);
            continue;
        }
        double importance = in_full ? INFINITY
                                    : direct_importance(interaction->path, rgb_mul(interaction->throughput, unshadowed),
                                                        light, surface->lights->count);
        unshadowed = rgb_mul(unshadowed, light->colour);
        if (rgb_is_black(unshadowed) || importance < DIRECT_NO_LIGHT) {
            OBSERVE(tracer, unlit, interaction, light, rgb_is_black(unshadowed) ? UNLIT_WRONG_COLOUR : UNLIT_TOO_FAINT);
            continue;
        }

        OBSERVE(tracer, testing, interaction, light, strength);
        if (vec3_dot(surface->normal, sample_to_light.direction) < 0)
            query.medium_stack =
                medium_stack_after(query.medium_stack, &interaction->interface, &tracer->traversal.scratch);
        bool one_sample = rough || tracer->draw.is_one_of_many;
        if (light->area.present && one_sample) sample_to_light = random_light_sample(tracer, &query, sample_to_light);
        rgb_t share = light->area.present && !one_sample && importance >= HARD_SHADOW
                          ? shadow_of_area(tracer, &query, sample_to_light, rgb_scale(light->colour, strength))
                          : shadow_along(tracer, &query, sample_to_light);
        OBSERVE(tracer, tested, unshadowed, share);
        sum = rgb_add(sum, rgb_mul(unshadowed, share));
    }
    return sum;
}
