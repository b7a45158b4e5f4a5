// The isosurface. A function whose slope is at most L cannot reach zero within |f| / L of a point, so a ray may step
// over any interval that its two ends cover in this way. L comes from a grid of measured slopes, which the ray walks
// cell by cell. Once two samples differ in sign, false position closes in on the zero between them.
#include "geometry/shapes/isosurface.h"

enum {
    PART_FIELD = 6,      // the parts before it are the container's
    MAX_REFINEMENTS = 60 // enough to halve a step down to ROOT_SHARE
};

// The shortest step is `accuracy`, but within these shares of the container's size: so that a small shape is
// resolved, and so that a ray through a large one ends.
#define FINEST_AT_MOST 2e-3
#define FINEST_AT_LEAST 1e-7
// These are shares of the shortest step. Noise is computed in single precision, so a ray that leaves the surface
// needs a wider berth than other shapes give it.
#define ROOT_SHARE 1e-5
#define CLEARANCE_SHARE 0.1
// A step tries for this share of what the two ends would cover if the field kept its course.
#define STEP_CAUTION 0.9
// A zero that the field's course foretells within this share of the container is aimed at, with some overshoot.
#define LEAP_SHARE (1.0 / 64)
#define LEAP_OVERSHOOT 1.25

typedef struct {
    shape_t shape;
    isosurface_plan_t plan;
    double finest;
    slope_grid_t grid;
} isosurface_t;

typedef struct {
    double t, value;
} sample_t;

// One ray's progress. Distances and slopes are in terms of t.
typedef struct {
    const field_t *field;
    const ray_t *ray;
    traversal_t *traversal;
    double finest, leap;
    sample_t at;
    double trend; // the slope over the last step
    bool inside, wants_all;
} march_t;

static sample_t sample(const march_t *m, double t) { return (sample_t){t, field_at(m->field, ray_at(m->ray, t))}; }

// The Illinois form of false position, with halving mixed in for functions that jump.
static double zero_between(const march_t *m, sample_t a, sample_t b) {
    double tolerance = m->finest * ROOT_SHARE, slope = fabs((b.value - a.value) / (b.t - a.t));
    double near_zero = lesser(slope * tolerance, greater(fabs(a.value), fabs(b.value)) * ROOT_SHARE);
    if (greater(fabs(a.value), fabs(b.value)) >= FIELD_FAR) near_zero = 0;
    for (int i = 1; i <= MAX_REFINEMENTS && fabs(b.t - a.t) > tolerance; i++) {
        sample_t next = sample(m, lerp(a.t, b.t, i > 6 && i % 2 ? 0.5 : a.value / (a.value - b.value)));
        if (fabs(next.value) < near_zero && (next.value != 0 || (a.value != 0 && b.value != 0))) return next.t;
        if ((next.value < 0) != (b.value < 0)) a = b;
        else a.value /= 2;
        b = next;
    }
    return b.t;
}

// Moves on to `next`, recording the zero on the way if there is one. Returns whether the march is over.
static bool advance(march_t *m, sample_t next) {
    bool crosses = (next.value < 0) != m->inside;
    if (crosses) {
        traversal_add(m->traversal, m->ray, zero_between(m, m->at, next), (shape_coords_t){.part = PART_FIELD},
                      m->inside, !m->inside);
        m->inside = !m->inside;
    }
    m->trend = (next.value - m->at.value) / (next.t - m->at.t);
    m->at = next;
    return crosses && !m->wants_all;
}

// Marches to `end` or a little beyond it, but not beyond `limit`.
static bool march_cell(march_t *m, double slope, double end, double limit) {
    while (m->at.t < end) {
        double height = fabs(m->at.value), descent = m->inside ? m->trend : -m->trend;
        double step = STEP_CAUTION * 2 * height / (slope + greater(descent, 0));
        if (descent > 0 && height < descent * m->leap && m->at.t + 2 * m->leap < limit) {
            sample_t beyond = sample(m, m->at.t + greater(LEAP_OVERSHOOT * height / descent, m->finest));
            if ((beyond.value < 0) != m->inside) {
                if (advance(m, beyond)) return true;
                continue;
            }
        }
        sample_t next;
        for (step = lesser(step, end - m->at.t + m->leap);; step /= 2) {
            next = sample(m, lesser(m->at.t + greater(step, m->finest), limit));
            double length = next.t - m->at.t;
            bool crosses = (next.value < 0) != m->inside;
            if (step <= m->finest || (crosses ? length <= m->leap : height + fabs(next.value) >= slope * length)) break;
        }
        if (advance(m, next)) return true;
    }
    return false;
}

static double slope_along(const slope_cell_t *cell, vec3_t direction, double speed) {
    double sum = 0;
    for (int i = 0; i < 3; i++) sum += cell->along[i] * fabs(direction.axis[i]);
    return lesser(sum, cell->steepest * speed);
}

// Walks the cells from the march's place to `limit`. Returns whether the march ended early.
static bool march_grid(const isosurface_t *iso, march_t *m, double speed, double limit) {
    vec3_t size = vec3_scale(container_size(&iso->plan.container), 1.0 / iso->grid.size), d = m->ray->direction;
    vec3_t start = vec3_sub(ray_at(m->ray, m->at.t), iso->plan.container.bounds.low);
    int at[3];
    double exits[3], strides[3];
    for (int i = 0; i < 3; i++) {
        at[i] = (int)clamp(start.axis[i] / size.axis[i], 0, iso->grid.size - 1);
        strides[i] = size.axis[i] / fabs(d.axis[i]);
        exits[i] = d.axis[i] == 0 ? INFINITY
                                  : m->at.t + ((at[i] + (d.axis[i] > 0)) * size.axis[i] - start.axis[i]) / d.axis[i];
    }
    m->leap = LEAP_SHARE * iso->grid.size * lesser(strides[0], lesser(strides[1], strides[2]));
    for (double enter = m->at.t; enter < limit;) {
        int axis = exits[0] < exits[1] ? 0 : 1;
        if (exits[2] < exits[axis]) axis = 2;
        const slope_cell_t *cell = slope_grid_cell(&iso->grid, at);
        at[axis] += d.axis[axis] > 0 ? 1 : -1;
        double leave = at[axis] < 0 || at[axis] == iso->grid.size ? limit : lesser(exits[axis], limit);
        exits[axis] += strides[axis];
        if (!cell->is_clear) {
            if (m->at.t < enter && advance(m, sample(m, enter))) return true;
            if (march_cell(m, slope_along(cell, d, speed), leave, limit)) return true;
        }
        enter = leave;
    }
    return m->at.t < limit && advance(m, sample(m, limit));
}

static bool trace(const isosurface_t *iso, const ray_t *ray, traversal_t *traversal, bool wants_all) {
    interval_t interval = container_interval(&iso->plan.container, ray);
    if (!(greater(interval.enter, ray->t_min) < lesser(interval.leave, ray->t_max))) return false;
    if (iso->plan.open) interval.enter_part = interval.leave_part = PART_INVISIBLE;
    double speed = vec3_length(ray->direction), limit = lesser(interval.leave, ray->t_max);
    // A step must change t, however far the ray has come.
    double finest = greater(iso->finest / speed, RAY_COINCIDENCE * fabs(limit));
    march_t m = {&iso->plan.field, ray, traversal, finest, .wants_all = wants_all};
    bool starts_within = interval.enter <= ray->t_min;
    m.at = sample(&m, starts_within ? lesser(ray->t_min + CLEARANCE_SHARE * finest, limit) : interval.enter);
    m.inside = m.at.value < 0;
    bool starts_inside = starts_within && m.inside;
    if (m.inside && !starts_within) {
        traversal_add(traversal, ray, interval.enter, (shape_coords_t){.part = interval.enter_part}, false, true);
        if (!wants_all && !iso->plan.open) return false;
    }
    if (!march_grid(iso, &m, speed, limit) && m.inside)
        traversal_add(traversal, ray, interval.leave, (shape_coords_t){.part = interval.leave_part}, true, false);
    return starts_inside;
}

static bool isosurface_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    return trace((const isosurface_t *)shape, ray, traversal, true);
}

static bool isosurface_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    size_t first = traversal->hits.count;
    trace((const isosurface_t *)shape, ray, traversal, false);
    bool found = traversal->hits.count > first && LIST_LAST(traversal->hits).visible;
    if (found) {
        hit->t = LIST_LAST(traversal->hits).t;
        hit->coords = LIST_LAST(traversal->hits).coords;
    }
    traversal->hits.count = first;
    return found;
}

static bool isosurface_contains(const shape_t *shape, vec3_t point) {
    const isosurface_plan_t *plan = &((const isosurface_t *)shape)->plan;
    return container_holds(&plan->container, point) && field_at(&plan->field, point) < 0;
}

// The gradient, from the four corners of a small tetrahedron.
static vec3_t isosurface_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const isosurface_t *iso = (const isosurface_t *)shape;
    if (coords.part != PART_FIELD) return container_normal(&iso->plan.container, point, coords.part);
    vec3_t sum = vec3_all(0);
    for (int i = 0; i < 4; i++) {
        vec3_t corner = vec3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i == 0 || i == 3 ? 1 : -1);
        sum = vec3_step(sum, corner, field_at(&iso->plan.field, vec3_step(point, corner, iso->finest / 4)));
    }
    return vec3_is_zero(sum) ? vec3(0, 1, 0) : sum;
}

static extents_t isosurface_extents(const shape_t *shape) {
    return extents_of_solid(((const isosurface_t *)shape)->plan.container.bounds);
}

static void isosurface_prepare(shape_t *shape, arena_t *arena, const workforce_t *thread_pool) {
    (void)thread_pool;
    isosurface_t *iso = (isosurface_t *)shape;
    if (!iso->grid.cells)
        iso->grid = slope_grid_measure(arena, &iso->plan.field, iso->plan.container.bounds, iso->plan.max_gradient,
                                       iso->finest);
}

static const shape_ops_t ISOSURFACE_OPS = {
    .name = "isosurface",
    .cross = isosurface_cross,
    .contains = isosurface_contains,
    .normal = isosurface_normal,
    .extents = isosurface_extents,
    .first_hit = isosurface_first_hit,
    .prepare = isosurface_prepare,
};

shape_t *isosurface_create(arena_t *arena, const isosurface_plan_t *plan) {
    double size = vec3_magnitude(container_size(&plan->container));
    isosurface_t iso = {
        {&ISOSURFACE_OPS}, *plan, clamp(plan->accuracy, size * FINEST_AT_LEAST, size * FINEST_AT_MOST), {0}};
    return ARENA_CLONE(arena, &iso);
}
