// A mesh from a Wavefront file, with its materials turned into textures.
#include <zlib.h>

#include "import/mtl.h"
#include "import/obj.h"
#include "lower/digest.h"
#include "lower/shapes/model_geometry.h"

#define CHECKSUM(list) \
    ((list).count > 0 ? (double)crc32_z(0, (const Bytef *)(list).items, (list).count * sizeof *(list).items) : 0)

typedef struct {
    double of_list[8], of_colours;
} checksums_t;

// What comes of the OBJ file alone, and is cached.
typedef struct {
    model_geometry_t common;
    obj_references_t references;
    checksums_t checksums;
} geometry_t;

typedef struct {
    const model_request_t *request;
    obj_model_t *model; // is left with its materials
} decoding_t;

static checksums_t checksums_of(const obj_model_t *model) {
    const mesh_data_t *data = &model->data;
    return (checksums_t){{CHECKSUM(data->vertices), CHECKSUM(data->normals), CHECKSUM(data->uvs), CHECKSUM(data->faces),
                          CHECKSUM(data->face_normals), CHECKSUM(data->face_uvs), CHECKSUM(data->face_textures),
                          CHECKSUM(model->smoothing)},
                         CHECKSUM(data->colours)};
}

static const void *decode_geometry(const void *context, arena_t *arena) {
    const decoding_t *decoding = context;
    const model_request_t *request = decoding->request;
    lowering_t *lowering = request->lowering;
    obj_model_t *model = decoding->model;
    if (!obj_read(model, request->path, request->named_at, lowering->frontend->options->file_cache, arena,
                  lowering->diag))
        return NULL;
    geometry_t geometry = {.references = model->references, .checksums = checksums_of(model)};
    geometry.common =
        model_geometry_build(request, &model->data, model->smoothing.items, model->materials.count, arena);
    return ARENA_CLONE(arena, &geometry);
}

// Stored solutions hold this digest, so what the first release did not read joins it only where it is present.
static uint64_t digest_of_material(uint64_t digest, const mtl_material_t *stated) {
    const model_material_t *m = &stated->common;
    const double(*matrix)[3] = m->maps[MODEL_MAP_DIFFUSE].sampler.matrix;
    const rgb_t colours[] = {m->diffuse, m->specular, m->emission, m->transmission_filter,
                             rgb(m->shininess, m->opacity, stated->ior)};
    for (size_t c = 0; c < COUNT_OF(colours); c++) digest = digest_numbers(digest, colours[c].channel, 3);
    digest = digest_number(digest, stated->illumination);
    digest = digest_numbers(digest, (const double[]){matrix[0][0], matrix[1][1]}, 2);
    digest = digest_numbers(digest, (const double[]){matrix[0][2], matrix[1][2]}, 2);
    model_material_t meant = mtl_interpret(stated);
    if (meant.shading == MODEL_SHADING_METALLIC_ROUGHNESS)
        digest = digest_number(digest_number(digest, meant.roughness), meant.metallic);
    if (!rgb_is_black(meant.transmission)) digest = digest_numbers(digest, meant.transmission.channel, 3);
    for (int kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        const image_sampler_t *s = &m->maps[kind].sampler;
        bool is_new = kind != MODEL_MAP_DIFFUSE || s->wrap[0] != WRAP_REPEAT || s->base != 0 || s->gain != 1;
        if (!m->maps[kind].path || !is_new) continue;
        const double options[] = {kind, s->wrap[0], s->channel, s->base, s->gain, m->maps[kind].strength};
        digest = digest_numbers(digest_numbers(digest, s->matrix[0], 3), s->matrix[1], 3);
        digest = digest_numbers(digest, options, COUNT_OF(options));
    }
    return digest;
}

// Also fills the model's materials. NULL after an error.
static const geometry_t *obtain_geometry(const model_request_t *request, obj_model_t *model) {
    lowering_t *lowering = request->lowering;
    file_cache_t *cache = lowering->frontend->options->file_cache;
    file_request_t cached = {request->path, decode_geometry, model_options_hash(request->options),
                             &(decoding_t){request, model}};
    const geometry_t *geometry = file_cache_get(cache, &cached, lowering->arena, &lowering->diag->sources);
    bool is_decoded = model->references.source != NULL;
    if (!geometry || is_decoded) return geometry;
    model->references = geometry->references;
    return obj_read_materials(model, request->named_at, cache, lowering->arena, lowering->diag) ? geometry : NULL;
}

shape_t *model_read_obj(const model_request_t *request, mesh_builder_t *builder) {
    obj_model_t model = {0};
    const geometry_t *geometry = obtain_geometry(request, &model);
    if (geometry) {
        uint64_t *digest = &request->lowering->scene->digests.objects;
        *digest = digest_numbers(*digest, geometry->checksums.of_list, COUNT_OF(geometry->checksums.of_list));
        if (geometry->checksums.of_colours != 0) *digest = digest_number(*digest, geometry->checksums.of_colours);
        model_material_t *materials = memory_alloc(model.materials.count + 1, sizeof *materials);
        for (size_t i = 0; i < model.materials.count; i++) {
            *digest = digest_of_material(*digest, &model.materials.items[i]);
            materials[i] = mtl_interpret(&model.materials.items[i]);
        }
        model_add_textures(request->lowering, &geometry->common, materials, builder);
        memory_free(materials);
    }
    obj_model_free(&model);
    return geometry ? geometry->common.shape : NULL;
}
