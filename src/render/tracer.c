// Whitted's ray tree. What a ray sees is the surface's own light, plus what a mirrored ray sees, plus what a
// transmitted ray sees. A branch ends at max_trace_level, or when its weight falls below adc_bailout.
#include "render/tracer.h"

#include "material/optics.h"
#include "render/direct.h"

// A ray that passes straight through costs no level, so this is what bounds the recursion among thousands of sheets.
enum { MAX_SURFACES = 1024 };

// Indices that differ by less than this share bend nothing.
#define SAME_INDEX 1e-10

static radiance_t background(const tracer_t *tracer, const path_t *path) {
    colour_t colour = tracer->scene->background;
    if (!tracer->alpha || path->purpose != SOLID_HIDDEN_IMAGE)
        return (radiance_t){rgb_scale(colour.rgb, 1 - colour.transmit), 0};
    if (tracer->scene->settings.legacy) return (radiance_t){rgb_all(0), 1};
    return (radiance_t){rgb_scale(colour.rgb, 1 - colour.filter - colour.transmit),
                        rgb_grey(colour_transmission(colour))};
}

static rgb_t own_light(const tracer_t *tracer, const skin_t *skin) {
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = skin->layers; layer; layer = layer->next) {
        rgb_t glow =
            rgb_add(rgb_mul(layer->finish->ambient, tracer->scene->settings.ambient_light), layer->finish->emission);
        sum = rgb_add(sum, rgb_mul(layer->paint, glow));
    }
    return sum;
}

static rgb_t trace_mirrored(tracer_t *tracer, const sight_t *sight, vec3_t normal, double weight) {
    const path_t *path = sight->path;
    path_t next = {path->level + 1, path->surfaces + 1, weight, SOLID_HIDDEN_REFLECTION, path->surroundings};
    ray_t ray = ray_leaving(sight->surface.point, vec3_reflect(sight->direction, normal), sight->surface.scale);
    return trace_ray(tracer, &ray, &next).colour;
}

static bool mirror_alike(const layer_t *a, const layer_t *b) {
    return vec3_is_zero(vec3_sub(a->normal, b->normal)) &&
           a->finish->reflection.exponent == b->finish->reflection.exponent;
}

static rgb_t reflected_light(tracer_t *tracer, const sight_t *sight) {
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = sight->skin.layers; layer; layer = layer->next) {
        if (rgb_is_black(layer->reflectance)) continue;
        rgb_t reflectance = layer->reflectance;
        double weight = layer->reflection_weight;
        while (layer->next && mirror_alike(layer, layer->next)) { // one ray serves them all
            layer = layer->next;
            reflectance = rgb_add(reflectance, layer->reflectance);
            weight = greater(weight, layer->reflection_weight);
        }
        weight *= sight->path->weight;
        if (weight < tracer->scene->settings.adc_bailout) continue;
        rgb_t seen = trace_mirrored(tracer, sight, layer->normal, weight);
        double exponent = layer->finish->reflection.exponent;
        sum = rgb_add(sum, rgb_mul(reflectance, exponent == 1 ? seen : rgb_pow(seen, 1 / exponent)));
    }
    return sum;
}

// Adds what comes through the surface, at `distance` along the ray. Returns false if the ray is totally reflected
// instead, in which case what it adds takes the place of the finish's reflection.
static bool add_transmitted_light(tracer_t *tracer, const sight_t *sight, double distance, radiance_t *sum) {
    const path_t *path = sight->path;
    const surface_t *surface = &sight->surface;
    double weight = path->weight * rgb_largest(sight->skin.transmission);
    if (weight <= tracer->scene->settings.adc_bailout) return true;

    const layer_t *top = sight->skin.layers;
    rgb_t fade = sight->passage.leaving >= 0 ? interior_fade(surface->filling.interior, distance) : rgb_all(1);
    fade = rgb_scale(fade, top->finish->refraction);
    vec3_t direction = sight->direction;
    bool bends = fabs(sight->passage.index_ratio - 1) > SAME_INDEX;
    if (bends && !optics_refract(sight->direction, top->normal, sight->passage.index_ratio, &direction)) {
        sum->colour = rgb_add(sum->colour, rgb_mul(fade, trace_mirrored(tracer, sight, top->normal, weight)));
        return false;
    }
    path_t next = {path->level + bends, path->surfaces + 1, weight, path->purpose,
                   surroundings_after(path->surroundings, &sight->passage, &tracer->probe.scratch)};
    ray_t ray = ray_leaving(surface->point, direction, surface->scale);
    radiance_t beyond = trace_ray(tracer, &ray, &next);
    sum->colour = rgb_add(sum->colour, rgb_mul(rgb_mul(sight->skin.transmission, fade), beyond.colour));
    sum->clearness = rgb_grey(sight->skin.transmission) * rgb_grey(fade) * beyond.clearness;
    return true;
}

static radiance_t shade(tracer_t *tracer, const ray_t *ray, const hit_t *hit, const path_t *path) {
    const settings_t *settings = &tracer->scene->settings;
    sight_t sight;
    sight.direction = ray->direction;
    sight.path = path;
    surface_from_hit(&sight.surface, tracer->scene, ray, hit, &tracer->probe.scratch);
    sight.passage = surroundings_passage(path->surroundings, &sight.surface);
    sight.skin =
        skin_evaluate(&sight.surface, settings, ray->direction, sight.passage.index_ratio, &tracer->probe.scratch);

    radiance_t sum = {rgb_add(own_light(tracer, &sight.skin), direct_light(tracer, &sight)), 0};
    if (path->level >= settings->max_trace_level || path->surfaces >= MAX_SURFACES || !sight.skin.layers) return sum;
    if (add_transmitted_light(tracer, &sight, hit->t, &sum))
        sum.colour = rgb_add(sum.colour, reflected_light(tracer, &sight));
    return sum;
}

radiance_t trace_ray(tracer_t *tracer, const ray_t *ray, const path_t *path) {
    arena_mark_t mark = arena_mark(&tracer->probe.scratch);
    tracer->counts.rays++;
    tracer->probe.purpose = path->purpose;
    hit_t hit;
    bool found = scene_first_hit(tracer->scene, ray, &tracer->probe, &hit);
    radiance_t seen = found ? shade(tracer, ray, &hit, path) : background(tracer, path);
    arena_release(&tracer->probe.scratch, &mark);

    double distance = found ? hit.t : INFINITY;
    seen.colour = surroundings_absorb(path->surroundings, seen.colour, distance);
    if (seen.clearness != 0)
        seen.clearness = rgb_grey(surroundings_absorb(path->surroundings, rgb_all(seen.clearness), distance));
    return seen;
}
