// Photon emission. As in POV-Ray, photons are aimed at the objects that are marked as targets. They fill the target's
// bounding cone, in a Fibonacci spiral (Vogel, "A Better Way to Construct the Sunflower Head", 1979): each has an equal
// area, and is turned from the last by the golden angle. That stays even when a lens stretches it; a little jitter
// breaks up the rows that a shear can bring out.
#include "render/photons/beam.h"

#include "base/math/random.h"
#include "geometry/csg/polytope.h"

enum { TRIAL_PHOTONS = 512 }; // they find the hit fraction of a beam to within a few per cent

typedef struct {
    const light_t *light;
    bounds_t bounds;
    double spacing;
} search_t;

// Takes in the parts that are targets. `outer` holds the groups around the object.
static void find_targets(search_t *search, const object_t *object, const instance_path_t *outer,
                         photon_rules_t group_rules) {
    photon_rules_t rules = object->photons;
    if (!(rules.switches.on & PHOTONS_TARGET)) rules.spacing = group_rules.spacing;
    rules.switches = photon_switches_within(rules.switches, group_rules.switches);
    bool is_target = rules.switches.on & PHOTONS_TARGET;
    const group_t *group = group_of(&object->solid);
    bool taken = is_target && (photon_switches_agreed(rules.switches, search->light->photons) != 0);
    if (taken) {
        bounds_t bounds = polytope_bounds(&object->solid);
        for (const instance_path_t *step = outer; step; step = step->outer)
            bounds =
                bounds_intersection(transform_bounds(step->solid->transform, bounds), polytope_bounds(step->solid));
        search->bounds = bounds_union(search->bounds, bounds);
        search->spacing = lesser(search->spacing, rules.spacing);
    }
    if (!group || !(rules.holds_target || (is_target && !taken))) return;
    instance_path_t instances = {&object->solid, outer};
    for (uint32_t i = 0; i < group->count; i++) find_targets(search, object_of(group->parts[i]), &instances, rules);
}

// A beam of light that is narrower than the target is filled instead.
static void narrow(aim_t *aim, vec3_t origin, vec3_t axis, double size) {
    if (size < aim->size) *aim = (aim_t){.origin = origin, .axis = axis, .size = size};
}

// `offset` picks a point of an area light.
static aim_t aim_from(const beam_t *beam, vec3_t offset) {
    const light_t *light = beam->light;
    light_sample_t sample_to_light = light_sample(light, offset, beam->centre);
    aim_t aim = {.origin = vec3_add(light->position, offset), .axis = vec3(0, 1, 0), .size = 4 * PI};
    if (light->parallel) {
        aim.origin = vec3_step(beam->centre, sample_to_light.direction, sample_to_light.distance);
        aim.axis = vec3_negate(sample_to_light.direction);
        aim.size = PI * square(beam->radius);
        if (light->kind == LIGHT_CYLINDER && vec3_is_zero(offset))
            narrow(&aim, light->position, aim.axis, PI * square(light->falloff));
    } else {
        if (sample_to_light.distance > beam->radius) {
            double sine_squared = square(beam->radius / sample_to_light.distance);
            aim.axis = vec3_negate(sample_to_light.direction);
            aim.size = 2 * PI * sine_squared / (1 + sqrt(1 - sine_squared));
        }
        if (light->kind == LIGHT_SPOT && light->radius_cosine > 0)
            narrow(&aim, aim.origin, light->axis, 2 * PI * (1 - lesser(light->falloff_cosine, light->radius_cosine)));
        if (light->warn.present) narrow(&aim, aim.origin, light->warn.axis, 2 * PI * (1 - light->warn.cone_cosine));
    }
    aim.across[0] = vec3_perpendicular(aim.axis);
    aim.across[1] = vec3_cross(aim.axis, aim.across[0]);
    return aim;
}

bool beam_between(beam_t *beam, const scene_t *scene, const light_t *light, const object_t *object) {
    if (light->kind == LIGHT_SHADOWLESS) return false;
    search_t search = {light, bounds_empty(), INFINITY};
    find_targets(&search, object, NULL, (photon_rules_t){0});
    if (bounds_is_empty(search.bounds)) return false;
    if (scene->has_motion) search.bounds = polytope_bounds(&object->solid); // a part may move within it
    *beam = (beam_t){.light = light, .target = object, .radius = INFINITY, .spacing = search.spacing};
    if (!bounds_is_finite(search.bounds)) return true;
    beam->centre = vec3_scale(vec3_add(search.bounds.low, search.bounds.high), 0.5);
    beam->radius = vec3_length(vec3_sub(search.bounds.high, beam->centre));
    beam->aim = aim_from(beam, vec3_all(0));
    return beam->aim.size > 0 && !vec3_is_zero(beam->aim.axis);
}

// A target that surrounds its light is taken to be half its radius away.
double beam_section(const beam_t *beam) {
    if (beam->light->parallel) return beam->aim.size;
    return beam->aim.size * square(greater(vec3_length(vec3_sub(beam->centre, beam->aim.origin)), beam->radius / 2));
}

static aim_t aim_from_area(const beam_t *beam, tracer_t *tracer) {
    const light_t *light = beam->light;
    int i = (int)(random_next(&tracer->key) * light->area.size[0]),
        j = (int)(random_next(&tracer->key) * light->area.size[1]);
    v3_t axes[2];
    area_axes(&light->area, v3_of(light_sample(light, vec3_all(0), beam->centre).direction), axes);
    return aim_from(beam, v3_lane(area_offset(&light->area, axes, vsplat(i), vsplat(j),
                                              (vbits_t){0} + random_scramble(~tracer->key)),
                                  0));
}

typedef struct {
    double within; // the area of the disc that reaches to the point, in photons
    double turn;
} spiral_point_t;

// `jitter` is in spacings. A point that it pushes over the centre or the rim bounces back, so none is lost.
static spiral_point_t spiral_point(size_t number, size_t count, double jitter, uint64_t *stream) {
    double within = (double)number + 0.5, radius = sqrt(within / PI);
    within = fabs(within + 2 * PI * radius * jitter * (random_next(stream) - 0.5));
    return (spiral_point_t){lesser(within, 2 * (double)count - within),
                            2 * PI * random_unit(number * RANDOM_GOLDEN_STEP) +
                                jitter * (random_next(stream) - 0.5) / radius};
}

// Sets the tracer's stream and time.
static ray_t photon_ray(const beam_t *beam, tracer_t *tracer, size_t number, double *size) {
    const light_t *light = beam->light;
    tracer->key = random_key(random_key(light->number, beam->count), number);
    if (tracer->scene->has_motion) tracer->traversal.time = random_next(&tracer->key);
    aim_t aim = light->area.present && light->photons.on & PHOTONS_AREA_LIGHT ? aim_from_area(beam, tracer) : beam->aim;
    *size = aim.size / (double)beam->count;
    spiral_point_t spiral = spiral_point(number, beam->count, tracer->scene->settings.photons.jitter, &tracer->key);
    double within = spiral.within * *size, turn = spiral.turn;
    vec3_t aside = vec3_step(vec3_scale(aim.across[0], cos(turn)), aim.across[1], sin(turn));
    if (light->parallel) {
        aim.origin = vec3_step(aim.origin, aside, sqrt(within / PI));
    } else {
        double drop = within / (2 * PI); // 1 - cosine
        aim.axis = vec3_step(vec3_scale(aim.axis, 1 - drop), aside, sqrt(drop * (2 - drop)));
    }
    return ray_leaving(aim.origin, aim.axis, vec3_magnitude(aim.origin) + beam->radius);
}

static lanes_t lit_at_hits(const light_t *light, const rays_t *rays, const crossing_t *crossing) {
    vec3s_t points;
    light_samples_t samples;
    reals_t strengths;
    EACH_VECTOR(i, crossing->lanes) {
        vray_t ray = vray_load(rays, i);
        v3_store(&points, i, vray_at(&ray, vload(&crossing->t, i)));
        vlight_sample_store(&samples, i, (vlight_sample_t){v3_negate(ray.direction), vload(&crossing->t, i)});
    }
    light_strengths(light, &points, &samples, crossing->lanes, &strengths);
    lanes_t lit = 0;
    EACH_VECTOR(i, crossing->lanes) lit |= lanes_where(vload(&strengths, i) != 0, i);
    return crossing->lanes & lit;
}

lanes_t beam_rays(const beam_t *beam, tracer_t *tracer, beam_run_t *run, ray_list_t *list, reals_t *sizes) {
    ray_list_clear(list);
    for (; run->done < BEAM_RUN && !ray_list_is_full(list); run->done++) {
        size_t number = run->begin + run->done * BEAM_STRIDE % BEAM_RUN;
        if (number >= run->end) continue;
        ray_t ray = photon_ray(beam, tracer, number, &sizes->lane[list->count]);
        ray_list_add(list, tracer, &ray);
    }
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    size_t bottom = traversal->crossings.count;
    rays_t rays = ray_list_rays(list);
    traversal->ray_mask = 0;
    if (list->count > 0) solid_first_hits(&beam->target->solid, &rays, ray_list_lanes(list), WANT_NEAREST, traversal);
    lanes_t lit = 0;
    while (traversal->crossings.count > bottom)
        lit |= lit_at_hits(beam->light, &rays, traversal->crossings.items[--traversal->crossings.count]);
    arena_release(&traversal->scratch, &mark);
    return lit;
}

void beam_estimate_hit_fraction(beam_t *beam, tracer_t *tracer) {
    beam->count = TRIAL_PHOTONS;
    int hits = 0;
    ray_list_t list;
    reals_t sizes;
    _Static_assert((int)TRIAL_PHOTONS <= (int)BEAM_RUN, "the trials are one run");
    for (beam_run_t run = {0, TRIAL_PHOTONS, 0}; run.done < BEAM_RUN;)
        hits += lanes_count(beam_rays(beam, tracer, &run, &list, &sizes));
    beam->hit_fraction = greater(hits, 1) / TRIAL_PHOTONS; // a thin target may slip between the trials
}
