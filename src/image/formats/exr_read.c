// OpenEXR, through the library's C core if configure found it. As in POV-Ray, the picture is the data window, its light
// is linear, and its colours are premultiplied by alpha. Of a mipmap, the largest level is read.
#include "image/formats/decoder.h"

#ifdef HAVE_OPENEXR

#include <openexr.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/math/scalar.h"
#include "base/os/shared_library.h"
#include "base/runtime/runtime.h"
#include "image/formats/exr_rgba.h"
#include "image/formats/half.h"

// clang-format off
#define FUNCTIONS(X) \
    X(exr_start_read) X(exr_finish) X(exr_get_default_error_message) X(exr_get_count) X(exr_get_storage) \
    X(exr_get_channels) X(exr_get_data_window) X(exr_get_compression) X(exr_get_tile_sizes) \
    X(exr_get_scanlines_per_chunk) X(exr_read_scanline_chunk_info) X(exr_read_tile_chunk_info) \
    X(exr_decoding_initialize) X(exr_decoding_update) X(exr_decoding_choose_default_routines) X(exr_decoding_run) \
    X(exr_decoding_destroy)
// clang-format on
SHARED_LIBRARY(OPENEXR, openexr_t, FUNCTIONS, OPENEXR_SONAME, "libopenexr-dev");

enum {
    NONE = -1,
    MAX_CHUNK_BYTES = 1 << 30,
    DWA_BEST_RATIO =
        1 << 16 // it has no strict bound; the other compressions shrink data by less than deflate, twice over
};

// Which of a part's channels make the picture.
typedef struct {
    int rank; // 0 if none do; the higher, the likelier that this is the picture and not some other render pass
    int count, sources[4]; // for each of the image's channels, a place in the part's list or NONE
    bool has_alpha, has_chroma;
    bool is_standard; // the channels have the plain names that the RGBA interface knows
} layer_t;

typedef struct {
    openexr_t lib;
    decoder_t *decoder;
    exr_context_t context;
    exr_decode_pipeline_t pipeline;
    int part;
    layer_t layer;
    bool is_tiled;
    exr_attr_box2i_t window;
    int left, top; // of the chunk in hand, in the image
} reading_t;

// ---- The library's callbacks. None allocates, so no failure unwinds through the library.

static int64_t read_bytes(exr_const_context_t context, void *user, void *out, uint64_t wanted, uint64_t offset,
                          exr_stream_error_func_ptr_t on_error) {
    (void)context;
    (void)on_error;
    return (int64_t)decoder_copy(user, offset, out, wanted);
}

static int64_t file_size(exr_const_context_t context, void *user) {
    (void)context;
    return (int64_t)((decoder_t *)user)->count;
}

// It would print. It is called with the context locked, so it cannot ask for ours, and the code must tell the cause.
static void ignore_error(exr_const_context_t context, exr_result_t code, const char *message) {
    (void)context;
    (void)code;
    (void)message;
}

static float stored_sample(const uint8_t *bytes, exr_pixel_type_t type) {
    uint32_t bits = bytes[0] | (uint32_t)bytes[1] << 8;
    if (type == EXR_PIXEL_HALF) return finite_sample(half_to_float((uint16_t)bits));
    bits |= (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
    float single;
    memcpy(&single, &bits, sizeof single);
    return type == EXR_PIXEL_UINT ? (float)bits : finite_sample(single);
}

// For a chunk that is stored as it is in a compressed file, which not every version of the library expects.
static exr_result_t copy_chunk(exr_decode_pipeline_t *pipeline) {
    if (!pipeline->unpacked_buffer) return EXR_ERR_CORRUPT_CHUNK;
    memmove(pipeline->unpacked_buffer, pipeline->packed_buffer, (size_t)pipeline->chunk.unpacked_size);
    return EXR_ERR_SUCCESS;
}

// A decompressed chunk has, for each line, each channel's samples in turn, low byte first.
static exr_result_t unpack_chunk(exr_decode_pipeline_t *pipeline) {
    const reading_t *reading = pipeline->decoding_user_data;
    const image_t *image = reading->decoder->image;
    const exr_chunk_info_t *chunk = &pipeline->chunk;
    decoder_t data = {.bytes = pipeline->unpacked_buffer, .count = (size_t)chunk->unpacked_size};
    if (!data.bytes || chunk->width > image->width - reading->left || chunk->height > image->height - reading->top)
        return EXR_ERR_CORRUPT_CHUNK;
    for (int y = 0; y < chunk->height; y++) {
        size_t first = (size_t)(reading->top + y) * (size_t)image->width + (size_t)reading->left;
        float *row = (float *)image->samples + first * (size_t)image->channels;
        for (int i = 0; i < pipeline->channel_count; i++) {
            const exr_coding_channel_info_t *channel = &pipeline->channels[i];
            if (channel->y_samples > 1 && (chunk->start_y + y) % channel->y_samples != 0) continue;
            size_t size = (size_t)channel->bytes_per_element, width = (size_t)channel->width;
            const uint8_t *bytes = decoder_take(&data, width * size);
            if (!bytes || channel->width > chunk->width) return EXR_ERR_CORRUPT_CHUNK;
            for (int c = 0; c < image->channels; c++)
                for (size_t x = 0; reading->layer.sources[c] == i && x < width; x++)
                    row[x * (size_t)image->channels + (size_t)c] =
                        stored_sample(bytes + x * size, (exr_pixel_type_t)channel->data_type);
        }
    }
    return EXR_ERR_SUCCESS;
}

// ---- Choosing channels

// A channel's name is its layer's, a dot and its own, or its own alone.
static size_t layer_length(const char *name) {
    return strrchr(name, '.') ? (size_t)(strrchr(name, '.') + 1 - name) : 0;
}

static int find_channel(const exr_attr_chlist_t *list, const char *sibling, const char *own_name) {
    size_t length = layer_length(sibling);
    for (int i = 0; i < list->num_channels; i++) {
        const char *name = list->entries[i].name.str;
        if (strncmp(name, sibling, length) == 0 && strcasecmp(name + length, own_name) == 0) return i;
    }
    return NONE;
}

// The picture that a channel begins: red begins RGB, X a vector, and any other is grey. Colour ranks above grey, and
// the nameless layer above Blender's "Combined", which ranks above the rest.
static layer_t layer_of(const exr_attr_chlist_t *list, int first) {
    const char *name = list->entries[first].name.str, *own_name = name + layer_length(name);
    bool is_red = strcasecmp(own_name, "R") == 0, is_x = strcasecmp(own_name, "X") == 0;
    bool is_luminance = strcasecmp(own_name, "Y") == 0;
    layer_t layer = {.count = 1, .sources = {first, NONE, NONE, NONE}};
    if (is_red || is_x) {
        layer.sources[1] = find_channel(list, name, is_red ? "G" : "Y");
        layer.sources[2] = find_channel(list, name, is_red ? "B" : "Z");
    }
    layer.has_chroma = is_luminance && find_channel(list, name, "RY") != NONE;
    if (layer.sources[1] != NONE || layer.sources[2] != NONE || layer.has_chroma) layer.count = 3;
    int kind = layer.count == 3 ? (is_x ? 3 : 4) : is_luminance || is_red ? 2 : 1;
    layer.rank = 3 * kind + (own_name == name ? 2 : strstr(name, "Combined.") != NULL);
    int alpha = find_channel(list, name, "A");
    layer.has_alpha = alpha != NONE && alpha != first;
    if (layer.has_alpha) layer.sources[layer.count++] = alpha;
    layer.is_standard = strcmp(name, "R") == 0 || strcmp(name, "Y") == 0;
    for (int c = 0; c < layer.count; c++) {
        const exr_attr_chlist_entry_t *entry = layer.sources[c] == NONE ? NULL : &list->entries[layer.sources[c]];
        if (entry && (entry->x_sampling != 1 || entry->y_sampling != 1)) layer.rank = 0;
    }
    return layer;
}

static bool choose_layer(reading_t *reading) {
    const openexr_t *lib = &reading->lib;
    int parts = 0;
    bool is_deep = false;
    lib->exr_get_count(reading->context, &parts);
    for (int part = 0; part < parts; part++) {
        exr_storage_t storage;
        const exr_attr_chlist_t *list;
        if (lib->exr_get_storage(reading->context, part, &storage) != EXR_ERR_SUCCESS ||
            lib->exr_get_channels(reading->context, part, &list) != EXR_ERR_SUCCESS)
            continue;
        bool is_flat = storage == EXR_STORAGE_SCANLINE || storage == EXR_STORAGE_TILED;
        is_deep |= !is_flat;
        for (int i = 0; is_flat && i < list->num_channels; i++) {
            runtime_check();
            layer_t layer = layer_of(list, i);
            if (layer.rank <= reading->layer.rank) continue;
            reading->layer = layer;
            reading->part = part;
            reading->is_tiled = storage == EXR_STORAGE_TILED;
        }
    }
    return reading->layer.rank > 0 ||
           decoder_fail(reading->decoder, is_deep ? "deep OpenEXR images are not supported; flatten it"
                                                  : "it is an OpenEXR image with no channel of full resolution");
}

// ---- The pixels

static bool fail_with(const reading_t *reading, exr_result_t code) {
    if (code == EXR_ERR_OUT_OF_MEMORY) return decoder_fail(reading->decoder, "out of memory");
    return decoder_fail(reading->decoder, "the OpenEXR data is damaged or cut short (%s)",
                        reading->lib.exr_get_default_error_message(code));
}

static exr_result_t read_chunk(reading_t *reading, int column, int row) {
    const openexr_t *lib = &reading->lib;
    exr_const_context_t context = reading->context;
    exr_decode_pipeline_t *pipeline = &reading->pipeline;
    exr_chunk_info_t chunk = {0};
    exr_result_t code =
        reading->is_tiled
            ? lib->exr_read_tile_chunk_info(context, reading->part, column, row, 0, 0, &chunk)
            : lib->exr_read_scanline_chunk_info(context, reading->part, reading->window.min.y + reading->top, &chunk);
    if (code != EXR_ERR_SUCCESS) return code;
    // A chunk that compression would not shrink is stored as it is.
    if (chunk.unpacked_size > MAX_CHUNK_BYTES || chunk.packed_size == 0 || chunk.packed_size > chunk.unpacked_size ||
        (chunk.compression == EXR_COMPRESSION_NONE && chunk.packed_size != chunk.unpacked_size))
        return EXR_ERR_BAD_CHUNK_LEADER;
    code = (pipeline->channels ? lib->exr_decoding_update : lib->exr_decoding_initialize)(context, reading->part,
                                                                                          &chunk, pipeline);
    if (code == EXR_ERR_SUCCESS) code = lib->exr_decoding_choose_default_routines(context, reading->part, pipeline);
    if (code != EXR_ERR_SUCCESS) return code;
    if (pipeline->decompress_fn && chunk.packed_size == chunk.unpacked_size) pipeline->decompress_fn = copy_chunk;
    pipeline->decoding_user_data = reading;
    pipeline->unpack_and_convert_fn = unpack_chunk;
    return lib->exr_decoding_run(context, reading->part, pipeline);
}

static exr_result_t read_chunks(reading_t *reading) {
    const image_t *image = reading->decoder->image;
    int32_t width = image->width, height = 0;
    exr_result_t code = reading->is_tiled
                            ? reading->lib.exr_get_tile_sizes(reading->context, reading->part, 0, 0, &width, &height)
                            : reading->lib.exr_get_scanlines_per_chunk(reading->context, reading->part, &height);
    if (code == EXR_ERR_SUCCESS && (width <= 0 || height <= 0)) return EXR_ERR_INVALID_ATTR;
    for (int row = 0; code == EXR_ERR_SUCCESS && (int64_t)row * height < image->height; row++)
        for (int column = 0; code == EXR_ERR_SUCCESS && (int64_t)column * width < image->width; column++) {
            runtime_check();
            reading->left = column * width;
            reading->top = row * height;
            code = read_chunk(reading, column, row);
        }
    return code;
}

static bool read_part(reading_t *reading) {
    decoder_t *decoder = reading->decoder;
    image_t *image = decoder->image;
    const exr_attr_box2i_t *window = &reading->window;
    exr_compression_t compression = EXR_COMPRESSION_NONE;
    reading->lib.exr_get_compression(reading->context, reading->part, &compression);
    exr_result_t code = reading->lib.exr_get_data_window(reading->context, reading->part, &reading->window);
    if (code != EXR_ERR_SUCCESS) return fail_with(reading, code);
    double ratio = compression == EXR_COMPRESSION_NONE  ? 1
                   : compression < EXR_COMPRESSION_DWAA ? 2 * DEFLATE_BEST_RATIO
                                                        : DWA_BEST_RATIO;
    if (!decoder_allocate(decoder, (int64_t)window->max.x - window->min.x + 1,
                          (int64_t)window->max.y - window->min.y + 1, reading->layer.count, SAMPLE_FLOAT,
                          ratio / sizeof(uint16_t)))
        return false;
    image->states_gamma = true;
    image->gamma = GAMMA_LINEAR;
    image->is_premultiplied = reading->layer.has_alpha;

    code = reading->layer.has_chroma ? EXR_ERR_FEATURE_NOT_IMPLEMENTED : read_chunks(reading);
    if (code != EXR_ERR_FEATURE_NOT_IMPLEMENTED) return code == EXR_ERR_SUCCESS || fail_with(reading, code);
    if (reading->part == 0 && reading->layer.is_standard) return exr_rgba_read(decoder);
    return decoder_fail(decoder,
                        "this OpenEXR library reads DWA compression and chroma only in channels called R, G, B "
                        "or Y; save it as RGB with ZIP or PIZ compression");
}

static void finish(void *resource) {
    reading_t *reading = resource;
    if (reading->pipeline.channels) reading->lib.exr_decoding_destroy(reading->context, &reading->pipeline);
    reading->lib.exr_finish(&reading->context);
}

bool exr_read(decoder_t *decoder) {
    reading_t reading = {.decoder = decoder};
    if (!shared_library_load(&OPENEXR, &reading.lib, &decoder->problem)) return false;
    exr_context_initializer_t setup = EXR_DEFAULT_CONTEXT_INITIALIZER;
    setup.error_handler_fn = ignore_error;
    setup.user_data = decoder;
    setup.read_fn = read_bytes;
    setup.size_fn = file_size;
    setup.max_tile_width = setup.max_tile_height = IMAGE_MAX_SIDE;
    exr_result_t code = reading.lib.exr_start_read(&reading.context, "image", &setup);
    if (code != EXR_ERR_SUCCESS) return fail_with(&reading, code);
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, finish, &reading);
    bool ok = choose_layer(&reading) && read_part(&reading);
    runtime_pop_cleanup(&cleanup);
    if (!ok || !reading.layer.has_alpha) return ok;
    size_t channels = (size_t)reading.layer.count;
    float *alphas = (float *)decoder->image->samples + channels - 1;
    for (size_t i = 0; i < decoder_pixel_count(decoder); i++)
        alphas[i * channels] = (float)clamp01(alphas[i * channels]);
    return true;
}

#else

bool exr_read(decoder_t *decoder) {
    return decoder_fail(decoder,
                        "it is an OpenEXR image, and scnray was built without OpenEXR (Debian: libopenexr-dev)");
}

#endif
