// Models in the formats that the Open Asset Import Library (Assimp) reads.
#ifndef SCNRAY_IMPORT_ASSIMP_ASSIMP_H
#define SCNRAY_IMPORT_ASSIMP_ASSIMP_H

#include "base/diag/diag.h"
#include "base/memory/arena.h"
#include "import/model.h"

// All of this lives in the arena.
typedef struct {
    // What the mesh's face_textures index. A map's `path` is still the name that the file gives it.
    const model_material_t *materials;
    size_t material_count;
    const char *const *parts; // the names of the other files that were sought for it, found or not
    size_t part_count;
} assimp_references_t;

// The meshes of all the nodes become one, in the root's coordinates. It has at least one face. After a failure, which
// has been reported, `data` needs no freeing.
bool assimp_read(mesh_data_t *data, assimp_references_t *references, const char *path, span_t named_at, arena_t *arena,
                 diag_t *diag);

// The path of a file that a model names, as a new string; NULL if it cannot be found, or after an error.
char *assimp_find(const char *model_path, const char *name, span_t named_at, diag_t *diag);

#endif
