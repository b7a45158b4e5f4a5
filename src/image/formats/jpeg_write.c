// Writing JPEG, through libjpeg if configure found it.
#include "base/runtime/runtime.h"
#include "image/encode.h"

#ifdef HAVE_LIBJPEG

#include <setjmp.h>

#include <jpeglib.h>

enum { QUALITY = 95, BUFFER_BYTES = 4096 };

typedef struct {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    struct jpeg_destination_mgr destination; // after a failure, nobody could free what jpeg_mem_dest had allocated
    JOCTET buffer[BUFFER_BYTES];
    text_t *out;
} writing_t;

static void on_error(j_common_ptr jpeg) { longjmp(((writing_t *)jpeg->client_data)->escape, 1); }

static void ignore_message(j_common_ptr jpeg) { (void)jpeg; }

static void offer_buffer(j_compress_ptr jpeg) {
    jpeg->dest->next_output_byte = ((writing_t *)jpeg->client_data)->buffer;
    jpeg->dest->free_in_buffer = BUFFER_BYTES;
}

static boolean take_buffer(j_compress_ptr jpeg) {
    const writing_t *writing = jpeg->client_data;
    text_append(writing->out, writing->buffer, BUFFER_BYTES);
    offer_buffer(jpeg);
    return TRUE;
}

static void take_rest(j_compress_ptr jpeg) {
    const writing_t *writing = jpeg->client_data;
    text_append(writing->out, writing->buffer, BUFFER_BYTES - jpeg->dest->free_in_buffer);
}

static bool compress(writing_t *writing, const film_t *film, const text_t *rows) {
    struct jpeg_compress_struct *jpeg = &writing->jpeg;
    if (setjmp(writing->escape)) return false;
    jpeg_create_compress(jpeg);
    jpeg->dest = &writing->destination;
    jpeg->image_width = (JDIMENSION)film->width;
    jpeg->image_height = (JDIMENSION)film->height;
    jpeg->input_components = 3;
    jpeg->in_color_space = JCS_RGB;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, QUALITY, TRUE);
    // Chroma subsampling, the default, would smear the sharp coloured edges of a rendered picture.
    jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1;
    jpeg_start_compress(jpeg, TRUE);
    for (size_t y = 0; y < (size_t)film->height; y++)
        jpeg_write_scanlines(jpeg, &(JSAMPROW){(JSAMPROW)rows->items + 3 * y * (size_t)film->width}, 1);
    jpeg_finish_compress(jpeg);
    return true;
}

static void destroy_writer(void *jpeg) { jpeg_destroy_compress(jpeg); }

bool jpeg_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out) {
    (void)thread_pool;
    text_t rows = {0};
    encode_rows(film, encoding, (row_layout_t){false, false, 1}, &rows);
    writing_t writing = {.destination = {NULL, 0, offer_buffer, take_buffer, take_rest}, .out = out};
    writing.jpeg.err = jpeg_std_error(&writing.errors);
    writing.jpeg.client_data = &writing;
    writing.errors.error_exit = on_error;
    writing.errors.output_message = ignore_message;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_writer, &writing.jpeg);
    bool ok = compress(&writing, film, &rows);
    runtime_pop_cleanup(&cleanup);
    memory_free(rows.items);
    return ok;
}

#endif
