// WebP, through libwebp if configure found it: lossy or lossless, and of an animation the first frame.
#include "image/formats/decoder.h"

#ifdef HAVE_LIBWEBP

#include <math.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "base/os/shared_library.h"
#include "base/runtime/runtime.h"
#include "image/formats/exif.h"

// The header's inline functions would link the library, so we call what they call. libwebpdemux brings libwebp with it.
// clang-format off
#define FUNCTIONS(X) \
    X(WebPDemuxInternal) X(WebPDemuxDelete) X(WebPDemuxGetI) X(WebPDemuxGetFrame) X(WebPDemuxGetChunk) \
    X(WebPInitDecoderConfigInternal) X(WebPDecode)
// clang-format on
SHARED_LIBRARY(LIBWEBP, libwebp_t, FUNCTIONS, LIBWEBP_SONAME, "libwebp-dev");

typedef struct {
    libwebp_t lib;
    WebPDemuxer *demuxer;
} reading_t;

// A frame may cover only a part of the canvas, and the rest is then transparent.
static bool read_first_frame(const reading_t *reading, decoder_t *decoder) {
    const libwebp_t *lib = &reading->lib;
    int64_t width = lib->WebPDemuxGetI(reading->demuxer, WEBP_FF_CANVAS_WIDTH);
    int64_t height = lib->WebPDemuxGetI(reading->demuxer, WEBP_FF_CANVAS_HEIGHT);
    WebPIterator frame;
    WebPDecoderConfig config;
    if (!lib->WebPDemuxGetFrame(reading->demuxer, 1, &frame) || frame.x_offset + frame.width > width ||
        frame.y_offset + frame.height > height)
        return decoder_fail(decoder, "the WebP data is damaged (it has no first frame)");
    if (!lib->WebPInitDecoderConfigInternal(&config, WEBP_DECODER_ABI_VERSION))
        return decoder_fail(decoder, "libwebp is not the version that scnray was built for");
    bool has_alpha = frame.has_alpha || frame.width < width || frame.height < height;
    int channels = has_alpha ? 4 : 3;
    // A lossless picture of one colour takes no bits for its pixels.
    if (!decoder_allocate(decoder, width, height, channels, SAMPLE_BYTE, INFINITY)) return false;

    size_t start = (size_t)((frame.y_offset * width + frame.x_offset) * channels);
    config.output.colorspace = has_alpha ? MODE_RGBA : MODE_RGB;
    config.output.is_external_memory = 1;
    config.output.u.RGBA = (WebPRGBABuffer){(uint8_t *)decoder->image->samples + start, (int)width * channels,
                                            decoder_pixel_count(decoder) * (size_t)channels - start};
    switch (lib->WebPDecode(frame.fragment.bytes, frame.fragment.size, &config)) {
    case VP8_STATUS_OK: return true;
    case VP8_STATUS_OUT_OF_MEMORY: return decoder_fail(decoder, "out of memory");
    case VP8_STATUS_NOT_ENOUGH_DATA: return decoder_fail(decoder, "the WebP data is damaged (its pixels end too soon)");
    default: return decoder_fail(decoder, "the WebP data is damaged (its pixels cannot be decoded)");
    }
}

static void delete_demuxer(void *resource) {
    const reading_t *reading = resource;
    reading->lib.WebPDemuxDelete(reading->demuxer);
}

bool webp_read(decoder_t *decoder) {
    reading_t reading;
    if (!shared_library_load(&LIBWEBP, &reading.lib, &decoder->problem)) return false;
    decoder_take(decoder, 4);
    if (!decoder_take(decoder, decoder_number(decoder, 4))) return decoder_fail(decoder, "the WebP file ends too soon");
    reading.demuxer =
        reading.lib.WebPDemuxInternal(&(WebPData){decoder->bytes, decoder->count}, 0, NULL, WEBP_DEMUX_ABI_VERSION);
    if (!reading.demuxer)
        return decoder_fail(decoder, "the WebP data is damaged (its chunks or headers are not valid)");
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, delete_demuxer, &reading);
    WebPChunkIterator exif;
    decoder->image->ignores_orientation = reading.lib.WebPDemuxGetChunk(reading.demuxer, "EXIF", 1, &exif) &&
                                          exif_reorients(exif.chunk.bytes, exif.chunk.size);
    bool ok = read_first_frame(&reading, decoder);
    runtime_pop_cleanup(&cleanup);
    return ok;
}

#else

bool webp_read(decoder_t *decoder) {
    return decoder_fail(decoder, "it is a WebP image, and scnray was built without libwebp (Debian: libwebp-dev)");
}

#endif
