#include "render/shading/clear_shadow.h"

#include "geometry/hit_queue.h"
#include "render/observer.h"
#include "render/volume/atmosphere.h"
#include "render/volume/media.h"

// The rays' way through their hits on clear objects, nearest first.
typedef struct {
    reals_t reached; // the last hit whose effect depends on its place
    tracer_t *tracer;
    const rays_t *rays;
    rgbs_t *left;
    medium_stack_t at_start;
    hit_queue_t queue;
    clear_effects_t effects;
} walk_t;

// The bodies whose media count in this part of the shadow.
static medium_stack_t bodies_of_part(const walk_t *walk, medium_stack_t medium_stack) {
    if (walk->effects.part == SHADOW_WHOLE) return medium_stack;
    body_t *bodies = ARENA_ARRAY(&walk->tracer->traversal.scratch, body_t, (size_t)medium_stack.count);
    int count = 0;
    for (int i = 0; i < medium_stack.count; i++) {
        bool holds_start = false;
        for (int k = 0; k < walk->at_start.count; k++)
            holds_start |= walk->at_start.bodies[k].medium.identity == medium_stack.bodies[i].medium.identity;
        if (holds_start == (walk->effects.part == SHADOW_OF_MEDIA)) bodies[count++] = medium_stack.bodies[i];
    }
    return (medium_stack_t){bodies, count};
}

// From `reached` to `end`. As in POV-Ray, a body's media do not dim the light after the last surface.
static void attenuate_in_volume(walk_t *walk, const reals_t *end, lanes_t lanes, medium_stack_t medium_stack,
                                bool is_last) {
    const scene_t *scene = walk->tracer->scene;
    segments_t segments = {walk->rays->origin, walk->rays->direction, &walk->reached, end};
    shadow_part_t part = walk->effects.part;
    if (part != SHADOW_OF_MEDIA && medium_stack_absorber(medium_stack)) {
        reals_t lengths;
        EACH_VECTOR(i, lanes) vstore(&lengths, i, vload(end, i) - vload(&walk->reached, i));
        medium_stack_absorb(medium_stack, scene->settings.patterns.bands, &lengths, lanes, walk->left);
    }
    if (!medium_stack_is_hollow(medium_stack)) return;
    if (scene->has_media)
        media_dim(walk->tracer, &segments, lanes,
                  is_last && !walk->effects.dims_to_end ? (medium_stack_t){0} : bodies_of_part(walk, medium_stack),
                  part != SHADOW_BUT_MEDIA && walk->effects.atmosphere & DIMMED_BY_MEDIA, walk->effects.averaged,
                  walk->left);
    if (part != SHADOW_OF_MEDIA && walk->effects.atmosphere & DIMMED_BY_FOG) {
        volume_effect_t fog;
        atmosphere_fog(scene, &segments, lanes, &fog);
        rgbs_multiply(walk->left, lanes, &fog.transmittance);
    }
}

// Moves some of the rays on to their next hits. Those whose tint is known beforehand are done with at once, and the
// others are returned.
static hits_t take_next_hits(walk_t *walk, lanes_t lanes) {
    hit_queue_t *queue = &walk->queue;
    size_t count = hit_queue_take(queue, lanes), non_uniform = 0;
    for (size_t k = 0; k < count; k++) {
        const tint_t *tint = &walk->tracer->scene->tints[queue->crossings[k]->rank];
        lanes_t own = queue->lanes[k];
        if (tint->is_uniform && !walk->effects.atmosphere && walk->effects.part != SHADOW_OF_MEDIA) {
            OBSERVE(walk->tracer, tinted, queue->crossings[k], tint->transmittance);
            EACH_VECTOR(i, own)
                v3_put(walk->left, i, own, v3_mul(v3_load(walk->left, i), vrgb_of(tint->transmittance)));
        } else {
            queue->crossings[non_uniform] = queue->crossings[k];
            queue->lanes[non_uniform++] = own;
        }
    }
    return (hits_t){queue->crossings, queue->lanes, non_uniform};
}

static const surfaces_t *attenuate_at_surfaces(walk_t *walk, hits_t hits, medium_stack_t medium_stack) {
    tracer_t *tracer = walk->tracer;
    const surfaces_t *surfaces = surfaces_from_hits(tracer->scene, walk->rays, hits, &tracer->traversal.scratch);
    if (walk->effects.part != SHADOW_OF_MEDIA) {
        rgbs_t tints;
        material_shadow(surfaces, &tracer->scene->settings, walk->rays->direction, &tints);
        OBSERVE(tracer, tinted, hits.crossings[0], rgbs_get(&tints, 0));
        rgbs_multiply(walk->left, surfaces->lanes, &tints);
    }
    lanes_t lit = rgbs_nonzero(walk->left, surfaces->lanes);
    if (lit != 0) attenuate_in_volume(walk, &surfaces->distance, lit, medium_stack, false);
    return surfaces;
}

// The hits at which it matters what body a ray enters or leaves.
static lanes_t changing_medium(const walk_t *walk, const surfaces_t *surfaces) {
    if (walk->effects.atmosphere || walk->tracer->scene->has_absorption || walk->tracer->scene->has_media)
        return surfaces->lanes;
    lanes_t lanes = 0;
    for (const surface_t *surface = surfaces->each; surface; surface = surface->next)
        lanes |= lanes_if(object_medium_of(&surface->path).interior->fade_distance != 0, surface->lanes);
    return lanes;
}

static void fade_on_leaving(const walk_t *walk, const interface_t *interface, const reals_t *lengths) {
    const interior_t *interior = interface->body.medium.interior;
    if (interface->leaving >= 0 && interior->fade_power > 0 && walk->effects.part != SHADOW_OF_MEDIA)
        interior_fade(interior, walk->tracer->scene->settings.patterns.bands, lengths, interface->lanes, walk->left);
}

// Rays that enter different bodies go on separately.
static void walk_on(walk_t *walk, lanes_t lanes, medium_stack_t medium_stack) {
    arena_t *scratch = &walk->tracer->traversal.scratch;
    while (lanes != 0) {
        lanes_t ending = lanes & ~walk->queue.waiting;
        if (ending != 0) attenuate_in_volume(walk, walk->rays->t_max, ending, medium_stack, true);
        if ((lanes &= ~ending) == 0) return;
        hits_t hits = take_next_hits(walk, lanes);
        if (hits.count == 0) continue;
        arena_mark_t mark = arena_mark(scratch);
        const surfaces_t *surfaces = attenuate_at_surfaces(walk, hits, medium_stack);
        lanes_t non_uniform = surfaces->lanes;
        lanes = (lanes & ~non_uniform) | rgbs_nonzero(walk->left, non_uniform);
        reals_t lengths;
        EACH_VECTOR(i, non_uniform) vstore(&lengths, i, vload(&surfaces->distance, i) - vload(&walk->reached, i));
        reals_copy(&walk->reached, non_uniform, &surfaces->distance);
        lanes_t changing = lanes & changing_medium(walk, surfaces);
        if (changing == 0) arena_release(scratch, &mark);
        while (changing != 0) {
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

lanes_t clear_shadow(tracer_t *tracer, const rays_t *rays, lanes_t lanes, medium_stack_t medium_stack,
                     clear_effects_t effects, rgbs_t *left) {
    traversal_t *traversal = &tracer->traversal;
    size_t first = traversal->crossings.count;
    if (tracer->scene->clear_objects.count > 0)
        group_gather_hits(group_of(&tracer->scene->clear), rays, lanes, traversal);
    lanes_t crossing = traversal_drop_empty(traversal, first);
    if (!effects.atmosphere && !effects.dims_to_end && !medium_stack_absorber(medium_stack)) lanes = crossing;
    if (lanes == 0) return 0;
    walk_t walk;
    hit_queue_begin(&walk.queue, traversal, first, rays, lanes);
    walk.tracer = tracer;
    walk.rays = rays;
    walk.effects = effects;
    walk.at_start = medium_stack;
    walk.left = left;
    EACH_VECTOR(i, lanes) {
        vstore(&walk.reached, i, vsplat(0));
        v3_store(left, i, vrgb_white());
    }
    walk_on(&walk, lanes, medium_stack);
    traversal->crossings.count = first;
    return lanes;
}
