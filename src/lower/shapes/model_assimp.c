// A mesh from a model in any format.
#include <strings.h>

#include "base/math/random.h"
#include "base/os/file.h"
#include "import/assimp/assimp.h"
#include "import/model_format.h"
#include "lower/files.h"
#include "lower/shapes/model_geometry.h"

typedef struct {
    model_geometry_t geometry;
    assimp_references_t references;
    uint64_t *parts_checksum; // set by the frame that reads it
} imported_t;

typedef struct {
    const model_request_t *request;
    bool *is_fresh;
} decoding_t;

// In the scene's arena, or NULL.
static const char *find(const model_request_t *request, const char *name) {
    char *path = assimp_find(request->path, name, request->named_at, request->lowering->diag);
    if (path) arena_defer(request->lowering->arena, memory_free, path);
    return path;
}

// Every frame seeks them again, so that the sandbox, --watch and the digests see them.
static uint64_t checksum_of_parts(const model_request_t *request, const assimp_references_t *references) {
    uint64_t checksum = 0;
    for (size_t i = 0; i < references->part_count; i++)
        checksum = random_key(
            checksum, files_checksum(request->lowering, find(request, references->parts[i]), request->named_at));
    return checksum;
}

static const void *decode(const void *context, arena_t *arena) {
    const decoding_t *decoding = context;
    const model_request_t *request = decoding->request;
    mesh_data_t data;
    imported_t imported;
    if (!assimp_read(&data, &imported.references, request->path, request->named_at, arena, request->lowering->diag))
        return NULL;
    imported.geometry = model_geometry_build(request, &data, NULL, imported.references.material_count, arena);
    *decoding->is_fresh = true;
    imported.parts_checksum = ARENA_NEW(arena, uint64_t);
    return ARENA_CLONE(arena, &imported);
}

// The cache knows of the model's own file. If another, such as a glTF's buffer, has changed, its checksum joins the
// key.
static const imported_t *obtain(const model_request_t *request) {
    lowering_t *lowering = request->lowering;
    bool is_fresh = false;
    decoding_t decoding = {request, &is_fresh};
    file_request_t cached = {request->path, decode, model_options_hash(request->options), &decoding};
    for (;;) {
        const imported_t *imported =
            file_cache_get(lowering->frontend->options->file_cache, &cached, lowering->arena, &lowering->diag->sources);
        if (!imported) return NULL;
        uint64_t checksum = checksum_of_parts(request, &imported->references);
        if (is_fresh) *imported->parts_checksum = checksum;
        if (checksum == *imported->parts_checksum) return imported;
        cached.variant = random_key(cached.variant, checksum);
    }
}

static void find_images(const model_request_t *request, model_material_t *material) {
    material->span = request->named_at;
    for (model_map_t *map = material->maps; map < material->maps + MODEL_MAP_COUNT; map++) {
        const char *name = map->path;
        map->span = request->named_at;
        if (name && !(map->path = find(request, name)))
            diag_warning_by_text(request->lowering->diag, request->named_at,
                                 "cannot find the image '%s'; this map is left out", name);
    }
}

shape_t *model_read_any(const model_request_t *request, mesh_builder_t *builder) {
    if (strcasecmp(file_extension(request->path), ".obj") == 0 && !model_format_of(request->path))
        return model_read_obj(request, builder);
    lowering_t *lowering = request->lowering;
    files_checksum(lowering, request->path, request->named_at);
    const imported_t *imported = lowering->diag->failed ? NULL : obtain(request);
    if (!imported) return NULL;
    size_t count = imported->references.material_count;
    model_material_t *materials = memory_alloc(count, sizeof *materials);
    for (size_t i = 0; i < count; i++) {
        materials[i] = imported->references.materials[i];
        find_images(request, &materials[i]);
    }
    model_add_textures(lowering, &imported->geometry, materials, builder);
    memory_free(materials);
    return imported->geometry.shape;
}
