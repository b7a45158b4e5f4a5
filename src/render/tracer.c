// Recursive ray tracing (Whitted, "An Improved Illumination Model for Shaded Display", 1980). What a ray sees is the
// surface's own light, plus what a transmitted ray sees, plus what a reflected ray sees. A branch ends at
// max_trace_level, or when its weight falls below adc_bailout. That is adaptive depth control (Hall and Greenberg, "A
// Testbed for Realistic Image Synthesis", 1983), with the weights that POV-Ray uses.
//
// Each step is taken by a whole batch of rays. A branch is followed by the lanes that have it.
#include "render/tracer.h"

#include "base/runtime/runtime.h"
#include "render/observer.h"
#include "render/volume/atmosphere.h"

// Indices that differ by less than this fraction cause no refraction.
#define SAME_INDEX 1e-10

// The secondary rays of one branch from a batch of hits.
typedef struct {
    ray_store_t rays;
    vec3s_t normal; // that turns the rays
    reals_t weight;
    rgbs_t factor, throughput; // on what the rays see: here, and all the way back
    radiances_t radiance;
} secondary_rays_t;

// Sends the rays, whose directions, weights and factors are set. `number` tells this branch from its siblings.
static void follow(tracer_t *tracer, const interaction_t *interaction, secondary_rays_t *secondary, lanes_t lanes,
                   path_t path, uint64_t number) {
    const surfaces_t *surfaces = interaction->surfaces;
    EACH_VECTOR(i, lanes) {
        vray_store(&secondary->rays, i,
                   vray_leaving(v3_load(&surfaces->point, i), v3_load(&secondary->rays.direction, i),
                                vload(&surfaces->scale, i)));
        v3_store(&secondary->throughput, i, v3_mul(v3_load(path.throughput, i), v3_load(&secondary->factor, i)));
    }
    path.surfaces++;
    path.branch = sampler_salt(path.branch, RANDOM_BRANCH, number);
    path.weight = &secondary->weight;
    path.throughput = &secondary->throughput;
    path.travelled = &interaction->travelled;
    trace_rays(tracer, &secondary->rays, lanes, &path, &secondary->radiance);
}

// Microfacet sampling. A rough surface is made of tiny smooth facets, whose slopes are Gaussian (the Beckmann
// distribution). A ray meets just one, so roughness within roughness costs no more rays than smoothness. A facet that
// faces away is swapped for its twin.
static void sample_microfacets(const interaction_t *interaction, const reals_t *roughness, lanes_t lanes,
                               vec3s_t *normals) {
    const path_t *path = interaction->path;
    reals_t u, v;
    path->samplers->one_of_many |= lanes;
    samplers_choose(path->samplers, path->branch, CHOICE_SLOPE + path->surfaces, lanes, &u, &v);
    EACH_VECTOR(i, lanes) {
        vreal_t slope = vload(roughness, i) * vsqrt(-vlog(1 - vload(&u, i))), turn = 2 * PI * vload(&v, i);
        v3_t normal = v3_load(normals, i), across = v3_perpendicular(normal);
        v3_t tilt = v3_scale(v3_step(v3_scale(across, vcos(turn)), v3_cross(normal, across), vsin(turn)), slope);
        vmask_t faces_ray = v3_dot(v3_add(normal, tilt), v3_load(interaction->direction, i)) < 0;
        v3_put(normals, i, lanes, v3_unit(v3_select(faces_ray, v3_add(normal, tilt), v3_sub(normal, tilt))));
    }
}

// ---- Reflection

static void add_mirrored_light(tracer_t *tracer, const interaction_t *interaction, const mirror_t *mirror, path_t path,
                               uint64_t number, secondary_rays_t *secondary, rgbs_t *sum) {
    lanes_t lanes = 0, rough = 0, powered = 0;
    EACH_VECTOR(i, mirror->lanes) {
        vreal_t weight = vload(&mirror->weight, i) * vload(path.weight, i);
        lanes |= mirror->lanes & lanes_where(weight >= path.integrator->bailout, i);
        rough |= lanes_where(vload(&mirror->roughness, i) != 0, i);
        powered |= lanes_where(vload(&mirror->exponent, i) != 1, i);
        vstore(&secondary->weight, i, weight);
        v3_store(&secondary->normal, i, v3_load(&mirror->normal, i));
        v3_store(&secondary->factor, i, v3_load(&mirror->reflectance, i));
    }
    if (lanes != mirror->lanes) OBSERVE(tracer, too_faint, BRANCH_MIRRORED, secondary->weight.lane[0]);
    if (lanes == 0) return;
    if (lanes & rough) sample_microfacets(interaction, &mirror->roughness, lanes & rough, &secondary->normal);
    OBSERVE(tracer, branch,
            &(branch_t){mirror->is_total & 1 ? BRANCH_TOTALLY_REFLECTED : BRANCH_MIRRORED, interaction, mirror,
                        vec3s_get(&secondary->normal, 0), rgbs_get(&secondary->factor, 0), path.wavelength});
    EACH_VECTOR(i, lanes)
        v3_store(&secondary->rays.direction, i,
                 optics_reflect(v3_load(interaction->direction, i), v3_load(&secondary->normal, i),
                                surfaces_true_normal(interaction->surfaces, i)));
    path.level++;
    // Nothing hides from a photon, whose mask is 0.
    if (path.ray_mask != 0) path.ray_mask = (path.ray_mask & SOLID_HIDDEN_RADIOSITY) | SOLID_HIDDEN_REFLECTION;
    follow(tracer, interaction, secondary, lanes, path, number);

    rgbs_t *radiance = &secondary->radiance.colour;
    for (lanes_t left = lanes & powered, same; left != 0; left &= ~same) {
        same = reals_alike(&mirror->exponent, left);
        EACH_VECTOR(i, same)
            v3_put(radiance, i, same, vrgb_pow(v3_load(radiance, i), 1 / mirror->exponent.lane[lanes_lowest(same)]));
    }
    EACH_VECTOR(i, lanes) v3_add_to(sum, i, lanes, v3_mul(v3_load(&secondary->factor, i), v3_load(radiance, i)));
}

static void add_reflected_light(tracer_t *tracer, const interaction_t *interaction, const mirror_t *mirrors,
                                path_t path, secondary_rays_t *secondary, rgbs_t *sum) {
    for (uint64_t number = 1; mirrors; mirrors = mirrors->next, number++)
        if (mirrors->lanes != 0) add_mirrored_light(tracer, interaction, mirrors, path, number, secondary, sum);
}

// ---- Transmission

// What dims a ray besides the surface's colour: the interior that it is leaving, and the old `refraction` of a finish.
static void find_fade(const interaction_t *interaction, const interface_t *interface, lanes_t lanes, rgbs_t *fade) {
    for (const finish_lanes_t *top = interaction->material.layers->finishes; top; top = top->next)
        rgbs_fill(fade, lanes & top->lanes, rgb_all(top->finish->refraction));
    if (interface->leaving >= 0)
        interior_fade(interface->body.medium.interior, interaction->settings->patterns.bands,
                      &interaction->surfaces->distance, lanes, fade);
}

// Sets the normals and directions by Snell's law, and returns the rays that pass.
static lanes_t refract(const interaction_t *interaction, double index_ratio, double roughness, lanes_t lanes,
                       secondary_rays_t *secondary) {
    EACH_VECTOR(i, lanes) {
        v3_t normal = v3_load(&interaction->material.layers->normal, i), direction = v3_load(interaction->direction, i);
        v3_store(&secondary->normal, i, v3_select(v3_dot(normal, direction) > 0, v3_negate(normal), normal));
        v3_store(&secondary->rays.direction, i, direction);
    }
    if (index_ratio == 1) return lanes;
    if (roughness != 0) {
        reals_t slopes;
        reals_fill(&slopes, lanes, roughness);
        sample_microfacets(interaction, &slopes, lanes, &secondary->normal);
    }
    lanes_t passing = 0;
    EACH_VECTOR(i, lanes) {
        v3_t direction, outward = surfaces_true_normal(interaction->surfaces, i);
        passing |= lanes_where(
            optics_refract(v3_load(interaction->direction, i), v3_load(&secondary->normal, i), index_ratio, &direction),
            i);
        if (roughness != 0)
            direction = v3_select(v3_dot(direction, outward) > 0, v3_reflect(direction, outward), direction);
        v3_store(&secondary->rays.direction, i, direction);
    }
    return lanes & passing;
}

// Total internal reflection: beyond the critical angle the surface is a perfect mirror, which takes the place of those
// that the rays had.
static void reflect_totally(tracer_t *tracer, const interaction_t *interaction, const secondary_rays_t *secondary,
                            lanes_t lanes, mirror_t **mirrors) {
    mirror_t total;
    total.lanes = total.is_total = lanes;
    total.by_fresnel = 0;
    EACH_VECTOR(i, lanes) {
        v3_store(&total.normal, i, v3_load(&secondary->normal, i));
        v3_store(&total.reflectance, i, v3_load(&secondary->factor, i));
        vstore(&total.weight, i, v3_magnitude(v3_load(&interaction->material.transmission, i)));
        vstore(&total.exponent, i, vsplat(1));
        vstore(&total.roughness, i, vsplat(0));
    }
    mirrors_remove(*mirrors, lanes);
    mirrors_add(mirrors, &total, &tracer->traversal.scratch);
}

// Adds what comes through one interface. Returns the rays that are totally reflected instead, and are now in `mirrors`.
static lanes_t add_transmitted_light(tracer_t *tracer, const interaction_t *interaction, const interface_t *interface,
                                     path_t path, mirror_t **mirrors, secondary_rays_t *secondary, radiances_t *sum) {
    const rgbs_t *transmission = &interaction->material.transmission;
    lanes_t lanes = 0;
    EACH_VECTOR(i, interface->lanes) {
        vreal_t weight = vload(path.weight, i) * v3_magnitude(v3_load(transmission, i));
        lanes |= interface->lanes & lanes_where(weight > path.integrator->bailout, i);
        vstore(&secondary->weight, i, weight);
    }
    if (lanes == 0) {
        OBSERVE(tracer, too_faint, BRANCH_REFRACTED, secondary->weight.lane[0]);
        return 0;
    }
    double ratio = interface_index_ratio(interface, path.wavelength);
    bool bends = fabs(ratio - 1) > SAME_INDEX;
    find_fade(interaction, interface, lanes, &secondary->factor);
    lanes_t passing =
        refract(interaction, bends ? ratio : 1, interface->body.medium.interior->roughness, lanes, secondary);
    if (passing != lanes) reflect_totally(tracer, interaction, secondary, lanes & ~passing, mirrors);
    if (passing == 0) return lanes;

    reals_t *transparency = ARENA_BATCH(&tracer->traversal.scratch, reals_t);
    EACH_VECTOR(i, passing)
        vstore(transparency, i, vrgb_grey(v3_load(transmission, i)) * vrgb_grey(v3_load(&secondary->factor, i)));
    rgbs_multiply(&secondary->factor, passing, transmission);
    OBSERVE(tracer, branch,
            &(branch_t){bends ? BRANCH_REFRACTED : BRANCH_STRAIGHT, interaction, NULL, vec3s_get(&secondary->normal, 0),
                        rgbs_get(&secondary->factor, 0), path.wavelength, vec3s_get(&secondary->rays.direction, 0)});
    path.level += bends;
    path.medium_stack = medium_stack_after(path.medium_stack, interface, &tracer->traversal.scratch);
    follow(tracer, interaction, secondary, passing, path, 0);
    EACH_VECTOR(i, passing) {
        v3_add_to(&sum->colour, i, passing,
                  v3_mul(v3_load(&secondary->factor, i), v3_load(&secondary->radiance.colour, i)));
        vput(&sum->transparency, i, passing, vload(transparency, i) * vload(&secondary->radiance.transparency, i));
    }
    return lanes & ~passing;
}

// Dispersion. The first dispersive surface on a path splits a ray into hues (wavelength samples), each of which adds
// its own part of the colour and is never split again. In a spectral picture the hues are the three bands. Returns the
// rays whose hues are all totally reflected.
static lanes_t add_dispersed_light(tracer_t *tracer, const interaction_t *interaction, const interface_t *interface,
                                   path_t path, secondary_rays_t *secondary, radiances_t *sum) {
    const bands_t *bands = interaction->settings->patterns.bands;
    int hues = bands ? 3 : interface->hues;
    lanes_t lanes = interface->lanes, all_reflected = lanes;
    rgbs_t throughput;
    radiances_t radiance;
    path.throughput = &throughput;
    for (int hue = 0; hue < hues; hue++) {
        arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
        rgb_t part = bands ? rgb(hue == 0, hue == 1, hue == 2) : spectrum_band_weight(hue, hues);
        path.wavelength = bands ? bands->wavelengths.channel[hue] : spectrum_band_middle(hue, hues);
        path.branch = sampler_salt(path.branch, RANDOM_BRANCH, UINT32_MAX);
        EACH_VECTOR(i, lanes) {
            v3_store(&throughput, i, v3_mul(v3_load(interaction->throughput, i), vrgb_of(part)));
            v3_store(&radiance.colour, i, v3_zero());
            vstore(&radiance.transparency, i, vsplat(0));
        }
        OBSERVE(tracer, hue, hue, part);
        mirror_t *total = NULL;
        all_reflected &= add_transmitted_light(tracer, interaction, interface, path, &total, secondary, &radiance);
        add_reflected_light(tracer, interaction, total, path, secondary, &radiance.colour);
        EACH_VECTOR(i, lanes) {
            v3_add_to(&sum->colour, i, lanes, v3_mul(v3_load(&radiance.colour, i), vrgb_of(part)));
            vput(&sum->transparency, i, lanes,
                 vload(&sum->transparency, i) + vload(&radiance.transparency, i) / (double)hues);
        }
        arena_release(&tracer->traversal.scratch, &mark);
    }
    return all_reflected;
}

// ---- The tree

interaction_t *trace_interaction(tracer_t *tracer, const rays_t *rays, hits_t hits, const path_t *path) {
    arena_t *scratch = &tracer->traversal.scratch;
    interaction_t *interaction = ARENA_BATCH(scratch, interaction_t);
    surfaces_t *surfaces = interaction->surfaces = surfaces_from_hits(tracer->scene, rays, hits, scratch);
    interaction->lanes = surfaces->lanes;
    interaction->direction = rays->direction;
    interaction->throughput = path->throughput;
    interaction->path = path;
    interaction->settings = &tracer->scene->settings;
    EACH_VECTOR(i, surfaces->lanes)
        vstore(&interaction->travelled, i, vload(path->travelled, i) + vload(&surfaces->distance, i));
    if (medium_stack_absorber(path->medium_stack)) {
        rgbs_t *left = ARENA_BATCH(scratch, rgbs_t);
        vec3s_copy(left, surfaces->lanes, path->throughput);
        medium_stack_absorb(path->medium_stack, interaction->settings->patterns.bands, &surfaces->distance,
                            surfaces->lanes, left);
        interaction->throughput = left;
    }
    material_evaluate(&interaction->material, surfaces, interaction->settings, rays->direction, path->medium_stack,
                      scratch);
    return interaction;
}

// The radiance that leaves the surfaces, back along the rays.
static void shade(tracer_t *tracer, interaction_t *interaction, radiances_t *sum) {
    layered_material_t *material = &interaction->material;
    path_t path = *interaction->path;
    OBSERVE(tracer, hit, interaction);
    path.integrator->light(path.integrator, tracer, interaction, &sum->colour);
    path.throughput = interaction->throughput;
    EACH_VECTOR(i, interaction->lanes) vstore(&sum->transparency, i, vsplat(0));
    bool is_last = path.level >= interaction->settings->max_trace_level || path.surfaces >= TRACER_MAX_SURFACES ||
                   !material->layers;
    OBSERVE(tracer, shaded, interaction, rgbs_get(&sum->colour, 0), is_last);
    if (is_last || (material->clear == 0 && !material->mirrors)) return;

    secondary_rays_t *secondary = ARENA_BATCH(&tracer->traversal.scratch, secondary_rays_t);
    for (lanes_t clear = material->clear; clear != 0;) {
        interface_t interface = medium_stack_interface(path.medium_stack, interaction->surfaces, clear);
        if (interface.hues != 0 && path.wavelength == 0)
            mirrors_remove(material->mirrors,
                           add_dispersed_light(tracer, interaction, &interface, path, secondary, sum));
        else add_transmitted_light(tracer, interaction, &interface, path, &material->mirrors, secondary, sum);
        clear &= ~interface.lanes;
    }
    add_reflected_light(tracer, interaction, material->mirrors, path, secondary, &sum->colour);
}

void trace_rays_unobserved(tracer_t *tracer, const ray_store_t *store, lanes_t lanes, const path_t *path,
                           radiances_t *radiance) {
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    rays_t rays = rays_in(store, &path->samplers->time);
    size_t first = traversal->crossings.count;
    runtime_check();
    tracer->counts.rays += (uint64_t)lanes_count(lanes);
    traversal->ray_mask = path->ray_mask;
    lanes_t hitting = scene_first_hits(tracer->scene, &rays, lanes, traversal), missing = lanes & ~hitting;
    const reals_t *distances = &REALS_INFINITY;
    if (hitting != 0) {
        interaction_t *interaction = trace_interaction(tracer, &rays, hits_from(traversal, first), path);
        traversal->crossings.count = first;
        shade(tracer, interaction, radiance);
        reals_fill(&interaction->surfaces->distance, missing, INFINITY);
        distances = &interaction->surfaces->distance;
    }
    if (missing != 0) {
        atmosphere_background(tracer->scene, rays.direction, missing,
                              tracer->alpha && path->ray_mask == SOLID_HIDDEN_IMAGE, radiance);
        OBSERVE(tracer, missed, rgbs_get(&radiance->colour, 0));
    }
    atmosphere_apply(tracer, &(segments_t){rays.origin, rays.direction, &REALS_ZERO, distances}, lanes, path, radiance);
    arena_release(&traversal->scratch, &mark);
}

void trace_rays(tracer_t *tracer, const ray_store_t *rays, lanes_t lanes, const path_t *path, radiances_t *radiance) {
    if (tracer->observer) tracer->observer->rays(tracer->observer, rays, lanes, path, radiance);
    else trace_rays_unobserved(tracer, rays, lanes, path, radiance);
}
