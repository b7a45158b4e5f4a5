// The readers of bytes: images, saved solutions and checkpoints. No mutation would get past a checksum or a digest, so
// these are put right first, in all but a few inputs.
#include <stdlib.h>
#include <zlib.h>

#include "base/os/serializer.h"
#include "cli/output/checkpoint.h"
#include "harness.h"
#include "image/decode.h"
#include "image/formats/df3.h"

static text_t copy_of(const uint8_t *bytes, size_t count) {
    text_t copy = {memory_alloc(count, 1), count, count}; // with no spare room, so that a sanitizer sees a read beyond
    if (count > 0) memcpy(copy.items, bytes, count);
    return copy;
}

// Puts a little-endian number in the file, if that is long enough.
static void overwrite(text_t *file, size_t at, uint64_t number, size_t size) {
    for (size_t i = 0; at + size <= file->count && i < size; i++) file->items[at + i] = (char)(number >> 8 * i);
}

// ---- Images

enum { PNG_SIGNATURE_BYTES = 8, PNG_FRAME_BYTES = 12, MAX_DRAWN_PIXELS = 256 };

// A chunk is its length, its name, its data, and the checksum of those last two.
static void repair_png(text_t *file) {
    uint8_t *bytes = (uint8_t *)file->items;
    if (file->count < PNG_SIGNATURE_BYTES || memcmp(bytes, "\x89PNG", 4) != 0) return;
    for (size_t at = PNG_SIGNATURE_BYTES, length; file->count - at >= PNG_FRAME_BYTES; at += length + PNG_FRAME_BYTES) {
        length = 0;
        for (size_t i = 0; i < 4; i++) length = length << 8 | bytes[at + i];
        if (length > file->count - at - PNG_FRAME_BYTES) return;
        overwrite(file, at + 8 + length, __builtin_bswap32((uint32_t)crc32_z(0, bytes + at + 4, length + 4)), 4);
    }
}

static void check_image(const image_t *image) {
    harness_require(image->width > 0 && image->height > 0 && image->channels >= 1 && image->channels <= 4,
                    "an image has pixels");
    size_t count = (size_t)image->width * (size_t)image->height * (size_t)image->channels;
    const uint8_t *samples = image->samples;
    volatile uint8_t last = samples[(count << image->type) - 1];
    (void)last;
    if (image->palette_size == 0) return;
    harness_require(image->channels == 1 && image->type == SAMPLE_BYTE, "indices are single bytes");
    for (size_t i = 0; i < count && i < MAX_DRAWN_PIXELS; i++)
        harness_require(samples[i] < image->palette_size, "every index is within the palette");
}

static bool try_image(const text_t *file) {
    image_t image;
    char *problem;
    bool ok = image_decode(&image, file->items, file->count, file->count % 2 ? IMAGE_TGA : IMAGE_ANY, &problem);
    harness_require(ok == !problem, "an image is either read or refused with a reason");
    free(problem);
    if (!ok) return false;
    check_image(&image);
    if (file->count % RARELY == 1 && image.width * image.height <= MAX_DRAWN_PIXELS) {
        harness_write(WORK "input.tga", file->items, file->count);
        call_with_scene("camera { location <0.5, 3, 0.4> look_at 0.5 angle 20 } light_source { 9, 1 }\n"
                        "height_field { tga \"input.tga\" smooth\n"
                        "  pigment { image_map { tga \"input.tga\" interpolate 2 } rotate 90 * x }\n"
                        "  normal { bump_map { tga \"input.tga\" } } }");
    }
    image_free(&image);
    return true;
}

static bool try_density_grid(const text_t *file) {
    df3_t grid;
    char *problem;
    bool ok = df3_decode(&grid, file->items, file->count, &problem);
    harness_require(ok == !problem, "a density file is either read or refused with a reason");
    free(problem);
    if (!ok) return false;
    for (int i = 0; i < grid.size[0] * grid.size[1] * grid.size[2]; i++)
        harness_require(grid.densities[i] >= 0 && grid.densities[i] <= 1, "densities run from 0 to 1");
    df3_free(&grid);
    return true;
}

bool target_image(const uint8_t *bytes, size_t count) {
    text_t file = copy_of(bytes, count);
    if (count % RARELY != 0) repair_png(&file);
    bool is_image = try_image(&file), is_grid = try_density_grid(&file);
    free(file.items);
    return is_image || is_grid;
}

// ---- Saved solutions; doc/rendering.md gives their format.

static const char SOLUTION_MAGIC[16] = "scnray radiosity";

enum { SOLUTION_DIGESTS_AT = 28, PATCH_BYTES = 18 * 8 + 4 + SURFEL_MAX_OCCLUDERS * 16, CHECKSUM_BYTES = 4 };

// Nor would a mutation survive inflating, so bare patches are made into a file, with room for digests and checksum.
static text_t pack_patches(const uint8_t *bytes, size_t count) {
    size_t patches = count / PATCH_BYTES;
    serializer_t file = {0};
    text_append(&file.written, SOLUTION_MAGIC, sizeof SOLUTION_MAGIC);
    uint32_t header[] = {1, (uint32_t)patches, (uint32_t)(count % 4), 0, 0, 0, 0};
    for (size_t i = 0; i < COUNT_OF(header); i++) serializer_u32(&file, &header[i]);
    uLongf size = compressBound(patches * PATCH_BYTES);
    LIST_RESERVE(file.written, size);
    harness_require(compress2((Bytef *)file.written.items + file.written.count, &size, bytes, patches * PATCH_BYTES,
                              Z_NO_COMPRESSION) == Z_OK,
                    "patches can be packed");
    file.written.count += size;
    serializer_u32(&file, &(uint32_t){0});
    return file.written;
}

// The room is that of tests/stored/ball.scn, so its patches lie on the walls. A post stands between some of them.
#define ROOM_SCENE(display)                                                                                \
    "global_settings { radiosity { patch_size 2 count 4 load_file \"input.rad\" display " display " } }\n" \
    "light_source { 0, 0.2 } sphere { 0, 3 inverse pigment { rgb 0.5 } }\n"                                \
    "cylinder { <1, -3, 2>, <1, 3, 2>, 0.5 pigment { rgb 1 } }"

bool target_solution(const uint8_t *bytes, size_t count) {
    call_t call;
    harness_require(call_begin(&call, "--size 3x3 " WORK "room.scn"), "the arguments are right");
    call.options.scene.text = count % RARELY == 5 ? ROOM_SCENE("smooth")
                              : count % 2         ? ROOM_SCENE("flat")
                                                  : ROOM_SCENE("gouraud");
    harness_write_text(WORK "input.rad", "");
    harness_require(call_read_scene(&call), "the room can be read");

    bool is_packed = count >= sizeof SOLUTION_MAGIC && memcmp(bytes, SOLUTION_MAGIC, sizeof SOLUTION_MAGIC / 2) == 0;
    text_t file = is_packed ? copy_of(bytes, count) : pack_patches(bytes, count);
    if (!is_packed || count % RARELY != 0) {
        overwrite(&file, SOLUTION_DIGESTS_AT, call.scene.digests.objects, sizeof(uint64_t));
        overwrite(&file, SOLUTION_DIGESTS_AT + sizeof(uint64_t), call.scene.digests.lighting, sizeof(uint64_t));
        size_t checked = file.count - CHECKSUM_BYTES;
        overwrite(&file, checked, crc32_z(0, (const Bytef *)file.items, checked), CHECKSUM_BYTES);
    }
    harness_write(WORK "input.rad", file.items, file.count);
    free(file.items);
    return call_end(&call, call_draw(&call, WORK "room.hdr"));
}

// ---- Checkpoints

enum { CHECKPOINT_DIGEST_AT = 8 };

// The size is that of tests/stored/floor-1.checkpoint.
#define RESUMING(arguments) "--size 32x16 --resume " WORK "sky.scn " arguments

// The digest's first byte, which is about to be replaced, chooses the passes and what the pixels are encoded as.
bool target_checkpoint(const uint8_t *bytes, size_t count) {
    static const char *const CALLS[] = {RESUMING("+FN +UA"), RESUMING("+FP16"), RESUMING("+FH"),
                                        RESUMING("+FT +SC3 +ER9")};
    size_t choice = count > CHECKPOINT_DIGEST_AT ? bytes[CHECKPOINT_DIGEST_AT] : 0;
    call_t call;
    harness_require(call_begin(&call, CALLS[choice % COUNT_OF(CALLS)]), "the arguments are right");
    call.options.scene.text = choice > UINT8_MAX - RARELY ? "global_settings { wavelengths 6 }" : "background { 1 }";
    harness_require(call_read_scene(&call), "the sky can be read");

    text_t file = copy_of(bytes, count);
    if (count % RARELY != 1)
        overwrite(&file, CHECKPOINT_DIGEST_AT, checkpoint_digest(&call.options, &call.scene), sizeof(uint64_t));
    harness_write(WORK "sky.checkpoint", file.items, file.count);
    free(file.items);
    return call_end(&call, call_draw(&call, WORK "sky"));
}
