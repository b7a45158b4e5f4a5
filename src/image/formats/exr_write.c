// Writing OpenEXR, through the library's C core if configure found it: linear light, unclipped and premultiplied by
// alpha, in scanlines with ZIP compression. The samples are halves, as in POV-Ray, unless one is too large for a half.
#include "image/encode.h"

#ifdef HAVE_OPENEXR

#include <openexr.h>
#include <string.h>

#include "base/os/shared_library.h"
#include "base/runtime/runtime.h"
#include "image/formats/half.h"

// clang-format off
#define FUNCTIONS(X) \
    X(exr_start_write) X(exr_finish) X(exr_add_part) X(exr_initialize_required_attr_simple) X(exr_add_channel) \
    X(exr_write_header) X(exr_write_scanline_chunk_info) X(exr_encoding_initialize) \
    X(exr_encoding_choose_default_routines) X(exr_encoding_run) X(exr_encoding_destroy)
// clang-format on
SHARED_LIBRARY(OPENEXR, openexr_t, FUNCTIONS, OPENEXR_SONAME, "libopenexr-dev");

enum { ZIP_LINES = 16, HEADER_BYTES = 4096, BYTES_BESIDE_CHUNK = 16 }; // a chunk has an offset, a line and a length

static const char CHANNELS[4][2] = {"R", "G", "B", "A"};

typedef struct {
    openexr_t lib;
    exr_context_t context;
    text_t *out; // with room for all that is to come, so that no failure unwinds through the library
    size_t start;
} writing_t;

static int64_t write_bytes(exr_const_context_t context, void *user, const void *bytes, uint64_t count, uint64_t offset,
                           exr_stream_error_func_ptr_t on_error) {
    (void)context;
    (void)on_error;
    const writing_t *writing = user;
    text_t *out = writing->out;
    uint64_t end = writing->start + offset + count;
    if (end >= out->capacity) return -1;
    memcpy(out->items + writing->start + offset, bytes, (size_t)count);
    if (end > out->count) out->items[out->count = (size_t)end] = '\0';
    return (int64_t)count;
}

static void ignore_error(exr_const_context_t context, exr_result_t code, const char *message) {
    (void)context;
    (void)code;
    (void)message;
}

// A working gamma applies to the colour before it is multiplied by alpha.
static void linear_pixel(pixel_t pixel, const encoding_t *encoding, float out[4]) {
    double cover =
        encoding->alpha && pixel.alpha > 0 && !gamma_equal(encoding->working, GAMMA_LINEAR) ? pixel.alpha : 1;
    const float colour[3] = {pixel.r, pixel.g, pixel.b};
    for (int c = 0; c < 3; c++)
        out[c] = finite_sample((float)(cover * gamma_decode(encoding->working, colour[c] / cover)));
    out[3] = pixel.alpha;
}

static bool fits_halves(const film_t *film, const encoding_t *encoding) {
    for (size_t i = 0; i < (size_t)film->width * (size_t)film->height; i++) {
        float samples[4];
        linear_pixel(film->pixels[i], encoding, samples);
        for (int c = 0; c < 3; c++)
            if (fabsf(samples[c]) > HALF_MAX) return false;
    }
    return true;
}

static bool write_header(const writing_t *writing, const film_t *film, int channels, exr_pixel_type_t type) {
    const openexr_t *lib = &writing->lib;
    int part;
    exr_result_t code = lib->exr_add_part(writing->context, NULL, EXR_STORAGE_SCANLINE, &part);
    if (code == EXR_ERR_SUCCESS)
        code = lib->exr_initialize_required_attr_simple(writing->context, 0, film->width, film->height,
                                                        EXR_COMPRESSION_ZIP);
    for (int c = 0; c < 4 && c < channels && code == EXR_ERR_SUCCESS; c++)
        code = lib->exr_add_channel(writing->context, 0, CHANNELS[c], type, EXR_PERCEPTUALLY_LOGARITHMIC, 1, 1);
    return code == EXR_ERR_SUCCESS && lib->exr_write_header(writing->context) == EXR_ERR_SUCCESS;
}

// `lines` has four floats for each pixel of the chunk.
static bool write_chunk(const writing_t *writing, int top, const float *lines) {
    const openexr_t *lib = &writing->lib;
    exr_chunk_info_t chunk = {0};
    exr_encode_pipeline_t pipeline = {0};
    if (lib->exr_write_scanline_chunk_info(writing->context, 0, top, &chunk) != EXR_ERR_SUCCESS ||
        lib->exr_encoding_initialize(writing->context, 0, &chunk, &pipeline) != EXR_ERR_SUCCESS)
        return false;
    for (int i = 0; i < pipeline.channel_count; i++) {
        exr_coding_channel_info_t *channel = &pipeline.channels[i];
        for (int c = 0; c < 4; c++)
            if (strcmp(channel->channel_name, CHANNELS[c]) == 0)
                channel->encode_from_ptr = (const uint8_t *)(lines + c);
        channel->user_data_type = EXR_PIXEL_FLOAT;
        channel->user_bytes_per_element = sizeof(float);
        channel->user_pixel_stride = 4 * sizeof(float);
        channel->user_line_stride = channel->user_pixel_stride * chunk.width;
    }
    bool ok = lib->exr_encoding_choose_default_routines(writing->context, 0, &pipeline) == EXR_ERR_SUCCESS &&
              lib->exr_encoding_run(writing->context, 0, &pipeline) == EXR_ERR_SUCCESS;
    lib->exr_encoding_destroy(writing->context, &pipeline);
    return ok;
}

static void finish(void *resource) {
    writing_t *writing = resource;
    writing->lib.exr_finish(&writing->context);
}

bool exr_can_encode(char **problem) { return shared_library_load(&OPENEXR, &(openexr_t){0}, problem); }

bool exr_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out) {
    (void)thread_pool;
    writing_t writing = {.out = out, .start = out->count};
    char *problem = NULL;
    bool ok = shared_library_load(&OPENEXR, &writing.lib, &problem), is_half = fits_halves(film, encoding);
    memory_free(problem);
    size_t width = (size_t)film->width, channels = encoding->alpha ? 4 : 3;
    LIST_RESERVE(*out,
                 HEADER_BYTES + (size_t)film->height * (BYTES_BESIDE_CHUNK + width * channels * (is_half ? 2 : 4)));

    exr_context_initializer_t setup = EXR_DEFAULT_CONTEXT_INITIALIZER;
    setup.error_handler_fn = ignore_error;
    setup.user_data = &writing;
    setup.write_fn = write_bytes;
    if (!ok ||
        writing.lib.exr_start_write(&writing.context, "image", EXR_WRITE_FILE_DIRECTLY, &setup) != EXR_ERR_SUCCESS)
        return false;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, finish, &writing);
    float *lines = memory_alloc(ZIP_LINES * width, 4 * sizeof *lines);
    ok = write_header(&writing, film, (int)channels, is_half ? EXR_PIXEL_HALF : EXR_PIXEL_FLOAT);
    for (int top = 0; ok && top < film->height; top += ZIP_LINES) {
        runtime_check();
        size_t count = width * (size_t)(film->height - top < ZIP_LINES ? film->height - top : ZIP_LINES);
        for (size_t i = 0; i < count; i++) linear_pixel(film_row(film, top)[i], encoding, lines + 4 * i);
        ok = write_chunk(&writing, top, lines);
    }
    memory_free(lines);
    runtime_pop_cleanup(&cleanup);
    return ok;
}

#endif
