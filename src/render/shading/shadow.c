// Shadow rays run straight: glass tints them but does not bend them.
#include "render/shading/shadow.h"

#include "render/observer.h"
#include "render/photons/photons.h"
#include "render/shading/layered_material.h"
#include "render/volume/atmosphere.h"
#include "render/volume/media.h"

static bool is_blocked(tracer_t *tracer, size_t source, const ray_t *ray) {
    return union_blocks(group_of(&tracer->scene->opaque), ray, &tracer->traversal,
                        &tracer->occluders[source % TRACER_REMEMBERED_OCCLUDERS]);
}

// What in the open air dims a light.
enum { DIMMED_BY_FOG = 1, DIMMED_BY_MEDIA = 2 };

static rgb_t through_fog(const tracer_t *tracer, const ray_t *ray, double start, double end,
                         medium_stack_t medium_stack, unsigned air) {
    return air & DIMMED_BY_FOG && atmosphere_is_present(tracer->scene, medium_stack)
               ? atmosphere_fog(tracer->scene, ray_at(ray, start), ray->direction, end - start).transmittance
               : rgb_all(1);
}

static rgb_t through_atmosphere(tracer_t *tracer, const ray_t *ray, double start, medium_stack_t medium_stack,
                                unsigned air) {
    rgb_t share = through_fog(tracer, ray, start, ray->t_max, medium_stack, air);
    return air & DIMMED_BY_MEDIA && medium_stack_is_hollow(medium_stack)
               ? rgb_mul(share, media_transmittance(tracer, ray, start, ray->t_max, (medium_stack_t){0}, true))
               : share;
}

// The surfaces whose effect depends on where they are crossed, or on how far apart they are. As in POV-Ray,
// a body's media do not dim the light after the last surface.
static rgb_t through_uneven(tracer_t *tracer, const ray_t *ray, const hit_t *hits, size_t count,
                            medium_stack_t medium_stack, unsigned air) {
    arena_t *scratch = &tracer->traversal.scratch;
    rgb_t share = rgb_all(1);
    double reached = 0;
    for (const hit_t *hit = hits; hit < hits + count && !rgb_is_black(share); reached = hit++->t) {
        surface_t surface;
        surface_from_hit(&surface, tracer->scene, ray, hit, scratch);
        rgb_t tint = material_shadow(&surface, &tracer->scene->settings, ray->direction);
        OBSERVE(tracer, tinted, hit, tint);
        share = rgb_mul(medium_stack_absorb(medium_stack, share, hit->t - reached), tint);
        if (tracer->scene->has_media)
            share =
                rgb_mul(share, media_transmittance(tracer, ray, reached, hit->t, medium_stack, air & DIMMED_BY_MEDIA));
        share = rgb_mul(share, through_fog(tracer, ray, reached, hit->t, medium_stack, air));
        interface_t interface = medium_stack_interface(medium_stack, &surface);
        const interior_t *interior = surface.medium.interior;
        if (interface.leaving >= 0 && interior->fade_power > 0)
            share = rgb_mul(share, interior_fade(interior, hit->t - reached));
        medium_stack = medium_stack_after(medium_stack, &interface, scratch);
    }
    if (air) share = rgb_mul(share, through_atmosphere(tracer, ray, reached, medium_stack, air));
    return medium_stack_absorb(medium_stack, share, ray->t_max - reached);
}

// Where clear objects touch, their common surface counts once, as it does for the camera's rays.
static rgb_t through_clear_objects(tracer_t *tracer, const ray_t *ray, medium_stack_t medium_stack, unsigned air) {
    traversal_t *traversal = &tracer->traversal;
    size_t first = traversal->hits.count, uneven = 0;
    group_gather_hits(group_of(&tracer->scene->clear), ray, traversal);
    traversal_sort(traversal, first);
    hit_t *kept = ARENA_ARRAY(&traversal->scratch, hit_t, traversal->hits.count - first);
    rgb_t share = rgb_all(1);
    double passed = 0;
    for (size_t i = first; i < traversal->hits.count; i++) {
        const hit_t *hit = &traversal->hits.items[i];
        const tint_t *tint = &tracer->scene->tints[hit->rank];
        if (!hit->visible || hit->t <= passed) continue;
        passed = hit->t + ray_tolerance(ray, hit->t);
        if (tint->is_even && !air) {
            OBSERVE(tracer, tinted, hit, tint->share);
            share = rgb_mul(share, tint->share);
        } else {
            kept[uneven++] = *hit;
        }
    }
    traversal->hits.count = first;
    if (uneven == 0 && !tracer->scene->has_absorption && !air) return share;
    return rgb_mul(share, through_uneven(tracer, ray, kept, uneven, medium_stack, air));
}

static inline rgb_t share_passed(tracer_t *tracer, const ray_t *ray, unsigned ray_mask, size_t source,
                                 medium_stack_t medium_stack, unsigned air) {
    tracer->traversal.ray_mask = ray_mask;
    tracer->counts.shadow_rays++;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    rgb_t share = rgb_all(0);
    if (is_blocked(tracer, source, ray)) OBSERVE(tracer, blocked, ray);
    else
        share = tracer->scene->clear_objects.count > 0 ? through_clear_objects(tracer, ray, medium_stack, air)
                : air                                  ? through_atmosphere(tracer, ray, 0, medium_stack, air)
                                                       : rgb_all(1);
    arena_release(&tracer->traversal.scratch, &mark);
    return share;
}

rgb_t shadow_of_ray(tracer_t *tracer, const ray_t *ray, unsigned ray_mask, size_t source, medium_stack_t medium_stack) {
    return share_passed(tracer, ray, ray_mask, source, medium_stack, 0);
}

// A projected light shines only through its object, and is not shadowed before it gets there.
static bool shorten_to_projector(tracer_t *tracer, const solid_t *projector, ray_t *ray) {
    hit_t hit;
    if (!solid_first_hit(projector, ray, false, &tracer->traversal, &hit)) return false;
    ray->t_max = hit.t - RAY_CLEARANCE * (ray->scale + hit.t);
    return true;
}

rgb_t shadow_along(tracer_t *tracer, const shadow_query_t *query, light_sample_t sample_to_light) {
    const light_t *light = query->light;
    ray_t ray = shadow_ray(query->point, query->scale, sample_to_light);
    tracer->traversal.ray_mask = 0;
    if (light->projected_through && !shorten_to_projector(tracer, light->projected_through, &ray)) {
        OBSERVE(tracer, barred, BARRED_BY_PROJECTOR);
        return rgb_all(0);
    }
    if (light->kind == LIGHT_SHADOWLESS || !(ray.t_max > ray.t_min)) return rgb_all(1);
    if (query->has_caustics && photons_carry(tracer, light, &ray)) {
        OBSERVE(tracer, barred, BARRED_FOR_PHOTONS);
        return rgb_all(0);
    }

    unsigned air = 0;
    if (light->is_dimmed_by_air)
        air = (tracer->scene->fogs.count > 0 ? DIMMED_BY_FOG : 0) |
              (light->lights_media && tracer->scene->has_media ? DIMMED_BY_MEDIA : 0);
    return share_passed(tracer, &ray, SOLID_HIDDEN_SHADOW, query->number, query->medium_stack, air);
}
