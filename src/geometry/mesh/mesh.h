// A mesh of triangles, with a BVH of its own. Every copy of it shares both.
#ifndef SCNRAY_GEOMETRY_MESH_MESH_H
#define SCNRAY_GEOMETRY_MESH_MESH_H

#include "geometry/bvh/bvh.h"
#include "geometry/mesh/mesh_data.h"
#include "geometry/shape.h"

enum { MESH_MAX_FACES = BVH_MAX_ITEMS, MESH_PACK = 4 };

// A leaf of the BVH: a few triangles side by side, to be tested together. Spare places repeat the last one.
typedef struct {
    _Alignas(32) float corners[3][3][MESH_PACK]; // corner, axis, triangle
    uint32_t faces[MESH_PACK];
} pack_t;

// A hit's `part` is its pack's number times MESH_PACK, plus its place there.
typedef struct {
    shape_t shape;
    mesh_data_t data; // once they are in packs, without vertices, or faces unless colours need them
    bounds_t bounds;
    vec3_t inside_direction; // zero if the mesh has no inside
    bvh_t bvh;               // a leaf is a pack's number
    const pack_t *packs;
    size_t face_count;
} mesh_t;

// Takes over the data. A point is inside if a ray from it along `inside_direction` crosses an odd number of faces. With
// `is_gouraud` (Gouraud shading), light is worked out for each corner's normal and then blended, and not for the
// blended normal.
shape_t *mesh_create(arena_t *arena, mesh_data_t *data, vec3_t inside_direction, bool is_gouraud);

// Of a face of a prepared mesh.
void mesh_face_corners(const mesh_t *mesh, shape_coords_t coords, vec3_t corners[3]);

// ---- mesh_trace.c

bool mesh_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit);

// Appends every hit, in no order. `is_inside` says which way the face is turned, and nothing more.
void mesh_all_hits(const mesh_t *mesh, const ray_t *ray, traversal_t *traversal);

#endif
