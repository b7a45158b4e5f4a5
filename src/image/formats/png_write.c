// Deflating is the slowest step after tracing, and libpng does it on one core. So strips of rows are filtered and
// deflated apart, each ending on a whole byte, which makes them one zlib stream when joined. libpng writes the chunks.
#include "image/formats/png_write.h"

#include <png.h>
#include <string.h>
#include <zlib.h>

#include "base/runtime/runtime.h"

enum {
    STRIP_PIXELS = 1 << 16,
    RAW_WINDOW_BITS = -15, // negative for a stream with no header and no checksum
    MEMORY_LEVEL = 8,      // zlib's usual one
    FLUSH_BYTES = 16,      // more than the empty block that ends a strip
};

typedef struct {
    uint8_t *bytes;
    size_t count, raw_count;
    uLong checksum;
} strip_t;

typedef struct {
    const film_t *film;
    const encoding_t *encoding;
    gamma_table_t table;
    uint8_t *dithered; // all the rows, or NULL
    int rows_per_strip;
    size_t strip_count;
    strip_t *strips;
} writer_t;

static void subtract(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t count) {
    typedef uint8_t bytes_t __attribute__((vector_size(16), aligned(1), may_alias));
    size_t i = 0;
    for (; i + sizeof(bytes_t) <= count; i += sizeof(bytes_t))
        *(bytes_t *)(out + i) = *(const bytes_t *)(a + i) - *(const bytes_t *)(b + i);
    for (; i < count; i++) out[i] = (uint8_t)(a[i] - b[i]);
}

// PNG's Up filter: each byte less the one above it, or in a strip's first row as it is.
static void filter_rows(const writer_t *writer, int first, int rows, size_t row_bytes, uint8_t *raw) {
    uint8_t *both = memory_zeroed(2, row_bytes);
    for (int y = 0; y < rows; y++, raw += row_bytes) {
        uint8_t *row = both + (size_t)(y % 2) * row_bytes;
        const uint8_t *above = both + (size_t)(1 - y % 2) * row_bytes;
        if (writer->dithered) memcpy(row, writer->dithered + (size_t)(first + y) * row_bytes, row_bytes);
        else film_encode_row(writer->film, first + y, writer->encoding, &writer->table, row);
        *raw++ = y == 0 ? PNG_FILTER_VALUE_NONE : PNG_FILTER_VALUE_UP;
        subtract(raw, row, above, row_bytes);
    }
    memory_free(both);
}

static void end_stream(void *stream) { deflateEnd(stream); }

// Run-length matching alone is several times quicker than a full search for matches, and suits rendered pictures about
// as well.
static void deflate_strip(void *context, size_t number, int worker) {
    (void)worker;
    const writer_t *writer = context;
    strip_t *strip = &writer->strips[number];
    bool is_last = number + 1 == writer->strip_count;
    int first = (int)number * writer->rows_per_strip,
        rows = is_last ? writer->film->height - first : writer->rows_per_strip;
    size_t row_bytes = film_row_bytes(writer->film, writer->encoding);
    strip->raw_count = (size_t)rows * (row_bytes + 1);
    uint8_t *raw = memory_alloc(strip->raw_count, 1);
    filter_rows(writer, first, rows, row_bytes, raw);
    strip->checksum = adler32(1, raw, (uInt)strip->raw_count);

    z_stream stream = {.next_in = raw, .avail_in = (uInt)strip->raw_count};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, RAW_WINDOW_BITS, MEMORY_LEVEL, Z_RLE) != Z_OK)
        memory_exhausted();
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, end_stream, &stream);
    stream.avail_out = (uInt)deflateBound(&stream, stream.avail_in) + FLUSH_BYTES;
    stream.next_out = strip->bytes = memory_alloc(stream.avail_out, 1);
    int status = deflate(&stream, is_last ? Z_FINISH : Z_SYNC_FLUSH);
    strip->count = status == (is_last ? Z_STREAM_END : Z_OK) && stream.avail_out > 0 ? stream.total_out : 0;
    strip->bytes = memory_resize(strip->bytes, strip->count, 1);
    runtime_pop_cleanup(&cleanup);
    memory_free(raw);
}

static void collect(png_structp png, png_bytep bytes, size_t count) { text_append(png_get_io_ptr(png), bytes, count); }

static void flush_nothing(png_structp png) { (void)png; }

// libpng's own handlers would print.
static void on_error(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static void write_chunks(png_structp png, png_infop info, const writer_t *writer) {
    const encoding_t *encoding = writer->encoding;
    png_set_IHDR(png, info, (png_uint_32)writer->film->width, (png_uint_32)writer->film->height, encoding->bits,
                 encoding->alpha ? PNG_COLOR_TYPE_RGB_ALPHA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (encoding->file.srgb) png_set_sRGB_gAMA_and_cHRM(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    else png_set_gAMA(png, info, 1 / encoding->file.power);
    png_write_info(png, info);

    static const png_byte DATA[] = "IDAT", END[] = "IEND", ZLIB_HEADER[] = {0x78, 0x01};
    png_write_chunk(png, DATA, ZLIB_HEADER, sizeof ZLIB_HEADER);
    uLong checksum = 1;
    for (const strip_t *strip = writer->strips; strip < writer->strips + writer->strip_count; strip++) {
        if (strip->count == 0) png_error(png, "zlib failed");
        png_write_chunk(png, DATA, strip->bytes, strip->count);
        checksum = adler32_combine(checksum, strip->checksum, (z_off_t)strip->raw_count);
    }
    png_byte trailer[4];
    png_save_uint_32(trailer, (png_uint_32)checksum);
    png_write_chunk(png, DATA, trailer, sizeof trailer);
    png_write_chunk(png, END, NULL, 0);
}

// libpng reports an error by jumping back here.
static bool write_guarded(png_structp png, png_infop info, const writer_t *writer) {
    if (setjmp(png_jmpbuf(png))) return false;
    write_chunks(png, info, writer);
    return true;
}

typedef struct {
    png_structp png;
    png_infop info;
} handles_t;

static void destroy_handles(void *resource) {
    handles_t *handles = resource;
    png_destroy_write_struct(&handles->png, &handles->info);
}

bool png_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out) {
    writer_t writer = {film, encoding, .rows_per_strip = STRIP_PIXELS / film->width + 1};
    gamma_table_init(&writer.table, encoding->working, encoding->file);
    writer.strip_count = (size_t)((film->height + writer.rows_per_strip - 1) / writer.rows_per_strip);
    writer.strips = memory_zeroed(writer.strip_count, sizeof(strip_t));
    if (encoding->dither != DITHER_NONE) writer.dithered = film_encode_dithered(film, encoding);
    parallel_run(thread_pool, NULL, writer.strip_count, deflate_strip, &writer);
    memory_free(writer.dithered);

    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, ignore_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_handles, &(handles_t){png, info});
    if (info) png_set_write_fn(png, out, collect, flush_nothing);
    bool ok = info && write_guarded(png, info, &writer);
    runtime_pop_cleanup(&cleanup);
    for (size_t i = 0; i < writer.strip_count; i++) memory_free(writer.strips[i].bytes);
    memory_free(writer.strips);
    return ok;
}
