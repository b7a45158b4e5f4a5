#include "lower/files.h"

#include <errno.h>
#include <strings.h>
#include <zlib.h>

#include "base/files/search.h"
#include "base/math/random.h"
#include "base/os/file.h"
#include "image/decode.h"
#include "syntax/preprocessor/named_file.h"

const char *files_name(cursor_t *cursor, const char *role) {
    const value_t *value = cursor_value(cursor);
    const char *text = cursor_string(cursor, role);
    return value && value->kind == VALUE_STRING ? named_file_name(cursor->lowering->frontend, value->string) : text;
}

const char *files_find(lowering_t *lowering, const char *name, const char *extension, span_t span) {
    char *path = lowering->diag->failed
                     ? NULL
                     : named_file_require(lowering->frontend, name, extension ? extension : "png", span);
    if (path) arena_defer(lowering->arena, memory_free, path);
    return path;
}

typedef struct {
    bool (*decode)(void *contents, const text_t *bytes, int hint, char **problem);
    void (*release)(void *contents);
    size_t size;
    bool is_hint_an_index; // so each hint gives other contents
    void (*warn)(const void *contents, const char *path, span_t span, diag_t *diag); // may be NULL
} decoder_t;

typedef struct {
    const char *path;
    const decoder_t *decoder;
    int hint;
    span_t span;
    diag_t *diag;
    bool is_optional; // a failure is only a warning
} decoding_t;

typedef struct {
    const void *contents;
    uint64_t checksum; // of the file
} decoded_t;

static const void *decode_file(const void *context, arena_t *arena) {
    const decoding_t *decoding = context;
    text_t bytes = {0};
    char *problem = NULL;
    void *contents = arena_take(arena, decoding->decoder->size);
    decoded_t *decoded = NULL;
    if (!file_read(decoding->path, FILE_MOST_BYTES, &bytes)) problem = memory_copy_string(strerror(errno));
    if (!problem && decoding->decoder->decode(contents, &bytes, decoding->hint, &problem)) {
        arena_defer(arena, decoding->decoder->release, contents);
        if (decoding->decoder->warn) decoding->decoder->warn(contents, decoding->path, decoding->span, decoding->diag);
        decoded = ARENA_NEW(arena, decoded_t);
        *decoded = (decoded_t){contents, crc32_z(0, (const Bytef *)bytes.items, bytes.count)};
    } else if (decoding->is_optional) {
        diag_warning_by_text(decoding->diag, decoding->span, "cannot read '%s': %s; this map is left out",
                             decoding->path, problem);
    } else {
        diag_error(decoding->diag, decoding->span, "cannot read '%s': %s", decoding->path, problem);
    }
    memory_free(problem);
    memory_free(bytes.items);
    return decoded;
}

// A stored result is good only while the files are the same, so their checksums join the scene's digest.
static const void *load_as(lowering_t *lowering, decoding_t decoding) {
    const char *path = decoding.path;
    const decoder_t *decoder = decoding.decoder;
    scene_t *scene = lowering->scene;
    if (!path) return NULL;
    int index = decoder->is_hint_an_index ? decoding.hint : 0;
    for (size_t i = 0; i < scene->files.count; i++)
        if (scene->files.items[i].kind == decoder && scene->files.items[i].index == index &&
            strcmp(scene->files.items[i].path, path) == 0)
            return scene->files.items[i].contents;

    file_request_t request = {path, decode_file, random_key((uintptr_t)decoder, (uint64_t)decoding.hint), &decoding};
    const decoded_t *decoded =
        file_cache_get(lowering->frontend->options->file_cache, &request, lowering->arena, &lowering->diag->sources);
    if (!decoded) return NULL;
    LIST_PUSH(scene->files, (data_file_t){path, decoder, decoded->contents, index});
    scene->digests.objects = random_key(scene->digests.objects, decoded->checksum + ((uint64_t)index << 32));
    return decoded->contents;
}

static const void *load(lowering_t *lowering, const char *path, const decoder_t *decoder, int hint, span_t span) {
    return load_as(lowering, (decoding_t){path, decoder, hint, span, lowering->diag});
}

static bool decode_image(void *image, const text_t *bytes, int hint, char **problem) {
    return image_decode(image, bytes->items, bytes->count, (image_format_t)hint, problem);
}
static void release_image(void *image) { image_free(image); }

static void warn_of_orientation(const void *image, const char *path, span_t span, diag_t *diag) {
    if (((const image_t *)image)->ignores_orientation)
        diag_warning_by_text(
            diag, span,
            "the EXIF orientation of '%s' is not applied, so it is turned or mirrored from what viewers show; "
            "store it upright, as 'mogrify -auto-orient' does, or rotate the pattern",
            path);
}

static const decoder_t IMAGE = {decode_image, release_image, sizeof(image_t), .warn = warn_of_orientation};

const image_t *files_image_or_warn(lowering_t *lowering, const char *path, span_t span) {
    image_format_t hint = strcasecmp(file_extension(path), ".tga") == 0 ? IMAGE_TGA : IMAGE_ANY;
    return load_as(lowering, (decoding_t){path, &IMAGE, (int)hint, span, lowering->diag, true});
}

const image_t *files_image(lowering_t *lowering, const char *path, image_format_t hint, span_t span) {
    return load(lowering, path, &IMAGE, (int)hint, span);
}

static bool decode_checksum(void *checksum, const text_t *bytes, int hint, char **problem) {
    (void)hint;
    (void)problem;
    *(uint64_t *)checksum = random_key(bytes->count, crc32_z(0, (const Bytef *)bytes->items, bytes->count));
    return true;
}

static void release_nothing(void *contents) { (void)contents; }

// A pipe can be read only once, and that is left to its reader.
uint64_t files_checksum(lowering_t *lowering, const char *path, span_t span) {
    static const decoder_t CHECKSUM = {decode_checksum, release_nothing, sizeof(uint64_t)};
    const uint64_t *checksum = path && !file_is_special(path) ? load(lowering, path, &CHECKSUM, 0, span) : NULL;
    return checksum ? *checksum : 0;
}

static bool decode_grid(void *grid, const text_t *bytes, int hint, char **problem) {
    (void)hint;
    return df3_decode(grid, bytes->items, bytes->count, problem);
}

static void release_grid(void *grid) { df3_free(grid); }

const df3_t *files_density_grid(lowering_t *lowering, const char *name, span_t span) {
    static const decoder_t GRID = {decode_grid, release_grid, sizeof(df3_t)};
    return load(lowering, files_find(lowering, name, "df3", span), &GRID, 0, span);
}

static bool decode_font(void *font, const text_t *bytes, int hint, char **problem) {
    return font_decode(font, bytes, hint, problem);
}

static void release_font(void *font) { font_free(font); }

const font_t *files_font(lowering_t *lowering, const char *name, span_t span) {
    static const decoder_t FONT = {decode_font, release_font, sizeof(font_t), .is_hint_an_index = true};
    static const char NAMED = 0; // the kind of the entries that remember which font a name led to
    scene_t *scene = lowering->scene;
    if (lowering->diag->failed) return NULL;
    for (size_t i = 0; i < scene->files.count; i++)
        if (scene->files.items[i].kind == &NAMED && strcmp(scene->files.items[i].path, name) == 0)
            return scene->files.items[i].contents;

    installed_font_t found = {named_file_find(lowering->frontend, name, "ttf", span)};
    char *plain = search_with_slashes(name);
    if (!found.path && !lowering->diag->failed) found = font_find_installed(plain);
    char *path = found.path;
    memory_free(plain);
    if (!path) {
        diag_error(lowering->diag, span,
                   "cannot find the font '%s' beside the scene or on the library path (--library), nor any font "
                   "through fontconfig",
                   name);
        return NULL;
    }
    arena_defer(lowering->arena, memory_free, path);
    if (found.is_stand_in)
        diag_warning_by_text(lowering->diag, span, "cannot find the font '%s'; using '%s'", name,
                             lowering->frontend->options->is_sandboxed ? file_base_name(path) : path);
    const font_t *font = load(lowering, path, &FONT, found.index, span);
    if (font) LIST_PUSH(scene->files, (data_file_t){arena_copy(lowering->arena, name, strlen(name) + 1), &NAMED, font});
    return font;
}
