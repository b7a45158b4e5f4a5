#include "render/shading/direct.h"

#include "base/cpu.h"
#include "base/random.h"

#include "render/photons/photons.h"
#include "render/shading/shadow.h"
#include "render/observer.h"

// Below this importance, an area light casts a hard shadow.
#define HARD_SHADOW 8.0

INLINED rgb_t layer_response(tracer_t *tracer, const sight_t *sight, const layer_t *layer, vec3_t normal,
                             vec3_t to_light, bool with_highlights) {
    const finish_t *finish = layer->finish;
    double cosine = vec3_dot(normal, to_light);
    bool in_front = cosine > 0 || sight->surface.double_illuminate;
    if (!in_front && finish->diffuse_back == 0) return rgb_all(0);
    double diffuse = (in_front ? finish->diffuse : finish->diffuse_back) * finish_lambert(finish, fabs(cosine));
    rgb_t sum = rgb_scale(layer->paint, diffuse);
    if (finish->crand != 0)
        sum = rgb_step(sum, rgb_mul(layer->colour, layer->exposure), -finish->crand * random_next(&tracer->key));

    double shine = in_front && with_highlights ? finish_highlights(finish, normal, sight->direction, to_light) : 0;
    if (shine != 0)
        sum = rgb_step(sum,
                       finish->metallic != 0
                           ? rgb_mul(layer->exposure, finish_metal_tint(finish->metallic, layer->colour, cosine))
                           : layer->exposure,
                       shine);
    if (finish->iridescence.amount == 0) return sum;
    return rgb_mul(sum,
                   finish_film_tint(finish->iridescence.amount, layer->film, tracer->scene->settings.film_wavelengths,
                                    fabs(cosine) + fabs(vec3_dot(normal, sight->direction))));
}

static rgb_t response_at_corners(tracer_t *tracer, const sight_t *sight, vec3_t to_light, bool with_highlights) {
    const gouraud_t *gouraud = sight->surface.gouraud;
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = sight->skin.layers; layer; layer = layer->next)
        for (int c = 0; c < 3; c++)
            sum = rgb_step(sum,
                           layer_response(tracer, sight, layer, vec3_unit(vec3_add(layer->normal, gouraud->turns[c])),
                                          to_light, with_highlights),
                           gouraud->shares[c]);
    return sum;
}

// The share of a light from `to_light` that the layers send along the ray.
INLINED rgb_t response(tracer_t *tracer, const sight_t *sight, vec3_t to_light, bool with_highlights) {
    if (sight->surface.gouraud) return response_at_corners(tracer, sight, to_light, with_highlights);
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = sight->skin.layers; layer; layer = layer->next)
        sum = rgb_add(sum, layer_response(tracer, sight, layer, layer->normal, to_light, with_highlights));
    return sum;
}

rgb_t direct_response(tracer_t *tracer, const sight_t *sight, vec3_t to_light) {
    return response(tracer, sight, to_light, !sight->path->shader->is_rough);
}

// With `area_illumination`, every point of the grid shades the surface and not only the centre.
static rgb_t response_to_area(tracer_t *tracer, const sight_t *sight, const shadow_query_t *query, bearing_t centre,
                              double *mean_strength) {
    const light_t *light = query->light;
    double share = 1.0 / (light->area.size[0] * light->area.size[1]);
    rgb_t sum = rgb_all(0);
    *mean_strength = 0;
    for (int i = 0; i < light->area.size[0]; i++)
        for (int j = 0; j < light->area.size[1]; j++) {
            bearing_t bearing = light_bearing(light, shadow_area_offset(tracer, query, centre, i, j), query->point);
            double strength = share * light_strength(light, query->point, bearing);
            sum = rgb_step(sum, response(tracer, sight, bearing.direction, light->kind != LIGHT_SHADOWLESS), strength);
            *mean_strength += strength;
        }
    return sum;
}

static bearing_t random_bearing(tracer_t *tracer, const shadow_query_t *query, bearing_t centre) {
    const int *size = query->light->area.size;
    pair_t choice = tracer_choose(tracer, CHOICE_LAMP - (int)query->number);
    int i = (int)(choice.u * size[0]), j = (int)(choice.v * size[1]);
    return light_bearing(query->light, shadow_area_offset(tracer, query, centre, i, j), query->point);
}

rgb_t direct_light(tracer_t *tracer, const sight_t *sight) {
    const surface_t *surface = &sight->surface;
    bool rough = sight->path->shader->is_rough, has_caustics = photons_fall_on(tracer->scene, surface);
    bool in_full = rough || (direct_is_in_plain_view(sight->path, sight->throughput) &&
                             rgb_grey(sight->skin.transmission) < DIRECT_MOSTLY_CLEAR);
    rgb_t sum = has_caustics ? photons_light(tracer, sight) : rgb_all(0);
    if (has_caustics) WITNESS(tracer, caustics, sum);
    for (size_t i = 0; i < surface->lights->count; i++) {
        const light_t *light = surface->lights->items[i];
        shadow_query_t query = {light, i, surface->point, surface->scale, sight->path->surroundings, has_caustics};
        bearing_t bearing = light_bearing(light, vec3_all(0), surface->point);
        double strength;
        rgb_t unshadowed;
        if (light->area.present && light->area.illuminates && !rough) {
            unshadowed = response_to_area(tracer, sight, &query, bearing, &strength);
        } else {
            strength = light_strength(light, surface->point, bearing);
            if (strength == 0) {
                WITNESS(tracer, unlit, sight, light, UNLIT_OUTSIDE_BEAM);
                continue;
            }
            unshadowed = rgb_scale(
                response(tracer, sight, bearing.direction, light->kind != LIGHT_SHADOWLESS && !rough), strength);
        }
        if (rgb_is_black(unshadowed)) {
            WITNESS(tracer, unlit, sight, light, strength == 0 ? UNLIT_OUTSIDE_BEAM : UNLIT_NO_RESPONSE);
            continue;
        }
        double importance = in_full ? INFINITY
                                    : direct_importance(sight->path, rgb_mul(sight->throughput, unshadowed), light,
                                                        surface->lights->count);
        unshadowed = rgb_mul(unshadowed, light->colour);
        if (rgb_is_black(unshadowed) || importance < DIRECT_NO_LIGHT) {
            WITNESS(tracer, unlit, sight, light, rgb_is_black(unshadowed) ? UNLIT_WRONG_COLOUR : UNLIT_TOO_FAINT);
            continue;
        }

        WITNESS(tracer, testing, sight, light, strength);
        if (vec3_dot(surface->normal, bearing.direction) < 0)
            query.surroundings = surroundings_after(query.surroundings, &sight->passage, &tracer->probe.scratch);
        bool one_sample = rough || tracer->draw.is_one_of_many;
        if (light->area.present && one_sample) bearing = random_bearing(tracer, &query, bearing);
        rgb_t share = light->area.present && !one_sample && importance >= HARD_SHADOW
                          ? shadow_of_area(tracer, &query, bearing, rgb_scale(light->colour, strength))
                          : shadow_along(tracer, &query, bearing);
        WITNESS(tracer, tested, unshadowed, share);
        sum = rgb_add(sum, rgb_mul(unshadowed, share));
    }
    return sum;
}
