// What the three ways of giving a mesh share: mesh2's lists, a mesh's triangles, and a model's file.
#ifndef SCNRAY_LOWER_MESH_H
#define SCNRAY_LOWER_MESH_H

#include "geometry/mesh/mesh.h"
#include "lower/lowering.h"

struct mesh_builder {
    mesh_data_t data;
    LIST(const texture_t *) textures;
    table_t texture_numbers;  // from a texture's address, counted from 1
    LIST(uint32_t) smoothing; // a model's groups
    size_t bracket_depth;     // of the mesh whose triangles are being read
    const refusal_t *refusal;
    mesh_builder_t *outer;
};

// Each adds what it finds at the cursor.
void mesh_take_lists(cursor_t *cursor, mesh_builder_t *builder);
void mesh_read_model(cursor_t *cursor, mesh_builder_t *builder);

#endif
