// Single scattering by ray marching (after Max, "Optical Models for Direct Volume Rendering", 1995). Each point of a
// ray is a source: it emits, and it scatters some of each light's light towards the eye. What arrives is the volume
// rendering integral: the source at each point times the transmittance in front of it. The sampling parameters are
// POV-Ray's.
//
// The ray is cut into ranges wherever it enters or leaves a light's beam. A range that is unlit and homogeneous has a
// closed form. Any other is divided into slices. A slice is sampled at its ends and its middle, and subdivided if these
// do not lie near a straight line; otherwise Simpson's rule gives its means, and the closed form is applied to those.
//
// POV-Ray's method 3 is biased, and authors tune their media to it. So a .pov file gets its slices: of m in an
// interval, each is sampled over 1/(m + 1) of the length, which leaves the far end out, and none dims its own light.
//
// The rays of a batch march side by side, each with ranges and slices of its own.
#include "render/volume/media.h"

#include "render/photons/estimate.h"
#include "render/shading/direct.h"
#include "render/volume/mixture.h"
#include "scene/beam.h"

#define UNBOUNDED 1e7         // the length of a ray that hits nothing; it is where POV-Ray's world ends
#define FIRST_UNBOUNDED 0.125 // such a ray has no scale, so its slices start at this length and double
#define OPAQUE_DEPTH 9.0      // the optical depth behind which nothing shows, and
#define OPAQUE_FRACTION 1e-4  // about the fraction that passes it
#define THIN_DEPTH 1e-6       // below this, 1 - exp(-depth) is taken to be the depth
#define INSET 1e-4            // of a range; keeps its first and last samples off the surfaces and edges that end it
#define ERROR_FRACTION 0.04   // of aa_threshold, the error allowed in a slice; by default, one step of 8-bit colour
#define MIN_SLICES 2.0        // a beam is dark at both edges, so one slice would see it at a single point

enum { USUAL_SAMPLES = 8 }; // that a ray's scattered light is at least the mean of
enum { DRAFT_MEDIA_SAMPLES = 4 };

typedef struct {
    reals_t start, end;
} ranges_t;

typedef struct {
    rgbs_t extinction, source;
} samples_t;

typedef struct {
    tracer_t *tracer;
    const segments_t *segments;
    const path_t *path; // NULL for shadow rays
    medium_stack_t medium_stack;
    mixture_t mixture;
    const ranges_t *beams; // one for each of the mixture's lights
    size_t beam_count;
    volume_effect_t *effect; // of the rays so far
    double coarseness;       // a factor on the error that is allowed
    bool is_as_povray;
    samples_t *integrals; // over one of POV-Ray's slices, while it is crossed; or NULL
} march_t;

// ---- One point of each ray

static void scatter_by_phase(const void *context, const light_t *light, const vec3s_t *to_light, uint64_t number,
                             lanes_t lanes, rgbs_t *fraction) {
    (void)light;
    (void)number;
    const march_t *march = context;
    EACH_VECTOR(i, lanes)
        v3_store(fraction, i,
                 v3_all(mixture_phase(&march->mixture,
                                      v3_dot(v3_load(march->segments->direction, i), v3_load(to_light, i)))));
}

static void find_light(const march_t *march, const vec3s_t *points, const reals_t *t, lanes_t lanes, rgbs_t *light) {
    const scene_t *scene = march->tracer->scene;
    reals_t scales;
    EACH_VECTOR(i, lanes) {
        vstore(&scales, i, v3_magnitude(v3_load(points, i)) + vload(t, i));
        v3_store(light, i, v3_zero());
    }
    shadow_query_t query = {NULL,
                            0,
                            points,
                            &scales,
                            NULL,
                            march->path,
                            march->medium_stack,
                            lanes_if(photons_fill_media(scene), lanes),
                            SHADOW_WHOLE,
                            USUAL_SAMPLES};
    for (; query.number < march->beam_count; query.number++) {
        const ranges_t *beam = &march->beams[query.number];
        lanes_t within = 0;
        EACH_VECTOR(i, lanes)
            within |=
                lanes & lanes_where((vload(&beam->start, i) < vload(t, i)) & (vload(t, i) < vload(&beam->end, i)), i);
        query.light = march->mixture.lights->items[query.number];
        if (within != 0) direct_light_in_media(march->tracer, &query, scatter_by_phase, march, within, light);
    }
    if (photons_fill_media(scene))
        photons_in_media(scene, &march->mixture, points, march->segments->direction, lanes, light);
}

static void sample_at(const march_t *march, const reals_t *t, lanes_t lanes, samples_t *samples) {
    vec3s_t points;
    coefficient_batch_t here;
    rgbs_t light;
    EACH_VECTOR(i, lanes)
        v3_store(&points, i,
                 v3_step(v3_load(march->segments->origin, i), v3_load(march->segments->direction, i), vload(t, i)));
    mixture_at(&march->mixture, &points, lanes, &here);
    lanes_t scattering = march->beam_count > 0 ? rgbs_nonzero(&here.scattering, lanes) : 0;
    if (scattering != 0) find_light(march, &points, t, scattering, &light);
    EACH_VECTOR(i, lanes) {
        v3_store(&samples->extinction, i, v3_load(&here.extinction, i));
        v3_store(&samples->source, i, v3_load(&here.emission, i));
    }
    EACH_VECTOR(i, scattering)
        v3_add_to(&samples->source, i, scattering, v3_mul(v3_load(&here.scattering, i), v3_load(&light, i)));
}

// ---- One range of each ray

// The closed form: a source s under an extinction k adds s (1 - exp(-k length)) / k. In so many of POV-Ray's `slices`,
// or in 0 for the true value, it is a geometric series.
INLINED void integrate_homogeneous(const march_t *march, int i, lanes_t lanes, vrgb_t extinction, vrgb_t source,
                                   vreal_t length, vreal_t slices) {
    vreal_t depth = vsplat(0), passed = vsplat(1), seen_length = length;
#pragma GCC unroll 3
    for (int c = 0; c < 3; c++) {
        vreal_t own_depth = v3_axis(extinction, c) * length;
        if (vany(own_depth != depth)) { // most media are grey, and many only emit
            depth = own_depth;
            passed = vexp(-depth);
            vreal_t lost = vany(slices > 0) ? vselect(slices > 0, slices * (1 - vexp(-depth / slices)), depth) : depth;
            seen_length = vselect(vabs(depth) > THIN_DEPTH, length * (1 - passed) / lost, length);
        }
        reals_t *transmittance = &march->effect->transmittance.axis[c],
                *in_scattering = &march->effect->in_scattering.axis[c];
        vput(in_scattering, i, lanes,
             vload(in_scattering, i) + vload(transmittance, i) * v3_axis(source, c) * seen_length);
        vput(transmittance, i, lanes, vload(transmittance, i) * passed);
    }
}

INLINED vrgb_t second_difference(const rgbs_t *first, const rgbs_t *middle, const rgbs_t *last, int i) {
    return v3_step(v3_load(middle, i), v3_add(v3_load(first, i), v3_load(last, i)), vsplat(-0.5));
}

static void integrate_slice(const march_t *march, const reals_t *start, const reals_t *end, const samples_t *first,
                            const samples_t *last, lanes_t lanes, int subdivisions) {
    reals_t t;
    samples_t middle;
    EACH_VECTOR(i, lanes) vstore(&t, i, vload(start, i) + (vload(end, i) - vload(start, i)) / 2);
    sample_at(march, &t, lanes, &middle);
    lanes_t halved = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t length = vload(end, i) - vload(start, i);
        vrgb_t extinction = v3_load(&middle.extinction, i);
        vrgb_t more_extinction = second_difference(&first->extinction, &middle.extinction, &last->extinction, i);
        vrgb_t more_source = second_difference(&first->source, &middle.source, &last->source, i);
        // Using means also errs where a thick slice is brighter at one end, since it hides its own far end.
        vreal_t hidden = march->integrals ? vsplat(0) : vmin(vsplat(1), v3_magnitude(extinction) * length * (1.0 / 6));
        vreal_t error = v3_magnitude(more_source) + v3_magnitude(more_extinction) +
                        hidden * v3_magnitude(v3_sub(v3_load(&last->source, i), v3_load(&first->source, i))) / 2;
        if (subdivisions > 0)
            halved |= lanes & lanes_where(error * length * v3_magnitude(v3_load(&march->effect->transmittance, i)) >
                                              ERROR_FRACTION * march->coarseness * march->mixture.sampling.aa_threshold,
                                          i);
        vrgb_t mean_extinction = v3_step(extinction, more_extinction, vsplat(-1.0 / 3)),
               mean_source = v3_step(v3_load(&middle.source, i), more_source, vsplat(-1.0 / 3));
        if (march->integrals) {
            v3_add_to(&march->integrals->extinction, i, lanes & ~halved, v3_scale(mean_extinction, length));
            v3_add_to(&march->integrals->source, i, lanes & ~halved, v3_scale(mean_source, length));
        } else {
            integrate_homogeneous(march, i, lanes & ~halved, mean_extinction, mean_source, length, vsplat(0));
        }
    }
    if (halved == 0) return;
    integrate_slice(march, start, &t, first, &middle, halved, subdivisions - 1);
    integrate_slice(march, &t, end, &middle, last, halved, subdivisions - 1);
}

// Returns the rays through which something can still be seen.
static lanes_t stop_opaque(const march_t *march, lanes_t lanes) {
    lanes_t opaque = 0;
    EACH_VECTOR(i, lanes)
        opaque |= lanes & lanes_where(v3_magnitude(v3_load(&march->effect->transmittance, i)) < OPAQUE_FRACTION, i);
    rgbs_fill(&march->effect->transmittance, opaque, rgb_all(0));
    return lanes & ~opaque;
}

// Each range gets its part, by length, of the samples for all that must be sampled.
static void integrate_in_slices(const march_t *march, const ranges_t *ranges, const reals_t *sampled_length,
                                lanes_t lanes) {
    medium_sampling_t sampling = march->mixture.sampling;
    double count = (double)sampling.intervals * (sampling.samples + (sampling.method == 3 ? 1 : 0));
    reals_t step, inset, place, ends[2];
    samples_t samples[2];
    EACH_VECTOR(i, lanes) {
        vreal_t start = vload(&ranges->start, i), end = vload(&ranges->end, i), length = end - start;
        vreal_t slices =
            vmax(vsplat(MIN_SLICES), -vfloor(-length / vmax(vload(sampled_length, i), length) * count / 2));
        vstore(&step, i, vselect(end == UNBOUNDED, vsplat(FIRST_UNBOUNDED), length / slices));
        vstore(&inset, i, INSET * vload(&step, i));
        vstore(&ends[0], i, start);
        vstore(&place, i, start + vload(&inset, i));
    }
    sample_at(march, &place, lanes, &samples[0]);
    for (int now = 0; lanes != 0; now = 1 - now) {
        lanes_t ending = 0;
        EACH_VECTOR(i, lanes) {
            vreal_t t = vload(&ends[now], i), end = vload(&ranges->end, i), length = vload(&step, i);
            vmask_t is_last = ~(t + 1.5 * length < end) | (t + length == t);
            ending |= lanes_where(is_last, i);
            vstore(&ends[1 - now], i, vselect(is_last, end, t + length));
            vstore(&place, i, vselect(is_last, end - vload(&inset, i), t + length));
            vstore(&step, i, vselect(end == UNBOUNDED, 2 * length, length));
        }
        sample_at(march, &place, lanes, &samples[1 - now]);
        integrate_slice(march, &ends[now], &ends[1 - now], &samples[now], &samples[1 - now], lanes, sampling.aa_level);
        lanes = stop_opaque(march, lanes) & ~ending;
    }
}

static double povray_slices_in_interval(medium_sampling_t sampling) {
    return greater(MIN_SLICES, floor(sampling.samples / 2.0) + 1);
}

// How many slices POV-Ray gives a range: those of one interval at least. It is 0 where the true value is wanted.
INLINED vreal_t povray_slices(const march_t *march, const ranges_t *ranges, const reals_t *sampled_length, int i) {
    if (!march->is_as_povray) return vsplat(0);
    medium_sampling_t sampling = march->mixture.sampling;
    vreal_t end = vload(&ranges->end, i), length = end - vload(&ranges->start, i);
    vreal_t intervals = vfloor((double)sampling.intervals * length / vmax(vload(sampled_length, i), length) + 0.5);
    return vonly(end != UNBOUNDED, vmax(intervals, vsplat(1)) * povray_slices_in_interval(sampling));
}

static void integrate_as_povray(march_t march, const ranges_t *ranges, const reals_t *sampled_length, lanes_t lanes) {
    double each = povray_slices_in_interval(march.mixture.sampling);
    reals_t slices, step, ends[2];
    samples_t samples[2], integrals;
    march.integrals = &integrals;
    EACH_VECTOR(i, lanes) {
        vstore(&slices, i, povray_slices(&march, ranges, sampled_length, i));
        vstore(&step, i, (vload(&ranges->end, i) - vload(&ranges->start, i)) / vload(&slices, i) * (each / (each + 1)));
    }
    for (int slice = 0, now = 0; lanes != 0; slice++, now = 1 - now) {
        double steps = slice + floor(slice / each);
        if (fmod(slice, each) == 0) {
            EACH_VECTOR(i, lanes) vstore(&ends[now], i, vload(&ranges->start, i) + (steps + INSET) * vload(&step, i));
            sample_at(&march, &ends[now], lanes, &samples[now]);
        }
        lanes_t ending = 0;
        EACH_VECTOR(i, lanes) {
            vstore(&ends[1 - now], i, vload(&ends[now], i) + vload(&step, i));
            v3_store(&integrals.extinction, i, v3_zero());
            v3_store(&integrals.source, i, v3_zero());
            ending |= lanes_where(~(vload(&slices, i) > (double)(slice + 1)), i);
        }
        sample_at(&march, &ends[1 - now], lanes, &samples[1 - now]);
        integrate_slice(&march, &ends[now], &ends[1 - now], &samples[now], &samples[1 - now], lanes,
                        march.mixture.sampling.aa_level);
        EACH_VECTOR(i, lanes)
            integrate_homogeneous(&march, i, lanes, v3_load(&integrals.extinction, i), v3_load(&integrals.source, i),
                                  vsplat((each + 1) / each), vsplat(1));
        lanes = stop_opaque(&march, lanes) & ~ending;
    }
}

// ---- The whole rays

// How far into the mixture scattered light can still be seen.
static double visible_depth(const mixture_t *mixture) {
    double depth = 0;
    for (int c = 0; c < 3; c++) {
        if (!mixture->varies && mixture->homogeneous.scattering.channel[c] == 0) continue;
        double extinction = mixture->homogeneous.extinction.channel[c];
        depth = greater(depth, extinction > 0 ? OPAQUE_DEPTH / extinction : INFINITY);
    }
    return depth;
}

static void find_beams(march_t *march, const reals_t *ends, lanes_t lanes) {
    const light_list_t *lights = march->mixture.lights;
    ranges_t *beams = arena_take_aligned(&march->tracer->traversal.scratch, lights->count * sizeof *beams);
    double depth = visible_depth(&march->mixture);
    for (size_t k = 0; k < lights->count; k++) {
        const light_t *light = lights->items[k];
        EACH_LANE(i, lanes) {
            double end =
                march->is_as_povray && ends->lane[i] != UNBOUNDED ? ends->lane[i] : lesser(ends->lane[i], depth);
            ray_interval_t range =
                light->media_interaction && light->kind != LIGHT_SHADOWLESS
                    ? beam_interval(light, vec3s_get(march->segments->origin, i),
                                    vec3s_get(march->segments->direction, i), (ray_interval_t){0, end})
                    : (ray_interval_t){0, 0};
            beams[k].start.lane[i] = range.start;
            beams[k].end.lane[i] = range.end;
        }
    }
    march->beams = beams;
    march->beam_count = lights->count;
}

// Each range moves on to the next, over which the same lights shine. It also ends where the ray passes nearest to a
// light that fades, so that the bright peak there is sampled. Returns the rays that have one, and sets which need
// samples.
static lanes_t next_ranges(const march_t *march, const reals_t *ends, lanes_t lanes, ranges_t *ranges,
                           lanes_t *sampled) {
    lanes_t going = 0;
    *sampled =
        lanes_if(march->mixture.varies || (march->beam_count > 0 && photons_fill_media(march->tracer->scene)), lanes);
    EACH_VECTOR(i, lanes) {
        vreal_t start = vload(&ranges->end, i), end = vload(ends, i);
        for (size_t k = 0; k < march->beam_count; k++) {
            vreal_t enter = vload(&march->beams[k].start, i), leave = vload(&march->beams[k].end, i);
            vmask_t is_ahead = (enter < leave) & (start < leave), is_within = is_ahead & (start >= enter);
            end = vselect(is_ahead, vmin(end, vselect(is_within, leave, enter)), end);
            *sampled |= lanes_where(is_within, i);
            const light_t *light = march->mixture.lights->items[k];
            if (!(light->fade_power > 0) || march->is_as_povray) continue;
            vreal_t nearest = v3_dot(v3_sub(v3_of(light->position), v3_load(march->segments->origin, i)),
                                     v3_load(march->segments->direction, i));
            end = vselect(is_within & (nearest > start), vmin(end, nearest), end);
        }
        going |= lanes & lanes_where(start < end, i);
        vstore(&ranges->start, i, start);
        vstore(&ranges->end, i, end);
    }
    *sampled &= going;
    return going;
}

static void integrate_ranges(const march_t *march, const reals_t *ends, lanes_t lanes) {
    ranges_t ranges;
    reals_t sampled_length = REALS_ZERO;
    lanes_t sampled;
    reals_copy(&ranges.end, lanes, march->segments->start);
    for (lanes_t going = lanes; (going = next_ranges(march, ends, going, &ranges, &sampled)) != 0;)
        EACH_VECTOR(i, sampled) {
            vreal_t end = vload(&ranges.end, i);
            vput(&sampled_length, i, sampled,
                 vload(&sampled_length, i) + vonly(end != UNBOUNDED, end - vload(&ranges.start, i)));
        }
    reals_copy(&ranges.end, lanes, march->segments->start);
    const coefficients_t *homogeneous = &march->mixture.homogeneous;
    while ((lanes = next_ranges(march, ends, lanes, &ranges, &sampled)) != 0) {
        lanes_t bounded = 0;
        EACH_VECTOR(i, lanes_if(march->is_as_povray, sampled))
            bounded |= sampled & lanes_where(vload(ends, i) != UNBOUNDED, i);
        if (bounded != 0) integrate_as_povray(*march, &ranges, &sampled_length, bounded);
        if (sampled != bounded) integrate_in_slices(march, &ranges, &sampled_length, sampled & ~bounded);
        EACH_VECTOR(i, lanes & ~sampled)
            integrate_homogeneous(march, i, lanes & ~sampled, vrgb_of(homogeneous->extinction),
                                  vrgb_of(homogeneous->emission), vload(&ranges.end, i) - vload(&ranges.start, i),
                                  povray_slices(march, &ranges, &sampled_length, i));
        lanes = rgbs_nonzero(&march->effect->transmittance, lanes);
    }
}

static void find_effect(march_t *march, lanes_t lanes, unsigned options) {
    arena_t *scratch = &march->tracer->traversal.scratch;
    arena_mark_t mark = arena_mark(scratch);
    march->mixture = mixture_gather(march->tracer->scene, march->medium_stack, options, scratch);
    if (march->tracer->scene->settings.is_draft)
        march->mixture.sampling =
            (medium_sampling_t){3, 1, DRAFT_MEDIA_SAMPLES, 1, march->mixture.sampling.aa_threshold};
    march->is_as_povray = march->tracer->scene->settings.is_for_povray && march->mixture.sampling.method == 3 &&
                          !march->tracer->scene->settings.is_draft;
    volume_effect_clear(march->effect, lanes);
    reals_t ends;
    EACH_VECTOR(i, lanes)
        vstore(&ends, i,
               vselect(vload(march->segments->end, i) == INFINITY, vsplat(UNBOUNDED), vload(march->segments->end, i)));
    if (march->mixture.lights) find_beams(march, &ends, lanes);
    if (march->mixture.count > 0) integrate_ranges(march, &ends, lanes);
    arena_release(scratch, &mark);
}

void media_effect(tracer_t *tracer, const segments_t *segments, lanes_t lanes, const path_t *path,
                  volume_effect_t *effect) {
    march_t march = {tracer, segments, path, path->medium_stack, .effect = effect, .coarseness = 1};
    find_effect(&march, lanes, MIXTURE_ATMOSPHERE);
}

void media_dim(tracer_t *tracer, const segments_t *segments, lanes_t lanes, medium_stack_t medium_stack,
               bool with_atmosphere, int averaged, rgbs_t *light) {
    if (medium_stack.count == 0 && !with_atmosphere) return;
    volume_effect_t effect;
    march_t march = {tracer, segments, NULL, medium_stack, .effect = &effect, .coarseness = greater(averaged, 1)};
    find_effect(&march, lanes, MIXTURE_SHADOW | (with_atmosphere ? MIXTURE_ATMOSPHERE : 0));
    rgbs_multiply(light, lanes, &effect.transmittance);
}
