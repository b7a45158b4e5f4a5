// The BSSRDF of Jensen, Marschner, Levoy and Hanrahan ("A Practical Model for Subsurface Light Transport", 2001). What
// leaves a hit is the sum of three terms: light that has diffused from entry points around it (material/dipole.h),
// light that was scattered once along the refracted ray, and light that crossed the body unscattered.
//
// Entry points are found by probe rays within the body. Each is then lit as a white Lambertian surface behind a Fresnel
// interface, by the code that lights any other hit, so that every kind of light, shadow and caustic applies.
#include "render/subsurface/subsurface.h"

#include "material/dipole.h"
#include "render/observer.h"
#include "render/shading/brdf.h"
#include "render/subsurface/translucent.h"

enum { THINNING = 8 }; // divides the samples where a pixel is the mean of many rays anyway

// Black would have no free path, and white no absorption.
#define MIN_REFLECTANCE 1e-4
#define MAX_REFLECTANCE 0.9999

#define MIN_FREE_PATH (1000 * RAY_CLEARANCE) // times a hit's scale; probes could not resolve a shorter one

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
    unscattered_t *u = ARENA_BATCH(translucent_scratch(t), unscattered_t);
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
    translucent_add_weighted(sum, lanes, &u->factor, &u->radiance.colour);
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
    translucent_begin_entry_path(t, number);
    if (settings->diffusion_samples > 0)
        translucent_add_multiple_scattering(t, (settings->diffusion_samples + thinning - 1) / thinning, light);
    refract_inwards(t);
    lanes_t leaving;
    const surfaces_t *far = translucent_probe(t, &t->refracted, lanes, &t->length, &leaving);
    translucent_add_single_scattering(t, (settings->single_samples + thinning - 1) / thinning, light);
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
