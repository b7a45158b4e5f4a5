// What the three ways of giving a mesh share: mesh2's lists, a mesh's triangles, and a model's file.
#ifndef SCNRAY_LOWER_SHAPES_MESH_H
#define SCNRAY_LOWER_SHAPES_MESH_H

#include "geometry/mesh/mesh.h"
#include "lower/lowering.h"

struct mesh_builder {
    mesh_data_t data;
    LIST(const texture_t *) textures;
    table_t texture_numbers; // from a texture's address, counted from 1
    size_t bracket_depth;    // of the mesh whose triangles are being read
    const refusal_t *refusal;
    bool has_non_finite; // among its vertices, normals or uv vectors
    mesh_builder_t *outer;
};

typedef enum { SHADING_FLAT, SHADING_GOURAUD, SHADING_PHONG, SHADING_UNSTATED } shading_t;

// All that a mesh's shape depends on besides its data. model_options_hash takes in each member for the file cache.
typedef struct {
    vec3_t inside_direction;
    shading_t shading;
    double crease; // negative if unstated
    bool unitize;
} mesh_options_t;

// Takes over the data. `smoothing` has a group for each face, or is NULL.
shape_t *mesh_build(arena_t *arena, mesh_data_t *data, const uint32_t *smoothing, const mesh_options_t *options);

static inline void mesh_note_vector(mesh_builder_t *builder, mesh_vector_t vector) {
    builder->has_non_finite |= !mesh_vector_is_finite(vector);
}

// Adds what it finds at the cursor.
void mesh_take_lists(cursor_t *cursor, mesh_builder_t *builder);

// A model as a scene asks for it.
typedef struct {
    lowering_t *lowering;
    const char *path;
    span_t named_at;
    const mesh_options_t *options;
} model_request_t;

// In model_obj.c and model_assimp.c. Each adds the model's textures to the builder, and returns NULL after an error.
shape_t *model_read_obj(const model_request_t *request, mesh_builder_t *builder);
shape_t *model_read_any(const model_request_t *request, mesh_builder_t *builder);

#endif
