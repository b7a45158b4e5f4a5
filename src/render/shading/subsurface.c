// The BSSRDF of Jensen, Marschner, Levoy and Hanrahan ("A Practical Model for Subsurface Light Transport", 2001). What
// leaves a hit is the sum of three terms: light that has diffused from entry points around it (material/dipole.h),
// light that was scattered once along the refracted ray, and light that crossed the body unscattered.
//
// Entry points are found by probe rays within the body. Each is then lit as a white Lambertian surface behind a Fresnel
// interface, by the code that lights any other hit, so that every kind of light, shadow and caustic applies.
#include "render/shading/subsurface.h"

#include "base/runtime/runtime.h"
#include "material/dipole.h"
#include "render/observer.h"
#include "render/shading/brdf.h"
#include "render/shading/direct.h"
#include "render/tracer.h"

enum {
    THINNING = 8,           // divides the samples where a pixel is the mean of many rays anyway
    MIN_NORMALISED = 8,     // with fewer probes, dividing by their sum would be a visible bias
    MAX_WEIGHT_FACTOR = 16, // times a probe's usual weight; one that grazes a wall would otherwise leave a bright dot
};

// Black would have no free path, and white no absorption.
#define MIN_REFLECTANCE 1e-4
#define MAX_REFLECTANCE 0.9999

#define MIN_FREE_PATH (1000 * RAY_CLEARANCE) // times a hit's scale; probes could not resolve a shorter one
#define NEGLIGIBLE_WEIGHT 1e-6
#define MIN_COSINE 1e-6
#define GOLDEN_TURN 0.6180339887498949 // between the azimuths of a Fibonacci lattice

// Some hits on one layer with one finish, and the medium below them.
typedef struct {
    identities_t body;
    reals_t index_ratio, boundary;
    rgbs_t albedo, extinction; // for single scattering; and per unit of length
    rgbs_t reflectance;        // of a thick slab
    reals_t shifts[2];         // random, from 0 to 1, for a lattice of samples

    ray_store_t probes;
    ray_store_t refracted;
    reals_t length; // of the refracted rays within the body

    // With which entry points are lit.
    reals_t weight;
    samplers_t samplers;
    path_t path;

    tracer_t *tracer;
    const interaction_t *interaction;
    const layer_t *layer;
    lanes_t lanes;
    bool is_as_povray;
} translucent_t;

static arena_t *scratch_of(const translucent_t *t) { return &t->tracer->traversal.scratch; }

// A .pov file gets POV-Ray's sum, in which single scattering adds to the pigment's colour. Otherwise it is part of it.
// POV-Ray also sets the dipole's boundary by the reflectance from outside, so that light spreads less far.
static void find_medium(translucent_t *t, const finish_t *finish) {
    const interaction_t *interaction = t->interaction;
    EACH_VECTOR(i, t->lanes) {
        vreal_t ratio = vmax(vload(&t->layer->index_ratio, i), vsplat(1)),
                reflected = dipole_internal_reflectance(ratio);
        vreal_t boundary = dipole_boundary(t->is_as_povray ? 1 - vsquare(ratio) * (1 - reflected) : reflected);
        vreal_t single = t->is_as_povray ? vsplat(0) : 1 / (8 * vsquare(ratio));
        vstore(&t->index_ratio, i, ratio);
        vstore(&t->boundary, i, boundary);
        for (int c = 0; c < 3; c++) {
            vreal_t reflectance =
                vclamp(vload(&t->layer->colour.axis[c], i) * finish->diffuse, MIN_REFLECTANCE, MAX_REFLECTANCE);
            vreal_t albedo = dipole_albedo_for(reflectance, boundary, single);
            vreal_t path = albedo * (finish->translucency.channel[c] / interaction->settings->subsurface.mm_per_unit);
            vstore(&t->reflectance.axis[c], i, reflectance);
            vstore(&t->albedo.axis[c], i, albedo);
            vstore(&t->extinction.axis[c], i, 1 / vmax(path, MIN_FREE_PATH * vload(&interaction->surfaces->scale, i)));
        }
    }
    for (const surface_t *surface = interaction->surfaces->each; surface; surface = surface->next) {
        uint64_t identity = object_medium_of(&surface->path).identity;
        EACH_LANE(i, t->lanes & surface->lanes) t->body.lane[i] = identity;
    }
}

static void begin_entry_path(translucent_t *t, uint64_t number) {
    const path_t *path = t->interaction->path;
    t->path = *path;
    t->path.level++;
    t->path.surfaces++;
    t->path.samplers = &t->samplers;
    t->path.weight = &t->weight;
    t->samplers.is_stratified = true;
    t->samplers.one_of_many = LANES_ALL;
    if (t->tracer->scene->has_motion) reals_copy(&t->samplers.time, t->lanes, &path->samplers->time);
    EACH_VECTOR(i, t->lanes) {
        vbits_t bits = *(vbits_t *)&t->samplers.seed[i] = path_bits(path, i, RANDOM_SUBSURFACE, number);
        vstore(&t->shifts[0], i, vrandom_first(bits));
        vstore(&t->shifts[1], i, vrandom_second(bits));
        vstore(&t->weight, i, vload(path->weight, i) / (double)BATCH_SIZE);
    }
}

static void begin_sample(translucent_t *t, int index) {
    runtime_check();
    EACH_VECTOR(i, t->lanes) {
        vbits_t indices = *(vbits_t *)&t->samplers.index[i] = (vbits_t){0} + (uint64_t)index;
        *(vbits_t *)&t->samplers.key[i] = vrandom_key(*(vbits_t *)&t->samplers.seed[i], indices);
    }
}

// ---- Probes and entry points

// Sets the distances to the first hits, which are infinite where there are none. Returns the surfaces there, and in
// `own` those of the lanes that meet the body itself; or NULL if none does.
static surfaces_t *probe(translucent_t *t, const ray_store_t *store, lanes_t lanes, reals_t *distances, lanes_t *own) {
    traversal_t *traversal = &t->tracer->traversal;
    rays_t rays = rays_in(store, &t->samplers.time);
    size_t first = traversal->crossings.count;
    traversal->ray_mask = t->path.ray_mask;
    t->tracer->counts.rays += (uint64_t)lanes_count(lanes);
    reals_fill(distances, lanes, INFINITY);
    *own = 0;
    if (lanes == 0 || scene_first_hits(t->tracer->scene, &rays, lanes, traversal) == 0) return NULL;
    surfaces_t *surfaces = surfaces_from_hits(t->tracer->scene, &rays, hits_from(traversal, first), scratch_of(t));
    traversal->crossings.count = first;
    reals_copy(distances, surfaces->lanes, &surfaces->distance);
    for (const surface_t *surface = surfaces->each; surface; surface = surface->next) {
        uint64_t identity = object_medium_of(&surface->path).identity;
        EACH_LANE(i, surface->lanes) *own |= lanes_if(t->body.lane[i] == identity, lanes_one(i));
    }
    return *own != 0 ? surfaces : NULL;
}

// Makes interactions of hits from within, as if they were seen from outside. The lift of a smooth face is for the side
// that the probe came from, so it is dropped: light that grazes a face hardly enters it.
static interaction_t *entry_points(const translucent_t *t, surfaces_t *surfaces, lanes_t lanes) {
    static const finish_t INTERFACE = {.diffuse = 1, .brilliance = 1, .fresnel = 1};
    interaction_t *entry = ARENA_BATCH(scratch_of(t), interaction_t);
    layer_t *layer = ARENA_BATCH(scratch_of(t), layer_t);
    vec3s_t *inward = ARENA_BATCH(scratch_of(t), vec3s_t);
    EACH_VECTOR(i, lanes) {
        v3_t normal = v3_load(&surfaces->normal, i);
        v3_store(inward, i, normal);
        v3_store(&surfaces->normal, i, v3_negate(normal));
        v3_store(&layer->normal, i, v3_negate(normal));
        v3_store(&layer->colour, i, vrgb_white());
        v3_store(&layer->transmittance, i, vrgb_white());
        v3_store(&layer->weighted_colour, i, vrgb_white());
        vstore(&layer->index_ratio, i, vload(&t->index_ratio, i));
        vstore(&entry->travelled, i, vload(&t->interaction->travelled, i));
    }
    surfaces->smooth = NULL;
    surfaces->from_inside = ~surfaces->from_inside & lanes;
    surfaces->double_illuminate = 0;
    layer->lanes = entry->lanes = lanes;
    layer->finishes = ARENA_CLONE(scratch_of(t), (&(finish_lanes_t){&INTERFACE, lanes, NULL}));
    layer->next = NULL;
    entry->material.clear = 0;
    entry->material.layers = layer;
    entry->material.mirrors = NULL;
    entry->surfaces = surfaces;
    entry->direction = inward;
    entry->throughput = t->interaction->throughput;
    entry->path = &t->path;
    entry->settings = t->interaction->settings;
    return entry;
}

// From now on only these lights shine on the surfaces.
static void confine_lights(surfaces_t *surfaces, const light_list_t *lights, arena_t *scratch) {
    const surface_t *surface = surfaces->each;
    for (surfaces->each = NULL; surface; surface = surface->next) {
        surface_t *copy = ARENA_CLONE(scratch, surface);
        copy->lights = lights;
        copy->next = surfaces->each;
        surfaces->each = copy;
    }
}

// ---- Multiple scattering
//
// Probes leave a point below the hit, in all directions. Uniform directions would meet a flat surface with a density
// that falls as the cube of the distance, as the profile does. Where the point is shallower than the longest free path,
// because the body is thin or the channels differ, they are drawn towards the horizon to reach as far.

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
    probe(t, &t->probes, t->lanes, &d->distance, &(lanes_t){0});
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

static void add_weighted(rgbs_t *sum, lanes_t lanes, const rgbs_t *weight, const rgbs_t *light) {
    EACH_VECTOR(i, lanes) v3_add_to(sum, i, lanes, v3_mul(v3_load(weight, i), v3_load(light, i)));
}

static void add_diffusion_sample(translucent_t *t, diffusion_t *d, int count) {
    static const light_list_t NO_LIGHTS = {0};
    lanes_t own, lanes = 0;
    surfaces_t *surfaces = probe(t, &t->probes, t->lanes, &d->distance, &own);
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
    interaction_t *entry = entry_points(t, surfaces, lanes);
    direct_light(t->tracer, entry, lanes, &d->light);
    add_weighted(&d->direct, lanes, &d->weight, &d->light);
    if (!brdf_yields_bounced_light(entry)) return;
    confine_lights(surfaces, &NO_LIGHTS, scratch_of(t));
    t->path.integrator->light(t->path.integrator, t->tracer, entry, &d->light);
    add_weighted(&d->bounced, lanes, &d->weight, &d->light);
}

// The sum is scaled so that it would be exact on a plane, which takes most of the noise from evenly lit surfaces.
// Bounced light is not followed through single scattering, and so diffuses with the whole reflectance.
static void add_multiple_scattering(translucent_t *t, int count, rgbs_t *sum) {
    diffusion_t *d = ARENA_BATCH(scratch_of(t), diffusion_t);
    d->direct = d->bounced = d->on_plane = VEC3S_ZERO;
    find_probe_depth(t, d);
    int downward = (count + 2) / 3, upward = count > downward ? count - downward : 1;
    for (int k = 0; k < upward + downward; k++) {
        arena_mark_t mark = arena_mark(scratch_of(t));
        bool is_upward = k < upward;
        begin_sample(t, k);
        aim_probes(t, d, is_upward, is_upward ? k : k - upward, is_upward ? upward : downward);
        add_diffusion_sample(t, d, is_upward ? upward : downward);
        arena_release(scratch_of(t), &mark);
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

// ---- Single scattering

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
    surfaces_t *surfaces = probe(t, &t->probes, lanes, &s->distance, &own);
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
    confine_lights(surfaces, &alone, scratch_of(t));
    direct_light(t->tracer, entry_points(t, surfaces, lanes), lanes, &s->light);
    add_weighted(sum, lanes, &s->weight, &s->light);
}

static void add_single_scattering(translucent_t *t, int count, rgbs_t *sum) {
    single_t *s = ARENA_BATCH(scratch_of(t), single_t);
    EACH_VECTOR(i, t->lanes)
        vstore(&s->cosine, i, vabs(v3_dot(v3_load(&t->refracted.direction, i), v3_load(&t->layer->normal, i))));
    for (int k = 0; k < count; k++) {
        begin_sample(t, k);
        choose_depths(t, s, k, count);
        for (lanes_t left = t->lanes, group; left != 0; left &= ~group) {
            const light_list_t *lights = surfaces_sharing_lights(t->interaction->surfaces, left, &group);
            for (size_t n = 0; n < lights->count; n++) {
                arena_mark_t mark = arena_mark(scratch_of(t));
                add_single_sample(t, s, lights->items[n], group, sum);
                arena_release(scratch_of(t), &mark);
            }
        }
    }
}

// ---- The refracted ray

// Bumps can bend a ray out of the body. It is mirrored back in.
static void refract_inwards(translucent_t *t) {
    const surfaces_t *surfaces = t->interaction->surfaces;
    for (lanes_t left = t->lanes, same; left != 0; left &= ~same) {
        same = reals_alike(&t->index_ratio, left);
        EACH_VECTOR(i, same) {
            v3_t direction = v3_load(t->interaction->direction, i), normal = v3_load(&t->layer->normal, i), inward;
            v3_t outward = surfaces_true_normal(surfaces, i);
            optics_refract(direction, v3_select(v3_dot(normal, direction) > 0, v3_negate(normal), normal),
                           t->index_ratio.lane[lanes_lowest(same)], &inward);
            v3_put(&t->refracted.direction, i, same,
                   v3_select(v3_dot(inward, outward) > 0, v3_reflect(inward, outward), inward));
        }
    }
    EACH_VECTOR(i, t->lanes)
        vray_store(&t->refracted, i,
                   vray_leaving(v3_load(&surfaces->point, i), v3_load(&t->refracted.direction, i),
                                vload(&surfaces->scale, i)));
}

typedef struct {
    rgbs_t factor, throughput;
    reals_t weight;
    radiances_t radiance;
} unscattered_t;

// Bends the rays that reach the body's far side out of it, and returns those that are totally reflected there.
static lanes_t refract_outwards(translucent_t *t, const surfaces_t *far, lanes_t lanes, rgbs_t *factor) {
    lanes_t trapped = 0;
    for (lanes_t same; lanes != 0; lanes &= ~same) {
        same = reals_alike(&t->index_ratio, lanes);
        double ratio = 1 / t->index_ratio.lane[lanes_lowest(same)];
        EACH_VECTOR(i, same) {
            v3_t direction = v3_load(&t->refracted.direction, i), normal = v3_load(&far->normal, i), outward;
            normal = v3_select(v3_dot(normal, direction) > 0, v3_negate(normal), normal);
            trapped |= same & lanes_where(~optics_refract(direction, normal, ratio, &outward), i);
            vreal_t passed = 1 - optics_fresnel(vclamp01(-v3_dot(direction, normal)), vsplat(ratio));
            if (!t->is_as_povray) v3_put(factor, i, same, v3_scale(v3_load(factor, i), passed));
            v3_put(&t->refracted.origin, i, same, v3_load(&far->point, i));
            v3_put(&t->refracted.direction, i, same, outward);
            vput(&t->refracted.scale, i, same, vload(&far->scale, i));
            vput(&t->refracted.t_min, i, same, RAY_CLEARANCE * vload(&far->scale, i));
        }
    }
    return trapped;
}

// What lies beyond a thin body, or is embedded in it. `far` holds the hits of the `leaving` lanes on its far side.
static void add_unscattered(translucent_t *t, const surfaces_t *far, lanes_t leaving, rgbs_t *sum) {
    const interaction_t *interaction = t->interaction;
    path_t path = *interaction->path;
    if (path.integrator->is_indirect || path.level >= interaction->settings->max_trace_level) return;
    unscattered_t *u = ARENA_BATCH(scratch_of(t), unscattered_t);
    lanes_t lanes = 0;
    EACH_VECTOR(i, t->lanes) {
        vreal_t length = vload(&t->length, i);
        vrgb_t factor = vrgb_exp(v3_scale(v3_load(&t->extinction, i), -vonly(vis_finite(length), length)));
        v3_store(&u->factor, i, factor);
        v3_store(&u->throughput, i, v3_mul(v3_load(interaction->throughput, i), factor));
        vstore(&u->weight, i, vload(path.weight, i) * v3_magnitude(factor));
        lanes |= t->lanes & lanes_where(vis_finite(length) & (vload(&u->weight, i) > path.integrator->bailout), i);
    }
    lanes &= ~refract_outwards(t, far, lanes & leaving, &u->factor);
    if (lanes == 0) return;
    path.level++;
    path.surfaces++;
    path.branch = sampler_salt(path.branch, RANDOM_SUBSURFACE, UINT32_MAX);
    path.weight = &u->weight;
    path.throughput = &u->throughput;
    path.travelled = &interaction->travelled;
    trace_rays(t->tracer, &t->refracted, lanes, &path, &u->radiance);
    add_weighted(sum, lanes, &u->factor, &u->radiance.colour);
}

// ---- The sum

// The factor on what comes up to the surface: its Fresnel transmittance, and the layer's part in the material, which in
// POV-Ray takes no account of the layer's own transparency. A colour beyond the range of a reflectance scales the rest.
// POV-Ray leaves the transmittance out of unscattered light.
INLINED vrgb_t exit_factor(const translucent_t *t, const finish_t *finish, bool is_scattered, int i) {
    const layer_t *layer = t->layer;
    vreal_t cosine = vclamp01(vabs(v3_dot(v3_load(&layer->normal, i), v3_load(t->interaction->direction, i))));
    vreal_t reflected = optics_fresnel(cosine, vload(&t->index_ratio, i)), counted = 1 - finish->fresnel * reflected;
    vrgb_t colour = t->is_as_povray ? v3_mul(v3_load(&layer->colour, i), v3_load(&layer->transmittance, i))
                                    : v3_scale(v3_load(&layer->weighted_colour, i), vonly(counted > 0, 1 / counted));
    vrgb_t reflectance = v3_load(&t->reflectance, i);
    return v3_scale(v3(colour.x / reflectance.x, colour.y / reflectance.y, colour.z / reflectance.z),
                    finish->diffuse * (is_scattered || !t->is_as_povray ? 1 - reflected : vsplat(1)));
}

static void add_translucent_layer(tracer_t *tracer, const interaction_t *interaction, const layer_t *layer,
                                  const finish_t *finish, lanes_t lanes, int thinning, uint64_t number, rgbs_t *sum) {
    if (lanes == 0) return;
    const subsurface_settings_t *settings = &interaction->settings->subsurface;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    translucent_t *t = ARENA_BATCH(&tracer->traversal.scratch, translucent_t);
    rgbs_t *light = ARENA_BATCH(&tracer->traversal.scratch, rgbs_t);
    rgbs_t *unscattered = ARENA_BATCH(&tracer->traversal.scratch, rgbs_t);
    *light = *unscattered = VEC3S_ZERO;
    t->tracer = tracer;
    t->interaction = interaction;
    t->layer = layer;
    t->lanes = lanes;
    t->is_as_povray = interaction->settings->is_for_povray;
    find_medium(t, finish);
    begin_entry_path(t, number);
    if (settings->diffusion_samples > 0)
        add_multiple_scattering(t, (settings->diffusion_samples + thinning - 1) / thinning, light);
    refract_inwards(t);
    lanes_t leaving;
    const surfaces_t *far = probe(t, &t->refracted, lanes, &t->length, &leaving);
    add_single_scattering(t, (settings->single_samples + thinning - 1) / thinning, light);
    add_unscattered(t, far, leaving, unscattered);
    EACH_VECTOR(i, lanes)
        v3_add_to(sum, i, lanes,
                  v3_add(v3_mul(exit_factor(t, finish, true, i), v3_load(light, i)),
                         v3_mul(exit_factor(t, finish, false, i), v3_load(unscattered, i))));
    arena_release(&tracer->traversal.scratch, &mark);
}

// A ray tree records the sum alone, and not the hundreds of rays behind it.
void subsurface_light(tracer_t *tracer, const interaction_t *interaction, lanes_t lanes, rgbs_t *sum) {
    const path_t *path = interaction->path;
    trace_observer_t *observer = tracer->observer;
    uint64_t number = 0;
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next, number++)
        for (const finish_lanes_t *each = layer->finishes; each; each = each->next) {
            if (!finish_is_translucent(each->finish) || (lanes & each->lanes) == 0) continue;
            lanes_t own = lanes & each->lanes;
            lanes_t thinned = path->integrator->is_indirect ? own : own & path->samplers->one_of_many;
            rgb_t before = observer ? rgbs_get(sum, 0) : rgb_all(0);
            tracer->observer = NULL;
            add_translucent_layer(tracer, interaction, layer, each->finish, thinned, THINNING, number, sum);
            add_translucent_layer(tracer, interaction, layer, each->finish, own & ~thinned, 1, number, sum);
            tracer->observer = observer;
            OBSERVE(tracer, subsurface, rgb_sub(rgbs_get(sum, 0), before));
        }
}
