// The isosurface, by sphere tracing (Hart, "Sphere Tracing: A Geometric Method for the Antialiased Ray Tracing of
// Implicit Surfaces", 1996). A function with the Lipschitz bound L cannot reach zero within |f| / L of a point, so a
// ray may step over any interval that its two ends cover in this way. L comes from a grid of measured slopes, which the
// ray traverses by a 3D DDA (Amanatides and Woo, "A Fast Voxel Traversal Algorithm for Ray Tracing", 1987). Once two
// samples differ in sign, false position (regula falsi) converges on the zero between them.
//
// In each round every ray of the batch chooses its next sample, and the function is evaluated once for them all.
#include "geometry/shapes/isosurface.h"
#include "geometry/interval.h"

enum {
    PART_FIELD = 6,      // the parts before it are the container's
    MAX_REFINEMENTS = 60 // enough to halve a step down to ROOT_TOLERANCE
};

// The shortest step is `accuracy`, but within these fractions of the container's size: so that a small shape is
// resolved, and so that a ray through a large one ends.
#define MIN_STEP_HIGH 2e-3
#define MIN_STEP_LOW 1e-7
// These are fractions of the shortest step. Noise is computed in single precision, so a ray that leaves the surface
// needs more clearance than other shapes give it.
#define ROOT_TOLERANCE 1e-5
#define CLEARANCE_FRACTION 0.1
// A step tries for this fraction of what the two ends would cover if the field kept its slope.
#define STEP_SAFETY_FACTOR 0.9
// A zero that the slope predicts within this fraction of the container is aimed at by a secant step, with some
// overshoot.
#define SECANT_RANGE (1.0 / 64)
#define SECANT_OVERSHOOT 1.25

typedef struct {
    shape_t shape;
    isosurface_options_t plan;
    double min_step;
    lipschitz_grid_t grid;
} isosurface_t;

typedef struct {
    reals_t t, value;
} samples_t;

// A ray's place in the grid of slopes.
typedef struct {
    int at[3];
    double exits[3], strides[3];
} grid_walk_t;

// The rays' progress. Distances and slopes are in terms of t.
typedef struct {
    reals_t speed, min_step, secant_step, limit;
    samples_t at, before, next; // `before` is where the last step that crossed began
    reals_t last_slope;         // the slope over the last step
    reals_t cell_end, slope;    // of the cell that is being crossed
    reals_t step;               // that is being tried
    const isosurface_t *iso;
    const rays_t *rays;
    lanes_t inside;
    lanes_t jumps;     // over clear cells, to a `next` that is already set
    lanes_t no_secant; // one has just failed
    lanes_t halves;    // the last step was too long
    grid_walk_t walks[BATCH_SIZE];
} march_t;

static void take_samples(const march_t *m, lanes_t lanes, samples_t *samples) {
    vec3s_t points;
    EACH_VECTOR(i, lanes)
        v3_store(&points, i,
                 v3_step(v3_load(m->rays->origin, i), v3_load(m->rays->direction, i), vload(&samples->t, i)));
    field_values(&m->iso->plan.field, &points, lanes, &samples->value);
}

INLINED void copy_samples(samples_t *to, int i, lanes_t lanes, const samples_t *from) {
    vput(&to->t, i, lanes, vload(&from->t, i));
    vput(&to->value, i, lanes, vload(&from->value, i));
}

// The Illinois form of false position, with bisection mixed in for functions that jump. It uses up `before`.
static void find_zeros(march_t *m, lanes_t lanes, reals_t *zeros) {
    samples_t *a = &m->before, b, next;
    reals_t near_zero;
    EACH_VECTOR(i, lanes) {
        copy_samples(&b, i, LANES_ALL, &m->at);
        vreal_t from = vload(&a->value, i), to = vload(&b.value, i), largest = vmax(vabs(from), vabs(to));
        vreal_t slope = vabs((to - from) / (vload(&b.t, i) - vload(&a->t, i)));
        vstore(&near_zero, i,
               vonly(largest < FIELD_FAR, vmin(slope * vload(&m->min_step, i), largest) * ROOT_TOLERANCE));
    }
    lanes_t open = lanes;
    for (int round = 1; round <= MAX_REFINEMENTS && open != 0; round++) {
        EACH_VECTOR(i, open) {
            vreal_t from = vload(&a->value, i),
                    fraction = round > 6 && round % 2 ? vsplat(0.5) : from / (from - vload(&b.value, i));
            open &=
                ~lanes_where(~(vabs(vload(&b.t, i) - vload(&a->t, i)) > vload(&m->min_step, i) * ROOT_TOLERANCE), i);
            vstore(&next.t, i, vlerp(vload(&a->t, i), vload(&b.t, i), fraction));
        }
        take_samples(m, open, &next);
        EACH_VECTOR(i, open) {
            vreal_t from = vload(&a->value, i), to = vload(&b.value, i), value = vload(&next.value, i);
            vstore(&a->value, i, from / 2);
            copy_samples(a, i, lanes_where((value < 0) ^ (to < 0), i), &b);
            copy_samples(&b, i, open, &next);
            open &= ~lanes_where((vabs(value) < vload(&near_zero, i)) & ((value != 0) | ((from != 0) & (to != 0))), i);
        }
    }
    EACH_VECTOR(i, lanes) vstore(zeros, i, vload(&b.t, i));
}

static void enter_grid(march_t *m, int lane) {
    const isosurface_t *iso = m->iso;
    ray_t ray = rays_get(m->rays, lane);
    grid_walk_t *walk = &m->walks[lane];
    double t = m->cell_end.lane[lane] = m->at.t.lane[lane];
    vec3_t size = vec3_scale(container_size(&iso->plan.container), 1.0 / iso->grid.size), d = ray.direction;
    vec3_t start = vec3_sub(ray_at(&ray, t), iso->plan.container.bounds.low);
    for (int i = 0; i < 3; i++) {
        walk->at[i] = (int)clamp(start.axis[i] / size.axis[i], 0, iso->grid.size - 1);
        walk->strides[i] = size.axis[i] / fabs(d.axis[i]);
        walk->exits[i] = d.axis[i] == 0
                             ? INFINITY
                             : t + ((walk->at[i] + (d.axis[i] > 0)) * size.axis[i] - start.axis[i]) / d.axis[i];
    }
    m->secant_step.lane[lane] =
        SECANT_RANGE * iso->grid.size * lesser(walk->strides[0], lesser(walk->strides[1], walk->strides[2]));
}

static double slope_along(const lipschitz_cell_t *cell, vec3_t direction, double speed) {
    double sum = 0;
    for (int i = 0; i < 3; i++) sum += cell->along[i] * fabs(direction.axis[i]);
    return lesser(sum, cell->steepest * speed);
}

// Walks on to the next cell that has to be marched, or to the limit.
static void next_cell(march_t *m, int lane) {
    const lipschitz_grid_t *grid = &m->iso->grid;
    grid_walk_t *walk = &m->walks[lane];
    vec3_t d = vec3s_get(m->rays->direction, lane);
    double limit = m->limit.lane[lane], t = m->at.t.lane[lane], enter = m->cell_end.lane[lane], leave = enter;
    while (enter < limit) {
        int axis = walk->exits[0] < walk->exits[1] ? 0 : 1;
        if (walk->exits[2] < walk->exits[axis]) axis = 2;
        const lipschitz_cell_t *cell = lipschitz_grid_cell(grid, walk->at);
        walk->at[axis] += d.axis[axis] > 0 ? 1 : -1;
        leave = walk->at[axis] < 0 || walk->at[axis] == grid->size ? limit : lesser(walk->exits[axis], limit);
        walk->exits[axis] += walk->strides[axis];
        if (!(cell->is_clear || leave <= t)) {
            m->slope.lane[lane] = slope_along(cell, d, m->speed.lane[lane]);
            break;
        }
        enter = leave;
    }
    m->cell_end.lane[lane] = leave;
    m->next.t.lane[lane] = enter;
    m->jumps |= (lanes_t)(t < enter) << lane;
}

// Sets `next.t`, and returns the rays that take a secant step.
static lanes_t choose_steps(march_t *m, lanes_t lanes) {
    lanes_t secant_steps = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t t = vload(&m->at.t, i), height = vabs(vload(&m->at.value, i)), secant_step = vload(&m->secant_step, i),
                limit = vload(&m->limit, i);
        vreal_t descent = vselect(lanes_mask(m->inside, i), vload(&m->last_slope, i), -vload(&m->last_slope, i));
        vreal_t step = vmin(STEP_SAFETY_FACTOR * 2 * height / (vload(&m->slope, i) + vmax(descent, vsplat(0))),
                            vload(&m->cell_end, i) - t + secant_step);
        step = vselect(lanes_mask(m->halves, i), vload(&m->step, i) / 2, step);
        vstore(&m->step, i, step);
        secant_steps |=
            ~m->no_secant & lanes_where((height < descent * secant_step) & (t + 2 * secant_step < limit), i);
        step = vselect(lanes_mask(secant_steps, i), SECANT_OVERSHOOT * height / descent, step);
        vput(&m->next.t, i, lanes, vmin(t + vmax(step, vload(&m->min_step, i)), limit));
    }
    return lanes & secant_steps;
}

// Moves those rays to `next` whose step is safe, and returns those that crossed the surface.
static lanes_t take_steps(march_t *m, lanes_t lanes, lanes_t secant_steps) {
    lanes_t crosses = 0, safe = 0, taken = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t from = vload(&m->at.value, i), to = vload(&m->next.value, i),
                length = vload(&m->next.t, i) - vload(&m->at.t, i);
        vmask_t changes = (to < 0) ^ lanes_mask(m->inside, i);
        vmask_t is_covered = vabs(from) + vabs(to) >= vload(&m->slope, i) * length;
        crosses |= lanes_where(changes, i);
        safe |= lanes_where(~(vload(&m->step, i) > vload(&m->min_step, i)) |
                                (changes & (length <= vload(&m->secant_step, i))) | (~changes & is_covered),
                            i);
        taken = lanes & (m->jumps | (secant_steps & crosses) | (~secant_steps & safe));
        vput(&m->last_slope, i, taken, (to - from) / length);
        copy_samples(&m->before, i, taken, &m->at);
        copy_samples(&m->at, i, taken, &m->next);
    }
    m->no_secant = lanes & ~taken;
    m->halves = m->no_secant & ~secant_steps;
    m->jumps = 0;
    return taken & crosses;
}

// Marches each ray until it has crossed the surface or reached its limit. Returns those that crossed.
static lanes_t march_to_surface(march_t *m, lanes_t lanes) {
    lanes_t crossed = 0;
    for (;;) {
        lanes_t beyond_cell = 0;
        EACH_VECTOR(i, lanes) {
            lanes &= ~lanes_where(~(vload(&m->at.t, i) < vload(&m->limit, i)), i);
            beyond_cell |= lanes_where(vload(&m->at.t, i) >= vload(&m->cell_end, i), i);
        }
        if (lanes == 0) return crossed;
        EACH_LANE(i, lanes & beyond_cell) next_cell(m, i);
        lanes_t secant_steps = choose_steps(m, lanes & ~m->jumps);
        take_samples(m, lanes, &m->next);
        crossed |= take_steps(m, lanes, secant_steps);
        lanes &= ~crossed;
    }
}

// Sets the container's two crossings, as if the field filled it. Returns the rays that run through it.
static lanes_t begin_march(march_t *m, lanes_t lanes, crossing_t *in, crossing_t *out) {
    lanes_t through = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(m->rays, i);
        vinterval_t span = container_interval(&m->iso->plan.container, &ray);
        vreal_t speed = v3_length(ray.direction), limit = vmin(ray.t_max, span.leave);
        // A step must change t, however far the ray has come.
        vreal_t min_step = vmax(m->iso->min_step / speed, RAY_COINCIDENCE * vabs(limit));
        through |= lanes_where(vmax(ray.t_min, span.enter) < limit, i);
        convex_end(in, true, i, span.enter > ray.t_min, span.enter, span.enter_part);
        convex_end(out, true, i, span.leave < ray.t_max, span.leave, span.leave_part);
        vstore(&m->speed, i, speed);
        vstore(&m->limit, i, limit);
        vstore(&m->min_step, i, min_step);
        vstore(&m->last_slope, i, vsplat(0));
        vstore(&m->at.t, i,
               vselect(span.enter > ray.t_min, span.enter, vmin(ray.t_min + CLEARANCE_FRACTION * min_step, limit)));
    }
    in->has_part = out->has_part = true;
    in->is_inside = out->was_inside = LANES_ALL;
    in->visible = out->visible = lanes_if(!m->iso->plan.open, LANES_ALL);
    lanes &= through;
    take_samples(m, lanes, &m->at);
    m->inside = m->jumps = m->no_secant = m->halves = 0;
    EACH_VECTOR(i, lanes) m->inside |= lanes & lanes_where(vload(&m->at.value, i) < 0, i);
    EACH_LANE(i, lanes) enter_grid(m, i);
    return lanes;
}

static lanes_t isosurface_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                    traversal_t *traversal) {
    arena_mark_t mark = arena_mark(&traversal->work);
    march_t *m = ARENA_BATCH(&traversal->work, march_t);
    m->iso = (const isosurface_t *)shape;
    m->rays = rays;
    crossing_t *in = traversal_push(traversal), *out = traversal_push(traversal);
    lanes = begin_march(m, lanes, in, out);
    lanes_t starts_inside = m->inside & ~in->lanes;
    in->lanes &= m->inside;
    if (want != WANT_ALL) lanes &= ~(in->lanes & in->visible);
    for (lanes_t crossed = lanes; (crossed = march_to_surface(m, crossed)) != 0;) {
        crossing_t *crossing = traversal_push(traversal);
        crossing->lanes = crossed;
        crossing->was_inside = m->inside;
        crossing->is_inside = m->inside ^= crossed;
        crossing->has_part = true;
        reals_fill(&crossing->part, crossed, PART_FIELD);
        if (want == WANT_ANY) reals_copy(&crossing->t, crossed, &m->at.t);
        else find_zeros(m, crossed, &crossing->t);
        if (want != WANT_ALL) break;
    }
    out->lanes &= m->inside;
    arena_release(&traversal->work, &mark);
    return starts_inside;
}

static bool isosurface_contains(const shape_t *shape, vec3_t point) {
    const isosurface_options_t *plan = &((const isosurface_t *)shape)->plan;
    return container_contains(&plan->container, point) && field_at(&plan->field, point) < 0;
}

static void isosurface_potentials(const shape_t *shape, const vec3s_t *points, lanes_t lanes, bool less_threshold,
                                  reals_t *values) {
    const field_t *field = &((const isosurface_t *)shape)->plan.field;
    field_values(&(field_t){field->function, less_threshold ? field->threshold : 0, false}, points, lanes, values);
}

// The gradient, from the four corners of a small tetrahedron.
static void isosurface_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                               vec3s_t *normals) {
    const isosurface_t *iso = (const isosurface_t *)shape;
    lanes_t on_field = 0;
    EACH_VECTOR(i, lanes) {
        vreal_t part = vload(&crossing->part, i);
        on_field |= lanes & lanes_where(part == vsplat(PART_FIELD), i);
        v3_store(normals, i,
                 v3_only(part != vsplat(PART_FIELD), container_normal(&iso->plan.container, v3_load(points, i), part)));
    }
    for (int c = 0; c < 4; c++) {
        v3_t corner = v3_of(vec3(c & 1 ? 1 : -1, c & 2 ? 1 : -1, c == 0 || c == 3 ? 1 : -1));
        vec3s_t beside;
        reals_t values;
        EACH_VECTOR(i, on_field) v3_store(&beside, i, v3_step(v3_load(points, i), corner, vsplat(iso->min_step / 4)));
        field_values(&iso->plan.field, &beside, on_field, &values);
        EACH_VECTOR(i, on_field) v3_add_to(normals, i, on_field, v3_scale(corner, vload(&values, i)));
    }
    vec3s_fill(normals, on_field & ~rgbs_nonzero(normals, on_field), vec3(0, 1, 0));
}

static extents_t isosurface_extents(const shape_t *shape) {
    return extents_of_solid(((const isosurface_t *)shape)->plan.container.bounds);
}

static void isosurface_prepare(shape_t *shape, arena_t *arena, const thread_pool_t *thread_pool) {
    (void)thread_pool;
    isosurface_t *iso = (isosurface_t *)shape;
    if (!iso->grid.cells)
        iso->grid = lipschitz_grid_measure(arena, &iso->plan.field, iso->plan.container.bounds, iso->plan.max_gradient,
                                           iso->min_step);
}

static const shape_ops_t ISOSURFACE_OPS = {
    .name = "isosurface",
    .intersect_batch = isosurface_intersect,
    .contains = isosurface_contains,
    .normals = isosurface_normals,
    .extents = isosurface_extents,
    .prepare = isosurface_prepare,
    .potentials = isosurface_potentials,
};

shape_t *isosurface_create(arena_t *arena, const isosurface_options_t *plan) {
    double size = vec3_magnitude(container_size(&plan->container));
    isosurface_t iso = {
        {&ISOSURFACE_OPS}, *plan, clamp(plan->accuracy, size * MIN_STEP_LOW, size * MIN_STEP_HIGH), {0}};
    return ARENA_CLONE(arena, &iso);
}
