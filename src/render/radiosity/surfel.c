// Occluder planes, which stop light from leaking between surfels, and the surfels' BVH.
//
// A floor runs on beneath a wall, so two points of it may be close together with daylight on one and none on the other.
// A ray between them would tell, but most points near a wall are on the surfel's own side of it. So each surfel notes
// the planes of the occluders around it, and a ray is sent only to a point that is behind one.
#include "render/radiosity/surfel.h"

enum { OCCLUDER_RAYS = 12, FILL_RAYS = 32 };

#define LIFT 0.01         // of the radius: how far above the surface these rays run
#define RAY_SLOPE 0.05    // so that they do not graze a surface that is nearly flat
#define REACH 1.45        // radii; enough to meet the sides of a square corner that points between two rays
#define SAMPLE_HEIGHT 0.4 // of the radius that is sampled, above and below the surfel
#define FILL_COSINE 0.7   // a hit whose normal is within 45 degrees of the surfel's is on its own surface
#define SAME_PLANE 0.999  // the cosine between normals of one plane

static void add_occluder(surfel_t *surfel, vec3_t normal, double offset) {
    for (int i = 0; i < surfel->occluder_count && i < SURFEL_MAX_OCCLUDERS; i++)
        if (vec3_dot(occluder_normal(&surfel->occluders[i]), normal) > SAME_PLANE) {
            surfel->occluders[i].offset = (float)greater(surfel->occluders[i].offset, offset);
            return;
        }
    if (surfel->occluder_count < SURFEL_MAX_OCCLUDERS)
        surfel->occluders[surfel->occluder_count] =
            (occluder_plane_t){{(float)normal.x, (float)normal.y, (float)normal.z}, (float)offset};
    surfel->occluder_count++;
}

static vec3_t lifted(const surfel_t *surfel) {
    return vec3_step(surfel->surface_point.point, surfel->surface_point.normal, LIFT * surfel->radius);
}

double surfel_find_occluders(surfel_t *surfel, tracer_t *tracer) {
    vec3_t across = vec3_perpendicular(surfel->surface_point.normal),
           along = vec3_cross(surfel->surface_point.normal, across);
    ray_list_t list;
    ray_list_clear(&list);
    for (int i = 0; i < OCCLUDER_RAYS; i++) {
        double angle = 2 * PI * i / OCCLUDER_RAYS;
        vec3_t flat = vec3_step(vec3_scale(across, cos(angle)), along, sin(angle));
        ray_t ray = ray_leaving(lifted(surfel), vec3_unit(vec3_step(flat, surfel->surface_point.normal, RAY_SLOPE)),
                                surfel->surface_point.scale);
        ray.t_max = REACH * surfel->radius;
        ray_list_add(&list, tracer, &ray);
    }
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    size_t first = traversal->crossings.count;
    rays_t rays = ray_list_rays(&list);
    traversal->ray_mask = SOLID_HIDDEN_RADIOSITY;
    tracer->counts.shadow_rays += OCCLUDER_RAYS;
    double nearest = surfel->radius;
    surfel->occluder_count = 0;
    if (union_first_hits(group_of(&tracer->scene->opaque), &rays, ray_list_lanes(&list), WANT_NEAREST, traversal) !=
        0) {
        const surfaces_t *hit =
            surfaces_from_hits(tracer->scene, &rays, hits_from(traversal, first), &traversal->scratch);
        EACH_LANE(i, hit->lanes) {
            surface_point_t at = surface_point_of(hit, i);
            double offset = vec3_dot(vec3_sub(at.point, surfel->surface_point.point), at.normal);
            if (offset > -surfel->radius) add_occluder(surfel, at.normal, offset);
            nearest = lesser(nearest, hit->distance.lane[i]);
        }
    }
    traversal->crossings.count = first;
    arena_release(&traversal->scratch, &mark);
    return nearest;
}

void surfel_list_rays_down(const surfel_t *surfel, double radius, uint64_t first, uint64_t seed, tracer_t *tracer,
                           ray_list_t *list) {
    const surface_point_t *at = &surfel->surface_point;
    v3_t normal = v3_of(at->normal), across = v3_perpendicular(normal);
    ray_list_make_room(list, tracer, BATCH_SIZE);
    EACH_VECTOR(i, LANES_ALL) {
        v3_t local = hemisphere_sobol_point(first + (uint64_t)i, seed);
        local.z = vsplat(SAMPLE_HEIGHT);
        v3_t origin = v3_step(v3_of(at->point), hemisphere_to_world(normal, across, local), vsplat(radius));
        vray_t ray = vray_leaving(origin, v3_negate(normal), vsplat(at->scale));
        ray.t_max = vsplat(2 * SAMPLE_HEIGHT * radius);
        vray_store(&list->store, i, ray);
    }
}

double surfel_fill(const surfel_t *surfel, double radius, tracer_t *tracer) {
    const surface_point_t *own = &surfel->surface_point;
    ray_list_t list;
    surfel_list_rays_down(surfel, radius, 0, tracer->key, tracer, &list);
    traversal_t *traversal = &tracer->traversal;
    size_t first = traversal->crossings.count;
    rays_t rays = ray_list_rays(&list);
    traversal->ray_mask = SOLID_HIDDEN_RADIOSITY;
    tracer->counts.rays += FILL_RAYS;
    if (scene_first_hits(tracer->scene, &rays, lanes_first(FILL_RAYS), traversal) == 0) return 0;
    const surfaces_t *hit = surfaces_from_hits(tracer->scene, &rays, hits_from(traversal, first), &traversal->scratch);
    traversal->crossings.count = first;
    int count = 0;
    EACH_LANE(i, hit->lanes) {
        surface_point_t at = surface_point_of(hit, i);
        count += vec3_dot(at.normal, own->normal) > FILL_COSINE && !surfel_is_off_surface(surfel, at.point, at.normal);
    }
    return (double)count / FILL_RAYS;
}

static ray_t ray_from_surfel(const surfel_t *surfel, vec3_t point, vec3_t normal) {
    vec3_t offset = vec3_sub(point, surfel->surface_point.point);
    // On a convex surface, both ends must be high enough to see each other over the bulge.
    double lift =
        LIFT * surfel->radius + 0.25 * greater(vec3_dot(offset, vec3_sub(normal, surfel->surface_point.normal)), 0);
    vec3_t from = vec3_step(surfel->surface_point.point, surfel->surface_point.normal, lift),
           way = vec3_sub(vec3_step(point, normal, lift), from);
    ray_t ray = ray_leaving(from, vec3_unit(way), surfel->surface_point.scale);
    ray.t_max = vec3_length(way);
    return ray;
}

static lanes_t blocked(tracer_t *tracer, const rays_t *rays, lanes_t lanes) {
    if (lanes == 0) return 0;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
    tracer->counts.shadow_rays += (uint64_t)lanes_count(lanes);
    lanes = union_blocks(group_of(&tracer->scene->opaque), rays, lanes, &tracer->traversal, &(const member_t *){NULL});
    arena_release(&tracer->traversal.scratch, &mark);
    return lanes;
}

lanes_t surfels_hidden(const surfel_t *const *surfels, tracer_t *tracer, const surface_points_t *points,
                       lanes_t lanes) {
    ray_store_t store;
    EACH_LANE(i, lanes) {
        ray_t ray = ray_from_surfel(surfels[i], vec3s_get(points->point, i), vec3s_get(points->normal, i));
        rays_set(&store, i, &ray);
        if (!(ray.t_max > 0)) lanes &= ~lanes_one(i);
    }
    rays_t rays = rays_in(&store, points->time);
    return blocked(tracer, &rays, lanes);
}

bool surfel_is_hidden_from(const surfel_t *surfel, tracer_t *tracer, vec3_t point, vec3_t normal) {
    ray_store_t store;
    ray_t ray = ray_from_surfel(surfel, point, normal);
    rays_t rays = rays_of_one(&store, &ray);
    return blocked(tracer, &rays, ray.t_max > 0) != 0;
}

static void add_leaf(surfels_t *surfels, uint32_t child) {
    surfel_leaf_t *leaf = ARENA_NEW(&surfels->arena, surfel_leaf_t);
    const uint32_t *numbers = surfels->bvh.slots + bvh_first_slot(child);
    surfels->leaves[bvh_first_slot(child)] = leaf;
    leaf->origin = surfels->list.items[numbers[0]].surface_point.point;
    for (int k = 0; k < BVH_MAX_LEAF; k++) leaf->inverse_radius[k] = NAN;
    for (uint32_t k = 0; k <= child % BVH_MAX_LEAF; k++) {
        const surfel_t *surfel = &surfels->list.items[numbers[k]];
        for (int i = 0; i < 3; i++) {
            leaf->place[i][k] = (float)(surfel->surface_point.point.axis[i] - leaf->origin.axis[i]);
            leaf->normal[i][k] = (float)surfel->surface_point.normal.axis[i];
        }
        leaf->inverse_radius[k] = (float)(1 / surfel->radius);
        leaf->squared_radius[k] = (float)square(surfel->radius / surfels_unit(surfels));
    }
}

void surfels_index(surfels_t *surfels, const thread_pool_t *thread_pool) {
    arena_free(&surfels->arena);
    bvh_item_t *items = memory_aligned(surfels->list.count, sizeof *items);
    size_t count = 0;
    for (size_t i = 0; i < surfels->list.count; i++) {
        const surfel_t *surfel = &surfels->list.items[i];
        bounds_t disc = bounds_of_circle(surfel->surface_point.point, surfel->surface_point.normal, surfel->radius);
        vec3_t margin = vec3_all(surfel->radius / SURFEL_HEIGHT_SCALE);
        bounds_t box = bounds_intersection((bounds_t){vec3_sub(disc.low, margin), vec3_add(disc.high, margin)},
                                           bounds_around(surfel->surface_point.point, vec3_all(surfel->radius)));
        if (bounds_is_finite(box) && !bounds_is_empty(box)) items[count++] = bvh_item(box, (uint32_t)i);
    }
    surfels->bvh = bvh_build(&surfels->arena, items, count, BVH_MAX_LEAF, thread_pool);
    memory_free(items);
    surfels->leaves = ARENA_ARRAY(&surfels->arena, const surfel_leaf_t *, count);
    for (size_t n = 0; n < surfels->bvh.node_count; n++)
        for (int c = 0; c < BVH_WIDTH; c++)
            if (surfels->bvh.nodes[n].children[c] & BVH_LEAF) add_leaf(surfels, surfels->bvh.nodes[n].children[c]);
}

void surfels_free(surfels_t *surfels) {
    memory_free(surfels->list.items);
    arena_free(&surfels->arena);
    *surfels = (surfels_t){0};
}
