// Multiple scattering, by the dipole approximation.
//
// Probes leave a point below the hit, in all directions. Uniform directions would meet a flat surface with a density
// that falls as the cube of the distance, as the profile does. Where the point is shallower than the longest free path,
// because the body is thin or the channels differ, they are drawn towards the horizon to reach as far.
#include "material/dipole.h"
#include "render/shading/brdf.h"
#include "render/subsurface/translucent.h"

enum {
    MIN_NORMALISED = 8,     // with fewer probes, dividing by their sum would be a visible bias
    MAX_WEIGHT_FACTOR = 16, // times a probe's usual weight; one that grazes a wall would otherwise leave a bright dot
};

#define GOLDEN_TURN 0.6180339887498949 // between the azimuths of a Fibonacci lattice

typedef struct {
    reals_t depth, log_stretch;
    reals_t solid_angle, distance; // of the latest probes
    rgbs_t weight, light;
    rgbs_t direct, bounced;
    rgbs_t on_plane; // what the weights would sum to if the surface were flat
} diffusion_t;

static void find_probe_depth(translucent_t *t, diffusion_t *d) {
    const surfaces_t *surfaces = t->interaction->surfaces;
    EACH_VECTOR(i, t->lanes)
        vray_store(&t->probes, i,
                   vray_leaving(v3_load(&surfaces->point, i), v3_negate(surfaces_true_normal(surfaces, i)),
                                vload(&surfaces->scale, i)));
    translucent_probe(t, &t->probes, t->lanes, &d->distance, &(lanes_t){0});
    EACH_VECTOR(i, t->lanes) {
        vrgb_t extinction = v3_load(&t->extinction, i);
        vreal_t depth = vmin(1 / v3_magnitude(extinction), vload(&d->distance, i) / 2);
        vstore(&d->depth, i, depth);
        vstore(&d->log_stretch, i, -vlog(depth * vmin(extinction.x, vmin(extinction.y, extinction.z))));
    }
}

// The part of the diffuse reflectance that comes from an area at a distance.
INLINED vrgb_t diffusion_weight(const translucent_t *t, int i, vreal_t distance_squared, vreal_t area, int count) {
    vreal_t weights[3];
    for (int c = 0; c < 3; c++) {
        vreal_t squared = vsquare(vload(&t->extinction.axis[c], i));
        vreal_t profile =
            dipole_profile(vload(&t->albedo.axis[c], i), vload(&t->boundary, i), distance_squared * squared);
        weights[c] = vmin(profile * squared * area, vload(&t->reflectance.axis[c], i) * MAX_WEIGHT_FACTOR / count);
    }
    return v3(weights[0], weights[1], weights[2]);
}

// The k-th of `count` directions in one hemisphere. The tangent of the polar angle is stretched by a factor that grows
// from 1 at the pole to its whole at the horizon.
static void aim_probes(translucent_t *t, diffusion_t *d, bool upward, int k, int count) {
    const surfaces_t *surfaces = t->interaction->surfaces;
    EACH_VECTOR(i, t->lanes) {
        vreal_t u = vclamp((k + vload(&t->shifts[0], i)) / count, MIN_COSINE, 1 - MIN_COSINE);
        vreal_t turn = 2 * PI * vfraction(k * GOLDEN_TURN + vload(&t->shifts[1], i));
        vreal_t depth = vload(&d->depth, i), log_stretch = vload(&d->log_stretch, i);
        vreal_t tangent = vsqrt(1 - vsquare(u)) / u * vexp((1 - u) * log_stretch);
        vreal_t cosine = 1 / vsqrt(1 + vsquare(tangent)), sine = tangent * cosine;
        vreal_t solid_angle = 2 * PI / count * cosine * vsquare(sine) * (1 / (u * (1 - vsquare(u))) + log_stretch);
        v3_t normal = surfaces_true_normal(surfaces, i), across = v3_perpendicular(normal);
        v3_t aside = v3_step(v3_scale(across, vcos(turn)), v3_cross(normal, across), vsin(turn));
        vray_t ray =
            vray_leaving(v3_step(v3_load(&surfaces->point, i), normal, -depth),
                         v3_step(v3_scale(aside, sine), normal, upward ? cosine : -cosine), vload(&surfaces->scale, i));
        ray.t_min = vsplat(0);
        vray_store(&t->probes, i, ray);
        vstore(&d->solid_angle, i, solid_angle);
        if (upward)
            v3_add_to(&d->on_plane, i, t->lanes,
                      diffusion_weight(t, i, vsquare(depth * tangent), solid_angle * vsquare(depth / cosine) / cosine,
                                       count));
    }
}

static void add_diffusion_sample(translucent_t *t, diffusion_t *d, int count) {
    static const light_list_t NO_LIGHTS = {0};
    lanes_t own, lanes = 0;
    surfaces_t *surfaces = translucent_probe(t, &t->probes, t->lanes, &d->distance, &own);
    EACH_VECTOR(i, own) {
        v3_t way = v3_sub(v3_load(&surfaces->point, i), v3_load(&t->interaction->surfaces->point, i));
        vreal_t cosine = vabs(v3_dot(surfaces_true_normal(surfaces, i), v3_load(&t->probes.direction, i)));
        vreal_t area = vload(&d->solid_angle, i) * vsquare(vload(&d->distance, i)) / cosine;
        vrgb_t weight = diffusion_weight(t, i, v3_dot(way, way), area, count);
        v3_store(&d->weight, i, weight);
        v3_store(&d->light, i, v3_zero());
        lanes |= own & lanes_where(v3_magnitude(weight) > NEGLIGIBLE_WEIGHT, i);
    }
    if (lanes == 0) return;
    interaction_t *entry = translucent_entry_points(t, surfaces, lanes);
    direct_light(t->tracer, entry, lanes, &d->light);
    translucent_add_weighted(&d->direct, lanes, &d->weight, &d->light);
    if (!brdf_yields_bounced_light(entry)) return;
    translucent_confine_lights(surfaces, &NO_LIGHTS, translucent_scratch(t));
    t->path.integrator->light(t->path.integrator, t->tracer, entry, &d->light);
    translucent_add_weighted(&d->bounced, lanes, &d->weight, &d->light);
}

// The sum is scaled so that it would be exact on a plane, which takes most of the noise from evenly lit surfaces.
// Bounced light is not followed through single scattering, and so diffuses with the whole reflectance.
void translucent_add_multiple_scattering(translucent_t *t, int count, rgbs_t *sum) {
    diffusion_t *d = ARENA_BATCH(translucent_scratch(t), diffusion_t);
    d->direct = d->bounced = d->on_plane = VEC3S_ZERO;
    find_probe_depth(t, d);
    int downward = (count + 2) / 3, upward = count > downward ? count - downward : 1;
    for (int k = 0; k < upward + downward; k++) {
        arena_mark_t mark = arena_mark(translucent_scratch(t));
        bool is_upward = k < upward;
        translucent_begin_sample(t, k);
        aim_probes(t, d, is_upward, is_upward ? k : k - upward, is_upward ? upward : downward);
        add_diffusion_sample(t, d, is_upward ? upward : downward);
        arena_release(translucent_scratch(t), &mark);
    }
    for (int c = 0; c < 3; c++)
        EACH_VECTOR(i, t->lanes) {
            vreal_t exact = dipole_reflectance(vload(&t->albedo.axis[c], i), vload(&t->boundary, i));
            vreal_t found = upward >= MIN_NORMALISED ? vload(&d->on_plane.axis[c], i) : exact;
            vreal_t light = vload(&d->direct.axis[c], i) * exact +
                            vload(&d->bounced.axis[c], i) * vload(&t->reflectance.axis[c], i);
            vstore(&sum->axis[c], i, vload(&sum->axis[c], i) + vonly(found > 0, light / found));
        }
}
