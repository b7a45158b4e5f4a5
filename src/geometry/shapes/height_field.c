// Height field intersection with a min-max quadtree. The field is a grid of cells, each split into two triangles. Over
// it stands a pyramid of blocks of 2, 4, 8... cells a side, each of which knows its lowest and highest sample. A ray
// descends the pyramid, nearer blocks first, and skips those that it passes wholly over or under.
//
// No triangle is tested alone. The traversal remembers whether the ray is below ground, and a hit is wherever that
// changes, so nothing can slip between two triangles. It works in grid space, whose units are a cell and a step of
// height.
#include "geometry/shapes/height_field.h"
#include "geometry/interval.h"

enum { MAX_LEVELS = 32 }; // enough for any side that an int can hold

#define HEIGHT_MARGIN 0.5 // steps of height by which a ray must clear a block to skip it; far above rounding

typedef struct {
    uint16_t low, high;
} range_t;

typedef struct {
    shape_t shape;
    heights_t heights;
    vec3_t to_grid;
    range_t range;
    int top;                     // the level that is a single block
    range_t *blocks[MAX_LEVELS]; // level 0 would be the cells, and is not kept
} field_t;

static inline double sample(const field_t *field, int i, int k) {
    return field->heights.samples[(size_t)k * (size_t)field->heights.columns + (size_t)i];
}

// How many blocks of a level span a side that has so many samples.
static inline int blocks_along(int samples, int level) { return ((samples - 2) >> level) + 1; }

static inline range_t *block_at(const field_t *field, int level, int i, int k) {
    return &field->blocks[level][(size_t)k * (size_t)blocks_along(field->heights.columns, level) + (size_t)i];
}

// The height at (u, v) within a cell, whose diagonal is u + v = 1.
static inline double cell_height(const field_t *field, int i, int k, double u, double v) {
    double right = sample(field, i + 1, k), behind = sample(field, i, k + 1);
    if (u + v <= 1) return sample(field, i, k) * (1 - u - v) + right * u + behind * v;
    return sample(field, i + 1, k + 1) * (u + v - 1) + right * (1 - v) + behind * (1 - u);
}

static inline int cell_of(double place, int samples) { return (int)clamp(place, 0, samples - 2); }

static bool is_below_ground(const field_t *field, vec3_t p) {
    int i = cell_of(p.x, field->heights.columns), k = cell_of(p.z, field->heights.rows);
    return p.y < cell_height(field, i, k, p.x - i, p.z - k);
}

// ---- Traversal.

typedef struct {
    const field_t *field;
    ray_t ray;           // in grid space
    double per_x, per_z; // the reciprocals of its direction
    bool is_below;
    traversal_t *traversal; // takes every hit; or else
    hit_t *first;           // takes the first visible one
} walk_t;

// These return true when the traversal is over.

// A hit's `part` is twice its cell's number, plus 1 for the far triangle.
static bool change_sides(walk_t *walk, double t, int i, int k, bool is_far) {
    const heights_t *heights = &walk->field->heights;
    vec3_t p = ray_at(&walk->ray, t);
    bool is_above_water = heights->water_level <= 0 || p.y >= heights->water_level * HEIGHT_FIELD_UNIT - 1;
    uint32_t part = 2 * ((uint32_t)k * (uint32_t)heights->columns + (uint32_t)i) + is_far;
    shape_coords_t coords = {is_above_water ? part : PART_INVISIBLE, (float)(p.x - i), (float)(p.z - k)};
    walk->is_below = !walk->is_below;
    if (walk->traversal) traversal_add(walk->traversal, &walk->ray, t, coords, !walk->is_below, walk->is_below);
    if (walk->traversal || !is_above_water || !(t > walk->ray.t_min && t < walk->ray.t_max)) return false;
    walk->first->t = t;
    walk->first->coords = coords;
    return true;
}

static inline double altitude(const walk_t *walk, int i, int k, double t) {
    vec3_t p = ray_at(&walk->ray, t);
    return p.y - cell_height(walk->field, i, k, p.x - i, p.z - k);
}

// Over one triangle the ray's altitude is linear in t.
static inline bool walk_triangle(walk_t *walk, int i, int k, double from, double to) {
    double after = altitude(walk, i, k, to);
    if ((after < 0) == walk->is_below) return false;
    double before = altitude(walk, i, k, from);
    vec3_t middle = ray_at(&walk->ray, (from + to) / 2);
    return change_sides(walk, lerp(from, to, clamp01(before / (before - after))), i, k,
                        middle.x - i + middle.z - k > 1);
}

static inline bool walk_cell(walk_t *walk, int i, int k, double from, double to) {
    const ray_t *ray = &walk->ray;
    double diagonal = (i + k + 1 - ray->origin.x - ray->origin.z) / (ray->direction.x + ray->direction.z);
    if (!(diagonal > from && diagonal < to)) return walk_triangle(walk, i, k, from, to);
    return walk_triangle(walk, i, k, from, diagonal) || walk_triangle(walk, i, k, diagonal, to);
}

// Along one axis: the half of a block that the ray is in, and when it moves to the other.
typedef struct {
    int half;
    double change;
} split_t;

static inline split_t split_block(int block, int level, int samples, double origin, double per_speed, double from) {
    int middle = (2 * block + 1) << (level - 1);
    if (middle >= samples - 1) return (split_t){2 * block, INFINITY};
    if (isinf(per_speed)) return (split_t){2 * block + (origin >= middle), INFINITY};
    double t = (middle - origin) * per_speed;
    return (split_t){2 * block + ((t > from) == (per_speed < 0)), t > from ? t : INFINITY};
}

static inline bool may_touch(const walk_t *walk, range_t range, double from, double to) {
    double a = walk->ray.origin.y + from * walk->ray.direction.y, b = walk->ray.origin.y + to * walk->ray.direction.y;
    return lesser(a, b) < range.high + HEIGHT_MARGIN && greater(a, b) > range.low - HEIGHT_MARGIN;
}

static bool walk_block(walk_t *walk, int level, int i, int k, double from, double to) {
    const field_t *field = walk->field;
    split_t x = split_block(i, level, field->heights.columns, walk->ray.origin.x, walk->per_x, from),
            z = split_block(k, level, field->heights.rows, walk->ray.origin.z, walk->per_z, from);
    for (;;) {
        double until = lesser(to, lesser(x.change, z.change));
        if (level == 1 ? walk_cell(walk, x.half, z.half, from, until)
                       : may_touch(walk, *block_at(field, level - 1, x.half, z.half), from, until) &&
                             walk_block(walk, level - 1, x.half, z.half, from, until))
            return true;
        if (!(until < to)) return false;
        if (x.change == until) x = (split_t){x.half ^ 1, INFINITY};
        if (z.change == until) z = (split_t){z.half ^ 1, INFINITY};
        from = until;
    }
}

// Returns the interval of the ray's line that is over or under the grid.
static interval_t begin_walk(walk_t *walk, const field_t *field, const ray_t *ray) {
    vec3_t origin = vec3_mul(ray->origin, field->to_grid), direction = vec3_mul(ray->direction, field->to_grid);
    *walk = (walk_t){.field = field,
                     .ray = {origin, direction, ray->t_min, ray->t_max, ray->scale},
                     .per_x = 1 / direction.x,
                     .per_z = 1 / direction.z};
    interval_t over = interval_of_slab(origin.x, direction.x, 0, field->to_grid.x, 0, 0);
    interval_narrow(&over, interval_of_slab(origin.z, direction.z, 0, field->to_grid.z, 0, 0));
    return over;
}

static bool walk_interval(walk_t *walk, interval_t interval) {
    const field_t *field = walk->field;
    const ray_t *ray = &walk->ray;
    interval_narrow(&interval, (interval_t){ray->t_min, ray->t_max, 0, 0});
    interval_narrow(&interval, interval_of_slab(ray->origin.y, ray->direction.y, field->range.low - HEIGHT_MARGIN,
                                                field->range.high + HEIGHT_MARGIN, 0, 0));
    if (!(interval.enter < interval.leave)) return false;
    walk->is_below = is_below_ground(field, ray_at(ray, interval.enter));
    return walk_block(walk, field->top, 0, 0, interval.enter, interval.leave);
}

// ---- The shape.

// The ground's sides are intersected like any surface, but are not drawn.
static bool field_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const shape_coords_t side = {.part = PART_INVISIBLE};
    walk_t walk;
    interval_t over = begin_walk(&walk, (const field_t *)shape, ray);
    double from = greater(over.enter, ray->t_min);
    if (!(from < over.leave)) return false;
    bool begins_below = walk.is_below = is_below_ground(walk.field, ray_at(&walk.ray, from));
    if (begins_below) traversal_add(traversal, ray, over.enter, side, false, true);
    walk.traversal = traversal;
    walk_interval(&walk, over);
    if (walk.is_below) traversal_add(traversal, ray, over.leave, side, true, false);
    return begins_below && over.enter <= ray->t_min;
}

static bool field_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    walk_t walk;
    interval_t over = begin_walk(&walk, (const field_t *)shape, ray);
    walk.first = hit;
    return walk_interval(&walk, over);
}

static bool field_contains(const shape_t *shape, vec3_t point) {
    const field_t *field = (const field_t *)shape;
    return point.x >= 0 && point.x <= 1 && point.z >= 0 && point.z <= 1 &&
           is_below_ground(field, vec3_mul(point, field->to_grid));
}

// As in POV-Ray: the mean, in grid space, of the unit normals of the triangles that a sample makes with its neighbours.
static vec3_t sample_normal(const field_t *field, int i, int k) {
    vec3_t sum = vec3_all(0);
    double here = sample(field, i, k);
    for (int di = i > 0 ? -1 : 1; di <= 1 && i + di < field->heights.columns; di += 2)
        for (int dk = k > 0 ? -1 : 1; dk <= 1 && k + dk < field->heights.rows; dk += 2)
            sum = vec3_add(sum, vec3_unit(vec3(di * (here - sample(field, i + di, k)), 1,
                                               dk * (here - sample(field, i, k + dk)))));
    return vec3_unit(vec3_mul(sum, field->to_grid));
}

static vec3_t field_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    const field_t *field = (const field_t *)shape;
    if (coords.part == PART_INVISIBLE) return vec3(0, 1, 0);
    int i = (int)(coords.part / 2) % field->heights.columns, k = (int)(coords.part / 2) / field->heights.columns,
        far = (int)(coords.part % 2);
    if (!field->heights.is_smooth)
        return vec3_mul(vec3(sample(field, i, k + far) - sample(field, i + 1, k + far), 1,
                             sample(field, i + far, k) - sample(field, i + far, k + 1)),
                        field->to_grid);
    vec3_t sum = vec3_all(0);
    for (int di = 0; di < 2; di++)
        for (int dk = 0; dk < 2; dk++)
            sum = vec3_step(sum, sample_normal(field, i + di, k + dk),
                            (di ? coords.u : 1 - coords.u) * (dk ? coords.v : 1 - coords.v));
    return sum;
}

static extents_t field_extents(const shape_t *shape) {
    const field_t *field = (const field_t *)shape;
    vec3_t high = vec3(1, field->range.high / HEIGHT_FIELD_UNIT, 1);
    double low = greater(field->range.low / HEIGHT_FIELD_UNIT, field->heights.water_level - 1 / HEIGHT_FIELD_UNIT);
    return (extents_t){{vec3(0, lesser(low, high.y), 0), high}, {vec3(0, -INFINITY, 0), high}, bounds_infinite()};
}

static const shape_ops_t FIELD_OPS = {
    .name = "height_field",
    .intersect = field_intersect,
    .contains = field_contains,
    .normal = field_normal,
    .extents = field_extents,
    .first_hit = field_first_hit,
};

// From the 3 by 3 samples, or the 2 by 2 blocks, beneath it.
static range_t measure_block(const field_t *field, int level, int i, int k) {
    int reach = level == 1 ? 3 : 2, columns = field->heights.columns, rows = field->heights.rows;
    if (level > 1) {
        columns = blocks_along(columns, level - 1);
        rows = blocks_along(rows, level - 1);
    }
    range_t range = {UINT16_MAX, 0};
    for (int z = 2 * k; z < 2 * k + reach && z < rows; z++)
        for (int x = 2 * i; x < 2 * i + reach && x < columns; x++) {
            uint16_t height = (uint16_t)sample(field, x, z);
            range_t part = level == 1 ? (range_t){height, height} : *block_at(field, level - 1, x, z);
            if (part.low < range.low) range.low = part.low;
            if (part.high > range.high) range.high = part.high;
        }
    return range;
}

shape_t *height_field_create(arena_t *arena, const heights_t *heights) {
    field_t *field = ARENA_NEW(arena, field_t);
    *field = (field_t){.shape = {&FIELD_OPS},
                       .heights = *heights,
                       .to_grid = vec3(heights->columns - 1, HEIGHT_FIELD_UNIT, heights->rows - 1)};
    int columns, rows;
    do {
        int level = ++field->top;
        columns = blocks_along(heights->columns, level);
        rows = blocks_along(heights->rows, level);
        field->blocks[level] = ARENA_ARRAY(arena, range_t, (size_t)columns * (size_t)rows);
        for (int k = 0; k < rows; k++)
            for (int i = 0; i < columns; i++) *block_at(field, level, i, k) = measure_block(field, level, i, k);
    } while (columns > 1 || rows > 1);
    field->range = *block_at(field, field->top, 0, 0);
    return &field->shape;
}
