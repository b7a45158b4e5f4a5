#include "import/mtl.h"

#include <ctype.h>
#include <strings.h>

#include "base/files/search.h"
#include "base/math/random.h"
#include "base/os/file.h"
#include "import/mtl_map.h"
#include "import/wavefront_pasted.h"

enum { LAST_DRAWN_ILLUMINATION = 9 }; // 10 casts shadows on invisible surfaces

// The material that statements are describing.
typedef struct {
    mtl_material_t *material;
    mtl_material_t unused; // stands in for one that no face needs, so that its statements are still checked
    bool states_dissolve, is_from_blender;
} builder_t;

static mtl_material_t plain_material(const char *name, span_t span) {
    return (mtl_material_t){model_plain_material(name, span), .ior = 1, .illumination = 2};
}

// The key under which a name is filed, or would be.
static uint64_t key_of(const mtl_library_t *library, const char *name) {
    uint64_t key = 0;
    for (const char *at = name; *at; at++) key = random_key(key, (uint8_t)*at);
    for (uint32_t number; (number = table_get(&library->numbers, key)) != 0; key++)
        if (strcmp(library->model->materials.items[number - 1].common.name, name) == 0) break;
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
    mtl_material_t *used = number != 0 ? &library->model->materials.items[number - 1] : NULL;
    builder->material = used && !used->common.is_defined ? used : &builder->unused;
    builder->material->common.is_defined = true;
    builder->material->common.span = name.span;
    builder->material->is_from_blender = builder->is_from_blender;
    builder->states_dissolve = false;
    return true;
}

// One statement, whose first word has been read.
typedef struct {
    mtl_library_t *library;
    builder_t *builder;
    wavefront_t *file;
    wavefront_word_t word;
} statement_t;

// Once for each kind of statement, and only in a material that is used.
static bool warn_once(const statement_t *s, const char *predicate) {
    uint64_t key = table_key_of_text(s->word.text, s->word.length);
    if (s->builder->material == &s->builder->unused || table_get(&s->library->warned, key) != 0) return true;
    table_set(&s->library->warned, key, 1);
    diag_warning(s->file->diag, wavefront_span(s->file, s->word), "'%.*s' %s", (int)s->word.length, s->word.text,
                 predicate);
    return true;
}

// From CIE XYZ to linear sRGB (IEC 61966-2-1).
static rgb_t rgb_of_xyz(rgb_t c) {
    return rgb(greater(3.2406 * c.r - 1.5372 * c.g - 0.4986 * c.b, 0),
               greater(-0.9689 * c.r + 1.8758 * c.g + 0.0415 * c.b, 0),
               greater(0.0557 * c.r - 0.2040 * c.g + 1.0570 * c.b, 0));
}

// One number stands for a grey. `is_stated` may be NULL.
static bool read_colour(const statement_t *s, rgb_t *colour, bool *is_stated) {
    wavefront_t *file = s->file;
    if (wavefront_accept(file, "spectral")) return warn_once(s, "names a spectrum, but only RGB colours are read");
    bool is_xyz = wavefront_accept(file, "xyz");
    rgb_t read = {0};
    for (int c = 0; c < 3; c++) {
        if (c > 0 && !wavefront_has_more(file)) read.channel[c] = read.r;
        else if (!wavefront_has_more(file) || wavefront_accept_undefined(file))
            return warn_once(s, "has no usable value, and is ignored");
        else if (!wavefront_number(file, &read.channel[c])) return false;
    }
    *colour = is_xyz ? rgb_of_xyz(read) : read;
    if (is_stated) *is_stated = true;
    return true;
}

// Exporters disagree on what Tr means, so it counts only where there is no d. MeshLab and OpenMVS write `Tr 1` for an
// opaque material, and nobody exports an invisible one.
static void set_opacity(builder_t *builder, double number, bool is_inverted) {
    if (is_inverted && builder->states_dissolve) return;
    builder->material->common.opacity = clamp01(!is_inverted ? number : number >= 1 ? 1 : 1 - number);
    builder->material->states_opacity = true;
    builder->states_dissolve = !is_inverted;
}

static bool read_scalar(const statement_t *s) {
    mtl_material_t *m = s->builder->material;
    double number = 0;
    if (wavefront_accept(s->file, "-halo")) warn_once(s, "is drawn without its halo");
    if (!wavefront_has_more(s->file) || wavefront_accept_undefined(s->file))
        return warn_once(s, "has no usable value, and is ignored");
    if (!wavefront_number(s->file, &number)) return false;
    if (wavefront_is(s->word, "ns")) {
        m->common.shininess = greater(number, 0);
    } else if (wavefront_is(s->word, "ni")) {
        m->ior = number > 0 ? number : 1; // exporters write 0 for "none"
        m->states_ior = true;
    } else if (wavefront_is(s->word, "pr")) {
        m->common.roughness = clamp01(number);
        m->states_roughness = true;
    } else if (wavefront_is(s->word, "pm")) {
        m->common.metallic = clamp01(number);
        m->states_metallic = true;
    } else if (wavefront_is(s->word, "illum")) {
        m->illumination = to_int(number);
        m->states_illumination = true;
        if (number < 0 || number > LAST_DRAWN_ILLUMINATION) warn_once(s, "beyond 0 to 9 is drawn as 2");
    } else {
        set_opacity(s->builder, number, wavefront_is(s->word, "tr"));
    }
    return true;
}

static bool read_map(const statement_t *s, model_map_t *map) {
    wavefront_t *file = s->file;
    wavefront_name_t name;
    if (!mtl_map_read(file, map, &name)) return false;
    if (s->builder->material == &s->builder->unused || name.text[0] == '\0') return true;
    char *path = wavefront_find(file, name.text);
    if (!path) diag_warning(file->diag, name.span, "cannot find the image '%s'; this map is left out", name.text);
    map->path = path ? keep(s->library, path) : NULL;
    map->is_named = true;
    memory_free(path);
    return !file->diag->failed;
}

// Each exporter adds statements of its own. One that names a file would change the look, as would a coat, a sheen or
// anisotropy. The ambient map would not: ambient light is the scene's affair, and shows the diffuse colour.
static bool skip_statement(const statement_t *s) {
    static const char *const EFFECTS[] = {"ps", "pc", "aniso"};
    double amount = 0;
    if (wavefront_is_among(s->word, EFFECTS, COUNT_OF(EFFECTS)) && wavefront_try_number(s->file, &amount))
        return amount == 0 || warn_once(s, "is not drawn");
    wavefront_name_t rest;
    if (!wavefront_name(s->file, &rest)) return false;
    bool names_file = search_is_like_name(rest.text) || (rest.text[0] == '-' && isalpha((uint8_t)rest.text[1]));
    return !names_file || wavefront_is(s->word, "map_ka") || warn_once(s, "is not drawn");
}

static bool read_statement(const statement_t *s) {
    static const char *const SCALARS[] = {"d", "tr", "ns", "ni", "illum", "pr", "pm"};
    mtl_material_t *m = s->builder->material;
    wavefront_word_t word = s->word;
    if (wavefront_is(word, "newmtl")) return start_material(s->library, s->file, s->builder);
    if (wavefront_is(word, "kd")) return read_colour(s, &m->common.diffuse, NULL);
    if (wavefront_is(word, "ks")) return read_colour(s, &m->common.specular, &m->states_specular);
    if (wavefront_is(word, "ke")) return read_colour(s, &m->common.emission, NULL);
    if (wavefront_is(word, "tf") || wavefront_is(word, "kt"))
        return read_colour(s, &m->common.transmission_filter, &m->states_filter);
    if (wavefront_is_among(word, SCALARS, COUNT_OF(SCALARS))) return read_scalar(s);
    if (wavefront_is(word, "ka")) {
        m->states_ambient = wavefront_try_number(s->file, &m->ambient);
        return true;
    }
    model_map_kind_t kind = mtl_map_kind(word, s->builder->is_from_blender);
    return kind != MODEL_MAP_COUNT ? read_map(s, &m->common.maps[kind]) : skip_statement(s);
}

static bool read_file(mtl_library_t *library, const char *path, span_t named_at, diag_t *diag) {
    wavefront_t file;
    file_cache_revalidate(library->cache, path, &diag->sources);
    if (!wavefront_open(&file, path, named_at, diag)) return false;
    bool ok = true;
    if (table_get(&library->files_read, file.source->start) == 0) {
        table_set(&library->files_read, file.source->start, 1);
        wavefront_replace_pasted(file.source);
        builder_t builder = {.material = &builder.unused,
                             .is_from_blender = strncmp(file.source->text, "# Blender", strlen("# Blender")) == 0};
        for (wavefront_word_t word = wavefront_first_statement(&file); ok && word.length > 0;
             word = wavefront_next_statement(&file))
            ok = read_statement(&(statement_t){library, &builder, &file, word});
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
        const model_material_t *material = &library->model->materials.items[i].common;
        if (!material->is_defined && strcmp(material->name, MTL_NO_MATERIAL) != 0)
            diag_warning(diag, material->span, "no material library defines '%s'", material->name);
    }
}

void mtl_library_free(mtl_library_t *library) {
    table_free(&library->numbers);
    table_free(&library->files_read);
    table_free(&library->warned);
}
