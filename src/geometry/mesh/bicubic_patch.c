// A Bezier patch is tessellated into a mesh: a uniform grid of points on it, each with the patch's true normal.
#include "geometry/mesh/bicubic_patch.h"

#include "geometry/mesh/mesh.h"

// Where control points coincide, as at the pole of a dome, the patch has no normal. It is taken from this fraction of
// the way to the patch's middle.
#define POLE_NUDGE 1e-4
#define POLE_SINE 1e-9 // tangents whose cross product is below this fraction of their size give no normal

// The point of a cubic Bezier curve, and a third of its derivative.
static vec3_t curve_at(const vec3_t points[4], double t, vec3_t *tangent) {
    double s = 1 - t;
    const double weights[3] = {s * s, 2 * s * t, t * t};
    vec3_t point = vec3_all(0);
    *tangent = vec3_all(0);
    for (int i = 0; i < 3; i++) {
        point = vec3_step(point, points[i], weights[i]);
        *tangent = vec3_step(*tangent, vec3_sub(points[i + 1], points[i]), weights[i]);
    }
    return vec3_step(point, *tangent, t);
}

// The normal is a unit vector, or zero if there is none.
static vec3_t patch_at(const patch_t *patch, double u, double v, vec3_t *normal) {
    vec3_t points[4], tangents[4], along_v, unused;
    for (int row = 0; row < 4; row++) points[row] = curve_at(patch->points[row], u, &tangents[row]);
    vec3_t point = curve_at(points, v, &along_v), along_u = curve_at(tangents, v, &unused),
           cross = vec3_cross(along_v, along_u);
    bool has_normal = vec3_length(cross) > POLE_SINE * (vec3_dot(along_u, along_u) + vec3_dot(along_v, along_v));
    *normal = has_normal ? vec3_unit(cross) : vec3_all(0);
    return point;
}

static mesh_vector_t narrowed(vec3_t v) { return (mesh_vector_t){{(float)v.x, (float)v.y, (float)v.z}}; }

static void add_vertex(mesh_data_t *data, const patch_t *patch, double u, double v) {
    vec3_t normal, point = patch_at(patch, u, v, &normal), uv = vec3_all(0);
    if (vec3_is_zero(normal)) patch_at(patch, lerp(u, 0.5, POLE_NUDGE), lerp(v, 0.5, POLE_NUDGE), &normal);
    const double weights[4] = {(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v};
    for (int c = 0; c < 4; c++) uv = vec3_step(uv, patch->uvs[c], weights[c]);
    LIST_PUSH(data->vertices, narrowed(point));
    LIST_PUSH(data->normals, narrowed(normal));
    LIST_PUSH(data->uvs, (mesh_uv_t){(float)uv.x, (float)uv.y});
}

static void add_face(mesh_data_t *data, mesh_corners_t corners) {
    LIST_PUSH(data->faces, corners);
    LIST_PUSH(data->face_normals, corners);
    LIST_PUSH(data->face_uvs, corners);
}

shape_t *bicubic_patch_create(arena_t *arena, const patch_t *patch) {
    uint32_t columns = 1U << patch->subdivisions_u, rows = 1U << patch->subdivisions_v;
    mesh_data_t data = {0};
    for (uint32_t j = 0; j <= rows; j++)
        for (uint32_t i = 0; i <= columns; i++) {
            add_vertex(&data, patch, (double)i / columns, (double)j / rows);
            if (i == columns || j == rows) continue;
            uint32_t here = j * (columns + 1) + i, above = here + columns + 1;
            add_face(&data, (mesh_corners_t){{here, here + 1, above + 1}});
            add_face(&data, (mesh_corners_t){{here, above + 1, above}});
        }
    return mesh_create(arena, &data, vec3_all(0), false);
}
