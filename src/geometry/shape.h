// The shape interface. A shape's file fills one shape_ops_t, through which the renderer uses it.
#ifndef SCNRAY_GEOMETRY_SHAPE_H
#define SCNRAY_GEOMETRY_SHAPE_H

#include "base/os/parallel.h"
#include "geometry/traversal.h"

typedef struct shape shape_t;

// AABBs that hold all of a shape's surface, all points inside it, and all points outside it.
typedef struct {
    bounds_t surface, inside, outside;
} extents_t;

// The points with point . normal = distance.
typedef struct {
    vec3_t normal;
    double distance;
} plane_equation_t;

// A flat triangle that is shaded as if it were curved. Its last two corners have the weights u and v.
typedef struct {
    vec3_t corners[3], normals[3];
} smooth_face_t;

// A point of a mesh's face: its vertex colour, and its derivatives by u and v, which are zero without uv coordinates.
typedef struct {
    vec3_t colour, along_u, along_v;
    bool has_colour;
} face_point_t;

typedef void texture_visitor_t(void *context, uint32_t texture, double share);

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

    // A shape intersects rays either one at a time or a batch at a time, and has only one of these two.
    // Appends the ray's hits to the traversal, nearest first, and returns whether the ray starts inside.
    bool (*intersect)(const shape_t *shape, const ray_t *ray, traversal_t *traversal);
    // Pushes crossings, in any order. For WANT_ALL, it returns the rays that start inside.
    lanes_t (*intersect_batch)(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                               traversal_t *traversal);

    // Likewise one of these. A normal points outwards, and is of any length.
    vec3_t (*normal)(const shape_t *shape, vec3_t point, shape_coords_t coords);
    void (*normals)(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                    vec3s_t *normals);

    bool (*contains)(const shape_t *shape, vec3_t point);
    extents_t (*extents)(const shape_t *shape);

    // The rest are optional.

    // The shape is so much quicker to intersect with a short ray that its clip should be intersected first, to cut the
    // ray.
    bool clip_first;
    // Beside `intersect`: a quicker way to the closest visible hit, or to `any` one. Sets `t` and `coords`.
    bool (*first_hit)(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit);
    // See solid_nominal_extents.
    extents_t (*nominal_extents)(shape_t *shape, arena_t *arena);
    // For a shape that is a whole plane.
    plane_equation_t (*plane)(const shape_t *shape);
    // The same kind of shape in a new place, or NULL if there is none. It saves transforming every ray.
    shape_t *(*moved)(const shape_t *shape, const transform_t *transform, arena_t *arena);
    // Builds what rays need, which waits until then because many declared shapes are never drawn.
    void (*prepare)(shape_t *shape, arena_t *arena, const thread_pool_t *thread_pool);
    // As (u, v, 0). Without it, a point's x and y in the world stand in.
    vec3_t (*uv)(const shape_t *shape, vec3_t point, shape_coords_t coords);
    // For a shape whose parts have textures of their own: reports the number and weight of each that shows there.
    void (*textures)(const shape_t *shape, vec3_t point, shape_coords_t coords, texture_visitor_t *found,
                     void *context);
    // For a level set of a field: the field's values, perhaps less the level.
    void (*potentials)(const shape_t *shape, const vec3s_t *points, lanes_t lanes, bool less_threshold,
                       reals_t *values);
    // False if the face that was hit is shaded flat.
    bool (*smooth_face)(const shape_t *shape, shape_coords_t coords, smooth_face_t *face);
    // For a mesh, whose model's materials may need it.
    face_point_t (*face_point)(const shape_t *shape, shape_coords_t coords);
    bool is_gouraud; // light is found for the normal of each corner of a smooth face, and then blended
    // For `--dump scene`.
    shape_parameters_t (*parameters)(const shape_t *shape);
} shape_ops_t;

// The first member of every shape's own struct.
struct shape {
    const shape_ops_t *ops;
};

static inline extents_t extents_of_solid(bounds_t bounds) { return (extents_t){bounds, bounds, bounds_infinite()}; }

// The `contains` of a sheet, a surface that has no inside.
bool shape_contains_nothing(const shape_t *shape, vec3_t point);

#endif
