// Wavefront OBJ models, with the materials of their MTL files.
#ifndef SCNRAY_IMPORT_OBJ_H
#define SCNRAY_IMPORT_OBJ_H

#include "base/diag/diag.h"
#include "base/files/file_cache.h"
#include "base/memory/arena.h"
#include "import/obj_model.h"

// Coordinates stay as the file has them. Strings and references live in the arena. A model has at least one face.
// After a failure, which has been reported, it needs no freeing. `cache`, or NULL, detects changes to the MTL files.
bool obj_read(obj_model_t *model, const char *path, span_t named_at, file_cache_t *cache, arena_t *arena, diag_t *diag);

// The last step of obj_read, for a model that has only its references. The model must be freed either way.
bool obj_read_materials(obj_model_t *model, span_t named_at, file_cache_t *cache, arena_t *arena, diag_t *diag);

void obj_model_free(obj_model_t *model);

#endif
