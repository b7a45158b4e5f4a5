// The file is MAGIC, its version and the digest, and then records: a pass, a tile's four edges, and its pixels as the
// bits of four floats each. Records are only ever appended, so a kill can corrupt no more than the last.
// Versions 1 and 2 are laid out alike; doc/rendering.md tells how they differ.
#include "cli/output/checkpoint.h"

#include <errno.h>
#include <unistd.h>

#include "base/os/clock.h"
#include "base/os/file.h"
#include "base/os/serializer.h"
#include "lower/digest.h"

enum { MAGIC = 0x6b636373 /* "scck" */, FORMAT_VERSION = 2, HEADER_BYTES = 16 };

#define SAVE_SECONDS 2.0 // a picture that takes less leaves no file at all

uint64_t checkpoint_digest(const options_t *options, const scene_t *scene) {
    const antialias_t *a = &options->render.antialias;
    const double numbers[] = {options->scene.image_width,
                              options->scene.image_height,
                              options->render.alpha,
                              options->render.depth_range,
                              scene->settings.method,
                              a->on,
                              a->jitters,
                              a->method,
                              a->depth,
                              a->threshold,
                              a->jitter,
                              a->gamma};
    uint64_t digest = digest_numbers(scene->digests.objects, numbers, COUNT_OF(numbers));
    // These came later, and leave the digest of any other picture as it was.
    if (scene->settings.method == METHOD_PATH) digest = digest_number(digest, scene->settings.samples);
    if (scene->settings.is_draft) digest = digest_number(digest, -1);
    if (scene->settings.omitted != 0) digest = digest_number(digest, -1.0 - scene->settings.omitted);
    return digest_numbers(digest ^ scene->digests.lighting, NULL, 0) ^ scene->digests.view;
}

static void serializer_pixels(serializer_t *serializer, tile_t tile, const film_t *film) {
    for (int y = tile.y0; y < tile.y1; y++)
        for (int x = tile.x0; x < tile.x1; x++) {
            uint32_t bits[4];
            memcpy(bits, &film_row(film, y)[x], sizeof bits);
            for (int c = 0; c < 4; c++) serializer_u32(serializer, &bits[c]);
            if (serializer->is_reading) memcpy(&film_row(film, y)[x], bits, sizeof bits);
        }
}

// Reads the head of the next whole record.
static bool next_record(serializer_t *serializer, int width, int height, uint32_t *pass, tile_t *tile) {
    uint32_t n[4];
    serializer_u32(serializer, pass);
    for (int i = 0; i < 4; i++) serializer_u32(serializer, &n[i]);
    if (serializer->failed || n[0] >= n[2] || n[1] >= n[3] || n[2] > (uint32_t)width || n[3] > (uint32_t)height)
        return false;
    *tile = (tile_t){(int)n[0], (int)n[1], (int)n[2], (int)n[3]};
    return serializer->left >= sizeof(pixel_t) * (n[2] - n[0]) * (n[3] - n[1]);
}

static void skip_pixels(serializer_t *serializer, tile_t tile) {
    size_t bytes = sizeof(pixel_t) * (size_t)(tile.x1 - tile.x0) * (size_t)(tile.y1 - tile.y0);
    *serializer = serializer_reading(serializer->next + bytes, serializer->left - bytes);
}

// Whether the records are those of a picture no larger than this.
static bool fits(serializer_t serializer, int width, int height) {
    uint32_t pass;
    for (tile_t tile; next_record(&serializer, INT32_MAX, INT32_MAX, &pass, &tile); skip_pixels(&serializer, tile))
        if (tile.x1 > width || tile.y1 > height) return false;
    return true;
}

static bool load(checkpoint_t *checkpoint, const options_t *options, const scene_t *scene, diag_t *diag) {
    int width = options->scene.image_width, height = options->scene.image_height;
    const char *path = checkpoint->path;
    if (!file_read(path, SIZE_MAX / 4, &checkpoint->loaded))
        return diag_error(diag, (span_t){0}, "cannot read '%s': %s", path, strerror(errno));
    serializer_t serializer = serializer_reading(checkpoint->loaded.items, checkpoint->loaded.count);
    uint32_t magic, version, pass;
    uint64_t digest;
    serializer_u32(&serializer, &magic);
    serializer_u32(&serializer, &version);
    serializer_u64(&serializer, &digest);
    // In version 1, a digest that holds computed values cannot be made again, so a difference proves nothing.
    bool differs = digest != checkpoint->digest,
         is_unchecked = differs && version == 1 && scene->computed.any && fits(serializer, width, height);
    const char *problem = serializer.failed || magic != MAGIC       ? "is not a checkpoint"
                          : version < 1 || version > FORMAT_VERSION ? "was made by a later scnray"
                          : differs && !is_unchecked ? "was made from another scene or with other options"
                                                     : NULL;
    if (problem) return diag_error(diag, (span_t){0}, "'%s' %s; remove it, or render without resuming", path, problem);
    if (is_unchecked)
        diag_warning(diag, (span_t){0},
                     "'%s' is from an earlier scnray and cannot be checked against this scene, size and options; its "
                     "tiles are used as they are, so render without resuming if any of those has changed",
                     path);
    size_t whole = HEADER_BYTES;
    for (tile_t tile; next_record(&serializer, width, height, &pass, &tile);
         whole = checkpoint->loaded.count - serializer.left)
        skip_pixels(&serializer, tile);
    checkpoint->loaded.count = whole;
    return true;
}

bool checkpoint_open(checkpoint_t *checkpoint, const char *picture, const options_t *options, const scene_t *scene,
                     diag_t *diag) {
    *checkpoint = (checkpoint_t){text_format("%s.checkpoint", picture), checkpoint_digest(options, scene), -1,
                                 .last_saved = clock_seconds()};
    pthread_mutex_init(&checkpoint->lock, NULL);
    return !options->resumes || !file_exists(checkpoint->path) || load(checkpoint, options, scene, diag);
}

static bool restore(void *context, tile_t tile, film_t *film) {
    const checkpoint_t *checkpoint = context;
    size_t width = (size_t)(tile.x1 - tile.x0);
    for (int y = tile.y0; y < tile.y1; y++) {
        if (!checkpoint->is_restored ||
            memchr(checkpoint->is_restored + (size_t)y * (size_t)film->width + tile.x0, false, width))
            return false;
        memcpy(film_row(film, y) + tile.x0, film_row(&checkpoint->restored, y) + tile.x0, width * sizeof(pixel_t));
    }
    return true;
}

// The file begins as this version's header, and the records that were loaded.
static FILE *begin_file(checkpoint_t *checkpoint) {
    serializer_t header = {0};
    serializer_u32(&header, &(uint32_t){MAGIC});
    serializer_u32(&header, &(uint32_t){FORMAT_VERSION});
    serializer_u64(&header, &checkpoint->digest);
    if (checkpoint->loaded.count > 0) memcpy(checkpoint->loaded.items, header.written.items, HEADER_BYTES);
    const text_t *start = checkpoint->loaded.count > 0 ? &checkpoint->loaded : &header.written;
    FILE *file = file_replace(checkpoint->path, start->items, start->count) ? fopen(checkpoint->path, "ab") : NULL;
    memory_free(header.written.items);
    return file;
}

// The pixels of a tile stay in the film, so they are not copied until they are saved.
static void save(checkpoint_t *checkpoint, const film_t *film) {
    if (!checkpoint->file) checkpoint->file = begin_file(checkpoint);
    bool ok = checkpoint->file != NULL;
    serializer_t serializer = {0};
    for (size_t i = 0; i < checkpoint->waiting.count && ok; i++, serializer.written.count = 0) {
        tile_t tile = checkpoint->waiting.items[i];
        const int head[] = {checkpoint->pass, tile.x0, tile.y0, tile.x1, tile.y1};
        for (size_t k = 0; k < COUNT_OF(head); k++) serializer_u32(&serializer, &(uint32_t){(uint32_t)head[k]});
        serializer_pixels(&serializer, tile, film);
        ok =
            fwrite(serializer.written.items, 1, serializer.written.count, checkpoint->file) == serializer.written.count;
    }
    if (!ok || fflush(checkpoint->file) != 0) checkpoint->failure = errno;
    memory_free(serializer.written.items);
    checkpoint->waiting.count = 0;
    checkpoint->last_saved = clock_seconds();
}

static void save_tile(void *context, tile_t tile, const film_t *film) {
    checkpoint_t *checkpoint = context;
    pthread_mutex_lock(&checkpoint->lock);
    LIST_PUSH(checkpoint->waiting, tile);
    if (checkpoint->failure == 0 && clock_seconds() - checkpoint->last_saved >= SAVE_SECONDS) save(checkpoint, film);
    pthread_mutex_unlock(&checkpoint->lock);
}

tile_store_t checkpoint_begin_pass(checkpoint_t *checkpoint, const film_t *film) {
    checkpoint->pass++;
    checkpoint->waiting.count = 0;
    if (checkpoint->loaded.count == 0) return (tile_store_t){restore, save_tile, checkpoint};
    size_t width = (size_t)film->width;
    if (!checkpoint->restored.pixels) checkpoint->restored = film_create(film->width, film->height);
    memory_free(checkpoint->is_restored);
    checkpoint->is_restored = memory_zeroed(width * (size_t)film->height, sizeof(bool));
    serializer_t serializer =
        serializer_reading(checkpoint->loaded.items + HEADER_BYTES, checkpoint->loaded.count - HEADER_BYTES);
    uint32_t pass;
    for (tile_t tile; next_record(&serializer, film->width, film->height, &pass, &tile);) {
        if (pass != (uint32_t)checkpoint->pass) {
            skip_pixels(&serializer, tile);
            continue;
        }
        serializer_pixels(&serializer, tile, &checkpoint->restored);
        for (int y = tile.y0; y < tile.y1; y++)
            memset(checkpoint->is_restored + (size_t)y * width + tile.x0, true, (size_t)(tile.x1 - tile.x0));
    }
    return (tile_store_t){restore, save_tile, checkpoint};
}

void checkpoint_close(checkpoint_t *checkpoint, bool is_written, diag_t *diag) {
    if (checkpoint->failure != 0)
        diag_warning(diag, (span_t){0}, "cannot write '%s': %s", checkpoint->path, strerror(checkpoint->failure));
    if (checkpoint->file) fclose(checkpoint->file);
    if (is_written) unlink(checkpoint->path);
    pthread_mutex_destroy(&checkpoint->lock);
    film_free(&checkpoint->restored);
    memory_free(checkpoint->is_restored);
    memory_free(checkpoint->waiting.items);
    memory_free(checkpoint->loaded.items);
    memory_free(checkpoint->path);
}
