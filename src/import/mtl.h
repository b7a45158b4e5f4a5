// The materials of an OBJ model: first named by its faces, and then defined by its MTL files.
#ifndef SCNRAY_IMPORT_MTL_H
#define SCNRAY_IMPORT_MTL_H

#include "base/files/file_cache.h"
#include "base/memory/arena.h"
#include "import/obj_model.h"
#include "import/wavefront.h"

// Starts with `model`, `arena` and `cache` set and the rest zero.
typedef struct {
    obj_model_t *model;
    arena_t *arena;
    file_cache_t *cache; // or NULL
    table_t numbers;     // from the hash of a name to its material's index plus one
    table_t files_read;  // by where each starts among the sources
    table_t warned;      // by the hash of a statement's first word
    bool lacks_file;
} mtl_library_t;

#define MTL_NO_MATERIAL "\n" // a name that no file can hold

// The index of the material with this name, which is added to the model if it is new.
uint32_t mtl_use(mtl_library_t *library, const char *name, span_t span);

// Reads the files in `names`, the rest of an `mtllib` statement, which is at obj->name_span. Only materials already in
// use are kept, and the first definition of each holds.
bool mtl_read_files(mtl_library_t *library, const wavefront_t *obj, const char *names);

// In mtl_material.c.
model_material_t mtl_interpret(const mtl_material_t *material);

void mtl_warn_of_undefined(const mtl_library_t *library, diag_t *diag);
void mtl_library_free(mtl_library_t *library);

#endif
