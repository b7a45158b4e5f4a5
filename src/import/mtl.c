#include "import/mtl.h"

#include <strings.h>

#include "base/math/random.h"
#include "base/os/file.h"
#include "import/wavefront_pasted.h"

// The material that statements are describing.
typedef struct {
    obj_material_t *material;
    obj_material_t unused; // stands in for one that no face needs, so that its statements are still checked
    bool states_opacity;
} builder_t;

static obj_material_t plain_material(const char *name, span_t span) {
    return (obj_material_t){.name = name,
                            .span = span,
                            .diffuse = rgb_all(0.8),
                            .transmission_filter = rgb_all(1),
                            .opacity = 1,
                            .ior = 1,
                            .illumination = 2,
                            .map_scale = {1, 1}};
}

// The key under which a name is filed, or would be.
static uint64_t key_of(const mtl_library_t *library, const char *name) {
    uint64_t key = 0;
    for (const char *at = name; *at; at++) key = random_key(key, (uint8_t)*at);
    for (uint32_t number; (number = table_get(&library->numbers, key)) != 0; key++)
        if (strcmp(library->model->materials.items[number - 1].name, name) == 0) break;
    return key;
}

static const char *keep(const mtl_library_t *library, const char *text) {
    return arena_copy(library->arena, text, strlen(text) + 1);
}

uint32_t mtl_use(mtl_library_t *library, const char *name, span_t span) {
    uint64_t key = key_of(library, name);
    if (table_get(&library->numbers, key) == 0) {
        LIST_PUSH(library->model->materials, plain_material(keep(library, name), span));
        table_set(&library->numbers, key, (uint32_t)library->model->materials.count);
    }
    return table_get(&library->numbers, key) - 1;
}

static bool start_material(const mtl_library_t *library, wavefront_t *file, builder_t *builder) {
    wavefront_name_t name;
    if (!wavefront_name(file, &name)) return false;
    uint32_t number = table_get(&library->numbers, key_of(library, name.text));
    obj_material_t *used = number != 0 ? &library->model->materials.items[number - 1] : NULL;
    builder->material = used && !used->is_defined ? used : &builder->unused;
    builder->material->is_defined = true;
    builder->material->span = name.span;
    builder->states_opacity = false;
    return true;
}

// Reads the next word only if it is this one.
static bool accept_word(wavefront_t *file, const char *lower_case) {
    wavefront_t ahead = *file;
    if (!wavefront_is(wavefront_word(&ahead), lower_case)) return false;
    *file = ahead;
    return true;
}

// One number stands for a grey.
static bool read_colour(wavefront_t *file, rgb_t *colour) {
    span_t span = wavefront_span(file, (wavefront_word_t){file->at, 1});
    if (accept_word(file, "spectral") || accept_word(file, "xyz")) {
        diag_warning(file->diag, span, "only RGB colours are read, so this one is ignored");
        return true;
    }
    if (!wavefront_number(file, &colour->r)) return false;
    *colour = rgb_all(colour->r);
    return !wavefront_has_more(file) || (wavefront_number(file, &colour->g) && wavefront_number(file, &colour->b));
}

// Exporters disagree on what Tr means, so it counts only where there is no d.
static bool read_opacity(wavefront_t *file, builder_t *builder, bool is_inverted) {
    double number = 0;
    accept_word(file, "-halo");
    if (!wavefront_number(file, &number)) return false;
    if (is_inverted && builder->states_opacity) return true;
    builder->material->opacity = clamp01(is_inverted ? 1 - number : number);
    builder->states_opacity = !is_inverted;
    return true;
}

// One to three numbers, of which the third is for solid textures.
static bool read_map_vector(wavefront_t *file, double uv[2]) {
    double w;
    if (!wavefront_number(file, &uv[0])) return false;
    if (wavefront_try_number(file, &uv[1])) wavefront_try_number(file, &w);
    return true;
}

static bool skip_map_switch(wavefront_t *file) {
    static const char *const SWITCHES[] = {"-blendu", "-blendv",     "-bm",      "-boost",  "-cc",
                                           "-clamp",  "-colorspace", "-imfchan", "-texres", "-type"};
    for (size_t i = 0; i < COUNT_OF(SWITCHES); i++) {
        if (!accept_word(file, SWITCHES[i])) continue;
        wavefront_word(file);
        return true;
    }
    return false;
}

static bool read_map_options(wavefront_t *file, obj_material_t *material) {
    double ignored[2];
    for (bool ok = true; ok;) {
        if (accept_word(file, "-s")) ok = read_map_vector(file, material->map_scale);
        else if (accept_word(file, "-o")) ok = read_map_vector(file, material->map_offset);
        else if (accept_word(file, "-t") || accept_word(file, "-mm")) ok = read_map_vector(file, ignored);
        else if (!skip_map_switch(file)) return true;
    }
    return false;
}

static bool read_map(const mtl_library_t *library, wavefront_t *file, builder_t *builder) {
    wavefront_name_t name;
    if (!read_map_options(file, builder->material) || !wavefront_name(file, &name)) return false;
    if (builder->material == &builder->unused || name.text[0] == '\0') return true;
    char *path = wavefront_find(file, name.text);
    if (!path) diag_warning(file->diag, name.span, "cannot find the image '%s'; the plain colour is used", name.text);
    builder->material->diffuse_map = path ? keep(library, path) : NULL;
    builder->material->map_span = name.span;
    memory_free(path);
    return !file->diag->failed;
}

// Each exporter adds statements of its own, so those not known here are ignored without a warning.
static bool read_statement(const mtl_library_t *library, wavefront_t *file, wavefront_word_t word, builder_t *builder) {
    obj_material_t *material = builder->material;
    if (wavefront_is(word, "newmtl")) return start_material(library, file, builder);
    if (wavefront_is(word, "kd")) return read_colour(file, &material->diffuse);
    if (wavefront_is(word, "ks")) return read_colour(file, &material->specular);
    if (wavefront_is(word, "ke")) return read_colour(file, &material->emission);
    if (wavefront_is(word, "tf")) return read_colour(file, &material->transmission_filter);
    if (wavefront_is(word, "d")) return read_opacity(file, builder, false);
    if (wavefront_is(word, "tr")) return read_opacity(file, builder, true);
    if (wavefront_is(word, "map_kd")) return read_map(library, file, builder);
    if (!wavefront_is(word, "ns") && !wavefront_is(word, "ni") && !wavefront_is(word, "illum")) return true;

    double number = 0;
    if (!wavefront_number(file, &number)) return false;
    if (wavefront_is(word, "ns")) material->shininess = greater(number, 0);
    else if (wavefront_is(word, "ni")) material->ior = number > 0 ? number : 1; // exporters write 0 for "none"
    else material->illumination = to_int(number);
    return true;
}

static bool read_file(mtl_library_t *library, const char *path, span_t named_at, diag_t *diag) {
    wavefront_t file;
    file_cache_revalidate(library->cache, path, &diag->sources);
    if (!wavefront_open(&file, path, named_at, diag)) return false;
    bool ok = true;
    if (table_get(&library->files_read, file.source->start) == 0) {
        table_set(&library->files_read, file.source->start, 1);
        wavefront_replace_pasted(file.source);
        builder_t builder = {.material = &builder.unused};
        for (wavefront_word_t word = wavefront_first_statement(&file); ok && word.length > 0;
             word = wavefront_next_statement(&file))
            ok = read_statement(library, &file, word, &builder);
    }
    wavefront_close(&file);
    return ok;
}

// Spaces both part names and occur within them. A name ends where it names a file, or else with ".mtl".
static char *take_file_name(const wavefront_t *obj, const char **rest, char **path) {
    const char *start = *rest;
    *path = wavefront_find(obj, start);
    for (const char *end = *path ? start + strlen(start) : start;; end = *rest) {
        end += strcspn(end, " \t");
        *rest = end + strspn(end, " \t");
        char *name = text_format("%.*s", (int)(end - start), start);
        if (!*path) *path = wavefront_find(obj, name);
        if (*path || **rest == '\0' || strcasecmp(file_extension(name), ".mtl") == 0) return name;
        memory_free(name);
    }
}

bool mtl_read_files(mtl_library_t *library, const wavefront_t *obj, const char *names) {
    bool ok = true;
    for (const char *rest = names; ok && *rest != '\0';) {
        span_t span = obj->name_span;
        span.begin += (uint32_t)(rest - names);
        char *path, *name = take_file_name(obj, &rest, &path);
        span.end = span.begin + (uint32_t)strlen(name);
        if (path) {
            ok = read_file(library, path, span, obj->diag);
        } else {
            diag_warning(obj->diag, span, "cannot find the material library '%s'", name);
            library->lacks_file = true;
            ok = !obj->diag->failed;
        }
        memory_free(path);
        memory_free(name);
    }
    return ok;
}

void mtl_warn_of_undefined(const mtl_library_t *library, diag_t *diag) {
    if (library->lacks_file) return; // that has been said, and explains them all
    for (size_t i = 0; i < library->model->materials.count; i++) {
        const obj_material_t *material = &library->model->materials.items[i];
        if (!material->is_defined)
            diag_warning(diag, material->span, "no material library defines '%s'", material->name);
    }
}

void mtl_library_free(mtl_library_t *library) {
    table_free(&library->numbers);
    table_free(&library->files_read);
}
