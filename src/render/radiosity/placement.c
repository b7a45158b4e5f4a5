// Patch placement: covering the surfaces with surfels, without a mesh, and independently of the view.
//
// Each object is scanned, and gets surfels wherever light falls on it. Then every new surfel sends out rays, and
// wherever one lands with no surfel near enough, another is made; and so on, until all that the light can reach is
// covered. Near enough is a fraction of the ray's length, so that no patch fills much of another's hemisphere. Patches
// are therefore small around small objects, and on an unbounded plane they grow with the distance. Sealed dark places
// get none. Where a surface is left without, random walks carry its light, so that costs only time.

#include "render/indirect/scan.h"
#include "render/radiosity/stages.h"
#include "render/shading/surface_light.h"
#include "render/volume/atmosphere.h"

// The finished picture gathers from the patches and hides their edges. The flat and Gouraud displays show them, and
// need more.
enum { SMOOTH_ACROSS = 20, FLAT_ACROSS = 40 };      // patches along an object's diagonal
enum { SMOOTH_BUDGET = 2500, FLAT_BUDGET = 60000 }; // beyond about this many, small objects get fewer
enum { SMOOTH_MAX = 24000, OVERRUN = 4, MAX_ROUNDS = 12, SEARCH_RAYS = 32, TEST_RAYS = 4 };
enum { INWARD_JOBS = 16, INWARD_RAYS = 1024 }; // enough for an opening of about a 500th of the scene's outline

#define SPACING_PER_DISTANCE 0.35 // of the ray that finds a place
#define SPACING_GROWTH 1.4  // from a surfel to those that it finds, at least, so that corners do not divide for ever
#define SPACING_OUTSIDE 0.3 // of the distance from the scene's finite objects, at least
#define SMOOTH_HORIZON 1.0  // times the scene's size; beyond it there are no patches
#define FLAT_HORIZON 300.0
#define NARROW_BEAM 20  // degrees from the axis
#define SLACK 1.2       // a surfel this many spacings away is near enough
#define MIN_ALBEDO 0.01 // a darker surface has nothing to pass on

typedef struct {
    bounds_t bounds; // of all finite objects
    double size, across, horizon;
    double min_spacing, stated_spacing;
    double *spacings;         // for each object: the opaque ones, then the clear
    table_t numbers;          // from an object's address to its place there, counted from 1
    candidates_t *candidates; // for each job
    work_t *work;
} plan_t;

static size_t object_count(const scene_t *scene) { return scene->opaque_objects.count + scene->clear_objects.count; }

static const solid_t *object_at(const scene_t *scene, size_t i) {
    return i < scene->opaque_objects.count ? scene->opaque_objects.items[i]
                                           : scene->clear_objects.items[i - scene->opaque_objects.count];
}

static double diagonal(bounds_t bounds) {
    return bounds_is_empty(bounds) ? 0 : vec3_length(vec3_sub(bounds.high, bounds.low));
}

// The part of an object that is scanned. An unbounded one is taken as far as the finite ones go, and a little further.
static bounds_t scanned_bounds(const plan_t *plan, const solid_t *object) {
    vec3_t margin = vec3_all(plan->size / 8);
    return bounds_intersection(solid_extents(object).surface,
                               (bounds_t){vec3_sub(plan->bounds.low, margin), vec3_add(plan->bounds.high, margin)});
}

static bounds_t scene_bounds(const scene_t *scene) {
    bounds_t bounds = bounds_empty();
    for (size_t i = 0; i < object_count(scene); i++) {
        bounds_t own = solid_extents(object_at(scene, i)).surface;
        if (bounds_is_finite(own)) bounds = bounds_union(bounds, own);
    }
    if (diagonal(bounds) > 0) return bounds;
    // There are only unbounded objects. They are taken to matter around the origin, as far out as the lights.
    double radius = 0;
    for (size_t i = 0; i < scene->all_lights.count; i++)
        radius = greater(radius, vec3_magnitude(scene->all_lights.items[i]->position));
    return bounds_around(vec3_all(0), vec3_all(radius > 0 ? radius : 1));
}

// Sets each object's spacing, and returns about how many patches that makes.
static double set_spacings(plan_t *plan) {
    double total = 0;
    for (size_t i = 0; i < object_count(plan->work->scene); i++) {
        bounds_t bounds = scanned_bounds(plan, object_at(plan->work->scene, i));
        double size = diagonal(bounds) > 0 ? diagonal(bounds) : plan->size;
        plan->spacings[i] =
            greater(plan->stated_spacing > 0 ? plan->stated_spacing : size / plan->across, plan->min_spacing);
        if (diagonal(bounds) >= plan->spacings[i]) total += scan_cost(bounds, plan->spacings[i]);
    }
    return total;
}

static void make_plan(plan_t *plan, work_t *work) {
    const scene_t *scene = work->scene;
    const radiosity_settings_t *settings = &scene->settings.radiosity;
    bool shows_patches = settings->display != DISPLAY_SMOOTH;
    *plan = (plan_t){.bounds = scene_bounds(scene),
                     .across = shows_patches ? FLAT_ACROSS : SMOOTH_ACROSS / radiosity_spacing_factor(settings),
                     .horizon = shows_patches ? FLAT_HORIZON : SMOOTH_HORIZON,
                     .stated_spacing = settings->patch_size,
                     .work = work};
    plan->size = diagonal(plan->bounds);
    plan->spacings = memory_alloc(object_count(scene), sizeof(double));
    for (size_t i = 0; i < object_count(scene); i++)
        table_set(&plan->numbers, (uintptr_t)object_at(scene, i), (uint32_t)i + 1);

    size_t budget = settings->patch_size > 0 ? RADIOSITY_MAX_PATCHES / OVERRUN
                    : shows_patches          ? FLAT_BUDGET
                                             : (size_t)(SMOOTH_BUDGET / square(radiosity_spacing_factor(settings)));
    work->max_patches = settings->patch_size > 0 || shows_patches ? OVERRUN * budget : SMOOTH_MAX;
    while (!(set_spacings(plan) <= (double)budget)) {
        double least = INFINITY;
        for (size_t i = 0; i < object_count(scene); i++) least = lesser(least, plan->spacings[i]);
        work->is_coarser_than_asked = settings->patch_size > 0;
        plan->min_spacing = greater(1.5 * least, RAY_CLEARANCE * plan->size);
    }
}

// ---- The first surfels.

static void emission_only(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction, rgbs_t *light) {
    (void)integrator;
    (void)tracer;
    brdf_emission(interaction, light);
}

static const integrator_t EMISSION_ONLY = {emission_only, HEMISPHERE_BAILOUT, true};

static bool is_lit(tracer_t *tracer, const interaction_t *interaction, bool sees_emission) {
    radiances_t radiance;
    v3_store(&radiance.colour, 0, v3_zero());
    surface_light(tracer, interaction, 1, &radiance.colour);
    if (rgbs_nonzero(&radiance.colour, 1) != 0) return true;
    if (!sees_emission) return false;
    ray_list_t rays;
    hemisphere_list_rays(surface_point_of(interaction->surfaces, 0), TEST_RAYS, tracer, &rays);
    int count = ray_list_trace(&rays, tracer, &EMISSION_ONLY, SOLID_HIDDEN_RADIOSITY, (medium_stack_t){0}, &radiance);
    return rgbs_nonzero(&radiance.colour, lanes_first(count)) != 0;
}

// The hits that scatter enough light to need a patch.
static lanes_t needing_patches(const interaction_t *interaction) {
    rgbs_t albedos;
    lanes_t lanes = brdf_albedo(interaction, false, &albedos), bright = 0;
    EACH_VECTOR(i, lanes) bright |= lanes_where(v3_magnitude(v3_load(&albedos, i)) >= MIN_ALBEDO, i);
    return lanes & bright;
}

static void turn_round(vec3s_t *normals) { vec3s_set(normals, 0, vec3_negate(vec3s_get(normals, 0))); }

typedef struct {
    const plan_t *plan;
    size_t object;
} seeding_t;

// The inside of a solid sees the solid's own emission, which is no reason to cover it unless it is meant as a room.
static void seed_both_sides(void *context, tracer_t *tracer, interaction_t *interaction, double area) {
    (void)area;
    const seeding_t *seeding = context;
    surfaces_t *surfaces = interaction->surfaces;
    if (needing_patches(interaction) == 0) return;
    for (int side = 0; side < 2; side++) {
        if (is_lit(tracer, interaction, side == 0 || surfaces->each->outermost->flags & OBJECT_HOLLOW))
            LIST_PUSH(seeding->plan->candidates[seeding->object],
                      (candidate_t){surface_point_of(surfaces, 0), seeding->plan->spacings[seeding->object]});
        turn_round(&surfaces->normal);
        surfaces->smooth = NULL;
        for (layer_t *layer = interaction->material.layers; layer; layer = layer->next) turn_round(&layer->normal);
    }
}

static void seed_object(void *context, size_t number, int worker) {
    const plan_t *plan = context;
    const solid_t *object = object_at(plan->work->scene, number);
    tracer_t *tracer = &plan->work->tracers[worker];
    scan_t scan = {scanned_bounds(plan, object), plan->spacings[number], &EMISSION_ONLY, seed_both_sides,
                   &(seeding_t){plan, number}};
    tracer->key = random_scramble(number);
    if (diagonal(scan.bounds) >= scan.spacing) scan_object(tracer, object, &scan);
}

// ---- Propagating from them.

typedef struct {
    integrator_t integrator;
    const plan_t *plan;
    candidates_t *candidates;
    double own_spacing;
    double spread; // of a beam: the growth of that with distance
} gap_search_t;

static double spacing_on_object(const plan_t *plan, const interaction_t *interaction, int lane) {
    return plan
        ->spacings[table_get(&plan->numbers, (uintptr_t)surfaces_at(interaction->surfaces, lane)->outermost) - 1];
}

static void propose_if_uncovered(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction,
                                 rgbs_t *light) {
    const gap_search_t *search = (const gap_search_t *)integrator;
    const plan_t *plan = search->plan;
    const surfels_t *surfels = &plan->work->solution->surfels;
    surface_points_t points = surface_points_of(interaction);
    nearest_t nearest;
    lanes_t lanes = needing_patches(interaction), held = patches_find(surfels, tracer, &points, lanes, &nearest);
    EACH_LANE(i, lanes) {
        surface_point_t at = surface_points_get(&points, i);
        double outside = vec3_length(vec3_max(
            vec3_max(vec3_sub(plan->bounds.low, at.point), vec3_sub(at.point, plan->bounds.high)), vec3_all(0)));
        if (outside > plan->horizon * plan->size) continue;
        double spacing =
            greater(SPACING_PER_DISTANCE * interaction->travelled.lane[i], SPACING_GROWTH * search->own_spacing);
        spacing = greater(lesser(spacing, spacing_on_object(plan, interaction, i)), SPACING_OUTSIDE * outside);
        if (!lanes_have(held, i) || nearest.distance[i] > square(SLACK * spacing / surfels_unit(surfels)))
            LIST_PUSH(*search->candidates, (candidate_t){at, spacing});
    }
    rgbs_fill(light, interaction->lanes, rgb_all(0));
}

static void search_from(work_t *work, void *context, size_t job, int worker, uint32_t patch) {
    const plan_t *plan = context;
    tracer_t *tracer = &work->tracers[worker];
    gap_search_t search = {{propose_if_uncovered, 10 * HEMISPHERE_BAILOUT, true},
                           plan,
                           &plan->candidates[job],
                           work->solution->surfels.list.items[patch].radius / PATCH_RADIUS};
    surface_point_t from = work->solution->surfels.list.items[patch].surface_point;
    ray_list_t rays;
    radiances_t unused;
    hemisphere_list_rays(from, SEARCH_RAYS, tracer, &rays);
    ray_list_trace(&rays, tracer, &search.integrator, SOLID_HIDDEN_RADIOSITY, medium_stack_above(tracer, from),
                   &unused);
}

static void propagate(plan_t *plan, size_t first) {
    work_t *work = plan->work;
    const surfels_t *surfels = &work->solution->surfels;
    for (int round = 0; round < MAX_ROUNDS && first < surfels->list.count && surfels->list.count < work->max_patches;
         round++) {
        size_t jobs = work_job_count(work, first);
        plan->candidates = memory_zeroed(jobs, sizeof *plan->candidates);
        work_on_patches(work, "patches", first, search_from, plan);
        first = surfels->list.count;
        poisson_disk_add(work, plan->candidates, jobs);
    }
}

// ---- Rooms that the scan took for dark, since their light comes through a small opening. Rays that follow the light
// inwards find them.

// A sliver or a crack with no patch needs none; a place that has room for several does.
static bool is_in_room(tracer_t *tracer, surface_point_t at, double spacing) {
    traversal_t *traversal = &tracer->traversal;
    ray_list_t list;
    hemisphere_list_rays(at, TEST_RAYS, tracer, &list);
    rays_t rays = ray_list_rays(&list);
    size_t first = traversal->crossings.count;
    scene_first_hits(tracer->scene, &rays, ray_list_lanes(&list), traversal);
    int walls = 0;
    while (traversal->crossings.count > first) {
        const crossing_t *crossing = traversal->crossings.items[--traversal->crossings.count];
        EACH_LANE(i, crossing->lanes) walls += crossing->t.lane[i] > spacing;
    }
    return 2 * walls > TEST_RAYS;
}

static void propose_if_in_room(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction,
                               rgbs_t *light) {
    const gap_search_t *search = (const gap_search_t *)integrator;
    surface_points_t points = surface_points_of(interaction);
    nearest_t nearest;
    lanes_t lanes = needing_patches(interaction);
    EACH_LANE(i, lanes & ~patches_find(&search->plan->work->solution->surfels, tracer, &points, lanes, &nearest)) {
        surface_point_t at = surface_points_get(&points, i);
        double spacing = spacing_on_object(search->plan, interaction, i);
        if (is_in_room(tracer, at, spacing)) LIST_PUSH(*search->candidates, (candidate_t){at, spacing});
    }
    rgbs_fill(light, interaction->lanes, rgb_all(0));
}

static bool is_sky_dark(const scene_t *scene, vec3_t direction) {
    vec3s_t directions;
    radiances_t sky;
    atmosphere_background(scene, vec3s_of_one(&directions, direction), 1, false, &sky);
    return rgbs_nonzero(&sky.colour, 1) == 0;
}

// Each ray heads for a random point of the scene, from the sky or from one of the lights.
static void follow_light(void *context, size_t job, int worker) {
    const plan_t *plan = context;
    const scene_t *scene = plan->work->scene;
    tracer_t *tracer = &plan->work->tracers[worker];
    gap_search_t search = {{propose_if_in_room, 10 * HEMISPHERE_BAILOUT, true}, plan, &plan->candidates[job]};
    ray_list_t waiting;
    radiances_t unused;
    ray_list_clear(&waiting);
    tracer->key = random_scramble(job);
    for (size_t i = 0; i < INWARD_RAYS; i++) {
        vec3_t target, outwards;
        for (int k = 0; k < 3; k++) {
            target.axis[k] = lerp(plan->bounds.low.axis[k], plan->bounds.high.axis[k], random_next(&tracer->key));
            outwards.axis[k] = random_next(&tracer->key) - 0.5;
        }
        light_sample_t source = {vec3_unit(outwards), plan->size};
        if (i % 2 == 1 && scene->all_lights.count > 0) {
            const light_t *light = scene->all_lights.items[(job * INWARD_RAYS + i) / 2 % scene->all_lights.count];
            source = light_sample(light, vec3_all(0), target);
            if (!(source.distance > 0) || light_strength(light, target, source) == 0) continue;
        } else if (is_sky_dark(scene, source.direction)) {
            continue;
        }
        vec3_t origin = vec3_step(target, source.direction, source.distance);
        ray_t ray = ray_leaving(origin, vec3_negate(source.direction), vec3_magnitude(origin));
        ray_list_add(&waiting, tracer, &ray);
        if (ray_list_is_full(&waiting))
            ray_list_trace(&waiting, tracer, &search.integrator, SOLID_HIDDEN_RADIOSITY, (medium_stack_t){0}, &unused);
    }
    ray_list_trace(&waiting, tracer, &search.integrator, SOLID_HIDDEN_RADIOSITY, (medium_stack_t){0}, &unused);
}

// ---- The spots of narrow beams, which a patch of the usual size could miss altogether when it is sampled.

static void propose_in_beam(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction,
                            rgbs_t *light) {
    (void)tracer;
    const gap_search_t *search = (const gap_search_t *)integrator;
    EACH_LANE(i, needing_patches(interaction)) {
        double spacing = search->own_spacing + search->spread * interaction->travelled.lane[i];
        if (2 * spacing < spacing_on_object(search->plan, interaction, i))
            LIST_PUSH(*search->candidates, (candidate_t){surface_point_of(interaction->surfaces, i), spacing});
    }
    rgbs_fill(light, interaction->lanes, rgb_all(0));
}

// The patches there lie about as far apart as the beam's radius.
static void follow_beam(void *context, size_t number, int worker) {
    const plan_t *plan = context;
    const light_t *light = plan->work->scene->all_lights.items[number];
    tracer_t *tracer = &plan->work->tracers[worker];
    bool is_spot = light->kind == LIGHT_SPOT && light->falloff > 0 && light->falloff < NARROW_BEAM;
    if (!is_spot && light->kind != LIGHT_CYLINDER) return;
    double radius = is_spot ? 0 : light->falloff, spread = is_spot ? tan(to_radians(light->falloff)) : 0;
    gap_search_t search = {
        {propose_in_beam, 10 * HEMISPHERE_BAILOUT, true}, plan, &plan->candidates[number], radius, spread};
    ray_list_t rays;
    radiances_t unused;
    tracer->key = random_scramble(number);
    ray_list_make_room(&rays, tracer, BATCH_SIZE);
    v3_t axis = v3_of(vec3_unit(vec3_sub(light->point_at, light->position)));
    EACH_VECTOR(i, LANES_ALL) {
        v3_t local = hemisphere_sobol_point((uint64_t)i, tracer->key);
        local.z = vsplat(0);
        v3_t aside = hemisphere_to_world(axis, v3_perpendicular(axis), local),
             origin = v3_step(v3_of(light->position), aside, vsplat(radius));
        vray_store(&rays.store, i,
                   vray_leaving(origin, v3_unit(v3_step(axis, aside, vsplat(spread))), v3_magnitude(origin)));
    }
    ray_list_trace(&rays, tracer, &search.integrator, SOLID_HIDDEN_RADIOSITY, (medium_stack_t){0}, &unused);
}

static void seed_and_propagate(plan_t *plan, size_t jobs, parallel_job_t *seed) {
    size_t first = plan->work->solution->surfels.list.count;
    plan->candidates = memory_zeroed(jobs, sizeof *plan->candidates);
    parallel_run(plan->work->thread_pool, "patches", jobs, seed, plan);
    poisson_disk_add(plan->work, plan->candidates, jobs);
    propagate(plan, first);
}

void place_patches(work_t *work) {
    plan_t plan;
    make_plan(&plan, work);
    seed_and_propagate(&plan, object_count(work->scene), seed_object);
    seed_and_propagate(&plan, INWARD_JOBS, follow_light);
    seed_and_propagate(&plan, work->scene->all_lights.count, follow_beam);
    memory_free(plan.spacings);
    table_free(&plan.numbers);
}
