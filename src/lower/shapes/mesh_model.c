// A mesh from a Wavefront file, with its materials turned into textures.
#include <stdlib.h>
#include <zlib.h>

#include "import/obj.h"
#include "lower/digest.h"
#include "lower/files.h"
#include "lower/shapes/mesh.h"

// A finish's emission is a factor on its pigment, so an emissive material needs some colour, if only this much.
#define MIN_COLOUR 1e-4

// MTL's illumination models: 0 is unlit, 1 has no highlights, and from 3 to 7 they mirror.
enum { UNLIT = 0, MATT = 1, FIRST_MIRROR = 3, LAST_MIRROR = 7 };

static const pigment_t *pigment_of(lowering_t *lowering, const obj_material_t *material, colour_t colour) {
    arena_t *arena = lowering->arena;
    pigment_t pigment = {.traits = {.may_be_clear = !colour_is_opaque(colour)}, .colour = colour};
    const image_t *image =
        material->diffuse_map ? files_image(lowering, material->diffuse_map, IMAGE_TGA, material->map_span) : NULL;
    if (!image) return ARENA_CLONE(arena, &pigment);

    bitmap_t bitmap = {.interpolation = INTERPOLATE_BILINEAR, .filter = colour.filter, .transmit = colour.transmit};
    bitmap_load(&bitmap, arena, image, image->states_gamma ? image->gamma : GAMMA_SRGB,
                lowering->scene->settings.gamma);
    for (int i = 0; bitmap.palette && i < image->palette_size; i++)
        bitmap.palette[i] = colour_step(bitmap.palette[i], (colour_t){rgb_all(0), colour.filter, colour.transmit}, 1);
    pattern_t pattern = {.kind = PATTERN_BITMAP, .bitmap = ARENA_CLONE(arena, &bitmap)};
    // The file says how uv is stretched and shifted; a pattern's transform says how the image is.
    transform_t scaling = transform_scaling(vec3(material->map_scale[0] != 0 ? material->map_scale[0] : 1,
                                                 material->map_scale[1] != 0 ? material->map_scale[1] : 1, 1));
    transform_t shift = transform_translation(vec3(material->map_offset[0], material->map_offset[1], 0)),
                both = transform_then(&scaling, &shift);
    transform_t placing = transform_inverted(&both);
    pigment.mapping = (mapping_t){ARENA_CLONE(arena, &pattern),
                                  warp_add_transform(arena, NULL, ARENA_CLONE(arena, &placing)), NULL, true};
    pigment.traits = (traits_t){.varies = true, .may_be_clear = bitmap_may_be_clear(&bitmap), .uses_uv = true};
    return ARENA_CLONE(arena, &pigment);
}

// What the file does not say, such as how strongly diffuse light counts, comes from the default finish.
static const texture_t *texture_of(lowering_t *lowering, const obj_material_t *material) {
    finish_t finish = *lowering->default_texture->finish;
    colour_t colour = {material->diffuse, 0, 1 - clamp01(material->opacity)};
    if (colour.transmit > 0 &&
        rgb_distance(material->transmission_filter, rgb_all(material->transmission_filter.r)) > 0)
        colour = (colour_t){material->transmission_filter, colour.transmit, 0};
    if (colour.filter + colour.transmit > 0 && material->ior > 0) finish.ior = material->ior;
    for (int c = 0; c < 3 && !rgb_is_black(material->emission); c++) {
        colour.rgb.channel[c] = greater(colour.rgb.channel[c], MIN_COLOUR);
        finish.emission.channel[c] =
            material->emission.channel[c] / (material->diffuse_map ? 1 : colour.rgb.channel[c]);
    }
    if (material->illumination != UNLIT && material->illumination != MATT && material->shininess > 0) {
        finish.specular = rgb_grey(material->specular);
        finish.roughness = 1 / material->shininess;
    }
    if (material->illumination >= FIRST_MIRROR && material->illumination <= LAST_MIRROR) {
        bool is_glass = finish.ior != 0;
        finish.reflection =
            (reflection_t){is_glass ? rgb_all(0) : material->specular, material->specular, 1, 1, 0, is_glass};
    }
    return texture_finished(lowering->arena, (texture_t){.pigment = pigment_of(lowering, material, colour),
                                                         .finish = ARENA_CLONE(lowering->arena, &finish)});
}

#define CHECKSUM(list) \
    ((list).count > 0 ? (double)crc32_z(0, (const Bytef *)(list).items, (list).count * sizeof *(list).items) : 0)

typedef struct {
    double of_list[8];
} checksums_t;

// What comes of the OBJ file alone, and is cached. Textures depend on the scene's defaults and on other files, so they
// are made for each frame.
typedef struct {
    shape_t *shape;
    obj_references_t references;
    checksums_t checksums;
} geometry_t;

typedef struct {
    lowering_t *lowering;
    const char *path;
    span_t named_at;
    const mesh_options_t *options;
    obj_model_t *model; // is left with its materials
} decoding_t;

static checksums_t checksums_of(const obj_model_t *model) {
    const mesh_data_t *data = &model->data;
    return (checksums_t){{CHECKSUM(data->vertices), CHECKSUM(data->normals), CHECKSUM(data->uvs), CHECKSUM(data->faces),
                          CHECKSUM(data->face_normals), CHECKSUM(data->face_uvs), CHECKSUM(data->face_textures),
                          CHECKSUM(model->smoothing)}};
}

static const void *decode_geometry(const void *context, arena_t *arena) {
    const decoding_t *decoding = context;
    lowering_t *lowering = decoding->lowering;
    const frontend_options_t *options = lowering->frontend->options;
    obj_model_t *model = decoding->model;
    if (!obj_read(model, decoding->path, decoding->named_at, options->file_cache, arena, lowering->diag)) return NULL;
    geometry_t geometry = {.references = model->references, .checksums = checksums_of(model)};
    geometry.shape = mesh_build(arena, &model->data, model->smoothing.items, decoding->options);
    // A cached mesh's BVH is built now, as scene_freeze would put it in an arena that ends with the frame.
    if (arena != lowering->arena) solid_prepare(&(solid_t){.shape = geometry.shape}, arena, &options->thread_pool);
    return ARENA_CLONE(arena, &geometry);
}

static uint64_t hash_of_options(const mesh_options_t *options) {
    vec3_t inside = options->inside_direction;
    const double numbers[] = {inside.x, inside.y, inside.z, options->shading, options->crease, options->unitize};
    return digest_numbers(0, numbers, COUNT_OF(numbers));
}

static uint64_t digest_of_materials(uint64_t digest, const obj_model_t *model) {
    for (size_t i = 0; i < model->materials.count; i++) {
        const obj_material_t *m = &model->materials.items[i];
        const rgb_t colours[] = {m->diffuse, m->specular, m->emission, m->transmission_filter,
                                 rgb(m->shininess, m->opacity, m->ior)};
        for (size_t c = 0; c < COUNT_OF(colours); c++) digest = digest_numbers(digest, colours[c].channel, 3);
        digest =
            digest_numbers(digest_numbers(digest_number(digest, m->illumination), m->map_scale, 2), m->map_offset, 2);
    }
    return digest;
}

// Also fills the model's materials. NULL after an error.
static const geometry_t *obtain_geometry(const decoding_t *decoding) {
    lowering_t *lowering = decoding->lowering;
    file_cache_t *cache = lowering->frontend->options->file_cache;
    file_request_t request = {decoding->path, decode_geometry, hash_of_options(decoding->options), decoding};
    const geometry_t *geometry = file_cache_get(cache, &request, lowering->arena, &lowering->diag->sources);
    bool is_decoded = decoding->model->references.source != NULL;
    if (!geometry || is_decoded) return geometry;
    decoding->model->references = geometry->references;
    return obj_read_materials(decoding->model, decoding->named_at, cache, lowering->arena, lowering->diag) ? geometry
                                                                                                           : NULL;
}

shape_t *mesh_read_model(lowering_t *lowering, const char *path, span_t named_at, const mesh_options_t *options,
                         mesh_builder_t *builder) {
    obj_model_t model = {0};
    const geometry_t *geometry = obtain_geometry(&(decoding_t){lowering, path, named_at, options, &model});
    if (geometry) {
        uint64_t *digest = &lowering->scene->digests.objects;
        *digest = digest_numbers(*digest, geometry->checksums.of_list, COUNT_OF(geometry->checksums.of_list));
        *digest = digest_of_materials(*digest, &model);
        for (size_t i = 0; i < model.materials.count; i++)
            LIST_PUSH(builder->textures,
                      model.materials.items[i].is_defined ? texture_of(lowering, &model.materials.items[i]) : NULL);
    }
    obj_model_free(&model);
    return geometry ? geometry->shape : NULL;
}
