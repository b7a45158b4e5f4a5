// What the readers of OBJ files and of other models share, between a file's lists and a mesh with textures.
#ifndef SCNRAY_LOWER_SHAPES_MODEL_GEOMETRY_H
#define SCNRAY_LOWER_SHAPES_MODEL_GEOMETRY_H

#include "lower/shapes/mesh.h"
#include "lower/shapes/model_texture.h"

// What is cached. Textures depend on the scene's defaults and on other files, so they are made for each frame.
typedef struct {
    shape_t *shape;
    const model_faces_t *faces; // for each material
    size_t material_count;
} model_geometry_t;

// Takes over the data. The arena is the one that the file cache gave.
model_geometry_t model_geometry_build(const model_request_t *request, mesh_data_t *data, const uint32_t *smoothing,
                                      size_t material_count, arena_t *arena);

// For the file cache.
uint64_t model_options_hash(const mesh_options_t *options);

// Adds one for each material.
void model_add_textures(lowering_t *lowering, const model_geometry_t *geometry, model_material_t *materials,
                        mesh_builder_t *builder);

#endif
