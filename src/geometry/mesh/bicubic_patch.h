// A Bezier patch of four by four control points.
#ifndef SCNRAY_GEOMETRY_MESH_BICUBIC_PATCH_H
#define SCNRAY_GEOMETRY_MESH_BICUBIC_PATCH_H

#include "geometry/shape.h"

enum { PATCH_MAX_SUBDIVISIONS = 8 }; // 256 strips each way make 131,072 triangles, finer than any picture shows

typedef struct {
    vec3_t points[4][4]; // u runs along each row, and v from row to row
    vec3_t uvs[4];       // at the corners (0, 0), (1, 0), (1, 1) and (0, 1)
    int subdivisions_u, subdivisions_v;
} patch_t;

shape_t *bicubic_patch_create(arena_t *arena, const patch_t *patch);

#endif
