// The images of a model's material, read and made ready for shading.
#ifndef SCNRAY_LOWER_SHAPES_MODEL_IMAGES_H
#define SCNRAY_LOWER_SHAPES_MODEL_IMAGES_H

#include "import/model.h"
#include "lower/lowering.h"

// Any of these may be NULL.
typedef struct {
    const uv_image_t *of_kind[MODEL_MAP_COUNT]; // the opacity may be the diffuse map's alpha
    const uv_bumps_t *bumps;
} model_images_t;

model_images_t model_images(lowering_t *lowering, const model_material_t *material);

#endif
