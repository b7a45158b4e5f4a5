// Single scattering. Each point of a ray is a source: it glows, and it turns some of each light's light towards the
// eye. What arrives is the integral of the source, each point dimmed by the extinction in front of it.
//
// The ray is cut wherever it enters or leaves a light's beam. A leg that is unlit and of even density has a closed
// form. Any other is divided into slices. A slice is sampled at its ends and its middle, and halved if these do not
// lie near a straight line; otherwise Simpson's rule gives its means, and the closed form is applied to those.
#include "render/volume/media.h"

#include "render/photons/photons.h"
#include "render/shading/shadow.h"
#include "render/volume/mixture.h"
#include "scene/beam.h"

#define ENDLESS 1e7         // the length of a ray that hits nothing; it is where POV-Ray's world ends
#define FIRST_ENDLESS 0.125 // such a ray has no scale, so its slices start at this length and double
#define OPAQUE_DEPTH 9.0    // the optical depth behind which nothing shows, and
#define OPAQUE_SHARE 1e-4   // about the share that passes it
#define THIN_DEPTH 1e-6     // below this, 1 - exp(-depth) is taken to be the depth
#define INSET 1e-4          // of a leg; keeps its first and last samples off the surfaces and edges that end it
#define ERROR_SHARE 0.04    // of aa_threshold, the error allowed in a slice; by default, one step of 8-bit colour
enum { MIN_SLICES = 2 };    // a beam is dark at both edges, so one slice would see it at a single point

typedef struct {
    tracer_t *tracer;
    const ray_t *ray;
    medium_stack_t medium_stack;
    mixture_t mixture;
    bool is_rough;
    const leg_t *beams; // one for each of the mixture's lights
    size_t beam_count;
    volume_effect_t effect; // of the ray so far
} march_t;

typedef struct {
    rgb_t extinction, source;
} sample_t;

// ---- One point

static rgb_t lamplight(const march_t *march, size_t number, vec3_t point, double t) {
    const light_t *light = march->mixture.lights->items[number];
    light_sample_t sample_to_light = light_sample(light, vec3_all(0), point);
    double strength = light_strength(light, point, sample_to_light);
    if (strength == 0) return rgb_all(0);
    rgb_t colour = rgb_scale(light->colour, strength);
    shadow_query_t query = {
        light, number, point, vec3_magnitude(point) + t, march->medium_stack, photons_fill_media(march->tracer->scene)};
    rgb_t share = light->area.present && !march->is_rough
                      ? shadow_of_area(march->tracer, &query, sample_to_light, colour)
                      : shadow_along(march->tracer, &query, sample_to_light);
    return rgb_scale(rgb_mul(colour, share),
                     mixture_phase(&march->mixture, vec3_dot(march->ray->direction, sample_to_light.direction)));
}

static bool holds(leg_t leg, double t) { return leg.start < t && t < leg.end; }

static sample_t sample_at(const march_t *march, double t) {
    vec3_t point = ray_at(march->ray, t);
    coefficients_t here = march->mixture.varies ? mixture_at(&march->mixture, point) : march->mixture.even;
    rgb_t light = rgb_all(0);
    if (!rgb_is_black(here.scattering))
        for (size_t i = 0; i < march->beam_count; i++)
            if (holds(march->beams[i], t)) light = rgb_add(light, lamplight(march, i, point, t));
    if (march->beam_count > 0 && photons_fill_media(march->tracer->scene))
        light = rgb_add(light, photons_in_media(march->tracer->scene, &march->mixture, point, march->ray->direction));
    return (sample_t){here.extinction, rgb_add(here.emission, rgb_mul(here.scattering, light))};
}

// ---- One leg

// The closed form: a source s under an extinction k adds s (1 - exp(-k length)) / k.
static void cross_evenly(march_t *march, sample_t sample, double length) {
    for (int c = 0; c < 3; c++) {
        double depth = sample.extinction.channel[c] * length, passed = depth != 0 ? exp(-depth) : 1;
        double seen_length = fabs(depth) > THIN_DEPTH ? length * (1 - passed) / depth : length;
        march->effect.in_scattering.channel[c] +=
            march->effect.transmittance.channel[c] * sample.source.channel[c] * seen_length;
        march->effect.transmittance.channel[c] *= passed;
    }
}

static rgb_t bulge(rgb_t first, rgb_t middle, rgb_t last) { return rgb_step(middle, rgb_add(first, last), -0.5); }

static void cross_slice(march_t *march, leg_t slice, const sample_t *first, const sample_t *last, int halvings) {
    double length = slice.end - slice.start, t = slice.start + length / 2;
    sample_t middle = sample_at(march, t);
    sample_t excess = {bulge(first->extinction, middle.extinction, last->extinction),
                       bulge(first->source, middle.source, last->source)};
    // Using means also errs where a thick slice is brighter at one end, since it hides its own far end.
    double hidden = lesser(1, rgb_largest(middle.extinction) * length / 6);
    double error = rgb_largest(excess.source) + rgb_largest(excess.extinction) +
                   hidden * rgb_largest(rgb_sub(last->source, first->source)) / 2;
    if (halvings > 0 && error * length * rgb_largest(march->effect.transmittance) >
                            ERROR_SHARE * march->mixture.sampling.aa_threshold) {
        cross_slice(march, (leg_t){slice.start, t}, first, &middle, halvings - 1);
        cross_slice(march, (leg_t){t, slice.end}, &middle, last, halvings - 1);
        return;
    }
    cross_evenly(march,
                 (sample_t){rgb_step(middle.extinction, excess.extinction, -1.0 / 3),
                            rgb_step(middle.source, excess.source, -1.0 / 3)},
                 length);
}

// `share` is the leg's part of all that must be sampled.
static void cross_in_slices(march_t *march, leg_t leg, double share) {
    medium_sampling_t sampling = march->mixture.sampling;
    double samples = (double)sampling.intervals * (sampling.samples + (sampling.method == 3 ? 1 : 0));
    double slices = greater(MIN_SLICES, ceil(share * samples / 2)), length = leg.end - leg.start;
    bool is_endless = leg.end == ENDLESS;
    double step = is_endless ? FIRST_ENDLESS : length / slices, inset = INSET * step;
    sample_t first = sample_at(march, leg.start + inset);
    for (double t = leg.start; t < leg.end;) {
        bool is_last = t + 1.5 * step >= leg.end || t + step == t;
        double end = is_last ? leg.end : t + step;
        sample_t last = sample_at(march, is_last ? end - inset : end);
        cross_slice(march, (leg_t){t, end}, &first, &last, sampling.aa_level);
        if (rgb_largest(march->effect.transmittance) < OPAQUE_SHARE) {
            march->effect.transmittance = rgb_all(0);
            return;
        }
        first = last;
        t = end;
        if (is_endless) step *= 2;
    }
}

// ---- The whole ray

// How far into the mixture scattered light can still be seen.
static double visible_depth(const mixture_t *mixture) {
    double depth = 0;
    for (int c = 0; c < 3; c++) {
        if (!mixture->varies && mixture->even.scattering.channel[c] == 0) continue;
        double extinction = mixture->even.extinction.channel[c];
        depth = greater(depth, extinction > 0 ? OPAQUE_DEPTH / extinction : INFINITY);
    }
    return depth;
}

static void find_beams(march_t *march, double length) {
    const light_list_t *lights = march->mixture.lights;
    leg_t *beams = ARENA_ARRAY(&march->tracer->traversal.scratch, leg_t, lights->count);
    leg_t visible = {0, lesser(length, visible_depth(&march->mixture))};
    for (size_t i = 0; i < lights->count; i++)
        beams[i] = lights->items[i]->lights_media && lights->items[i]->kind != LIGHT_SHADOWLESS
                       ? beam_crossing(lights->items[i], march->ray->origin, march->ray->direction, visible)
                       : (leg_t){0, 0};
    march->beams = beams;
    march->beam_count = lights->count;
}

// The leg from `start` over which the same lights shine. It also ends where the ray passes nearest to a light that
// fades, so that the bright peak there is sampled.
static leg_t next_leg(const march_t *march, double start, double end, bool *needs_samples) {
    *needs_samples = march->mixture.varies || (march->beam_count > 0 && photons_fill_media(march->tracer->scene));
    for (size_t i = 0; i < march->beam_count; i++) {
        leg_t beam = march->beams[i];
        if (!(beam.start < beam.end && start < beam.end)) continue;
        end = lesser(end, start < beam.start ? beam.start : beam.end);
        if (start < beam.start) continue;
        *needs_samples = true;
        const light_t *light = march->mixture.lights->items[i];
        double nearest = vec3_dot(vec3_sub(light->position, march->ray->origin), march->ray->direction);
        if (light->fade_power > 0 && nearest > start) end = lesser(end, nearest);
    }
    return (leg_t){start, end};
}

static void cross_legs(march_t *march, double start, double end) {
    bool needs_samples;
    double sampled_length = 0;
    for (double t = start; t < end;) {
        leg_t leg = next_leg(march, t, end, &needs_samples);
        if (needs_samples && leg.end != ENDLESS) sampled_length += leg.end - t;
        t = leg.end;
    }
    for (double t = start; t < end && !rgb_is_black(march->effect.transmittance);) {
        leg_t leg = next_leg(march, t, end, &needs_samples);
        const coefficients_t *even = &march->mixture.even;
        if (needs_samples) cross_in_slices(march, leg, (leg.end - t) / greater(sampled_length, leg.end - t));
        else cross_evenly(march, (sample_t){even->extinction, even->emission}, leg.end - t);
        t = leg.end;
    }
}

static volume_effect_t effect_of(march_t *march, double start, double end, unsigned options) {
    arena_t *scratch = &march->tracer->traversal.scratch;
    arena_mark_t mark = arena_mark(scratch);
    march->mixture = mixture_gather(march->tracer->scene, march->medium_stack, options, scratch);
    march->effect = (volume_effect_t){rgb_all(1), rgb_all(0)};
    if (isinf(end)) end = ENDLESS;
    if (march->mixture.lights) find_beams(march, end);
    if (march->mixture.count > 0) cross_legs(march, start, end);
    arena_release(scratch, &mark);
    return march->effect;
}

volume_effect_t media_effect(tracer_t *tracer, const ray_t *ray, double length, const path_t *path) {
    march_t march = {tracer, ray, path->medium_stack, .is_rough = path->shader->is_rough};
    return effect_of(&march, 0, length, MIXTURE_ATMOSPHERE);
}

rgb_t media_transmittance(tracer_t *tracer, const ray_t *ray, double start, double end, medium_stack_t medium_stack,
                          bool in_air) {
    if (medium_stack.count == 0 && !in_air) return rgb_all(1);
    march_t march = {.tracer = tracer, .ray = ray, .medium_stack = medium_stack};
    return effect_of(&march, start, end, MIXTURE_SHADOW | (in_air ? MIXTURE_ATMOSPHERE : 0)).transmittance;
}
