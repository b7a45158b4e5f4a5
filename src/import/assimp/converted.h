// A model as it leaves the isolated task that runs Assimp: flat lists without pointers.
#ifndef SCNRAY_IMPORT_ASSIMP_CONVERTED_H
#define SCNRAY_IMPORT_ASSIMP_CONVERTED_H

#include "base/os/isolation.h"
#include "import/model.h"

// A range of `bytes`. A NUL follows it there.
typedef struct {
    size_t start, count;
} slice_t;

typedef struct {
    slice_t name, contents; // the second is an image file that the model holds, or empty
} converted_image_t;

typedef struct {
    model_material_t common; // with no pointers set
    slice_t name;
    uint32_t images[MODEL_MAP_COUNT]; // an index, for each map that `is_named`
} converted_material_t;

typedef struct {
    text_t problem; // completes "cannot read 'FILE': ..."; empty after a success
    mesh_data_t data;
    LIST(converted_material_t) materials;
    LIST(converted_image_t) images;
    LIST(slice_t) warnings; // each completes "'FILE' ..."
    text_t bytes;
} converted_t;

slice_t converted_keep(converted_t *model, const void *bytes, size_t count);

// Adds a warning, unless it is there already.
void converted_warn(converted_t *model, const char *format, ...) PRINTF_LIKE(2, 3);

// Appends the lists to `packed`, and frees them.
void converted_pack(converted_t *model, text_t *packed);

// False if any length or index is out of range. The model must be freed either way.
bool converted_unpack(converted_t *model, const text_t *packed);

void converted_free(converted_t *model);

// In import.c: the task. Its argument is the name by which the model's own file is asked for.
void converted_import(const void *name, isolation_files_t files, text_t *packed);

#endif
