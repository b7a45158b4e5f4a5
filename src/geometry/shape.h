// What every shape can do. A shape's file fills one shape_ops_t, and nothing else knows which shapes exist.
#ifndef SCNRAY_GEOMETRY_SHAPE_H
#define SCNRAY_GEOMETRY_SHAPE_H

#include "base/memory.h"
#include "base/parallel.h"
#include "geometry/ray.h"

typedef struct shape shape_t;
typedef struct solid solid_t;

// The groups through which a ray reached a solid, innermost first. Solids are shared, so a hit needs its instance path
// to say which copy was hit.
typedef struct instances {
    const solid_t *solid;
    const struct instances *outer;
} instance_path_t;

// Where on its shape a hit lies, in terms of the shape's own choosing.
typedef struct {
    uint32_t part;
    float u, v;
} shape_coords_t;

// A place where a ray meets a surface. On a sheet, such as a triangle, `was_inside` equals `is_inside`; at the mouth
// of an open cylinder they differ but nothing is `visible`.
typedef struct {
    double t;
    const solid_t *solid;
    const instance_path_t *instances;
    shape_coords_t coords;
    uint32_t rank; // of two coincident surfaces the lower rank shows
    bool was_inside, is_inside, visible;
} hit_t;

// One thread's working memory for ray queries. It grows during the first few rays and is then only reused.
typedef struct {
    LIST(hit_t) hits;
    arena_t scratch; // holds instance paths; the caller releases it when done with a hit
    const instance_path_t *instances;
    double time;       // from 0, when the shutter opens, to 1
    unsigned ray_mask; // the kinds of ray (SOLID_HIDDEN_...) that this one is
    int inversions;    // how many groups on the instance path are inverted
} traversal_t;

// Boxes that hold all of a shape's surface, all points inside it, and all points outside it.
typedef struct {
    bounds_t surface, inside, outside;
} extents_t;

// A sphere's centre and radius, or a plane's normal and distance; see plain.h.
typedef enum { PLAIN_NONE, PLAIN_SPHERE, PLAIN_PLANE } plain_kind_t;
typedef struct {
    vec3_t vector;
    double length;
} plain_t;

typedef void texture_share_t(void *context, uint32_t texture, double share);

// One of the values that make a shape what it is: a number, or a vector if `size` is 3.
typedef struct {
    const char *name;
    size_t size;
    vec3_t value;
} shape_parameter_t;

enum { SHAPE_MAX_PARAMETERS = 5 }; // as many as a cone has

// Those that are not used have no name.
typedef struct {
    shape_parameter_t items[SHAPE_MAX_PARAMETERS];
} shape_parameters_t;

static inline shape_parameter_t shape_number(const char *name, double n) {
    return (shape_parameter_t){name, 1, vec3(n, 0, 0)};
}
static inline shape_parameter_t shape_vector(const char *name, vec3_t v) { return (shape_parameter_t){name, 3, v}; }

typedef struct {
    const char *name;

    // Appends the ray's hits to the traversal, nearest first, and returns whether the ray starts inside.
    bool (*cross)(const shape_t *shape, const ray_t *ray, traversal_t *traversal);
    bool (*contains)(const shape_t *shape, vec3_t point);
    // Points outwards; of any length.
    vec3_t (*normal)(const shape_t *shape, vec3_t point, shape_coords_t coords);
    extents_t (*extents)(const shape_t *shape);

    // The rest are optional.

    // The shape is so much quicker to cross with a short ray that its clip should be crossed first, to cut the ray.
    bool clip_first;
    // A quicker way to the first visible hit, or to `any` one. Sets `t` and `spot`.
    bool (*first_hit)(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit);
    plain_kind_t (*plain)(const shape_t *shape, plain_t *plain);
    // The same kind of shape in a new place, or NULL if there is none. It saves transforming every ray.
    shape_t *(*moved)(const shape_t *shape, const transform_t *transform, arena_t *arena);
    // Builds what rays need, which waits until then because many declared shapes are never drawn.
    void (*prepare)(shape_t *shape, arena_t *arena, const workforce_t *thread_pool);
    // As (u, v, 0). Without it, a point's x and y in the world stand in.
    vec3_t (*uv)(const shape_t *shape, vec3_t point, shape_coords_t coords);
    // For a shape whose parts have textures of their own: reports the number and share of each that shows at the point.
    void (*textures)(const shape_t *shape, vec3_t point, shape_coords_t coords, texture_share_t *found, void *context);
    // For Gouraud shading: the normals at the corners of the triangle, whose last two have the weights u and v.
    bool (*corner_normals)(const shape_t *shape, shape_coords_t coords, vec3_t normals[3]);
    // For `--dump scene`.
    shape_parameters_t (*parameters)(const shape_t *shape);
} shape_ops_t;

// The first member of every shape's own struct.
struct shape {
    const shape_ops_t *ops;
};

static inline extents_t extents_of_solid(bounds_t bounds) { return (extents_t){bounds, bounds, bounds_everything()}; }

// An interval of a ray's line, with the part of the shape at each end. Convex shapes cut one down to size.
typedef struct {
    double enter, leave;
    uint32_t enter_part, leave_part;
} interval_t;

#define INTERVAL_WHOLE_LINE ((interval_t){-INFINITY, INFINITY, 0, 0})
#define PART_INVISIBLE UINT32_MAX

static inline void interval_narrow(interval_t *interval, interval_t by) {
    if (by.enter > interval->enter) {
        interval->enter = by.enter;
        interval->enter_part = by.enter_part;
    }
    if (by.leave < interval->leave) {
        interval->leave = by.leave;
        interval->leave_part = by.leave_part;
    }
}

// Where start + t * speed lies between `low` and `high`.
static inline interval_t interval_of_slab(double start, double speed, double low, double high, uint32_t low_part,
                                          uint32_t high_part) {
    if (speed == 0)
        return start >= low && start <= high ? INTERVAL_WHOLE_LINE : (interval_t){INFINITY, -INFINITY, 0, 0};
    double t_low = (low - start) / speed, t_high = (high - start) / speed;
    return speed > 0 ? (interval_t){t_low, t_high, low_part, high_part}
                     : (interval_t){t_high, t_low, high_part, low_part};
}

// Records a hit if it lies within the ray's range.
static inline void traversal_add(traversal_t *traversal, const ray_t *ray, double t, shape_coords_t coords,
                                 bool was_inside, bool is_inside) {
    if (t > ray->t_min && t < ray->t_max)
        LIST_PUSH(traversal->hits, (hit_t){.t = t,
                                           .coords = coords,
                                           .was_inside = was_inside,
                                           .is_inside = is_inside,
                                           .visible = coords.part != PART_INVISIBLE});
}

// Records both ends of an interval that is inside, and returns whether the ray starts in it.
static inline bool traversal_add_interval(traversal_t *traversal, const ray_t *ray, interval_t interval) {
    if (interval.enter == interval.leave)
        traversal_add(traversal, ray, interval.enter, (shape_coords_t){.part = interval.enter_part}, false, false);
    if (!(interval.enter < interval.leave)) return false;
    traversal_add(traversal, ray, interval.enter, (shape_coords_t){.part = interval.enter_part}, false, true);
    traversal_add(traversal, ray, interval.leave, (shape_coords_t){.part = interval.leave_part}, true, false);
    return interval.enter <= ray->t_min && ray->t_min < interval.leave;
}

// For the shapes whose `first_hit` is the nearer end of one interval.
static inline bool interval_first_hit(interval_t interval, const ray_t *ray, hit_t *hit) {
    bool entering = interval.enter > ray->t_min && interval.enter_part != PART_INVISIBLE;
    hit->t = entering ? interval.enter : interval.leave;
    hit->coords.part = entering ? interval.enter_part : interval.leave_part;
    return interval.enter <= interval.leave && hit->t > ray->t_min && hit->t < ray->t_max &&
           hit->coords.part != PART_INVISIBLE;
}

// The `contains` of a sheet, which has no inside.
bool shape_contains_nothing(const shape_t *shape, vec3_t point);

// Sorts the traversal's hits from `first` on, nearest first.
void traversal_sort(traversal_t *traversal, size_t first);
void traversal_free(traversal_t *traversal);

#endif
