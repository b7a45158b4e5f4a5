// mesh and mesh2: their triangles, and the words that apply to the whole.
#include "lower/shapes/mesh.h"

#include "geometry/mesh/mesh_edit.h"
#include "lower/digest.h"
#include "lower/files.h"

#define DEFAULT_CREASE 60 // degrees

static uint32_t texture_number(mesh_builder_t *builder, const texture_t *texture) {
    uint32_t number = table_get(&builder->texture_numbers, (uintptr_t)texture);
    if (number != 0) return number - 1;
    LIST_PUSH(builder->textures, texture);
    table_set(&builder->texture_numbers, (uintptr_t)texture, (uint32_t)builder->textures.count);
    return (uint32_t)builder->textures.count - 1;
}

static void free_builder(mesh_builder_t *builder) {
    mesh_data_free(&builder->data);
    memory_free(builder->textures.items);
    table_free(&builder->texture_numbers);
    memory_free(builder);
}

void lower_abandon_meshes(lowering_t *lowering) {
    for (mesh_builder_t *outer; lowering->open_mesh; lowering->open_mesh = outer) {
        outer = lowering->open_mesh->outer;
        free_builder(lowering->open_mesh);
    }
}

// ---- Triangles. Each is added as soon as it is read, so a large mesh is never held as a tree.

// Keeps a list either empty or as long as the faces.
static void set_for_last_face(const mesh_data_t *data, corner_list_t *list, const mesh_corners_t *corners) {
    static const mesh_corners_t NONE = {{MESH_NONE, MESH_NONE, MESH_NONE}};
    while ((corners || list->count > 0) && list->count < data->faces.count) LIST_PUSH(*list, NONE);
    if (corners) LIST_LAST(*list) = *corners;
}

static mesh_corners_t next_three(size_t count) {
    return (mesh_corners_t){{(uint32_t)count, (uint32_t)count + 1, (uint32_t)count + 2}};
}

static mesh_vector_t read_single(cursor_t *cursor, mesh_builder_t *builder, const char *role) {
    size_t non_finite_count = cursor->lowering->non_finite_count;
    vec3_t v = cursor_vector(cursor, role);
    mesh_vector_t single = {
        {cursor->lowering->non_finite_count > non_finite_count ? NAN : (float)v.x, (float)v.y, (float)v.z}};
    mesh_note_vector(builder, single);
    return single;
}

static bool take_textures(cursor_t *cursor, mesh_builder_t *builder, mesh_corners_t *textures) {
    const node_t *block = cursor_take_block(cursor, KW_texture);
    if (block) {
        uint32_t number = texture_number(builder, lower_texture(cursor->lowering, block));
        *textures = (mesh_corners_t){{number, number, number}};
        return true;
    }
    if (!(block = cursor_take_block(cursor, KW_texture_list))) return false;
    cursor_t list = cursor_enter(cursor->lowering, block);
    for (int c = 0; c < 3; c++) {
        const texture_t *texture = cursor_take_declared(&list, KW_texture);
        if (!texture) cursor_expected(&list, "the names of three textures", NULL);
        textures->corner[c] = texture_number(builder, texture);
    }
    attribute_take_all(&list, NULL, NULL);
    return true;
}

void lower_mesh_triangle(lowering_t *lowering, const node_t *block) {
    size_t depth = lowering->frontend->brackets.count;
    if (!lowering->open_mesh || lowering->open_mesh->bracket_depth != depth) {
        mesh_builder_t *fresh = memory_alloc(1, sizeof *fresh);
        *fresh = (mesh_builder_t){.bracket_depth = depth, .outer = lowering->open_mesh};
        lowering->open_mesh = fresh;
    }
    mesh_builder_t *builder = lowering->open_mesh;
    mesh_data_t *data = &builder->data;
    cursor_t cursor = cursor_enter(lowering, block);
    bool smooth = block->word == KW_smooth_triangle;
    mesh_corners_t normals = next_three(data->normals.count), uvs = next_three(data->uvs.count), textures;
    LIST_PUSH(data->faces, next_three(data->vertices.count));
    for (int c = 0; c < 3; c++) {
        LIST_PUSH(data->vertices, read_single(&cursor, builder, "each of three corners"));
        if (smooth) LIST_PUSH(data->normals, read_single(&cursor, builder, "the normal at each corner"));
    }
    bool has_uvs = cursor_take_word(&cursor, KW_uv_vectors);
    for (int c = 0; has_uvs && c < 3; c++) {
        mesh_vector_t uv = read_single(&cursor, builder, "each corner");
        LIST_PUSH(data->uvs, (mesh_uv_t){uv.axis[0], uv.axis[1]});
    }
    lowering->refusal = builder->refusal;
    set_for_last_face(data, &data->face_normals, smooth ? &normals : NULL);
    set_for_last_face(data, &data->face_uvs, has_uvs ? &uvs : NULL);
    set_for_last_face(data, &data->face_textures, take_textures(&cursor, builder, &textures) ? &textures : NULL);
    builder->refusal = lowering->refusal;
    attribute_take_all(&cursor, NULL, NULL);
    if (data->faces.count >= MESH_MAX_FACES)
        diag_error(lowering->diag, block->span, "a mesh has at most %d triangles", MESH_MAX_FACES - 1);
    if (!lowering->diag->failed)
        lowering->scene->digests.objects = digest_block(block, lowering->scene->digests.objects);
}

static const attribute_t TRIANGLE_ROWS[] = {
    ROW_DESCRIBED(uv_vectors, "VECTOR, VECTOR, VECTOR", "The texture's coordinates at each corner; it comes first"),
    ROW_DESCRIBED(texture, "{ ... }", "This triangle's own texture"),
    ROW_DESCRIBED(texture_list, "{ TEXTURE_NAME TEXTURE_NAME TEXTURE_NAME }", "Or one for each corner, to be blended"),
};

const schema_t MESH_TRIANGLE_SCHEMA = {"a mesh's triangle", ROWS(TRIANGLE_ROWS)};

// ---- The whole.

typedef struct {
    mesh_builder_t *builder;
    mesh_options_t mesh;
    const char *model_path; // or NULL
    span_t model_span;
    bool is_obj;
} options_t;

// The file is read once the options that follow are known, since a cached mesh is built with them.
static void read_model(cursor_t *cursor, const node_t *node, void *target) {
    options_t *options = target;
    if (options->builder->data.faces.count > 0 || options->model_path) {
        diag_error(cursor->lowering->diag, node->span, "a mesh is either one model or a list of triangles");
        return;
    }
    const char *name = files_name(cursor, "the model's file");
    options->is_obj = node->word == KW_obj;
    options->model_path = files_find(cursor->lowering, name, "obj", cursor->last);
    options->model_span = cursor->last;
}

static void read_shading(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((options_t *)target)->mesh.shading =
        (shading_t)cursor_choice(cursor, (const keyword_t[]){KW_flat, KW_gouraud, KW_phong, KW_NONE});
}

#define TARGET options_t
static const attribute_t MESH_ROWS[] = {
    ROW_WORD(obj, read_model, "MODEL_FILE", "Take the triangles and materials from a Wavefront file"),
    ROW_WORD(model, read_model, "MODEL_FILE", "Or from a file of STL, PLY, glTF or any other format that Assimp reads"),
    ROW_FLAG(unitize, mesh.unitize, "Centre it, with its longest side from -1 to 1"),
    ROW_FLOAT_IN(crease_angle, mesh.crease, 0, 180, "Make normals anew, keeping edges sharper than these degrees",
                 OTHERWISE("normals are kept")),
    ROW_WORD(shading, read_shading, "flat|gouraud|phong", "Light each face, each corner or each point"),
    ROW_VECTOR(inside_vector, mesh.inside_direction, "Gives a closed mesh an inside, tested along this direction"),
    ROW_HINT(hierarchy, "[BOOL]"),
};

static options_t fresh_options(mesh_builder_t *builder) {
    return (options_t){builder, {.shading = SHADING_UNSTATED, .crease = -1}};
}

DEFINE_DEFAULTS(mesh_defaults, options_t, fresh_options(NULL))

const schema_t MESH_SCHEMA = {"a mesh, before its other modifiers", ROWS(MESH_ROWS), .defaults = mesh_defaults};

// Normals that are given stay, unless a crease angle asks for new ones. Missing ones are made if smoothness is asked
// for, by the scene or by a model's smoothing groups.
static void settle_normals(mesh_data_t *data, const uint32_t *smoothing, const mesh_options_t *options) {
    bool has_groups = false;
    for (size_t i = 0; smoothing && i < data->faces.count; i++) has_groups |= smoothing[i] != 0;
    if (options->shading == SHADING_FLAT) mesh_drop_normals(data);
    else if (options->crease >= 0) mesh_compute_normals(data, options->crease, NULL, false);
    else if (has_groups) mesh_compute_normals(data, 180, smoothing, true);
    else if (options->shading != SHADING_UNSTATED) mesh_compute_normals(data, DEFAULT_CREASE, NULL, true);
}

shape_t *mesh_build(arena_t *arena, mesh_data_t *data, const uint32_t *smoothing, const mesh_options_t *options) {
    if (options->unitize && data->faces.count > 0) mesh_unitize(data);
    if (data->faces.count > 0) settle_normals(data, smoothing, options);
    return mesh_create(arena, data, options->inside_direction, options->shading == SHADING_GOURAUD);
}

static shape_t *shape_of(lowering_t *lowering, const options_t *options, span_t span) {
    mesh_builder_t *builder = options->builder;
    if (options->model_path && !lowering->diag->failed) {
        model_request_t request = {lowering, options->model_path, options->model_span, &options->mesh};
        shape_t *model = options->is_obj ? model_read_obj(&request, builder) : model_read_any(&request, builder);
        if (model) return model;
    }
    if (builder->data.faces.count == 0) diag_warning(lowering->diag, span, "this mesh has no triangles");
    if (lowering->diag->failed) mesh_data_free(&builder->data);
    if (builder->has_non_finite) {
        size_t count = builder->data.faces.count;
        mesh_drop_non_finite(&builder->data);
        diag_warning(
            lowering->diag, span,
            "this mesh has numbers that are NaN, or infinite in single precision; %zu of its %zu faces are left out",
            count - builder->data.faces.count, count);
    }
    return mesh_build(lowering->arena, &builder->data, NULL, &options->mesh);
}

object_t lower_mesh(cursor_t *cursor) {
    lowering_t *lowering = cursor->lowering;
    mesh_builder_t *builder = lowering->open_mesh;
    if (cursor->block->word == KW_mesh && builder && builder->bracket_depth == lowering->frontend->brackets.count + 1)
        lowering->open_mesh = builder->outer;
    else builder = memory_zeroed(1, sizeof *builder);
    lower_inherit_refusal(lowering, builder->refusal);
    if (cursor->block->word == KW_mesh2) mesh_take_lists(cursor, builder);

    options_t options = fresh_options(builder);
    attribute_take_some(cursor, &MESH_SCHEMA, &options);
    object_t object = {.solid = {.shape = shape_of(lowering, &options, cursor->block->span)}};
    object_set_part_textures(
        &object,
        arena_copy(lowering->arena, builder->textures.items, builder->textures.count * sizeof(const texture_t *)),
        builder->textures.count);
    free_builder(builder);
    return object;
}
