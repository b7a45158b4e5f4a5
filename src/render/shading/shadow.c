#include "render/shading/shadow.h"

#include "base/runtime/runtime.h"
#include "render/observer.h"
#include "render/photons/estimate.h"
#include "render/shading/clear_shadow.h"

void visibility_add(visibility_t *visibility, lanes_t lit, lanes_t dimmed, const rgbs_t *fractions, arena_t *scratch) {
    lanes_t black = 0, white = 0;
    EACH_VECTOR(i, dimmed) {
        black |= lanes_where(v3_is_zero(v3_load(fractions, i)), i);
        white |= lanes_where(v3_is_zero(v3_sub(v3_load(fractions, i), vrgb_white())), i);
    }
    visibility->lit |= lit & ~(dimmed & black);
    if ((dimmed &= ~(black | white)) == 0) return;
    if (!visibility->fraction) visibility->fraction = ARENA_BATCH(scratch, rgbs_t);
    vec3s_copy(visibility->fraction, dimmed, fractions);
    visibility->dimmed |= dimmed;
}

static void send(tracer_t *tracer, const rays_t *rays, lanes_t lanes, size_t source, medium_stack_t medium_stack,
                 clear_effects_t effects, visibility_t *visibility) {
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    runtime_check();
    tracer->counts.shadow_rays += (uint64_t)lanes_count(lanes);
    lanes_t lit = lanes;
    if (effects.part != SHADOW_OF_MEDIA)
        lit &= ~union_blocks(group_of(&tracer->scene->opaque), rays, lanes, traversal,
                             &tracer->shadow_caches[source % TRACER_SHADOW_CACHES]);
    if (lit != lanes) OBSERVE(tracer, blocked, rays);
    rgbs_t left;
    lanes_t dimmed = lit != 0 && (effects.atmosphere || effects.dims_to_end || tracer->scene->clear_objects.count > 0)
                         ? clear_shadow(tracer, rays, lit, medium_stack, effects, &left)
                         : 0;
    arena_release(&traversal->scratch, &mark);
    visibility_add(visibility, lit, dimmed, &left, &traversal->scratch);
}

void shadow_of_rays(tracer_t *tracer, const rays_t *rays, lanes_t lanes, unsigned ray_mask, size_t source,
                    medium_stack_t medium_stack, visibility_t *visibility) {
    tracer->traversal.ray_mask = ray_mask;
    const scene_t *scene = tracer->scene;
    clear_effects_t effects = {0};
    if (scene->settings.radiosity.through_fog) {
        effects.atmosphere = (scene->fogs.count > 0 ? DIMMED_BY_FOG : 0) | (scene->has_media ? DIMMED_BY_MEDIA : 0);
        effects.dims_to_end = scene->has_media;
    }
    send(tracer, rays, lanes, source, medium_stack, effects, visibility);
}

// A ray stops just short of its end, since a light may sit on a wall.
INLINED vreal_t short_of(vreal_t distance, vreal_t scale) { return distance - RAY_CLEARANCE * (scale + distance); }

// A projected light shines only through its object, and is not shadowed before it gets there.
static lanes_t shorten_to_projector(tracer_t *tracer, const solid_t *projector, const rays_t *rays, lanes_t lanes,
                                    reals_t *t_max) {
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    size_t first = traversal->crossings.count;
    traversal->ray_mask = 0;
    lanes_t through = solid_first_hits(projector, rays, lanes, WANT_NEAREST, traversal);
    for (; traversal->crossings.count > first; traversal->crossings.count--) {
        const crossing_t *crossing = traversal->crossings.items[traversal->crossings.count - 1];
        EACH_VECTOR(i, crossing->lanes)
            vput(t_max, i, crossing->lanes, short_of(vload(&crossing->t, i), vload(rays->scale, i)));
    }
    arena_release(&traversal->scratch, &mark);
    if (through != lanes) OBSERVE(tracer, barred, BARRED_BY_PROJECTOR);
    return through;
}

// The shadow terminator problem: a flat face may look away from a light that the curved surface would see. Its own mesh
// would then cut the light off in a step, so those rays start from the curved surface.
static const vec3s_t *origins_of(const shadow_query_t *query, const light_samples_t *samples, lanes_t lanes,
                                 vec3s_t *room) {
    const smooth_faces_t *faces = query->surfaces ? query->surfaces->smooth : NULL;
    if (!faces || (faces->lanes & lanes) == 0) return query->point;
    EACH_VECTOR(i, lanes) {
        v3_t to_light = v3_load(&samples->direction, i), point = v3_load(query->point, i);
        vmask_t is_lifted = lanes_mask(faces->lanes, i) & (v3_dot(v3_load(&faces->normal, i), to_light) <= 0) &
                            (v3_dot(v3_load(&query->surfaces->normal, i), to_light) > 0);
        v3_store(room, i, v3_select(is_lifted, v3_add(point, v3_load(&faces->lift, i)), point));
    }
    return room;
}

void shadow_along(tracer_t *tracer, const shadow_query_t *query, const light_samples_t *samples, lanes_t lanes,
                  visibility_t *visibility) {
    const light_t *light = query->light;
    const scene_t *scene = tracer->scene;
    vec3s_t lifted;
    reals_t t_min, t_max;
    rays_t rays = {origins_of(query, samples, lanes, &lifted),
                   &samples->direction,
                   &t_min,
                   &t_max,
                   query->scale,
                   &query->path->samplers->time};
    lanes_t has_length = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t scale = vload(query->scale, i), end = short_of(vload(&samples->distance, i), scale);
        vstore(&t_min, i, RAY_CLEARANCE * scale);
        vstore(&t_max, i, end);
        has_length |= lanes_where(end > RAY_CLEARANCE * scale, i);
    }
    if (light->projected_through) lanes = shorten_to_projector(tracer, light->projected_through, &rays, lanes, &t_max);
    bool casts_shadows = light->kind != LIGHT_SHADOWLESS && !(scene->settings.omitted & OMIT_SHADOWS);
    lanes_t tested = lanes_if(casts_shadows, lanes & has_length);
    visibility->lit |= lanes & ~tested;
    tracer->traversal.ray_mask = SOLID_HIDDEN_SHADOW;
    lanes_t carried =
        tested & query->has_caustics ? photons_carry(tracer, light, &rays, tested & query->has_caustics) : 0;
    if (carried != 0) OBSERVE(tracer, barred, BARRED_FOR_PHOTONS);
    if ((tested &= ~carried) == 0) return;

    unsigned atmosphere = 0;
    if (light->media_attenuation)
        atmosphere = (scene->fogs.count > 0 ? DIMMED_BY_FOG : 0) |
                     (light->media_interaction && scene->has_media ? DIMMED_BY_MEDIA : 0);
    send(tracer, &rays, tested, query->number, query->medium_stack,
         (clear_effects_t){atmosphere, query->part, query->averaged}, visibility);
}
