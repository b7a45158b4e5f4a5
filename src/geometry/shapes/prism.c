// Translational and conic sweeps (after van Wijk, "Ray Tracing Objects Defined by Sweeping Planar Cubic Splines",
// 1984). Seen along the sweep (or from the apex of a conic prism) a ray is a line in the outline's plane, and it meets
// a wall wherever that line meets the outline. The intervals between walls are then cut down to the slab between the
// caps.
#include "geometry/shapes/prism.h"
#include "geometry/interval.h"

#define PART_BOTTOM (PART_INVISIBLE - 1)
#define PART_TOP (PART_INVISIBLE - 2)

// A ray whose angle to the sweep is less than this is seen as a point: its line would be made of rounding errors.
#define MIN_ANGLE 1e-13

typedef struct {
    shape_t shape;
    const outline_t *outline;
    double bottom, top;
    bool conic, open;
} prism_t;

// A ray in the outline's plane: the line a x + b y + c = 0, and a box around the part of it that matters.
typedef struct {
    double a, b, c;
    double low[2], high[2];
    bool is_point;
} projected_ray_t;

static bool within_walls(const prism_t *prism, vec3_t point) {
    if (!prism->conic) return outline_contains(prism->outline, point.x, point.z);
    return point.y != 0 && outline_contains(prism->outline, point.x / point.y, point.z / point.y);
}

static projected_ray_t project_ray(const prism_t *prism, const ray_t *ray) {
    vec3_t o = ray->origin, d = ray->direction;
    vec3_t plane = prism->conic ? vec3_cross(o, d) : vec3(d.z, o.z * d.x - o.x * d.z, -d.x);
    bool is_point = prism->conic ? vec3_magnitude(plane) <= MIN_ANGLE * vec3_magnitude(o) * vec3_magnitude(d)
                                 : fabs(d.x) + fabs(d.z) <= MIN_ANGLE * fabs(d.y);
    return (projected_ray_t){plane.x, plane.z, plane.y, {-INFINITY, -INFINITY}, {INFINITY, INFINITY}, is_point};
}

static inline void limit_projected(projected_ray_t *projected, const ray_t *ray, double from, double to) {
    for (size_t k = 0; k < 2; k++) {
        double start = ray->origin.axis[2 * k], speed = ray->direction.axis[2 * k];
        double first = start + from * speed, last = speed == 0 ? start : start + to * speed;
        projected->low[k] = lesser(first, last);
        projected->high[k] = greater(first, last);
    }
}

static inline bool projected_meets(const projected_ray_t *projected, const outline_node_t *node) {
    double x0 = projected->a * node->low[0], x1 = projected->a * node->high[0];
    double y0 = projected->b * node->low[1], y1 = projected->b * node->high[1];
    double least = lesser(x0, x1) + lesser(y0, y1) + projected->c,
           most = greater(x0, x1) + greater(y0, y1) + projected->c;
    return (least <= 0) & (most >= 0) & (node->low[0] <= projected->high[0]) & (node->high[0] >= projected->low[0]) &
           (node->low[1] <= projected->high[1]) & (node->high[1] >= projected->low[1]);
}

// Advances `*at` past the next leaf that the projected ray meets, and returns that leaf's piece or else OUTLINE_BRANCH.
static inline uint32_t next_piece(const outline_t *outline, const projected_ray_t *projected, uint32_t *at) {
    while (*at < outline->node_count) {
        const outline_node_t *node = &outline->nodes[*at];
        bool meets = projected_meets(projected, node);
        *at = meets ? *at + 1 : node->skip;
        if (meets && node->piece != OUTLINE_BRANCH) return node->piece;
    }
    return OUTLINE_BRANCH;
}

static inline double projected_side(const projected_ray_t *projected, const curve_t *piece, int control) {
    return projected->a * piece->controls[0][control] + projected->b * piece->controls[1][control] + projected->c;
}

static inline int projected_crossings(const projected_ray_t *projected, const curve_t *piece, double places[3]) {
    double sides[4];
    for (int i = 0; i < 4; i++) sides[i] = projected_side(projected, piece, i);
    return bezier_roots(sides, piece->degree, places);
}

// The t at which the ray meets the line that a point of the outline sweeps.
static inline double wall_distance(const prism_t *prism, const ray_t *ray, const curve_t *piece, double u) {
    vec3_t o = ray->origin, d = ray->direction, point = vec3(curve_at(piece, 0, u), 1, curve_at(piece, 1, u));
    if (!prism->conic) return ((point.x - o.x) * d.x + (point.z - o.z) * d.z) / (d.x * d.x + d.z * d.z);
    vec3_t across = vec3_cross(d, point);
    return vec3_is_zero(across) ? INFINITY : -vec3_dot(vec3_cross(o, point), across) / vec3_dot(across, across);
}

static interval_t slab_of(const prism_t *prism, const ray_t *ray) {
    return interval_of_slab(ray->origin.y, ray->direction.y, prism->bottom, prism->top,
                            prism->open ? PART_INVISIBLE : PART_BOTTOM, prism->open ? PART_INVISIBLE : PART_TOP);
}

// Under the non-zero rule, keeps only the walls where the winding number leaves or reaches zero. Each has its change to
// that number in its v. Walls that coincide count together, so contours that abut have no wall between them.
static void drop_inner_walls(const prism_t *prism, const ray_t *ray, traversal_t *traversal, size_t first) {
    double speed = greater(fabs(ray->direction.x), fabs(ray->direction.z));
    hit_t *walls = traversal->hits.items;
    size_t end = traversal->hits.count, kept = first;
    int winding = 0;
    for (size_t i = first, next = first; i < end; i = next) {
        bool was_inside = winding != 0;
        size_t edge = i;
        do {
            if (winding == 0 || was_inside) edge = next;
            winding += (int)walls[next++].coords.v;
        } while (next < end && (walls[next].t - walls[i].t) * speed <= prism->outline->tolerance);
        if (was_inside == (winding != 0)) continue;
        walls[kept] = walls[edge];
        walls[kept++].coords.v = 0;
    }
    traversal->hits.count = kept;
}

// Appends the walls along the ray's whole line, in order, and returns whether the line begins within them.
static bool list_walls(const prism_t *prism, const ray_t *ray, traversal_t *traversal) {
    projected_ray_t projected = project_ray(prism, ray);
    if (projected.is_point) return within_walls(prism, prism->conic ? ray->direction : ray->origin);
    // A line is outside a conic prism where it passes the height of the apex.
    double outside_at = prism->conic && ray->direction.y != 0 ? -ray->origin.y / ray->direction.y : -INFINITY;
    bool within = false;
    size_t first = traversal->hits.count;
    for (uint32_t at = 0, part; (part = next_piece(prism->outline, &projected, &at)) != OUTLINE_BRANCH;) {
        const curve_t *piece = &prism->outline->pieces[part];
        double places[3];
        for (int i = 0, count = projected_crossings(&projected, piece, places); i < count; i++) {
            double t = wall_distance(prism, ray, piece, places[i]);
            within ^= t < outside_at;
            float turn = !prism->outline->is_non_zero                                 ? 0
                         : (projected_side(&projected, piece, 0) < 0) == (i % 2 == 0) ? 1
                                                                                      : -1;
            LIST_PUSH(traversal->hits, (hit_t){.t = t, .coords = {part, (float)places[i], turn}});
        }
    }
    traversal_sort(traversal, first);
    if (prism->outline->is_non_zero) drop_inner_walls(prism, ray, traversal, first);
    return within;
}

static bool prism_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const prism_t *prism = (const prism_t *)shape;
    interval_t slab = slab_of(prism, ray);
    if (!(slab.enter <= slab.leave) || slab.leave < ray->t_min || slab.enter > ray->t_max) return false;

    size_t first = traversal->hits.count;
    bool within = list_walls(prism, ray, traversal), starts_inside = false;
    size_t end = traversal->hits.count;
    hit_t from = {.t = -INFINITY};
    for (size_t i = first; i <= end; i++, within = !within) {
        hit_t to = i < end ? traversal->hits.items[i] : (hit_t){.t = INFINITY};
        double enter = greater(from.t, slab.enter), leave = lesser(to.t, slab.leave);
        if (within && enter <= leave) {
            bool thick = enter < leave;
            traversal_add(traversal, ray, enter, from.t > slab.enter ? from.coords : (shape_coords_t){slab.enter_part},
                          false, thick);
            if (thick)
                traversal_add(traversal, ray, leave, to.t < slab.leave ? to.coords : (shape_coords_t){slab.leave_part},
                              true, false);
            starts_inside |= enter <= ray->t_min && ray->t_min < leave;
        }
        from = to;
    }
    // The hits take the place of the list of walls.
    for (size_t i = end; i < traversal->hits.count; i++)
        traversal->hits.items[first + i - end] = traversal->hits.items[i];
    traversal->hits.count -= end - first;
    return starts_inside;
}

static inline bool hits_cap(const prism_t *prism, const ray_t *ray, double t, uint32_t part, hit_t *hit) {
    if (prism->open || !(t > ray->t_min && t < ray->t_max)) return false;
    vec3_t point = ray_at(ray, t);
    point.y = part == PART_TOP ? prism->top : prism->bottom;
    if (!within_walls(prism, point)) return false;
    hit->t = t;
    hit->coords = (shape_coords_t){.part = part};
    return true;
}

static bool find_first(const prism_t *prism, const ray_t *ray, bool any, hit_t *hit) {
    interval_t slab = slab_of(prism, ray);
    double from = greater(slab.enter, ray->t_min), to = lesser(slab.leave, ray->t_max);
    if (!(from <= to)) return false;
    if (hits_cap(prism, ray, slab.enter, slab.enter_part, hit)) return true;

    projected_ray_t projected = project_ray(prism, ray);
    if (!prism->conic) limit_projected(&projected, ray, from, to);
    bool found = false;
    uint32_t at = projected.is_point ? prism->outline->node_count : 0;
    for (uint32_t part; (part = next_piece(prism->outline, &projected, &at)) != OUTLINE_BRANCH;) {
        const curve_t *piece = &prism->outline->pieces[part];
        double places[3];
        for (int i = 0, count = projected_crossings(&projected, piece, places); i < count; i++) {
            double t = wall_distance(prism, ray, piece, places[i]);
            if (!(t > from && t < to) || !outline_is_edge(prism->outline, part, places[i])) continue;
            hit->t = to = t;
            hit->coords = (shape_coords_t){part, (float)places[i], 0};
            if (any) return true;
            found = true;
            if (!prism->conic) limit_projected(&projected, ray, from, to);
        }
    }
    return found || hits_cap(prism, ray, slab.leave, slab.leave_part, hit);
}

static bool prism_contains(const shape_t *shape, vec3_t point) {
    const prism_t *prism = (const prism_t *)shape;
    return point.y >= prism->bottom && point.y < prism->top && within_walls(prism, point);
}

static vec3_t prism_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const prism_t *prism = (const prism_t *)shape;
    if (coords.part >= PART_TOP) return vec3(0, coords.part == PART_TOP ? 1 : -1, 0);
    vec3_t flat = outline_normal(prism->outline, coords);
    if (!prism->conic) return vec3(flat.x, 0, flat.y);
    const curve_t *piece = &prism->outline->pieces[coords.part];
    double lean = flat.x * curve_at(piece, 0, coords.u) + flat.y * curve_at(piece, 1, coords.u);
    return vec3_scale(vec3(flat.x, -lean, flat.y), point.y < 0 ? -1 : 1);
}

// A ray that runs along a wall may by rounding miss the face where it enters and yet meet one where it leaves. So a way
// out counts only if `prism_intersect`, which keeps count of the walls, finds it too.
static bool prism_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    const prism_t *prism = (const prism_t *)shape;
    if (!find_first(prism, ray, any, hit)) return false;
    if (any || prism->open || vec3_dot(prism_normal(shape, ray_at(ray, hit->t), hit->coords), ray->direction) <= 0)
        return true;
    size_t first = traversal->hits.count;
    prism_intersect(shape, ray, traversal);
    bool found = traversal->hits.count > first;
    if (found) *hit = traversal->hits.items[first];
    traversal->hits.count = first;
    return found;
}

static extents_t prism_extents(const shape_t *shape) {
    const prism_t *prism = (const prism_t *)shape;
    const double *low = prism->outline->low, *high = prism->outline->high;
    bounds_t bounds = bounds_empty();
    for (int i = 0; i < 2; i++) {
        double y = i ? prism->top : prism->bottom, size = prism->conic ? y : 1;
        bounds = bounds_with_point(bounds, vec3(low[0] * size, y, low[1] * size));
        bounds = bounds_with_point(bounds, vec3(high[0] * size, y, high[1] * size));
    }
    return extents_of_solid(bounds);
}

static const shape_ops_t PRISM_OPS = {
    .name = "prism",
    .intersect = prism_intersect,
    .contains = prism_contains,
    .normal = prism_normal,
    .extents = prism_extents,
    .first_hit = prism_first_hit,
};

shape_t *prism_create(arena_t *arena, const outline_t *outline, double bottom, double top, bool conic, bool open) {
    prism_t prism = {{&PRISM_OPS}, outline, lesser(bottom, top), greater(bottom, top), conic, open};
    return ARENA_CLONE(arena, &prism);
}
