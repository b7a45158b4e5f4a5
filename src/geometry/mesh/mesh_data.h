// The lists from which a mesh is made, whether they were written in a scene or read from a model's file.
#ifndef SCNRAY_GEOMETRY_MESH_MESH_DATA_H
#define SCNRAY_GEOMETRY_MESH_MESH_DATA_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/memory/memory.h"

#define MESH_NONE UINT32_MAX

// Single precision, as in POV-Ray: meshes are what fills memory.
typedef struct {
    float axis[3];
} mesh_vector_t;

#define MESH_NO_COLOUR ((mesh_vector_t){{-1, -1, -1}})

static inline bool mesh_is_colour(mesh_vector_t v) { return v.axis[0] >= 0; }

static inline bool mesh_vector_is_finite(mesh_vector_t v) {
    return isfinite(v.axis[0]) && isfinite(v.axis[1]) && isfinite(v.axis[2]);
}

typedef struct {
    float u, v;
} mesh_uv_t;

// An index for each corner of a triangle.
typedef struct {
    uint32_t corner[3];
} mesh_corners_t;

typedef LIST(mesh_corners_t) corner_list_t;

// The last three lists are empty or have an entry for each face. In an entry all three indices are in range, or all
// are MESH_NONE: the face is flat, has no uv, or has no texture of its own.
typedef struct {
    LIST(mesh_vector_t) vertices, normals; // normals need not be unit vectors
    LIST(mesh_vector_t) colours;           // linear RGB; empty, or one for each vertex, which may be MESH_NO_COLOUR
    LIST(mesh_uv_t) uvs;
    corner_list_t faces;
    corner_list_t face_normals, face_uvs, face_textures;
} mesh_data_t;

// Appends a face's entry to one of the last three lists, which stays empty until some face has a use for it.
void mesh_set_entry(corner_list_t *list, size_t face, mesh_corners_t entry);

// If some vertices have colours, gives the rest MESH_NO_COLOUR.
void mesh_pad_colours(mesh_data_t *data);

void mesh_data_free(mesh_data_t *data);

#endif
