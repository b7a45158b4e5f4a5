// The first frame of a GIF, through giflib if configure found it.
#include "base/runtime/runtime.h"
#include "image/formats/decoder.h"

#ifdef HAVE_GIFLIB

#include <gif_lib.h>
#include <string.h>

enum { PIXELS_PER_BYTE = 4096 * 8 / 12 }; // a code of 12 bits stands for fewer than 4096 pixels

// The rows of a frame that come together in the file.
typedef struct {
    int first, step;
} pass_t;

static int read_callback(GifFileType *gif, GifByteType *out, int count) {
    const uint8_t *bytes = decoder_take(gif->UserData, (size_t)count);
    if (!bytes) return 0;
    memcpy(out, bytes, (size_t)count);
    return count;
}

static bool fail(decoder_t *decoder, int error) {
    if (decoder->ran_out) return decoder_fail_short(decoder);
    const char *reason = GifErrorString(error);
    return decoder_fail(decoder, "the GIF data is damaged (%s)", reason ? reason : "a frame is not valid");
}

static bool read_extension(GifFileType *gif, int *transparent) {
    int code;
    GifByteType *block; // its length, and then its bytes
    GraphicsControlBlock control;
    if (DGifGetExtension(gif, &code, &block) != GIF_OK) return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE && DGifExtensionToGCB(block[0], block + 1, &control) == GIF_OK)
        *transparent = control.TransparentColor;
    while (block)
        if (DGifGetExtensionNext(gif, &block) != GIF_OK) return false;
    return true;
}

static bool find_frame(GifFileType *gif, int *transparent) {
    for (GifRecordType type; DGifGetRecordType(gif, &type) == GIF_OK;) {
        if (type == TERMINATE_RECORD_TYPE) return decoder_fail(gif->UserData, "it has no pixels");
        if (type == IMAGE_DESC_RECORD_TYPE) return DGifGetImageDesc(gif) == GIF_OK;
        if (!read_extension(gif, transparent)) break;
    }
    return false;
}

static void copy_palette(const ColorMapObject *map, int transparent, image_t *image) {
    image->palette_size = map->ColorCount > transparent ? map->ColorCount : transparent + 1;
    for (int i = 0; i < image->palette_size; i++) {
        GifColorType colour = i < map->ColorCount ? map->Colors[i] : (GifColorType){0};
        uint8_t alpha = i == transparent ? 0 : ALPHA_OPAQUE;
        memcpy(image->palette[i], (uint8_t[]){colour.Red, colour.Green, colour.Blue, alpha}, 4);
    }
}

static bool read_rows(GifFileType *gif, const image_t *image) {
    static const pass_t PLAIN[] = {{0, 1}, {0}}, INTERLACED[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0}};
    const GifImageDesc *frame = &gif->Image;
    for (const pass_t *pass = frame->Interlace ? INTERLACED : PLAIN; pass->step > 0; pass++) {
        for (int y = pass->first; y < frame->Height; y += pass->step) {
            uint8_t *row = (uint8_t *)image->samples + (size_t)(frame->Top + y) * (size_t)image->width;
            if (DGifGetLine(gif, row + frame->Left, frame->Width) != GIF_OK) return false;
        }
    }
    return true;
}

// The picture is the file's screen, enlarged if the frame overhangs it.
static bool read_frame(GifFileType *gif, decoder_t *decoder) {
    int transparent = NO_TRANSPARENT_COLOR;
    if (!find_frame(gif, &transparent)) return fail(decoder, gif->Error);
    const GifImageDesc *frame = &gif->Image;
    const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : gif->SColorMap;
    if (!map) return decoder_fail(decoder, "its palette is missing");
    if (frame->Width == 0 || frame->Height == 0) return decoder_fail(decoder, "it has no pixels");
    int right = frame->Left + frame->Width, bottom = frame->Top + frame->Height;
    if (!decoder_allocate(decoder, right > gif->SWidth ? right : gif->SWidth,
                          bottom > gif->SHeight ? bottom : gif->SHeight, 1, SAMPLE_BYTE, PIXELS_PER_BYTE))
        return false;
    copy_palette(map, transparent, decoder->image);
    memset(decoder->image->samples, transparent >= 0 ? transparent : gif->SBackGroundColor,
           decoder_pixel_count(decoder));
    return read_rows(gif, decoder->image) || fail(decoder, gif->Error);
}

static void close_gif(void *gif) { DGifCloseFile(gif, &(int){0}); }

bool gif_read(decoder_t *decoder) {
    int error = 0;
    GifFileType *gif = DGifOpen(decoder, read_callback, &error);
    if (!gif) return fail(decoder, error);
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, close_gif, gif);
    bool ok = read_frame(gif, decoder);
    runtime_pop_cleanup(&cleanup);
    return ok;
}

#else

bool gif_read(decoder_t *decoder) {
    return decoder_fail(decoder, "it is a GIF image, and scnray was built without giflib (Debian: libgif-dev)");
}

#endif
