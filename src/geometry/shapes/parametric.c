// The parametric surface, by tessellation. The rectangle of u and v is cut into a grid, finer and finer until flat
// triangles are within the accuracy of the true surface. Rays meet the triangles; normals come from the functions
// themselves.
#include "geometry/shapes/parametric.h"

#include "geometry/bvh/bvh.h"

enum {
    FIRST_CUTS = 32,
    MAX_CELLS = 1 << 18, // about 20 MB
    PROBES = 29,         // lines on which flatness is tried; a prime, so as not to fall in step with a ripple
};

#define ACCURACY_AT_MOST 1e-3 // as a fraction of the container's size, so that a small shape is resolved
#define TANGENT_STEP 0.01     // as a fraction of a cell
#define EDGE_OVERLAP 1e-9     // as a fraction of a triangle, so that no ray slips between two by rounding

typedef struct {
    shape_t shape;
    parametric_options_t plan;
    int cuts[2];
    const vec3_t *points; // row by row; NULL until prepared
    bvh_t bvh;            // of cells, each numbered as its first point
} parametric_t;

// Here and below, s and t are u and v scaled to run from 0 to 1.
static vec3_t uv_at(const parametric_t *p, double s, double t) {
    return vec3(lerp(p->plan.from.x, p->plan.to.x, s), lerp(p->plan.from.y, p->plan.to.y, t), 0);
}

static vec3_t point_at(const parametric_t *p, double s, double t) {
    vec3_t uv = uv_at(p, clamp01(s), clamp01(t)), point;
    for (int i = 0; i < 3; i++) function_call(p->plan.coordinates[i], uv.axis, &point.axis[i]);
    return point;
}

// How far the surface strays from the middles of chords that span (ds, dt).
static double chord_error(const parametric_t *p, double ds, double dt) {
    double worst = 0;
    for (int i = 0; i < PROBES; i++)
        for (int j = 0; j < PROBES; j++) {
            double s = (1 - ds) * i / (PROBES - 1), t = (1 - dt) * j / (PROBES - 1);
            vec3_t middle = vec3_scale(vec3_add(point_at(p, s, t), point_at(p, s + ds, t + dt)), 0.5);
            worst = greater(vec3_length(vec3_sub(middle, point_at(p, s + ds / 2, t + dt / 2))), worst);
        }
    return worst;
}

static void choose_cuts(parametric_t *p) {
    double accuracy = lesser(p->plan.accuracy, ACCURACY_AT_MOST * vec3_magnitude(container_size(&p->plan.container)));
    p->cuts[0] = p->cuts[1] = FIRST_CUTS;
    while (p->cuts[0] * p->cuts[1] < MAX_CELLS) {
        double ds = 1.0 / p->cuts[0], dt = 1.0 / p->cuts[1], along_u = chord_error(p, ds, 0),
               along_v = chord_error(p, 0, dt);
        if (along_u + along_v > accuracy) p->cuts[along_v > along_u] *= 2;
        else if (chord_error(p, ds, dt) > accuracy) p->cuts[dt > ds] *= 2;
        else break;
    }
}

static void parametric_prepare(shape_t *shape, arena_t *arena, const thread_pool_t *thread_pool) {
    parametric_t *p = (parametric_t *)shape;
    if (p->points) return;
    choose_cuts(p);
    int width = p->cuts[0] + 1, height = p->cuts[1] + 1;
    vec3_t *points = arena_take(arena, sizeof *points * (size_t)width * (size_t)height);
    LIST(bvh_item_t) items = {0};
    for (int row = 0; row < height; row++)
        for (int column = 0; column < width; column++) {
            int last = row * width + column, first = last - width - 1;
            points[last] = point_at(p, (double)column / p->cuts[0], (double)row / p->cuts[1]);
            if (row == 0 || column == 0) continue;
            bounds_t bounds = bounds_empty();
            double total = 0; // NaN where the functions are undefined
            for (int c = 0; c < 4; c++) {
                vec3_t corner = points[first + c % 2 + c / 2 * width];
                bounds = bounds_with_point(bounds, corner);
                total += vec3_length(corner);
            }
            if (total < BOUNDS_FINITE_LIMIT && !bounds_is_empty(bounds_intersection(bounds, p->plan.container.bounds)))
                LIST_PUSH(items, bvh_item(bounds, (uint32_t)first));
        }
    p->points = points;
    if (items.count > 0) p->bvh = bvh_build(arena, items.items, items.count, 2, thread_pool);
    memory_free(items.items);
}

// The Moller-Trumbore test (see triangle.c), on the half of a cell that has corner `side` (0 or 1) of its diagonal's
// other two.
static void intersect_half(const parametric_t *p, uint32_t first, int side, const ray_t *ray, traversal_t *traversal) {
    uint32_t width = (uint32_t)p->cuts[0] + 1, row = first / width;
    vec3_t origin = p->points[first], a = vec3_sub(p->points[first + (side ? width : 1)], origin),
           b = vec3_sub(p->points[first + width + 1], origin), from = vec3_sub(ray->origin, origin);
    vec3_t across = vec3_cross(ray->direction, b), up = vec3_cross(from, a);
    double scale = 1 / vec3_dot(a, across), on_a = vec3_dot(from, across) * scale,
           on_b = vec3_dot(ray->direction, up) * scale;
    if (!(on_a >= -EDGE_OVERLAP && on_b >= -EDGE_OVERLAP && on_a + on_b <= 1 + EDGE_OVERLAP)) return;
    double t = vec3_dot(b, up) * scale;
    shape_coords_t coords = {0, (float)((first % width + on_b + (side ? 0 : on_a)) / p->cuts[0]),
                             (float)((row + on_b + (side ? on_a : 0)) / p->cuts[1])};
    if (container_contains(&p->plan.container, ray_at(ray, t))) traversal_add(traversal, ray, t, coords, false, false);
}

static bool parametric_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const parametric_t *p = (const parametric_t *)shape;
    size_t first = traversal->hits.count;
    bvh_traversal_t walk;
    bvh_begin(&walk, &p->bvh, ray, false);
    for (uint32_t cell; bvh_next_item(&walk, ray->t_max, &cell);)
        for (int side = 0; side < 2; side++) intersect_half(p, cell, side, ray, traversal);
    traversal_sort(traversal, first);
    // A ray through an edge meets both triangles, but crosses the surface once.
    size_t kept = first;
    for (size_t i = first; i < traversal->hits.count; i++) {
        hit_t hit = traversal->hits.items[i];
        if (kept == first || hit.t - traversal->hits.items[kept - 1].t > ray_tolerance(ray, hit.t))
            traversal->hits.items[kept++] = hit;
    }
    traversal->hits.count = kept;
    return false;
}

static vec3_t parametric_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    const parametric_t *p = (const parametric_t *)shape;
    // Keeping off the border avoids poles, where one tangent vanishes.
    double ds = TANGENT_STEP / p->cuts[0], dt = TANGENT_STEP / p->cuts[1];
    double s = clamp(coords.u, ds, 1 - 2 * ds), t = clamp(coords.v, dt, 1 - 2 * dt);
    vec3_t here = point_at(p, s, t);
    vec3_t normal = vec3_cross(vec3_sub(point_at(p, s + ds, t), here), vec3_sub(point_at(p, s, t + dt), here));
    return vec3_length(normal) > 0 ? normal : vec3(0, 1, 0);
}

static vec3_t parametric_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    return uv_at((const parametric_t *)shape, coords.u, coords.v);
}

static extents_t parametric_extents(const shape_t *shape) {
    return (extents_t){((const parametric_t *)shape)->plan.container.bounds, bounds_empty(), bounds_infinite()};
}

static const shape_ops_t PARAMETRIC_OPS = {
    .name = "parametric",
    .intersect = parametric_intersect,
    .contains = shape_contains_nothing,
    .normal = parametric_normal,
    .extents = parametric_extents,
    .prepare = parametric_prepare,
    .uv = parametric_uv,
};

shape_t *parametric_create(arena_t *arena, const parametric_options_t *plan) {
    parametric_t parametric = {{&PARAMETRIC_OPS}, .plan = *plan};
    return ARENA_CLONE(arena, &parametric);
}
