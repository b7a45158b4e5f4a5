// A floor runs on beneath a wall, so two points of it may be close together with daylight on one and none on the other.
// A ray between them would tell, but most points near a wall are on the site's own side of it. So each site notes the
// planes of the obstacles around it, and a ray is sent only to a point that is behind one.
#include "render/radiosity/surfel.h"

#include <stdlib.h>

enum { FEELERS = 12 };

#define LIFT 0.01         // of the reach: how far above the surface these rays run
#define FEELER_CLIMB 0.05 // so that they do not graze a surface that is nearly flat
#define SAME_FENCE 0.999  // the cosine between normals of one plane

static bool find_obstacle(tracer_t *tracer, const ray_t *ray, bool any, vec3_t *normal, double *distance) {
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    hit_t hit;
    tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
    tracer->counts.shadow_rays++;
    bool found = scene_hit_among(&tracer->scene->opaque, ray, any, &tracer->traversal, &hit);
    if (found && !any) {
        *normal = hit_normal(&hit, ray_at(ray, hit.t));
        *distance = hit.t;
    }
    arena_release(&tracer->traversal.scratch, &mark);
    return found;
}

static void add_fence(site_t *site, vec3_t normal, double offset) {
    for (int i = 0; i < site->fence_count && i < SITE_MAX_FENCES; i++)
        if (fence_side(&site->fences[i], normal) > SAME_FENCE) {
            site->fences[i].offset = (float)greater(site->fences[i].offset, offset);
            return;
        }
    if (site->fence_count < SITE_MAX_FENCES)
        site->fences[site->fence_count] = (fence_t){{(float)normal.x, (float)normal.y, (float)normal.z}, (float)offset};
    site->fence_count++;
}

static vec3_t lifted(const site_t *site) {
    return vec3_step(site->surface_point.point, site->surface_point.normal, LIFT * site->reach);
}

double site_find_fences(site_t *site, tracer_t *tracer) {
    hemisphere_t frame = hemisphere_over(site->surface_point);
    double nearest = site->reach;
    site->fence_count = 0;
    for (int i = 0; i < FEELERS; i++) {
        double angle = 2 * PI * i / FEELERS, distance;
        vec3_t flat = vec3_step(vec3_scale(frame.across, cos(angle)), frame.along, sin(angle)), normal;
        ray_t ray = ray_leaving(lifted(site), vec3_unit(vec3_step(flat, site->surface_point.normal, FEELER_CLIMB)),
                                site->surface_point.scale);
        ray.t_max = site->reach;
        if (!find_obstacle(tracer, &ray, false, &normal, &distance)) continue;
        if (vec3_dot(normal, ray.direction) > 0) normal = vec3_negate(normal);
        add_fence(site, normal, vec3_dot(vec3_sub(ray_at(&ray, distance), site->surface_point.point), normal));
        nearest = lesser(nearest, distance);
    }
    return nearest;
}

bool site_is_hidden_from(const site_t *site, tracer_t *tracer, vec3_t point, vec3_t normal) {
    vec3_t offset = vec3_sub(point, site->surface_point.point);
    // On a convex surface, both ends must be high enough to see each other over the bulge.
    double lift =
        LIFT * site->reach + 0.25 * greater(vec3_dot(offset, vec3_sub(normal, site->surface_point.normal)), 0);
    vec3_t from = vec3_step(site->surface_point.point, site->surface_point.normal, lift),
           way = vec3_sub(vec3_step(point, normal, lift), from);
    ray_t ray = ray_leaving(from, vec3_unit(way), site->surface_point.scale);
    ray.t_max = vec3_length(way);
    return ray.t_max > 0 && find_obstacle(tracer, &ray, true, NULL, NULL);
}

static void add_leaf(sites_t *sites, uint32_t child) {
    site_leaf_t *leaf = ARENA_NEW(&sites->arena, site_leaf_t);
    const uint32_t *numbers = sites->bvh.slots + bvh_first_slot(child);
    sites->leaves[bvh_first_slot(child)] = leaf;
    leaf->origin = sites->list.items[numbers[0]].surface_point.point;
    for (uint32_t k = 0; k <= child % BVH_MAX_LEAF; k++) {
        const site_t *site = &sites->list.items[numbers[k]];
        for (int i = 0; i < 3; i++) {
            leaf->place[i][k] = (float)(site->surface_point.point.axis[i] - leaf->origin.axis[i]);
            leaf->normal[i][k] = (float)site->surface_point.normal.axis[i];
        }
        leaf->per_reach[k] = (float)(1 / site->reach);
        leaf->present |= 1U << k;
    }
}

void sites_index(sites_t *sites, const workforce_t *thread_pool) {
    arena_free(&sites->arena);
    bvh_item_t *items = memory_aligned(sites->list.count, sizeof *items);
    size_t count = 0;
    for (size_t i = 0; i < sites->list.count; i++) {
        const site_t *site = &sites->list.items[i];
        bounds_t disc = bounds_of_circle(site->surface_point.point, site->surface_point.normal, site->reach);
        vec3_t margin = vec3_all(site->reach / SITE_STEP_STRETCH);
        bounds_t box = bounds_overlap((bounds_t){vec3_sub(disc.low, margin), vec3_add(disc.high, margin)},
                                      bounds_around(site->surface_point.point, vec3_all(site->reach)));
        if (bounds_is_finite(box) && !bounds_is_empty(box)) items[count++] = bvh_item(box, (uint32_t)i);
    }
    sites->bvh = bvh_build(&sites->arena, items, count, BVH_MAX_LEAF, thread_pool);
    free(items);
    sites->leaves = ARENA_ARRAY(&sites->arena, const site_leaf_t *, count);
    for (size_t n = 0; n < sites->bvh.node_count; n++)
        for (int c = 0; c < BVH_WIDTH; c++)
            if (sites->bvh.nodes[n].children[c] & BVH_LEAF) add_leaf(sites, sites->bvh.nodes[n].children[c]);
}

void sites_free(sites_t *sites) {
    free(sites->list.items);
    arena_free(&sites->arena);
    *sites = (sites_t){0};
}
