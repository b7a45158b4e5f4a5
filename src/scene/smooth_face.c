#include "scene/smooth_face.h"

typedef struct {
    vec3s_t corners[3], normals[3];
} corners_t;

static lanes_t read_corners(const crossing_t *crossing, lanes_t lanes, corners_t *all) {
    const shape_t *shape = crossing->solid->shape;
    lanes_t smooth = 0;
    EACH_LANE(i, lanes) {
        smooth_face_t face;
        if (!shape->ops->smooth_face(shape, crossing_coords(crossing, i), &face)) continue;
        smooth |= lanes_one(i);
        for (int c = 0; c < 3; c++) {
            vec3s_set(&all->corners[c], i, face.corners[c]);
            vec3s_set(&all->normals[c], i, face.normals[c]);
        }
    }
    return smooth;
}

static v3_t direction_to_world(const crossing_t *crossing, v3_t direction) {
    const instance_path_t path = {crossing->solid, crossing->instances};
    for (const instance_path_t *step = &path; step; step = step->outer)
        if (step->solid->transform) direction = vmatrix_direction(&step->solid->transform->forward, direction);
    return direction;
}

// The point is raised to the tangent plane of each corner that passes above it, and the three results are blended
// (Hanika, "Hacking the Shadow Terminator", 2021). `side` is a vector in the world on the side that counts as above.
static v3_t lift_of(const crossing_t *crossing, const corners_t *all, int i, const vreal_t weights[3], v3_t side) {
    v3_t point = v3_zero(), lift = v3_zero();
    for (int c = 0; c < 3; c++) point = v3_step(point, v3_load(&all->corners[c], i), weights[c]);
    for (int c = 0; c < 3; c++) {
        v3_t normal = v3_load(&all->normals[c], i);
        vreal_t depth = v3_dot(v3_sub(v3_load(&all->corners[c], i), point), normal) / v3_dot(normal, normal);
        v3_t to_plane = direction_to_world(crossing, v3_scale(normal, depth * weights[c]));
        lift = v3_add(lift, v3_only(v3_dot(to_plane, side) > 0, to_plane));
    }
    return lift;
}

void smooth_faces_add(smooth_faces_t *faces, const crossing_t *crossing, lanes_t lanes, const vec3s_t *directions,
                      const vec3s_t *normals) {
    corners_t all;
    vec3s_t flat;
    lanes = read_corners(crossing, lanes, &all);
    bool is_gouraud = crossing->solid->shape->ops->is_gouraud;
    faces->lanes |= lanes;
    faces->gouraud |= lanes_if(is_gouraud, lanes);
    EACH_VECTOR(i, lanes) {
        v3_t first = v3_load(&all.corners[0], i);
        v3_store(&flat, i,
                 v3_cross(v3_sub(v3_load(&all.corners[1], i), first), v3_sub(v3_load(&all.corners[2], i), first)));
    }
    crossing_normals_to_world(crossing, lanes, &flat, &flat);
    for (int c = 0; c < 3 && is_gouraud; c++)
        crossing_normals_to_world(crossing, lanes, &all.normals[c], &faces->turns[c]);
    EACH_VECTOR(i, lanes) {
        vreal_t u = vload(&crossing->u, i), v = vload(&crossing->v, i);
        const vreal_t weights[3] = {1 - u - v, u, v};
        v3_t normal = v3_load(&flat, i), smooth = v3_load(normals, i);
        normal =
            v3_select(v3_dot(normal, smooth) < 0, v3_negate(normal), normal); // the order of the corners means nothing
        v3_put(&faces->normal, i, lanes, normal);
        v3_put(&faces->lift, i, lanes,
               lift_of(crossing, &all, i, weights, v3_scale(normal, -v3_dot(normal, v3_load(directions, i)))));
        for (int c = 0; c < 3 && is_gouraud; c++) {
            v3_add_to(&faces->turns[c], i, lanes, v3_negate(smooth));
            vput(&faces->weights[c], i, lanes, weights[c]);
        }
    }
}
