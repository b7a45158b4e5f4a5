#include "render/shading/clear_shadow.h"

#include "render/observer.h"
#include "render/volume/atmosphere.h"
#include "render/volume/media.h"

// The rays' way through their hits on clear objects, nearest first.
typedef struct {
    tracer_t *tracer;
    const rays_t *rays;
    unsigned air;
    size_t first, count; // of the crossings
    lanes_t *nearest;    // for each crossing, the rays whose next hit it has
    reals_t passed;      // hits up to here are done with
    reals_t reached;     // the last hit whose effect depends on its place
    rgbs_t *left;
} walk_t;

// From `reached` to `end`. As in POV-Ray, a body's media do not dim the light after the last surface.
static void cross_space(walk_t *walk, const reals_t *end, lanes_t lanes, medium_stack_t medium_stack, bool is_last) {
    const scene_t *scene = walk->tracer->scene;
    segments_t segments = {walk->rays->origin, walk->rays->direction, &walk->reached, end};
    if (medium_stack_absorber(medium_stack)) {
        reals_t lengths;
        EACH_VECTOR(i, lanes) vstore(&lengths, i, vload(end, i) - vload(&walk->reached, i));
        medium_stack_absorb(medium_stack, scene->settings.patterns.bands, &lengths, lanes, walk->left);
    }
    if (!medium_stack_is_hollow(medium_stack)) return;
    if (scene->has_media)
        media_dim(walk->tracer, &segments, lanes, is_last ? (medium_stack_t){0} : medium_stack,
                  walk->air & DIMMED_BY_MEDIA, walk->left);
    if (walk->air & DIMMED_BY_FOG) {
        volume_effect_t fog;
        atmosphere_fog(scene, &segments, lanes, &fog);
        rgbs_multiply(walk->left, lanes, &fog.transmittance);
    }
}

// Moves on to each ray's next hit, and returns the rays that have one. Where clear objects touch, their common surface
// counts once, as it does for the camera's rays. Hits whose tint is known beforehand are done with at once.
static lanes_t find_next_hits(walk_t *walk, lanes_t lanes, lanes_t *uneven) {
    crossing_t *const *crossings = walk->tracer->traversal.crossings.items + walk->first;
    lanes = crossings_next(crossings, walk->count, lanes, &walk->passed, walk->nearest);
    *uneven = lanes;
    for (size_t k = 0; k < walk->count && lanes != 0; k++) {
        lanes_t own = walk->nearest[k];
        if (own == 0) continue;
        const tint_t *tint = &walk->tracer->scene->tints[crossings[k]->rank];
        bool is_even = tint->is_even && !walk->air;
        EACH_VECTOR(i, own) {
            vreal_t t = vload(&crossings[k]->t, i);
            vput(&walk->passed, i, own, t + vray_tolerance(vload(walk->rays->scale, i), t));
            if (is_even) v3_put(walk->left, i, own, v3_mul(v3_load(walk->left, i), vrgb_of(tint->transmittance)));
        }
        if (!is_even) continue;
        OBSERVE(walk->tracer, tinted, crossings[k], tint->transmittance);
        walk->nearest[k] = 0;
        *uneven &= ~own;
    }
    return lanes;
}

static const surfaces_t *cross_surfaces(walk_t *walk, medium_stack_t medium_stack) {
    tracer_t *tracer = walk->tracer;
    hits_t hits = {tracer->traversal.crossings.items + walk->first, walk->nearest, walk->count};
    const surfaces_t *surfaces = surfaces_from_hits(tracer->scene, walk->rays, hits, &tracer->traversal.scratch);
    rgbs_t tints;
    material_shadow(surfaces, &tracer->scene->settings, walk->rays->direction, &tints);
    for (size_t k = 0; k < hits.count && tracer->observer; k++)
        if (hits.lanes[k] != 0) OBSERVE(tracer, tinted, hits.crossings[k], rgbs_get(&tints, 0));
    rgbs_multiply(walk->left, surfaces->lanes, &tints);
    lanes_t lit = rgbs_nonzero(walk->left, surfaces->lanes);
    if (lit != 0) cross_space(walk, &surfaces->distance, lit, medium_stack, false);
    return surfaces;
}

// The hits at which it matters what body a ray enters or leaves.
static lanes_t changing_medium(const walk_t *walk, const surfaces_t *surfaces) {
    if (walk->air || walk->tracer->scene->has_absorption || walk->tracer->scene->has_media) return surfaces->lanes;
    lanes_t lanes = 0;
    for (const surface_t *surface = surfaces->each; surface; surface = surface->next)
        lanes |= lanes_if(object_medium_of(&surface->path).interior->fade_distance != 0, surface->lanes);
    return lanes;
}

static void fade_on_leaving(const walk_t *walk, const interface_t *interface, const reals_t *lengths) {
    const interior_t *interior = interface->body.medium.interior;
    if (interface->leaving >= 0 && interior->fade_power > 0)
        interior_fade(interior, walk->tracer->scene->settings.patterns.bands, lengths, interface->lanes, walk->left);
}

// Rays that enter different bodies go on separately.
static void walk_on(walk_t *walk, lanes_t lanes, medium_stack_t medium_stack) {
    arena_t *scratch = &walk->tracer->traversal.scratch;
    while (lanes != 0) {
        lanes_t uneven, going = find_next_hits(walk, lanes, &uneven);
        if (going != lanes) cross_space(walk, walk->rays->t_max, lanes & ~going, medium_stack, true);
        lanes = going;
        if (uneven == 0) continue;
        const surfaces_t *surfaces = cross_surfaces(walk, medium_stack);
        lanes = rgbs_nonzero(walk->left, lanes);
        reals_t lengths;
        EACH_VECTOR(i, uneven) vstore(&lengths, i, vload(&surfaces->distance, i) - vload(&walk->reached, i));
        reals_copy(&walk->reached, uneven, &surfaces->distance);
        for (lanes_t changing = lanes & changing_medium(walk, surfaces); changing != 0;) {
            interface_t interface = medium_stack_interface(medium_stack, surfaces, changing);
            fade_on_leaving(walk, &interface, &lengths);
            changing &= ~interface.lanes;
            if (interface.lanes == lanes) {
                medium_stack = medium_stack_after(medium_stack, &interface, scratch);
            } else {
                walk_on(walk, interface.lanes, medium_stack_after(medium_stack, &interface, scratch));
                lanes &= ~interface.lanes;
            }
        }
    }
}

lanes_t clear_shadow(tracer_t *tracer, const rays_t *rays, lanes_t lanes, medium_stack_t medium_stack, unsigned air,
                     rgbs_t *left) {
    traversal_t *traversal = &tracer->traversal;
    walk_t walk;
    walk.first = traversal->crossings.count;
    if (tracer->scene->clear_objects.count > 0)
        group_gather_hits(group_of(&tracer->scene->clear), rays, lanes, traversal);
    lanes_t crossing = traversal_drop_empty(traversal, walk.first);
    if (!air && !medium_stack_absorber(medium_stack)) lanes = crossing;
    if (lanes == 0) return 0;
    walk.tracer = tracer;
    walk.rays = rays;
    walk.air = air;
    walk.count = traversal->crossings.count - walk.first;
    walk.nearest = ARENA_ARRAY(&traversal->scratch, lanes_t, walk.count);
    walk.left = left;
    EACH_VECTOR(i, lanes) {
        vstore(&walk.passed, i, vall(0));
        vstore(&walk.reached, i, vall(0));
        v3_store(left, i, vrgb_white());
    }
    walk_on(&walk, lanes, medium_stack);
    traversal->crossings.count = walk.first;
    return lanes;
}
