// Shadow rays run straight: glass tints them but does not bend them.
#include "render/shadow.h"

#include "render/media.h"
#include "render/skin.h"

static bool is_blocked(tracer_t *tracer, size_t source, const ray_t *ray) {
    const solid_t **occluder = &tracer->occluders[source % TRACER_REMEMBERED_OCCLUDERS];
    hit_t hit;
    if (*occluder && solid_first_hit(*occluder, ray, true, &tracer->probe, &hit)) return true;
    bool blocked = scene_hit_among(&tracer->scene->opaque, ray, true, &tracer->probe, &hit);
    *occluder = blocked ? tracer->scene->opaque_objects.items[hit.rank] : NULL;
    return blocked;
}

static rgb_t through_atmosphere(tracer_t *tracer, const ray_t *ray, double start, surroundings_t surroundings) {
    return surroundings_are_hollow(surroundings)
               ? media_passed(tracer, ray, start, ray->t_max, (surroundings_t){0}, true)
               : rgb_all(1);
}

// The surfaces whose effect depends on where they are crossed, or on how far apart they are. As in POV-Ray,
// the atmosphere dims the light only if it is `in_air`, and a body's media do not after the last surface.
static rgb_t through_uneven(tracer_t *tracer, const ray_t *ray, const hit_t *hits, size_t count,
                            surroundings_t surroundings, bool in_air) {
    arena_t *scratch = &tracer->probe.scratch;
    rgb_t share = rgb_all(1);
    double reached = 0;
    for (const hit_t *hit = hits; hit < hits + count && !rgb_is_black(share); reached = hit++->t) {
        surface_t surface;
        surface_from_hit(&surface, tracer->scene, ray, hit, scratch);
        share = rgb_mul(surroundings_absorb(surroundings, share, hit->t - reached),
                        skin_shadow(&surface, &tracer->scene->settings, ray->direction));
        if (tracer->scene->has_media)
            share = rgb_mul(share, media_passed(tracer, ray, reached, hit->t, surroundings, in_air));
        passage_t passage = surroundings_passage(surroundings, &surface);
        const interior_t *interior = surface.filling.interior;
        if (passage.leaving >= 0 && interior->fade_power > 0)
            share = rgb_mul(share, interior_fade(interior, hit->t - reached));
        surroundings = surroundings_after(surroundings, &passage, scratch);
    }
    if (in_air) share = rgb_mul(share, through_atmosphere(tracer, ray, reached, surroundings));
    return surroundings_absorb(surroundings, share, ray->t_max - reached);
}

// Where clear objects touch, their common surface counts once, as it does for the camera's rays.
static rgb_t through_clear_objects(tracer_t *tracer, const ray_t *ray, surroundings_t surroundings, bool in_air) {
    probe_t *probe = &tracer->probe;
    size_t first = probe->hits.count, uneven = 0;
    group_gather_hits(group_of(&tracer->scene->clear), ray, probe);
    probe_sort(probe, first);
    hit_t *kept = ARENA_ARRAY(&probe->scratch, hit_t, probe->hits.count - first);
    rgb_t share = rgb_all(1);
    double passed = 0;
    for (size_t i = first; i < probe->hits.count; i++) {
        const hit_t *hit = &probe->hits.items[i];
        const tint_t *tint = &tracer->scene->tints[hit->rank];
        if (!hit->visible || hit->t <= passed) continue;
        passed = hit->t + ray_tolerance(ray, hit->t);
        if (tint->is_even) share = rgb_mul(share, tint->share);
        else kept[uneven++] = *hit;
    }
    probe->hits.count = first;
    if (uneven == 0 && !tracer->scene->has_absorption && !in_air) return share;
    return rgb_mul(share, through_uneven(tracer, ray, kept, uneven, surroundings, in_air));
}

static inline rgb_t share_passed(tracer_t *tracer, const ray_t *ray, unsigned purpose, size_t source,
                                 surroundings_t surroundings, bool in_air) {
    tracer->probe.purpose = purpose;
    tracer->counts.shadow_rays++;
    arena_mark_t mark = arena_mark(&tracer->probe.scratch);
    rgb_t share = rgb_all(0);
    if (!is_blocked(tracer, source, ray))
        share = tracer->scene->clear_objects.count > 0 ? through_clear_objects(tracer, ray, surroundings, in_air)
                : in_air                               ? through_atmosphere(tracer, ray, 0, surroundings)
                                                       : rgb_all(1);
    arena_release(&tracer->probe.scratch, &mark);
    return share;
}

rgb_t shadow_of_ray(tracer_t *tracer, const ray_t *ray, unsigned purpose, size_t source, surroundings_t surroundings) {
    return share_passed(tracer, ray, purpose, source, surroundings, false);
}

// A projected light shines only through its object, and is not shadowed before it gets there.
static bool shorten_to_projector(tracer_t *tracer, const solid_t *projector, ray_t *ray) {
    hit_t hit;
    if (!solid_first_hit(projector, ray, false, &tracer->probe, &hit)) return false;
    ray->t_max = hit.t - RAY_CLEARANCE * (ray->scale + hit.t);
    return true;
}

rgb_t shadow_along(tracer_t *tracer, const shadow_query_t *query, bearing_t bearing) {
    const light_t *light = query->light;
    ray_t ray = ray_leaving(query->point, bearing.direction, query->scale);
    ray.t_max = bearing.distance - RAY_CLEARANCE * (query->scale + bearing.distance); // a lamp may sit on a wall
    tracer->probe.purpose = 0;
    if (light->projected_through && !shorten_to_projector(tracer, light->projected_through, &ray)) return rgb_all(0);
    if (light->kind == LIGHT_SHADOWLESS || !(ray.t_max > ray.t_min)) return rgb_all(1);

    bool in_air = light->is_dimmed_by_air && light->lights_media && tracer->scene->has_media;
    return share_passed(tracer, &ray, SOLID_HIDDEN_SHADOW, query->number, query->surroundings, in_air);
}
