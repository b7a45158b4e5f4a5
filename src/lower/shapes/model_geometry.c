#include "lower/shapes/model_geometry.h"

#include "lower/digest.h"

static const model_faces_t *survey_faces(const mesh_data_t *data, size_t material_count, arena_t *arena) {
    model_faces_t *all = memset(ARENA_ARRAY(arena, model_faces_t, material_count), 0, material_count * sizeof *all);
    for (size_t f = 0; f < data->face_textures.count; f++) {
        if (data->face_textures.items[f].corner[0] == MESH_NONE) continue;
        model_faces_t *faces = &all[data->face_textures.items[f].corner[0]];
        faces->has_uvs |= data->face_uvs.count > 0 && data->face_uvs.items[f].corner[0] != MESH_NONE;
        for (int c = 0; c < 3 && data->colours.count > 0; c++) {
            mesh_vector_t colour = data->colours.items[data->faces.items[f].corner[c]];
            faces->has_colours |= mesh_is_colour(colour);
            faces->has_tints |= mesh_is_colour(colour) && colour.axis[0] + colour.axis[1] + colour.axis[2] != 3;
        }
    }
    return all;
}

model_geometry_t model_geometry_build(const model_request_t *request, mesh_data_t *data, const uint32_t *smoothing,
                                      size_t material_count, arena_t *arena) {
    lowering_t *lowering = request->lowering;
    model_geometry_t geometry = {NULL, survey_faces(data, material_count, arena), material_count};
    geometry.shape = mesh_build(arena, data, smoothing, request->options);
    // A cached mesh's BVH is built now, as scene_freeze would put it in an arena that ends with the frame.
    if (arena != lowering->arena)
        solid_prepare(&(solid_t){.shape = geometry.shape}, arena, &lowering->frontend->options->thread_pool);
    return geometry;
}

uint64_t model_options_hash(const mesh_options_t *options) {
    vec3_t inside = options->inside_direction;
    const double numbers[] = {inside.x, inside.y, inside.z, options->shading, options->crease, options->unitize};
    return digest_numbers(0, numbers, COUNT_OF(numbers));
}

// Some exporters write the transparency as the opacity, and nobody exports a model that cannot be seen at all.
static void reveal_if_invisible(model_material_t *materials, size_t count, diag_t *diag) {
    for (const model_material_t *m = materials; m < materials + count; m++)
        if (m->opacity > 0 || m->ior != 0 || m->mirror != MODEL_MIRROR_NONE || m->multiplies) return;
    for (size_t i = 0; i < count; i++) materials[i].opacity = 1;
    if (count > 0)
        diag_warning_by_text(
            diag, materials[0].span,
            "every material has an opacity of 0, which would make the model invisible; it is drawn opaque");
}

void model_add_textures(lowering_t *lowering, const model_geometry_t *geometry, model_material_t *materials,
                        mesh_builder_t *builder) {
    reveal_if_invisible(materials, geometry->material_count, lowering->diag);
    for (size_t i = 0; i < geometry->material_count; i++)
        LIST_PUSH(builder->textures, model_texture(lowering, &materials[i], geometry->faces[i]));
}
