// Whitted's ray tree. What a ray sees is the surface's own light, plus what a mirrored ray sees, plus what a
// transmitted ray sees. A branch ends at max_trace_level, or when its weight falls below adc_bailout.
#include "render/tracer.h"

#include <stdlib.h>

#include "base/random.h"
#include "material/optics.h"
#include "render/observer.h"
#include "render/volume/atmosphere.h"

// A ray that passes straight through costs no level, so this is what bounds the recursion among thousands of sheets.
enum { MAX_SURFACES = 1024 };

// Indices that differ by less than this share bend nothing.
#define SAME_INDEX 1e-10

// The path of a ray that leaves the surface and adds `share` of what it sees.
static path_t path_onward(const interaction_t *interaction, double weight, rgb_t share) {
    const path_t *path = interaction->path;
    return (path_t){path->shader,
                    path->level + 1,
                    path->surfaces + 1,
                    path->ray_mask,
                    weight,
                    rgb_mul(interaction->throughput, share),
                    path->travelled + interaction->distance,
                    path->medium_stack,
                    path->wavelength};
}

pair_t tracer_choose(tracer_t *tracer, int choice) {
    if (tracer->draw.seed != 0) return sobol_point(tracer->draw.index, random_key(tracer->draw.seed, (uint64_t)choice));
    double u = random_next(&tracer->key);
    return (pair_t){u, random_next(&tracer->key)};
}

// A rough surface is made of tiny smooth facets, whose slopes are Gaussian (Beckmann's model). A ray meets just one,
// so roughness within roughness costs no more rays than smoothness. A facet that faces away is swapped for its twin.
static vec3_t facet_normal(tracer_t *tracer, const interaction_t *interaction, vec3_t normal, double roughness) {
    if (roughness == 0) return normal;
    tracer->draw.is_one_of_many = true;
    pair_t choice = tracer_choose(tracer, CHOICE_SLOPE + interaction->path->surfaces);
    double slope = roughness * sqrt(-log(1 - choice.u)), turn = 2 * PI * choice.v;
    vec3_t across = vec3_perpendicular(normal);
    vec3_t tilt = vec3_step(vec3_scale(across, cos(turn)), vec3_cross(normal, across), sin(turn));
    vec3_t facet = vec3_step(normal, tilt, slope);
    return vec3_unit(vec3_dot(facet, interaction->direction) < 0 ? facet : vec3_step(normal, tilt, -slope));
}

static rgb_t trace_mirrored(tracer_t *tracer, const interaction_t *interaction, vec3_t normal, double weight,
                            rgb_t share) {
    path_t next = path_onward(interaction, weight, share);
    // Nothing hides from a photon, whose purpose is 0.
    if (next.ray_mask != 0) next.ray_mask = (next.ray_mask & SOLID_HIDDEN_RADIOSITY) | SOLID_HIDDEN_REFLECTION;
    ray_t ray = ray_leaving(interaction->surface.point,
                            optics_mirror(interaction->direction, normal, interaction->surface.normal),
                            interaction->surface.scale);
    return trace_ray(tracer, &ray, &next).colour;
}

static bool mirror_alike(const layer_t *a, const layer_t *b) {
    return vec3_is_zero(vec3_sub(a->normal, b->normal)) &&
           a->finish->reflection.exponent == b->finish->reflection.exponent &&
           a->finish->reflection.roughness == b->finish->reflection.roughness;
}

static rgb_t reflected_light(tracer_t *tracer, const interaction_t *interaction) {
    rgb_t sum = rgb_all(0);
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next) {
        if (rgb_is_black(layer->reflectance)) continue;
        rgb_t reflectance = layer->reflectance;
        double weight = layer->reflection_weight;
        while (layer->next && mirror_alike(layer, layer->next)) { // one ray serves them all
            layer = layer->next;
            reflectance = rgb_add(reflectance, layer->reflectance);
            weight = greater(weight, layer->reflection_weight);
        }
        weight *= interaction->path->weight;
        if (weight < interaction->path->shader->bailout) {
            OBSERVE(tracer, too_faint, BRANCH_MIRRORED, weight);
            continue;
        }
        vec3_t normal = facet_normal(tracer, interaction, layer->normal, layer->finish->reflection.roughness);
        OBSERVE(
            tracer, branch,
            &(branch_t){BRANCH_MIRRORED, interaction, layer, normal, reflectance, interaction->interface.index_ratio});
        rgb_t seen = trace_mirrored(tracer, interaction, normal, weight, reflectance);
        double exponent = layer->finish->reflection.exponent;
        sum = rgb_add(sum, rgb_mul(reflectance, exponent == 1 ? seen : rgb_pow(seen, 1 / exponent)));
    }
    return sum;
}

// Adds what comes through the surface. Returns false if the ray is totally reflected instead, in which case what it
// adds takes the place of the finish's reflection.
static bool add_transmitted_light(tracer_t *tracer, const interaction_t *interaction, radiance_t *sum) {
    const path_t *path = interaction->path;
    const surface_t *surface = &interaction->surface;
    double weight = path->weight * rgb_largest(interaction->material.transmission);
    if (weight <= path->shader->bailout) {
        OBSERVE(tracer, too_faint, BRANCH_REFRACTED, weight);
        return true;
    }

    const layer_t *top = interaction->material.layers;
    rgb_t fade = interaction->interface.leaving >= 0 ? interior_fade(surface->medium.interior, interaction->distance)
                                                     : rgb_all(1);
    fade = rgb_scale(fade, top->finish->refraction);
    vec3_t direction = interaction->direction,
           normal = vec3_dot(top->normal, direction) > 0 ? vec3_negate(top->normal) : top->normal;
    double ratio = interaction->interface.index_ratio, roughness = surface->medium.interior->roughness;
    if (interaction->interface.hues != 0)
        ratio *= optics_dispersion(interaction->interface.dispersion_ratio, path->wavelength);
    bool bends = fabs(ratio - 1) > SAME_INDEX;
    if (bends) normal = facet_normal(tracer, interaction, normal, roughness);
    if (bends && !optics_refract(interaction->direction, normal, ratio, &direction)) {
        OBSERVE(tracer, branch, &(branch_t){BRANCH_TOTALLY_REFLECTED, interaction, top, normal, fade, ratio});
        sum->colour = rgb_add(
            sum->colour,
            rgb_mul(fade, trace_mirrored(tracer, interaction, roughness != 0 ? normal : top->normal, weight, fade)));
        return false;
    }
    rgb_t share = rgb_mul(interaction->material.transmission, fade);
    OBSERVE(tracer, branch,
            &(branch_t){bends ? BRANCH_REFRACTED : BRANCH_STRAIGHT, interaction, top, normal, share, ratio, direction});
    if (roughness != 0 && vec3_dot(direction, surface->normal) > 0)
        direction = vec3_reflect(direction, surface->normal);
    path_t next = path_onward(interaction, weight, share);
    next.level = path->level + bends;
    next.medium_stack = medium_stack_after(path->medium_stack, &interaction->interface, &tracer->traversal.scratch);
    ray_t ray = ray_leaving(surface->point, direction, surface->scale);
    radiance_t beyond = trace_ray(tracer, &ray, &next);
    sum->colour = rgb_add(sum->colour, rgb_mul(share, beyond.colour));
    sum->transparency = rgb_grey(interaction->material.transmission) * rgb_grey(fade) * beyond.transparency;
    return true;
}

// The first prism on a path splits the ray into hues, each of which adds its own share of the colour and is never split
// again. In a spectral picture the hues are the three bands. Returns false if all are totally reflected.
static bool add_dispersed_light(tracer_t *tracer, const interaction_t *interaction, radiance_t *sum) {
    const bands_t *bands = tracer->scene->settings.patterns.bands;
    int hues = bands ? 3 : interaction->interface.hues;
    bool any_passes = false;
    for (int hue = 0; hue < hues; hue++) {
        rgb_t share = bands ? rgb(hue == 0, hue == 1, hue == 2) : spectrum_band_share(hue, hues);
        path_t path = *interaction->path;
        path.wavelength = bands ? bands->wavelengths.channel[hue] : spectrum_band_middle(hue, hues);
        interaction_t tinted = *interaction;
        tinted.path = &path;
        tinted.throughput = rgb_mul(interaction->throughput, share);
        radiance_t seen = {0};
        OBSERVE(tracer, hue, hue, share);
        any_passes |= add_transmitted_light(tracer, &tinted, &seen);
        sum->colour = rgb_add(sum->colour, rgb_mul(seen.colour, share));
        sum->transparency += seen.transparency / hues;
    }
    return any_passes;
}

void trace_interaction(tracer_t *tracer, const ray_t *ray, const hit_t *hit, const path_t *path,
                       interaction_t *interaction) {
    interaction->direction = ray->direction;
    interaction->distance = hit->t;
    interaction->throughput = medium_stack_absorb(path->medium_stack, path->throughput, hit->t);
    interaction->path = path;
    surface_from_hit(&interaction->surface, tracer->scene, ray, hit, &tracer->traversal.scratch);
    interaction->interface = medium_stack_interface(path->medium_stack, &interaction->surface);
    interaction->material = material_evaluate(&interaction->surface, &tracer->scene->settings, ray->direction,
                                              interaction->interface.index_ratio, &tracer->traversal.scratch);
}

radiance_t trace_hit(tracer_t *tracer, const ray_t *ray, const hit_t *hit, const path_t *path) {
    interaction_t interaction;
    trace_interaction(tracer, ray, hit, path, &interaction);
    OBSERVE(tracer, hit, hit, &interaction);
    radiance_t sum = {path->shader->light(path->shader, tracer, &interaction), 0};
    bool is_last = path->level >= tracer->scene->settings.max_trace_level || path->surfaces >= MAX_SURFACES ||
                   !interaction.material.layers;
    OBSERVE(tracer, shaded, &interaction, sum.colour, is_last);
    if (is_last) return sum;
    if (rgb_is_black(interaction.material.transmission))
        return (radiance_t){rgb_add(sum.colour, reflected_light(tracer, &interaction)), 0};
    bool splits = interaction.interface.hues != 0 && path->wavelength == 0;
    if (splits ? add_dispersed_light(tracer, &interaction, &sum) : add_transmitted_light(tracer, &interaction, &sum))
        sum.colour = rgb_add(sum.colour, reflected_light(tracer, &interaction));
    return sum;
}

radiance_t trace_ray_itself(tracer_t *tracer, const ray_t *ray, const path_t *path) {
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    tracer->counts.rays++;
    tracer->traversal.ray_mask = path->ray_mask;
    hit_t hit;
    bool found = scene_first_hit(tracer->scene, ray, &tracer->traversal, &hit);
    radiance_t seen = found ? trace_hit(tracer, ray, &hit, path)
                            : atmosphere_background(tracer->scene, ray->direction,
                                                    tracer->alpha && path->ray_mask == SOLID_HIDDEN_IMAGE);
    if (!found) OBSERVE(tracer, missed, seen.colour);
    arena_release(&tracer->traversal.scratch, &mark);

    double distance = found ? hit.t : INFINITY;
    seen.colour = medium_stack_absorb(path->medium_stack, seen.colour, distance);
    if (seen.transparency != 0)
        seen.transparency = rgb_grey(medium_stack_absorb(path->medium_stack, rgb_all(seen.transparency), distance));
    if (!atmosphere_is_present(tracer->scene, path->medium_stack)) return seen;
    if (path->shader->travel) {
        path->shader->travel(path->shader, tracer, ray, distance, path);
    } else if (!path->shader->is_rough || tracer->scene->settings.radiosity.through_fog) {
        volume_effect_t effect = atmosphere_along(tracer, ray, distance, path);
        seen = (radiance_t){rgb_add(rgb_mul(seen.colour, effect.transmittance), effect.in_scattering),
                            seen.transparency * rgb_grey(effect.transmittance)};
    }
    return seen;
}

radiance_t trace_ray(tracer_t *tracer, const ray_t *ray, const path_t *path) {
    return tracer->observer ? tracer->observer->ray(tracer->observer, ray, path) : trace_ray_itself(tracer, ray, path);
}

tracer_t *tracers_create(const scene_t *scene, int threads, bool alpha) {
    tracer_t *tracers = memory_aligned((size_t)threads, sizeof *tracers);
    for (int i = 0; i < threads; i++) {
        tracers[i] = (tracer_t){.scene = scene, .alpha = alpha};
        arena_take(&tracers[i].traversal.scratch, 1); // or each ray would fetch the first chunk, and give it back
    }
    return tracers;
}

ray_counts_t tracers_free(tracer_t *tracers, int threads) {
    ray_counts_t counts = {0};
    for (int i = 0; i < threads; i++) {
        counts.rays += tracers[i].counts.rays;
        counts.shadow_rays += tracers[i].counts.shadow_rays;
        traversal_free(&tracers[i].traversal);
    }
    free(tracers);
    return counts;
}
