// Single scattering: light that is turned once, at some depth along the refracted ray.
#include "render/subsurface/translucent.h"

typedef struct {
    reals_t cosine; // of the refracted ray at the hit
    reals_t depth, density, distance;
    rgbs_t weight, light;
} single_t;

// The channels take turns to choose a distance along the refracted ray, by their own extinction. The density is that of
// the mixture (the balance heuristic).
static void choose_depths(const translucent_t *t, single_t *s, int k, int count) {
    EACH_VECTOR(i, t->lanes) {
        vrgb_t extinction = v3_load(&t->extinction, i);
        vrgb_t within = v3_sub(vrgb_white(), vrgb_exp(v3_scale(extinction, -vmin(vload(&t->length, i), vsplat(1e30)))));
        vreal_t along = 3 * (k + vload(&t->shifts[0], i)) / count, u = vfraction(along);
        vreal_t chosen = vselect(along < 1, extinction.x, vselect(along < 2, extinction.y, extinction.z));
        vreal_t depth = -vlog(1 - u * vselect(along < 1, within.x, vselect(along < 2, within.y, within.z))) / chosen;
        vrgb_t density = v3_mul(extinction, vrgb_exp(v3_scale(extinction, -depth)));
        vstore(&s->depth, i, depth);
        vstore(&s->density, i, (density.x / within.x + density.y / within.y + density.z / within.z) * count / 3);
    }
}

// The probe to the light is straight, and its length is corrected for refraction as the paper does it. POV-Ray dims the
// light twice on its way out, and divides by the paper's combined extinction as well.
INLINED vrgb_t single_weight(const translucent_t *t, const single_t *s, int i, vreal_t cosine) {
    vreal_t ratio = vload(&t->index_ratio, i), depth = vload(&s->depth, i);
    vreal_t refracted = vmax(vsqrt(optics_refracted_cosine_squared(cosine, ratio)), vsplat(MIN_COSINE));
    vreal_t length = depth * (t->is_as_povray ? 2 : 1) + vload(&s->distance, i) * cosine / refracted;
    vreal_t spread = t->is_as_povray ? 1 + vload(&s->cosine, i) / refracted : refracted * vsquare(ratio);
    vrgb_t extinction = v3_load(&t->extinction, i), scattering = v3_mul(extinction, v3_load(&t->albedo, i));
    return v3_scale(v3_mul(scattering, vrgb_exp(v3_scale(extinction, -length))),
                    1 / (4 * spread * vload(&s->density, i)));
}

static void add_single_sample(translucent_t *t, single_t *s, const light_t *light, lanes_t lanes, rgbs_t *sum) {
    EACH_VECTOR(i, lanes) {
        v3_t point =
            v3_step(v3_load(&t->refracted.origin, i), v3_load(&t->refracted.direction, i), vload(&s->depth, i));
        vlight_sample_t sample = vlight_sample(light, v3_zero(), point);
        vray_store(&t->probes, i,
                   (vray_t){point, sample.direction, vsplat(0), sample.distance, vload(&t->refracted.scale, i)});
        lanes &= ~lanes_where(~(sample.distance > 0), i);
    }
    lanes_t own;
    surfaces_t *surfaces = translucent_probe(t, &t->probes, lanes, &s->distance, &own);
    lanes = 0;
    EACH_VECTOR(i, own) {
        vreal_t cosine = vclamp01(vabs(v3_dot(v3_load(&surfaces->normal, i), v3_load(&t->probes.direction, i))));
        vrgb_t weight = single_weight(t, s, i, cosine);
        v3_store(&s->weight, i, weight);
        v3_store(&s->light, i, v3_zero());
        lanes |= own & lanes_where(v3_magnitude(weight) > NEGLIGIBLE_WEIGHT, i);
    }
    if (lanes == 0) return;
    light_list_t alone = {.items = &light, .count = 1};
    translucent_confine_lights(surfaces, &alone, translucent_scratch(t));
    direct_light(t->tracer, translucent_entry_points(t, surfaces, lanes), lanes, &s->light);
    translucent_add_weighted(sum, lanes, &s->weight, &s->light);
}

void translucent_add_single_scattering(translucent_t *t, int count, rgbs_t *sum) {
    single_t *s = ARENA_BATCH(translucent_scratch(t), single_t);
    EACH_VECTOR(i, t->lanes)
        vstore(&s->cosine, i, vabs(v3_dot(v3_load(&t->refracted.direction, i), v3_load(&t->layer->normal, i))));
    for (int k = 0; k < count; k++) {
        translucent_begin_sample(t, k);
        choose_depths(t, s, k, count);
        for (lanes_t left = t->lanes, group; left != 0; left &= ~group) {
            const light_list_t *lights = surfaces_sharing_lights(t->interaction->surfaces, left, &group);
            for (size_t n = 0; n < lights->count; n++) {
                arena_mark_t mark = arena_mark(translucent_scratch(t));
                add_single_sample(t, s, lights->items[n], group, sum);
                arena_release(translucent_scratch(t), &mark);
            }
        }
    }
}
