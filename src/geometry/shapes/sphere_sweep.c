// Swept spheres (after van Wijk, "Ray Tracing Objects Defined by Sweeping a Sphere", 1984). Seen along a ray, the
// sphere at parameter u covers the depths z(u) +- sqrt(h(u)), where z is the depth of its centre and h its squared
// radius less its squared distance from the ray. While h stays positive these chords join into one interval. Its ends
// come from the ends of the range of u, or from where z +- sqrt(h) turns: h'^2 = 4 h z'^2. The solid is the union of
// such intervals, so it has no inner surfaces however the path bends or crosses itself.
#include "geometry/shapes/sphere_sweep.h"

#include <stdlib.h>

#include "base/math/roots.h"
#include "geometry/bvh/bvh.h"

enum {
    PIECES_PER_CURVE = 8, // short pieces have tight boxes, and polynomials whose roots are quickly told apart
    MAX_DEGREE = 3,
    MAX_INTERVALS = MAX_DEGREE + 1, // of one piece: h has twice the degree, and is positive in every other range
};

// Polynomials in u, which runs from 0 to 1.
typedef struct {
    vec3_t centre[MAX_DEGREE + 1];
    double radius[MAX_DEGREE + 1];
} piece_t;

typedef struct {
    shape_t shape;
    int degree;
    const piece_t *pieces;
    size_t count;
    bounds_t bounds;
    bvh_t bvh;
} sweep_t;

// The ends of an interval, each with the piece and the u of the sphere that touches there.
typedef struct {
    double enter, leave, enter_u, leave_u;
    uint32_t piece;
} chord_t;

typedef struct {
    chord_t *items;
    size_t count;
} chords_t;

// Two floats hold u to nearly the precision of a double.
static shape_coords_t coords_at(uint32_t piece, double u) {
    return (shape_coords_t){piece, (float)u, (float)(u - (float)u)};
}

// The squared radius less the squared length of the offset; of twice the degree.
INLINED void clearance(const double *radius, const vec3_t *offset, int degree, double *h) {
    for (int k = 0; k <= 2 * degree; k++) h[k] = 0;
    for (int i = 0; i <= degree; i++)
        for (int j = 0; j <= degree; j++) h[i + j] += radius[i] * radius[j] - vec3_dot(offset[i], offset[j]);
}

// h'^2 - 4 h z'^2, of degree 4 * `degree` - 2.
INLINED void turning_polynomial(const double *h, const double *h_slope, const double *z, int degree, double *result) {
    double z_slope_squared[2 * MAX_DEGREE - 1] = {0};
    for (int i = 1; i <= degree; i++)
        for (int j = 1; j <= degree; j++) z_slope_squared[i + j - 2] += i * j * z[i] * z[j];
    for (int k = 0; k <= 4 * degree - 2; k++) result[k] = 0;
    for (int i = 0; i < 2 * degree; i++)
        for (int j = 0; j < 2 * degree; j++) result[i + j] += h_slope[i] * h_slope[j];
    for (int i = 0; i <= 2 * degree; i++)
        for (int j = 0; j <= 2 * degree - 2; j++) result[i + j] -= 4 * h[i] * z_slope_squared[j];
}

// In depths, for a range of u in which h is positive.
INLINED chord_t chord_of_range(const double *h, const double *z, int degree, double low, double high) {
    double h_slope[2 * MAX_DEGREE], turning[4 * MAX_DEGREE - 1], candidates[6 * MAX_DEGREE] = {low, high};
    for (int k = 0; k < 2 * degree; k++) h_slope[k] = (k + 1) * h[k + 1];
    turning_polynomial(h, h_slope, z, degree, turning);
    int count = 2 + roots_between(turning, 4 * degree - 2, low, high, candidates + 2);
    // For a ray square to the path, the near and far turns are one double root, where h' is zero.
    count += roots_between(h_slope, 2 * degree - 1, low, high, candidates + count);
    chord_t chord = {.enter = INFINITY, .leave = -INFINITY};
    for (int i = 0; i < count; i++) {
        double u = candidates[i], depth = roots_evaluate(z, degree, u);
        double half = sqrt(greater(roots_evaluate(h, 2 * degree, u), 0));
        if (depth - half < chord.enter) {
            chord.enter = depth - half;
            chord.enter_u = u;
        }
        if (depth + half > chord.leave) {
            chord.leave = depth + half;
            chord.leave_u = u;
        }
    }
    return chord;
}

INLINED void add_chords(chords_t *chords, const sweep_t *sweep, int degree, uint32_t number, const ray_t *ray,
                        double per_length) {
    const piece_t *piece = &sweep->pieces[number];
    vec3_t along = vec3_scale(ray->direction, per_length), across[MAX_DEGREE + 1];
    double z[MAX_DEGREE + 1], h[2 * MAX_DEGREE + 1], ends[2 * MAX_DEGREE + 1];
    for (int k = 0; k <= degree; k++) {
        vec3_t offset = k == 0 ? vec3_sub(piece->centre[0], ray->origin) : piece->centre[k];
        z[k] = vec3_dot(offset, along);
        across[k] = vec3_step(offset, along, -z[k]);
    }
    clearance(piece->radius, across, degree, h);
    int count = roots_between(h, 2 * degree, 0, 1, ends);
    ends[count] = 1;
    for (int i = 0, found = 0; i <= count && found < MAX_INTERVALS; i++) {
        double low = i > 0 ? ends[i - 1] : 0;
        if (!(roots_evaluate(h, 2 * degree, (low + ends[i]) / 2) > 0)) continue;
        chord_t chord = chord_of_range(h, z, degree, low, ends[i]);
        chord.enter *= per_length;
        chord.leave *= per_length;
        chord.piece = number;
        if (chord.leave > ray->t_min && chord.enter < ray->t_max) chords->items[chords->count++] = chord;
        found++;
    }
}

// Each degree gets its own unrolled copy.
static void intersect_piece(chords_t *chords, const sweep_t *sweep, uint32_t number, const ray_t *ray,
                            double per_length) {
    if (sweep->degree == 1) add_chords(chords, sweep, 1, number, ray, per_length);
    else add_chords(chords, sweep, MAX_DEGREE, number, ray, per_length);
}

static int compare_chords(const void *first, const void *second) {
    const chord_t *a = first, *b = second;
    return (a->enter > b->enter) - (a->enter < b->enter);
}

static bool sweep_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const sweep_t *sweep = (const sweep_t *)shape;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    chords_t chords = {ARENA_ARRAY(&traversal->scratch, chord_t, MAX_INTERVALS * sweep->count), 0};
    double per_length = 1 / vec3_length(ray->direction);
    bvh_traversal_t walk;
    bvh_begin(&walk, &sweep->bvh, ray, false);
    for (uint32_t number; bvh_next_item(&walk, ray->t_max, &number);)
        intersect_piece(&chords, sweep, number, ray, per_length);
    qsort(chords.items, chords.count, sizeof *chords.items, compare_chords);
    for (size_t i = 0; i < chords.count;) {
        const chord_t *first = &chords.items[i], *last = first;
        for (i++; i < chords.count && chords.items[i].enter <= last->leave; i++)
            if (chords.items[i].leave > last->leave) last = &chords.items[i];
        traversal_add(traversal, ray, first->enter, coords_at(first->piece, first->enter_u), false, true);
        traversal_add(traversal, ray, last->leave, coords_at(last->piece, last->leave_u), true, false);
    }
    bool starts_inside = chords.count > 0 && chords.items[0].enter <= ray->t_min;
    arena_release(&traversal->scratch, &mark);
    return starts_inside;
}

static bool first_hit_from_inside(const shape_t *shape, const ray_t *ray, traversal_t *traversal, hit_t *hit) {
    size_t first = traversal->hits.count;
    sweep_intersect(shape, ray, traversal);
    if (traversal->hits.count == first) return false;
    hit->t = traversal->hits.items[first].t;
    hit->coords = traversal->hits.items[first].coords;
    traversal->hits.count = first;
    return true;
}

static bool sweep_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    const sweep_t *sweep = (const sweep_t *)shape;
    double per_length = 1 / vec3_length(ray->direction), nearest = ray->t_max;
    bvh_traversal_t walk;
    bvh_begin(&walk, &sweep->bvh, ray, true);
    for (uint32_t number; bvh_next_item(&walk, nearest, &number);) {
        chord_t items[MAX_INTERVALS];
        chords_t chords = {items, 0};
        intersect_piece(&chords, sweep, number, ray, per_length);
        for (size_t i = 0; i < chords.count; i++) {
            if (items[i].enter <= ray->t_min) return first_hit_from_inside(shape, ray, traversal, hit);
            if (items[i].enter >= nearest) continue;
            hit->t = nearest = items[i].enter;
            hit->coords = coords_at(number, items[i].enter_u);
        }
    }
    return nearest < ray->t_max;
}

static bool sweep_contains(const shape_t *shape, vec3_t point) {
    const sweep_t *sweep = (const sweep_t *)shape;
    bvh_search_t search;
    bvh_search(&search, &sweep->bvh, point);
    for (uint32_t number; bvh_next_containing(&search, &number);) {
        piece_t piece = sweep->pieces[number];
        piece.centre[0] = vec3_sub(piece.centre[0], point);
        double h[2 * MAX_DEGREE + 1], root;
        clearance(piece.radius, piece.centre, MAX_DEGREE, h);
        if (h[0] > 0 || roots_first(h, 2 * sweep->degree, 0, 1, 1, &root) > 0) return true;
    }
    return false;
}

static vec3_t sweep_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const piece_t *piece = &((const sweep_t *)shape)->pieces[coords.part];
    vec3_t centre = vec3_all(0);
    for (int k = MAX_DEGREE; k >= 0; k--) centre = vec3_step(piece->centre[k], centre, (double)coords.u + coords.v);
    return vec3_sub(point, centre);
}

static extents_t sweep_extents(const shape_t *shape) { return extents_of_solid(((const sweep_t *)shape)->bounds); }

static const shape_ops_t SWEEP_OPS = {
    .name = "sphere_sweep",
    .intersect = sweep_intersect,
    .contains = sweep_contains,
    .normal = sweep_normal,
    .extents = sweep_extents,
    .first_hit = sweep_first_hit,
};

// Row k holds the weight of each sphere in the coefficient of u^k.
static const double SPLINE_BASES[][MAX_DEGREE + 1][MAX_DEGREE + 1] = {
    [SWEEP_LINEAR] = {{1, 0}, {-1, 1}},
    [SWEEP_CATMULL_ROM] = {{0, 1, 0, 0}, {-0.5, 0, 0.5, 0}, {1, -2.5, 2, -0.5}, {-0.5, 1.5, -1.5, 0.5}},
    [SWEEP_B_SPLINE] = {{1.0 / 6, 4.0 / 6, 1.0 / 6, 0},
                        {-0.5, 0, 0.5, 0},
                        {0.5, -1, 0.5, 0},
                        {-1.0 / 6, 0.5, -0.5, 1.0 / 6}},
};

// The part of a segment from `start` to `start` + `width`.
static piece_t piece_of_segment(sweep_spline_t spline, const sweep_sphere_t *spheres, double start, double width) {
    piece_t piece = {0};
    for (int i = 0; i < sweep_spheres_needed(spline); i++) {
        double w[MAX_DEGREE + 1];
        for (int k = 0; k <= MAX_DEGREE; k++) w[k] = SPLINE_BASES[spline][k][i];
        roots_rebase(w, MAX_DEGREE, start, width);
        for (int k = 0; k <= MAX_DEGREE; k++) {
            piece.centre[k] = vec3_step(piece.centre[k], spheres[i].centre, w[k]);
            piece.radius[k] += spheres[i].radius * w[k];
        }
    }
    return piece;
}

// A piece lies within the hull of the spheres that are its Bezier control points.
static bounds_t piece_bounds(const piece_t *piece) {
    static const double TO_BEZIER[4][4] = {{1}, {1, 1.0 / 3}, {1, 2.0 / 3, 1.0 / 3}, {1, 1, 1, 1}};
    bounds_t bounds = bounds_empty();
    for (int i = 0; i <= MAX_DEGREE; i++) {
        sweep_sphere_t control = {0};
        for (int k = 0; k <= i; k++) {
            control.centre = vec3_step(control.centre, piece->centre[k], TO_BEZIER[i][k]);
            control.radius += piece->radius[k] * TO_BEZIER[i][k];
        }
        bounds = bounds_union(bounds, bounds_around(control.centre, vec3_all(fabs(control.radius))));
    }
    return bounds;
}

shape_t *sphere_sweep_create(arena_t *arena, sweep_spline_t spline, const sweep_sphere_t *spheres, size_t count) {
    sweep_t sweep = {.shape = {&SWEEP_OPS}, .degree = sweep_spheres_needed(spline) - 1, .bounds = bounds_empty()};
    size_t cuts = spline == SWEEP_LINEAR ? 1 : PIECES_PER_CURVE;
    sweep.count = (count - (size_t)sweep.degree) * cuts;
    piece_t *pieces = ARENA_ARRAY(arena, piece_t, sweep.count);
    bvh_item_t *items = memory_alloc(sweep.count, sizeof *items);
    bool is_finite = true;
    for (size_t i = 0; i < sweep.count && is_finite; i++) {
        pieces[i] = piece_of_segment(spline, spheres + i / cuts, (double)(i % cuts) / (double)cuts, 1 / (double)cuts);
        bounds_t bounds = piece_bounds(&pieces[i]);
        is_finite = !bounds_is_empty(bounds) && bounds_is_finite(bounds);
        if (is_finite) items[i] = bvh_item(bounds, (uint32_t)i);
        sweep.bounds = bounds_union(sweep.bounds, bounds);
    }
    sweep.pieces = pieces;
    if (is_finite) sweep.bvh = bvh_build(arena, items, sweep.count, 1, NULL);
    memory_free(items);
    return is_finite ? ARENA_CLONE(arena, &sweep) : NULL;
}
