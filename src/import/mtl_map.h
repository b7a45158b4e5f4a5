// MTL's statements that name an image.
#ifndef SCNRAY_IMPORT_MTL_MAP_H
#define SCNRAY_IMPORT_MTL_MAP_H

#include "import/model.h"
#include "import/wavefront.h"

// The map that a statement sets, or MODEL_MAP_COUNT. Blender gives two statements meanings of its own.
model_map_kind_t mtl_map_kind(wavefront_word_t word, bool is_from_blender);

// Reads the rest of the statement. The image is not sought, and its name may be empty.
bool mtl_map_read(wavefront_t *file, model_map_t *map, wavefront_name_t *name);

#endif
