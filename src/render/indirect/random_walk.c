#include "render/indirect/random_walk.h"

#include "render/shading/surface_light.h"

// No walk survives a bounce with more than this probability, so all end even where surfaces lose no light.
#define MAX_SURVIVAL_PROBABILITY 0.97

// Where it can, a walk is left to fade to this throughput before it risks ending. That is far less noisy.
#define ROULETTE_THROUGHPUT 0.3

// Russian roulette (Arvo and Kirk, "Particle Transport and Image Synthesis", 1990). The surfaces of one ray tree divide
// the unit interval among them, and the walk goes on from the one whose part holds a random number. So it never forks.
typedef struct roulette {
    reals_t number, room; // less the parts so far; and what those have left of the interval
} roulette_t;

// The hits that are the whole of their ray trees, and need leave no room for others.
static lanes_t only_hits(const random_walk_t *walk, const interaction_t *interaction, lanes_t translucent) {
    lanes_t lanes =
        lanes_if(interaction->path->surfaces == walk->first_surface, ~(interaction->material.clear | translucent));
    for (const mirror_t *mirror = interaction->material.mirrors; mirror; mirror = mirror->next) lanes &= ~mirror->lanes;
    return lanes;
}

// Returns the lanes that go on from here, and sets their probabilities of that.
static lanes_t survivors(roulette_t *roulette, const interaction_t *interaction, const rgbs_t *albedos, lanes_t alone,
                         lanes_t lanes, reals_t *probabilities) {
    lanes_t going = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t number = vload(&roulette->number, i), room = vload(&roulette->room, i);
        vreal_t throughput = v3_magnitude(v3_mul(v3_load(interaction->throughput, i), v3_load(albedos, i))) *
                             interaction->settings->radiosity.brightness;
        vreal_t probability = vmin(MAX_SURVIVAL_PROBABILITY * room,
                                   vselect(lanes_mask(alone, i), throughput * (1 / ROULETTE_THROUGHPUT), throughput));
        going |= lanes_where((number >= 0) & (number < probability), i);
        vput(&roulette->number, i, lanes, number - probability);
        vput(&roulette->room, i, lanes, room - probability);
        vstore(probabilities, i, probability);
    }
    return lanes & going;
}

typedef struct {
    rgbs_t albedos, throughput, irradiance;
    reals_t probabilities;
} bounce_t;

static void add_next_bounce(const random_walk_t *walk, tracer_t *tracer, const interaction_t *interaction, bool behind,
                            lanes_t alone, lanes_t lanes, rgbs_t *light) {
    const radiosity_settings_t *settings = &interaction->settings->radiosity;
    bounce_t *next = ARENA_BATCH(&tracer->traversal.scratch, bounce_t);
    lanes &= brdf_albedo(interaction, behind, &next->albedos);
    lanes = survivors(walk->roulette, interaction, &next->albedos, alone, lanes, &next->probabilities);
    if (lanes == 0) return;
    EACH_VECTOR(i, lanes) {
        vrgb_t albedo = v3_scale(v3_load(&next->albedos, i), 1 / vload(&next->probabilities, i));
        v3_store(&next->albedos, i, albedo);
        v3_store(&next->throughput, i,
                 diffuse_reflect(settings, v3_mul(v3_load(interaction->throughput, i), albedo), vrgb_white()));
    }
    walk_irradiance(walk, tracer, interaction, behind, &next->throughput, lanes, &next->irradiance);
    EACH_VECTOR(i, lanes)
        v3_add_to(light, i, lanes,
                  diffuse_reflect(settings, v3_load(&next->albedos, i), v3_load(&next->irradiance, i)));
}

// Returns the hits at which the walk does not end. It is not inlined, to keep its frame out of the recursion.
static __attribute__((noinline)) lanes_t add_own_light(const random_walk_t *walk, tracer_t *tracer,
                                                       const interaction_t *interaction, lanes_t *translucent,
                                                       rgbs_t *light) {
    rgbs_t albedos;
    *translucent = brdf_albedo(interaction, true, &albedos);
    lanes_t lanes = brdf_albedo(interaction, false, &albedos) | *translucent;
    emitters_hit_emission(walk->emitters, walk->bounces == 1 ? walk->first_sampling : EMITTER_ONE_SAMPLE, interaction,
                          light);
    if (walk->end) lanes &= ~walk->end(walk, tracer, interaction, &albedos, lanes & ~*translucent, light);
    surface_light(tracer, interaction, lanes, light);
    return lanes;
}

static void light_of_hits(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    const random_walk_t *walk = (const random_walk_t *)integrator;
    lanes_t translucent, lanes = add_own_light(walk, tracer, interaction, &translucent, light);
    if (lanes == 0 || walk->bounces == walk->max_bounces || interaction->path->surfaces >= TRACER_MAX_SURFACES) return;
    add_next_bounce(walk, tracer, interaction, false, only_hits(walk, interaction, translucent), lanes, light);
    if (translucent != 0) add_next_bounce(walk, tracer, interaction, true, 0, translucent, light);
}

random_walk_t walk_create(const emitters_t *emitters, int max_bounces, double bailout, walk_end_t *end, void *context) {
    return (random_walk_t){{light_of_hits, bailout, true}, emitters, max_bounces, end, context, EMITTER_ONE_SAMPLE};
}

void walk_trace(const random_walk_t *walk, tracer_t *tracer, const ray_store_t *rays, lanes_t lanes, const path_t *path,
                radiances_t *radiance) {
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    random_walk_t step = *walk;
    step.bounces++;
    step.first_surface = path->surfaces;
    step.roulette = ARENA_BATCH(&tracer->traversal.scratch, roulette_t);
    EACH_VECTOR(i, lanes) {
        vstore(&step.roulette->number, i, vrandom_unit(path_bits(path, i, RANDOM_ROULETTE, 0)));
        vstore(&step.roulette->room, i, vsplat(1));
    }
    path_t tree = path_begin(&step.integrator, SOLID_HIDDEN_RADIOSITY, path->medium_stack, path->samplers);
    tree.surfaces = path->surfaces;
    tree.wavelength = path->wavelength;
    tree.branch = path->branch;
    tree.throughput = path->throughput;
    trace_rays(tracer, rays, lanes, &tree, radiance);
    EACH_VECTOR(i, lanes) v3_store(&radiance->colour, i, vfinite_or_black(v3_load(&radiance->colour, i)));
    arena_release(&tracer->traversal.scratch, &mark);
}

typedef struct {
    ray_store_t rays;
    vec3s_t normal;
    reals_t u, v;
    radiances_t radiance;
    rgbs_t from_emitters;
} step_t;

// A direction that bumps or a smooth normal would send into the surface is mirrored out of it.
static void sample_directions(const interaction_t *interaction, bool behind, bool follows_bumps, lanes_t lanes,
                              step_t *step) {
    const surfaces_t *surfaces = interaction->surfaces;
    const path_t *path = interaction->path;
    const vec3s_t *normals = follows_bumps ? &interaction->material.layers->normal : &surfaces->normal;
    samplers_choose(path->samplers, path->branch, CHOICE_SLOPE + path->surfaces, lanes, &step->u, &step->v);
    EACH_VECTOR(i, lanes) {
        v3_t normal = v3_times(v3_load(normals, i), behind ? -1 : 1);
        v3_t outward = v3_times(surfaces_true_normal(surfaces, i), behind ? -1 : 1);
        v3_t direction = hemisphere_to_world(normal, v3_perpendicular(normal),
                                             hemisphere_point(vload(&step->u, i), vload(&step->v, i)));
        direction = v3_select(v3_dot(direction, outward) < 0, v3_reflect(direction, outward), direction);
        v3_store(&step->normal, i, normal);
        vray_store(&step->rays, i, vray_leaving(v3_load(&surfaces->point, i), direction, vload(&surfaces->scale, i)));
    }
}

void walk_irradiance(const random_walk_t *walk, tracer_t *tracer, const interaction_t *interaction, bool behind,
                     const rgbs_t *throughput, lanes_t lanes, rgbs_t *irradiance) {
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t mark = arena_mark(scratch);
    step_t *step = ARENA_BATCH(scratch, step_t);
    sample_directions(interaction, behind,
                      walk->bounces == 0 && !behind && interaction->settings->radiosity.follows_bumps, lanes, step);
    surface_points_t points = surface_points_of(interaction);
    points.normal = &step->normal;
    path_t path = *interaction->path;
    path.surfaces++;
    path.branch = sampler_salt(path.branch, RANDOM_ROULETTE, 1 + behind);
    path.throughput = throughput;
    // Behind the hits there may be several bodies.
    for (lanes_t group = lanes; lanes != 0; group = lanes &= ~group) {
        if (behind) path.medium_stack = medium_stack_behind(tracer, interaction, &group);
        emitters_sample(walk->emitters, tracer, &points, &path, group, &step->from_emitters);
        walk_trace(walk, tracer, &step->rays, group, &path, &step->radiance);
        EACH_VECTOR(i, group)
            v3_put(irradiance, i, group, v3_add(v3_load(&step->radiance.colour, i), v3_load(&step->from_emitters, i)));
    }
    arena_release(scratch, &mark);
}
