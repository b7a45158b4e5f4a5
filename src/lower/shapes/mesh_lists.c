// The lists of a mesh2. The parser has packed their numbers; each begins with a count.
#include <stdlib.h>

#include "lower/shapes/mesh.h"
#include "syntax/packed.h"

typedef struct {
    lowering_t *lowering;
    const node_t *block;
    const packed_t *packed;
    size_t value, word; // how many of each have been read
} reader_t;

static bool fail(const reader_t *reader, const char *problem, size_t entry) {
    return diag_error(reader->lowering->diag, reader->block->span, "entry %zu of this %s, counting from 0, %s", entry,
                      keyword_name(reader->block->word), problem);
}

static int next_size(const reader_t *reader) {
    return reader->value < reader->packed->sizes.count ? reader->packed->sizes.items[reader->value] : 0;
}

// A float stands for every component, and a short vector is padded with zeros.
static void take_three(reader_t *reader, packed_word_t words[3]) {
    int size = reader->packed->sizes.items[reader->value++];
    for (int i = 0; i < 3; i++)
        words[i] = size == 1 || i < size ? reader->packed->words.items[reader->word + (size == 1 ? 0 : (size_t)i)]
                                         : (packed_word_t){0};
    reader->word += (size_t)size;
}

// Returns the count that the list declares, or 0 after an error.
static size_t begin(reader_t *reader, lowering_t *lowering, const node_t *block) {
    const node_t *child = block->children;
    if (!child || child->kind != NODE_PACKED || child->next) {
        const node_t *odd = child && child->kind == NODE_PACKED ? child->next : child;
        diag_error(lowering->diag, odd ? odd->span : block->span, "'%s' needs a count and then only vectors",
                   keyword_name(block->word));
        return 0;
    }
    *reader = (reader_t){lowering, block, child->packed, 0, 0};
    double count = child->packed->count;
    if (count >= MESH_MAX_FACES)
        return diag_error(lowering->diag, child->span, "'%s' has at most %d entries", keyword_name(block->word),
                          MESH_MAX_FACES - 1);
    if (count >= 0 && count <= (double)child->packed->sizes.count) return (size_t)count;
    return diag_error(lowering->diag, child->span, "'%s' counts %.0f entries, but has fewer", keyword_name(block->word),
                      count);
}

static void end(const reader_t *reader) {
    if (reader->packed && next_size(reader) != 0)
        diag_error(reader->lowering->diag, reader->block->span, "'%s' counts %.0f entries, but has more",
                   keyword_name(reader->block->word), reader->packed->count);
}

static void read_vectors(lowering_t *lowering, const node_t *block, mesh_builder_t *builder) {
    mesh_data_t *data = &builder->data;
    reader_t reader = {0};
    size_t count = begin(&reader, lowering, block);
    size_t *earlier = block->word == KW_uv_vectors ? &data->uvs.count : &data->normals.count;
    if (block->word != KW_vertex_vectors && *earlier > 0 && data->faces.count == 0 && data->face_uvs.count == 0 &&
        data->face_normals.count == 0) {
        diag_warning(lowering->diag, block->span, "these %s replace the earlier ones", keyword_name(block->word));
        *earlier = 0;
    }
    for (size_t i = 0; i < count && !lowering->diag->failed; i++) {
        packed_word_t w[3];
        take_three(&reader, w);
        mesh_vector_t vector = {{w[0].real, w[1].real, w[2].real}};
        mesh_note_vector(builder, vector);
        if (block->word == KW_vertex_vectors) LIST_PUSH(data->vertices, vector);
        else if (block->word == KW_normal_vectors) LIST_PUSH(data->normals, vector);
        else LIST_PUSH(data->uvs, (mesh_uv_t){w[0].real, w[1].real});
    }
    end(&reader);
}

static bool take_corners(reader_t *reader, size_t entry, size_t limit, mesh_corners_t *corners) {
    packed_word_t w[3];
    if (next_size(reader) == 0) return fail(reader, "is missing", entry);
    take_three(reader, w);
    for (int c = 0; c < 3; c++) {
        if (w[c].whole < 0 || (size_t)w[c].whole >= limit)
            return fail(reader, "has an index beyond the list that it refers to", entry);
        corners->corner[c] = (uint32_t)w[c].whole;
    }
    return true;
}

static const mesh_corners_t NONE = {{MESH_NONE, MESH_NONE, MESH_NONE}};

// A face may be followed by one texture's index, or by one for each corner.
static bool take_face_textures(reader_t *reader, size_t face, mesh_builder_t *builder) {
    corner_list_t *list = &builder->data.face_textures;
    mesh_corners_t textures = NONE, one = NONE;
    int given = 0;
    for (; given < 3 && next_size(reader) == 1; given++) {
        if (!take_corners(reader, face, builder->textures.count, &one)) return false;
        for (int c = given; c < 3; c++) textures.corner[c] = one.corner[0];
    }
    while (given > 0 && list->count < face) LIST_PUSH(*list, NONE);
    if (given > 0 || list->count > 0) LIST_PUSH(*list, textures);
    return true;
}

static void read_indices(lowering_t *lowering, const node_t *block, mesh_builder_t *builder) {
    mesh_data_t *data = &builder->data;
    bool of_faces = block->word == KW_face_indices, of_normals = block->word == KW_normal_indices;
    corner_list_t *list = of_faces ? &data->faces : of_normals ? &data->face_normals : &data->face_uvs;
    if (list == &data->face_uvs && data->uvs.count == 0) LIST_PUSH(data->uvs, (mesh_uv_t){0}); // as POV-Ray has it
    size_t limit = of_faces ? data->vertices.count : of_normals ? data->normals.count : data->uvs.count;
    reader_t reader = {0};
    size_t count = begin(&reader, lowering, block);
    if (list->count > 0)
        diag_error(lowering->diag, block->span, "this mesh2 already has its %s", keyword_name(block->word));
    if (of_normals && count == 0 && data->normals.count != data->vertices.count &&
        data->normals.count != data->faces.count)
        data->normals.count = 0; // no face is smooth
    LIST_RESERVE(*list, count);
    for (size_t i = 0; i < count && !lowering->diag->failed; i++)
        if (take_corners(&reader, i, limit, &list->items[list->count++]) && of_faces)
            take_face_textures(&reader, i, builder);
    end(&reader);
}

static void read_textures(lowering_t *lowering, const node_t *block, mesh_builder_t *builder) {
    cursor_t cursor = cursor_enter(lowering, block);
    int count = to_int(cursor_float_in(&cursor, "its count", 0, INFINITY));
    for (int i = 0; i < count && !lowering->diag->failed; i++) {
        const node_t *texture = cursor_take_block(&cursor, KW_texture);
        if (texture) LIST_PUSH(builder->textures, lower_texture(lowering, texture));
        else cursor_expected(&cursor, "as many textures as it counts", NULL);
    }
    attribute_take_all(&cursor, NULL, NULL);
}

// Without indices of their own, normals or uv vectors go one to each vertex, one to each face, or one to all.
static void complete(cursor_t *cursor, const mesh_data_t *data, corner_list_t *list, size_t available,
                     const char *name) {
    if (list->count > data->faces.count)
        diag_error(cursor->lowering->diag, cursor->block->span, "this mesh2 has more %s_indices than faces", name);
    if (available == 0 || cursor->lowering->diag->failed) return;
    bool implied = list->count == 0;
    if (implied && available != 1 && available != data->vertices.count && available != data->faces.count)
        diag_error(cursor->lowering->diag, cursor->block->span,
                   "this mesh2 needs %s_indices, as its %s_vectors are not one for each vertex", name, name);
    LIST_RESERVE(*list, data->faces.count);
    for (uint32_t f = (uint32_t)list->count; f < data->faces.count; f++)
        LIST_PUSH(*list, !implied                            ? NONE
                         : available == data->vertices.count ? data->faces.items[f]
                         : available == 1                    ? (mesh_corners_t){{0, 0, 0}}
                                                             : (mesh_corners_t){{f, f, f}});
}

void mesh_take_lists(cursor_t *cursor, mesh_builder_t *builder) {
    lowering_t *lowering = cursor->lowering;
    mesh_data_t *data = &builder->data;
    while (cursor->node && cursor->node->kind == NODE_BLOCK && !lowering->diag->failed) {
        keyword_t word = cursor->node->word;
        if (keyword_packs_reals(word)) read_vectors(lowering, cursor_take(cursor), builder);
        else if (keyword_packs_indices(word)) read_indices(lowering, cursor_take(cursor), builder);
        else if (word == KW_texture_list) read_textures(lowering, cursor_take(cursor), builder);
        else break;
    }
    complete(cursor, data, &data->face_normals, data->normals.count, "normal");
    complete(cursor, data, &data->face_uvs, data->uvs.count, "uv");
}

static const attribute_t LIST_ROWS[] = {
    ROW_DESCRIBED(vertex_vectors, "{ POINTS }", "The corners"),
    ROW_DESCRIBED(normal_vectors, "{ POINTS }", "Normals, for smooth faces"),
    ROW_DESCRIBED(uv_vectors, "{ POINTS }", "Coordinates in the texture"),
    ROW_DESCRIBED(texture_list, "{ INT, TEXTURES }", "A count, and that many textures"),
    ROW_DESCRIBED(face_indices, "{ TRIPLES }",
                  "Each face's corners, perhaps followed by one or three textures' indices"),
    ROW_DESCRIBED(normal_indices, "{ TRIPLES }", "Each face's normals"),
    ROW_DESCRIBED(uv_indices, "{ TRIPLES }", "Each face's coordinates"),
};

const schema_t MESH_LISTS_SCHEMA = {"a mesh2", ROWS(LIST_ROWS)};
