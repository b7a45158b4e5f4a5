// A model's material as a texture.
#ifndef SCNRAY_LOWER_SHAPES_MODEL_TEXTURE_H
#define SCNRAY_LOWER_SHAPES_MODEL_TEXTURE_H

#include "import/model.h"
#include "lower/lowering.h"

// What the faces of one material have.
typedef struct {
    bool has_uvs, has_colours;
    bool has_tints; // some vertex colour is not white
} model_faces_t;

// NULL if the faces are to show the object's texture. An image that cannot be read is a warning.
const texture_t *model_texture(lowering_t *lowering, const model_material_t *material, model_faces_t faces);

#endif
