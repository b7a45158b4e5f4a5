// JPEG, through libjpeg if configure found it.
#include "base/runtime/runtime.h"
#include "image/formats/decoder.h"

#ifdef HAVE_LIBJPEG

#include <setjmp.h>

#include <jpeglib.h>

#include <jerror.h>

#include "image/formats/exif.h"

enum {
    PIXELS_PER_BYTE = 8 * 64, // a block of 64 pixels takes a bit at least
    MAX_SCANS = 256           // encoders write about ten; each costs a pass over the picture, however short it is
};

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    decoder_t *decoder;
    bool may_lack_end; // missing pixels would have a warning of their own
} reading_t;

static void on_error(j_common_ptr jpeg) {
    reading_t *reading = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    if (reading->decoder->ran_out) decoder_fail_short(reading->decoder);
    else if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY) decoder_fail(reading->decoder, "out of memory");
    else decoder_fail(reading->decoder, "the JPEG data is damaged or not supported (%s)", message);
    longjmp(reading->escape, 1);
}

// Where data is missing or garbled libjpeg only warns, and makes up pixels. Its other warnings are harmless.
static void on_warning(j_common_ptr jpeg, int level) {
    const reading_t *reading = jpeg->client_data;
    if (level >= 0) return;
    switch (jpeg->err->msg_code) {
    case JWRN_JPEG_EOF:
        reading->decoder->ran_out = true;
        if (!reading->may_lack_end) on_error(jpeg);
        break;
#ifdef D_ARITH_CODING_SUPPORTED
    case JWRN_ARITH_BAD_CODE:
#endif
    case JWRN_HIT_MARKER:
    case JWRN_HUFF_BAD_CODE:
    case JWRN_MUST_RESYNC: on_error(jpeg); break;
    default: break;
    }
}

static void limit_scans(j_common_ptr jpeg) {
    reading_t *reading = jpeg->client_data;
    if (reading->jpeg.input_scan_number <= MAX_SCANS) return;
    decoder_fail(reading->decoder, "it has more than %d scans", MAX_SCANS);
    longjmp(reading->escape, 1);
}

// Adobe's programs, which write nearly all CMYK files, store the values inverted.
static void convert_inks(const uint8_t *inks, uint8_t *out, size_t width, bool is_adobe) {
    int flip = is_adobe ? 0 : UINT8_MAX;
    for (size_t x = 0; x < width; x++, inks += 4)
        for (int i = 0; i < 3; i++)
            *out++ = decoder_to_byte((uint32_t)((inks[i] ^ flip) * (inks[3] ^ flip)), UINT8_MAX * UINT8_MAX);
}

static bool read_scanlines(reading_t *reading) {
    struct jpeg_decompress_struct *jpeg = &reading->jpeg;
    decoder_t *decoder = reading->decoder;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &reading->progress;
    jpeg_mem_src(jpeg, decoder->bytes, decoder->count);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, UINT16_MAX);
    jpeg_read_header(jpeg, TRUE);
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
        decoder->image->ignores_orientation |= exif_reorients(marker->data, marker->data_length);
    reading->may_lack_end = !jpeg_has_multiple_scans(jpeg) && !jpeg->arith_code;
    bool has_inks = jpeg->out_color_space == JCS_CMYK;
    int channels = jpeg->out_color_space == JCS_GRAYSCALE ? 1 : 3;
    if (!has_inks && channels == 3) jpeg->out_color_space = JCS_RGB;
    if (!decoder_allocate(decoder, jpeg->image_width, jpeg->image_height, channels, SAMPLE_BYTE, PIXELS_PER_BYTE))
        return false;

    jpeg_start_decompress(jpeg);
    JSAMPARRAY inks = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 4 * jpeg->output_width, 1);
    for (size_t y = 0; y < jpeg->output_height; y++) {
        JSAMPROW row = (uint8_t *)decoder->image->samples + y * jpeg->output_width * (size_t)channels;
        jpeg_read_scanlines(jpeg, has_inks ? inks : &row, 1);
        if (has_inks) convert_inks(inks[0], row, jpeg->output_width, jpeg->saw_Adobe_marker);
    }
    return true;
}

// libjpeg reports an error by jumping back here.
static bool read_guarded(reading_t *reading) {
    if (setjmp(reading->escape)) return false;
    return read_scanlines(reading);
}

static void destroy_reader(void *jpeg) { jpeg_destroy_decompress(jpeg); }

bool jpeg_read(decoder_t *decoder) {
    reading_t reading = {.decoder = decoder, .progress.progress_monitor = limit_scans};
    reading.jpeg.client_data = &reading;
    reading.jpeg.err = jpeg_std_error(&reading.errors);
    reading.errors.error_exit = on_error;
    reading.errors.emit_message = on_warning;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_reader, &reading.jpeg);
    bool ok = read_guarded(&reading);
    runtime_pop_cleanup(&cleanup);
    return ok;
}

#else

bool jpeg_read(decoder_t *decoder) {
    return decoder_fail(decoder, "it is a JPEG image, and scnray was built without libjpeg (Debian: libjpeg-dev)");
}

#endif
