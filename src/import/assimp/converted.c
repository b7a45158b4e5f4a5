#include "import/assimp/converted.h"

#include <string.h>

#define EACH_LIST(DO, model)         \
    DO((model)->problem);            \
    DO((model)->data.vertices);      \
    DO((model)->data.normals);       \
    DO((model)->data.colours);       \
    DO((model)->data.uvs);           \
    DO((model)->data.faces);         \
    DO((model)->data.face_normals);  \
    DO((model)->data.face_uvs);      \
    DO((model)->data.face_textures); \
    DO((model)->materials);          \
    DO((model)->images);             \
    DO((model)->warnings);           \
    DO((model)->bytes)

slice_t converted_keep(converted_t *model, const void *bytes, size_t count) {
    slice_t slice = {model->bytes.count, count};
    text_append(&model->bytes, bytes, count);
    text_append(&model->bytes, "", 1);
    return slice;
}

void converted_warn(converted_t *model, const char *format, ...) {
    text_t text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    size_t i = 0;
    while (i < model->warnings.count && strcmp(model->bytes.items + model->warnings.items[i].start, text.items) != 0)
        i++;
    if (i == model->warnings.count) LIST_PUSH(model->warnings, converted_keep(model, text.items, text.count));
    memory_free(text.items);
}

static void pack_list(text_t *packed, void *items, size_t count, size_t size) {
    text_append(packed, &count, sizeof count);
    if (count > 0) text_append(packed, items, count * size);
    memory_free(items);
}

void converted_pack(converted_t *model, text_t *packed) {
#define PACK(list) pack_list(packed, (list).items, (list).count, sizeof *(list).items)
    EACH_LIST(PACK, model);
    *model = (converted_t){0};
}

typedef struct {
    const char *at;
    size_t left;
    bool is_short;
} unpacker_t;

static void *unpack_list(unpacker_t *from, size_t *count, size_t *capacity, size_t size) {
    size_t wanted = 0;
    if (from->left >= sizeof wanted) memcpy(&wanted, from->at, sizeof wanted);
    from->is_short |= from->left < sizeof wanted || wanted > (from->left - sizeof wanted) / size;
    if (from->is_short) return NULL;
    void *items = wanted > 0 ? memcpy(memory_alloc(wanted, size), from->at + sizeof wanted, wanted * size) : NULL;
    from->at += sizeof wanted + wanted * size;
    from->left -= sizeof wanted + wanted * size;
    *count = *capacity = wanted;
    return items;
}

static bool are_in_range(const corner_list_t *list, size_t face_count, size_t limit, bool may_lack) {
    for (size_t f = 0; f < list->count; f++) {
        const uint32_t *corners = list->items[f].corner;
        if (may_lack && corners[0] == MESH_NONE) continue;
        if (corners[0] >= limit || corners[1] >= limit || corners[2] >= limit) return false;
    }
    return list->count == 0 || list->count == face_count;
}

static bool is_slice(const converted_t *model, slice_t slice) {
    return slice.start < model->bytes.count && slice.count < model->bytes.count - slice.start &&
           model->bytes.items[slice.start + slice.count] == '\0';
}

// A parser that has overrun a buffer may still finish, so nothing that it gives is trusted.
static bool is_consistent(const converted_t *model) {
    const mesh_data_t *data = &model->data;
    size_t faces = data->faces.count;
    bool ok = are_in_range(&data->faces, faces, data->vertices.count, false) &&
              are_in_range(&data->face_normals, faces, data->normals.count, true) &&
              are_in_range(&data->face_uvs, faces, data->uvs.count, true) &&
              are_in_range(&data->face_textures, faces, model->materials.count, true) &&
              (data->colours.count == 0 || data->colours.count == data->vertices.count);
    for (size_t i = 0; i < model->warnings.count; i++) ok &= is_slice(model, model->warnings.items[i]);
    for (size_t i = 0; i < model->images.count; i++)
        ok &= is_slice(model, model->images.items[i].name) && is_slice(model, model->images.items[i].contents);
    for (size_t i = 0; i < model->materials.count; i++) {
        const converted_material_t *material = &model->materials.items[i];
        ok &= is_slice(model, material->name);
        for (int kind = 0; kind < MODEL_MAP_COUNT; kind++) {
            const model_map_t *map = &material->common.maps[kind];
            ok &= !model_map_is_used(map) && map->sampler.channel <= CHANNEL_ALPHA &&
                  (!map->is_named || material->images[kind] < model->images.count);
        }
    }
    return ok;
}

bool converted_unpack(converted_t *model, const text_t *packed) {
    *model = (converted_t){0};
    unpacker_t from = {packed->items, packed->count};
#define UNPACK(list) (list).items = unpack_list(&from, &(list).count, &(list).capacity, sizeof *(list).items)
    EACH_LIST(UNPACK, model);
    return !from.is_short && (model->problem.count > 0 || is_consistent(model));
}

void converted_free(converted_t *model) {
#define FREE(list) memory_free((list).items)
    EACH_LIST(FREE, model);
    *model = (converted_t){0};
}
