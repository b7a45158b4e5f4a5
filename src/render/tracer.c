// Whitted's ray tree. What a ray sees is the surface's own light, plus what a mirrored ray sees, plus what a
// transmitted ray sees. A branch ends at max_trace_level, or when its weight falls below adc_bailout.
#include "render/tracer.h"

#include <stdlib.h>

#include "base/random.h"
#include "material/optics.h"
#include "render/volume/atmosphere.h"
#include "render/observer.h"

// A ray that passes straight through costs no level, so this is what bounds the recursion among thousands of sheets.
enum { MAX_SURFACES = 1024 };

// Indices that differ by less than this share bend nothing.
#define SAME_INDEX 1e-10

// The path of a ray that leaves the surface and adds `share` of what it sees.
static path_t path_onward(const sight_t *sight, double weight, rgb_t share) {
    const path_t *path = sight->path;
    return (path_t){path->shader,
                    path->level + 1,
                    path->surfaces + 1,
                    path->purpose,
                    weight,
                    rgb_mul(sight->throughput, share),
                    path->travelled + sight->distance,
                    path->surroundings,
                    path->wavelength};
}

pair_t tracer_choose(tracer_t *tracer, int choice) {
    if (tracer->draw.seed != 0) return sobol_point(tracer->draw.index, random_key(tracer->draw.seed, (uint64_t)choice));
    double u = random_next(&tracer->key);
    return (pair_t){u, random_next(&tracer->key)};
}

// A rough surface is made of tiny smooth facets, whose slopes are Gaussian (Beckmann's model). A ray meets just one,
// so roughness within roughness costs no more rays than smoothness. A facet that faces away is swapped for its twin.
static vec3_t facet_normal(tracer_t *tracer, const sight_t *sight, vec3_t normal, double roughness) {
    if (roughness == 0) return normal;
    tracer->draw.is_one_of_many = true;
    pair_t choice = tracer_choose(tracer, CHOICE_SLOPE + sight->path->surfaces);
    double slope = roughness * sqrt(-log(1 - choice.u)), turn = 2 * PI * choice.v;
    vec3_t across = vec3_perpendicular(normal);
    vec3_t tilt = vec3_step(vec3_scale(across, cos(turn)), vec3_cross(normal, across), sin(turn));
    vec3_t facet = vec3_step(normal, tilt, slope);
    return vec3_unit(vec3_dot(facet, sight->direction) < 0 ? facet : vec3_step(normal, tilt, -slope));
}

static rgb_t trace_mirrored(tracer_t *tracer, const sight_t *sight, vec3_t normal, double weight, rgb_t share) {
    path_t next = path_onward(sight, weight, share);
    // Nothing hides from a photon, whose purpose is 0.
    if (next.purpose != 0) next.purpose = (next.purpose & SOLID_HIDDEN_RADIOSITY) | SOLID_HIDDEN_REFLECTION;
    ray_t ray = ray_leaving(sight->surface.point, optics_mirror(sight->direction, normal, sight->surface.normal),
                            sight->surface.scale);
    return trace_ray(tracer, &ray, &next).colour;
}

static bool mirror_alike(const layer_t *a, const layer_t *b) {
    return vec3_is_zero(vec3_sub(a->normal, b->normal)) &&
           a->finish->reflection.exponent == b->finish->reflection.exponent &&
           a->finish->reflection.roughness == b->finish->reflection.roughness;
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
        if (weight < sight->path->shader->bailout) {
            WITNESS(tracer, too_faint, BRANCH_MIRRORED, weight);
            continue;
        }
        vec3_t normal = facet_normal(tracer, sight, layer->normal, layer->finish->reflection.roughness);
        WITNESS(tracer, branch,
                &(branch_t){BRANCH_MIRRORED, sight, layer, normal, reflectance, sight->passage.index_ratio});
        rgb_t seen = trace_mirrored(tracer, sight, normal, weight, reflectance);
        double exponent = layer->finish->reflection.exponent;
        sum = rgb_add(sum, rgb_mul(reflectance, exponent == 1 ? seen : rgb_pow(seen, 1 / exponent)));
    }
    return sum;
}

// Adds what comes through the surface. Returns false if the ray is totally reflected instead, in which case what it
// adds takes the place of the finish's reflection.
static bool add_transmitted_light(tracer_t *tracer, const sight_t *sight, radiance_t *sum) {
    const path_t *path = sight->path;
    const surface_t *surface = &sight->surface;
    double weight = path->weight * rgb_largest(sight->skin.transmission);
    if (weight <= path->shader->bailout) {
        WITNESS(tracer, too_faint, BRANCH_REFRACTED, weight);
        return true;
    }

    const layer_t *top = sight->skin.layers;
    rgb_t fade = sight->passage.leaving >= 0 ? interior_fade(surface->filling.interior, sight->distance) : rgb_all(1);
    fade = rgb_scale(fade, top->finish->refraction);
    vec3_t direction = sight->direction,
           normal = vec3_dot(top->normal, direction) > 0 ? vec3_negate(top->normal) : top->normal;
    double ratio = sight->passage.index_ratio, roughness = surface->filling.interior->roughness;
    if (sight->passage.hues != 0) ratio *= optics_dispersion(sight->passage.dispersion_ratio, path->wavelength);
    bool bends = fabs(ratio - 1) > SAME_INDEX;
    if (bends) normal = facet_normal(tracer, sight, normal, roughness);
    if (bends && !optics_refract(sight->direction, normal, ratio, &direction)) {
        WITNESS(tracer, branch, &(branch_t){BRANCH_TOTALLY_REFLECTED, sight, top, normal, fade, ratio});
        sum->colour =
            rgb_add(sum->colour,
                    rgb_mul(fade, trace_mirrored(tracer, sight, roughness != 0 ? normal : top->normal, weight, fade)));
        return false;
    }
    rgb_t share = rgb_mul(sight->skin.transmission, fade);
    WITNESS(tracer, branch,
            &(branch_t){bends ? BRANCH_REFRACTED : BRANCH_STRAIGHT, sight, top, normal, share, ratio, direction});
    if (roughness != 0 && vec3_dot(direction, surface->normal) > 0)
        direction = vec3_reflect(direction, surface->normal);
    path_t next = path_onward(sight, weight, share);
    next.level = path->level + bends;
    next.surroundings = surroundings_after(path->surroundings, &sight->passage, &tracer->probe.scratch);
    ray_t ray = ray_leaving(surface->point, direction, surface->scale);
    radiance_t beyond = trace_ray(tracer, &ray, &next);
    sum->colour = rgb_add(sum->colour, rgb_mul(share, beyond.colour));
    sum->clearness = rgb_grey(sight->skin.transmission) * rgb_grey(fade) * beyond.clearness;
    return true;
}

// The first prism on a path splits the ray into hues, each of which adds its own share of the colour and is never split
// again. In a spectral picture the hues are the three bands. Returns false if all are totally reflected.
static bool add_dispersed_light(tracer_t *tracer, const sight_t *sight, radiance_t *sum) {
    const bands_t *bands = tracer->scene->settings.patterns.bands;
    int hues = bands ? 3 : sight->passage.hues;
    bool any_passes = false;
    for (int hue = 0; hue < hues; hue++) {
        rgb_t share = bands ? rgb(hue == 0, hue == 1, hue == 2) : spectrum_band_share(hue, hues);
        path_t path = *sight->path;
        path.wavelength = bands ? bands->wavelengths.channel[hue] : spectrum_band_middle(hue, hues);
        sight_t tinted = *sight;
        tinted.path = &path;
        tinted.throughput = rgb_mul(sight->throughput, share);
        radiance_t seen = {0};
        WITNESS(tracer, hue, hue, share);
        any_passes |= add_transmitted_light(tracer, &tinted, &seen);
        sum->colour = rgb_add(sum->colour, rgb_mul(seen.colour, share));
        sum->clearness += seen.clearness / hues;
    }
    return any_passes;
}

void trace_sight(tracer_t *tracer, const ray_t *ray, const hit_t *hit, const path_t *path, sight_t *sight) {
    sight->direction = ray->direction;
    sight->distance = hit->t;
    sight->throughput = surroundings_absorb(path->surroundings, path->throughput, hit->t);
    sight->path = path;
    surface_from_hit(&sight->surface, tracer->scene, ray, hit, &tracer->probe.scratch);
    sight->passage = surroundings_passage(path->surroundings, &sight->surface);
    sight->skin = skin_evaluate(&sight->surface, &tracer->scene->settings, ray->direction, sight->passage.index_ratio,
                                &tracer->probe.scratch);
}

radiance_t trace_hit(tracer_t *tracer, const ray_t *ray, const hit_t *hit, const path_t *path) {
    sight_t sight;
    trace_sight(tracer, ray, hit, path, &sight);
    WITNESS(tracer, hit, hit, &sight);
    radiance_t sum = {path->shader->light(path->shader, tracer, &sight), 0};
    bool is_last =
        path->level >= tracer->scene->settings.max_trace_level || path->surfaces >= MAX_SURFACES || !sight.skin.layers;
    WITNESS(tracer, shaded, &sight, sum.colour, is_last);
    if (is_last) return sum;
    if (rgb_is_black(sight.skin.transmission))
        return (radiance_t){rgb_add(sum.colour, reflected_light(tracer, &sight)), 0};
    bool splits = sight.passage.hues != 0 && path->wavelength == 0;
    if (splits ? add_dispersed_light(tracer, &sight, &sum) : add_transmitted_light(tracer, &sight, &sum))
        sum.colour = rgb_add(sum.colour, reflected_light(tracer, &sight));
    return sum;
}

radiance_t trace_ray_itself(tracer_t *tracer, const ray_t *ray, const path_t *path) {
    arena_mark_t mark = arena_mark(&tracer->probe.scratch);
    tracer->counts.rays++;
    tracer->probe.purpose = path->purpose;
    hit_t hit;
    bool found = scene_first_hit(tracer->scene, ray, &tracer->probe, &hit);
    radiance_t seen =
        found ? trace_hit(tracer, ray, &hit, path)
              : air_background(tracer->scene, ray->direction, tracer->alpha && path->purpose == SOLID_HIDDEN_IMAGE);
    if (!found) WITNESS(tracer, missed, seen.colour);
    arena_release(&tracer->probe.scratch, &mark);

    double distance = found ? hit.t : INFINITY;
    seen.colour = surroundings_absorb(path->surroundings, seen.colour, distance);
    if (seen.clearness != 0)
        seen.clearness = rgb_grey(surroundings_absorb(path->surroundings, rgb_all(seen.clearness), distance));
    if (!air_is_hazy(tracer->scene, path->surroundings)) return seen;
    if (path->shader->travel) {
        path->shader->travel(path->shader, tracer, ray, distance, path);
    } else if (!path->shader->is_rough || tracer->scene->settings.radiosity.through_fog) {
        haze_t haze = air_along(tracer, ray, distance, path);
        seen = (radiance_t){rgb_add(rgb_mul(seen.colour, haze.passed), haze.added),
                            seen.clearness * rgb_grey(haze.passed)};
    }
    return seen;
}

radiance_t trace_ray(tracer_t *tracer, const ray_t *ray, const path_t *path) {
    return tracer->witness ? tracer->witness->ray(tracer->witness, ray, path) : trace_ray_itself(tracer, ray, path);
}

tracer_t *tracers_create(const scene_t *scene, int threads, bool alpha) {
    tracer_t *tracers = memory_aligned((size_t)threads, sizeof *tracers);
    for (int i = 0; i < threads; i++) {
        tracers[i] = (tracer_t){.scene = scene, .alpha = alpha};
        arena_take(&tracers[i].probe.scratch, 1); // or each ray would fetch the first chunk, and give it back
    }
    return tracers;
}

ray_counts_t tracers_free(tracer_t *tracers, int threads) {
    ray_counts_t counts = {0};
    for (int i = 0; i < threads; i++) {
        counts.rays += tracers[i].counts.rays;
        counts.shadow_rays += tracers[i].counts.shadow_rays;
        probe_free(&tracers[i].probe);
    }
    free(tracers);
    return counts;
}
