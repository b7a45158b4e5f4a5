// Assimp can crash or loop on a damaged file, so it runs as an isolated task (import.c). This is the caller's side,
// which finds and reads every file for it and reports what comes back.
#include "import/assimp/assimp.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

#include "base/files/search.h"
#include "base/os/file.h"
#include "image/decode.h"
#include "import/assimp/converted.h"
#include "import/model_format.h"

typedef struct {
    const char *path;
    span_t named_at;
    arena_t *arena;
    diag_t *diag;
    char *own_name; // by which Assimp knows the model's file
    LIST(const char *) parts;
    const char *missing_part; // the first
} reading_t;

// glTF and COLLADA name their files by URIs.
static char *without_escapes(const char *uri) {
    text_t name = {0};
    text_append(&name, "", 0);
    for (const char *at = uri; *at; at++) {
        char byte = *at;
        if (byte == '%' && isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2])) {
            byte = (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        }
        text_append(&name, &byte, 1);
    }
    return name.items;
}

char *assimp_find(const char *model_path, const char *name, span_t named_at, diag_t *diag) {
    char *folder = file_folder(model_path), *plain = without_escapes(name);
    search_t search = {diag, named_at, SEARCH_SENT, NULL, (const char *[]){folder}, 1};
    char *path = search_find(&search, name);
    if (!path && !diag->failed && strcmp(plain, name) != 0) path = search_find(&search, plain);
    memory_free(plain);
    memory_free(folder);
    return path;
}

static const char *keep(arena_t *arena, const char *text) { return arena_copy(arena, text, strlen(text) + 1); }

static bool read_for_task(void *context, const char *name, text_t *bytes) {
    reading_t *r = context;
    while (strncmp(name, "./", 2) == 0) name += 2;
    bool is_own = strcmp(name, r->own_name) == 0;
    char *path = is_own ? memory_copy_string(r->path) : assimp_find(r->path, name, r->named_at, r->diag);
    if (!is_own) LIST_PUSH(r->parts, keep(r->arena, name));
    if (!path && !r->missing_part) r->missing_part = LIST_LAST(r->parts);
    bool ok = path && (file_read(path, FILE_MOST_BYTES, bytes) ||
                       diag_error(r->diag, r->named_at, "cannot read '%s': %s", path, strerror(errno)));
    if (!ok) bytes->count = 0;
    memory_free(path);
    return ok;
}

// Assimp goes by the extension first, so one that belies the content is replaced.
static char *name_for_assimp(const char *path, const model_format_t *format) {
    const char *name = file_base_name(path);
    if (!format) return memory_copy_string(name);
    return text_format("%.*s%s", (int)(strlen(name) - strlen(file_extension(name))), name, format->extension);
}

static void release_image(void *image) { image_free(image); }

static const image_t *decode_embedded(const reading_t *r, const converted_t *model, converted_image_t source) {
    image_t *image = ARENA_NEW(r->arena, image_t);
    char *problem = NULL;
    bool ok =
        image_decode(image, model->bytes.items + source.contents.start, source.contents.count, IMAGE_ANY, &problem);
    if (ok) arena_defer(r->arena, release_image, image);
    else
        diag_warning_by_text(r->diag, r->named_at, "cannot read the image '%s' within '%s': %s; this map is left out",
                             model->bytes.items + source.name.start, r->path, problem);
    memory_free(problem);
    return ok ? image : NULL;
}

static const model_material_t *take_materials(const reading_t *r, const converted_t *model) {
    model_map_t *images = memory_zeroed(model->images.count + 1, sizeof *images);
    for (size_t i = 0; i < model->images.count; i++) {
        converted_image_t source = model->images.items[i];
        if (source.contents.count > 0) images[i].image = decode_embedded(r, model, source);
        else images[i].path = keep(r->arena, model->bytes.items + source.name.start);
    }
    model_material_t *materials = ARENA_ARRAY(r->arena, model_material_t, model->materials.count);
    for (size_t i = 0; i < model->materials.count; i++) {
        const converted_material_t *source = &model->materials.items[i];
        materials[i] = source->common;
        materials[i].name = keep(r->arena, model->bytes.items + source->name.start);
        for (int kind = 0; kind < MODEL_MAP_COUNT; kind++) {
            model_map_t *map = &materials[i].maps[kind];
            if (!map->is_named) continue;
            map->image = images[source->images[kind]].image;
            map->path = images[source->images[kind]].path;
        }
    }
    memory_free(images);
    return materials;
}

static bool import(reading_t *r, converted_t *model) {
    text_t packed = {0};
    const char *failure =
        isolation_run(&(isolation_task_t){converted_import, r->own_name, {read_for_task, r}}, &packed);
    if (!failure && !converted_unpack(model, &packed)) failure = "gave an inconsistent mesh";
    memory_free(packed.items);
    if (r->diag->failed) return false;
    if (failure)
        return diag_error(r->diag, r->named_at, "cannot read '%s': Assimp %s; the file may be damaged", r->path,
                          failure);
    if (model->problem.count == 0) return true;
    diag_error(r->diag, r->named_at, "cannot read '%s': %.*s", r->path, (int)model->problem.count,
               model->problem.items);
    if (r->missing_part) {
        diag_note(r->diag, (span_t){0}, "'%s' was sought beside it, and not found", r->missing_part);
        search_mention_sandbox(r->diag);
    }
    return false;
}

bool assimp_read(mesh_data_t *data, assimp_references_t *references, const char *path, span_t named_at, arena_t *arena,
                 diag_t *diag) {
    const model_format_t *format = model_format_of(path);
    if (format && !format->extension)
        return diag_error(diag, named_at, "cannot read '%s': it is %s", path, format->description);
    reading_t r = {path, named_at, arena, diag, name_for_assimp(path, format)};
    converted_t model = {0};
    bool ok = import(&r, &model);
    if (ok) {
        for (size_t i = 0; i < model.warnings.count; i++)
            diag_warning_by_text(diag, named_at, "'%s' %s", path, model.bytes.items + model.warnings.items[i].start);
        *references = (assimp_references_t){take_materials(&r, &model), model.materials.count,
                                            arena_copy(arena, r.parts.items, r.parts.count * sizeof *r.parts.items),
                                            r.parts.count};
        *data = model.data;
        model.data = (mesh_data_t){0};
    }
    converted_free(&model);
    memory_free(r.parts.items);
    memory_free(r.own_name);
    return ok;
}
