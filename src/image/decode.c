// Tells the formats apart. Names are no guide: models often come with a JPEG that is called .png.
#include "image/decode.h"

#include <string.h>

#include "base/text/charset.h"
#include "image/formats/decoder.h"

typedef struct {
    const char *bytes; // an underscore stands for any byte
    size_t length;
    image_format_t format;
    bool (*read)(decoder_t *decoder);
    const char *refused;  // the name of a format that has no reader
    const char *mistaken; // or what the file is, if it is no image, with the remedy
} signature_t;

#define BYTES(literal) literal, sizeof(literal) - 1

// A plain PPM or PGM file is text, so an editor or a shell may have given it a byte-order mark or made it UTF-16.
static bool read_marked_text(decoder_t *decoder) {
    text_t text = {0};
    text_append(&text, decoder->bytes, decoder->count);
    charset_normalise(&text);
    text_append(&text, "\n", 1);
    decoder->bytes = (const uint8_t *)text.items;
    decoder->count = text.count;
    decoder->image->format = IMAGE_PNM;
    bool is_plain = strncmp(text.items, "P2", 2) == 0 || strncmp(text.items, "P3", 2) == 0;
    bool ok = is_plain ? pnm_read(decoder) : decoder_fail(decoder, "it was saved as text, and is no plain PPM or PGM");
    memory_free(text.items);
    decoder->bytes = NULL;
    return ok;
}

// No valid TGA file starts like any of these: its second byte is 0 or 1, and its third a kind of image.
static const signature_t SIGNATURES[] = {
    {BYTES("\x89PNG"), IMAGE_PNG, png_read},
    {BYTES("\xff\xd8\xff"), IMAGE_JPEG, jpeg_read},
    {BYTES("GIF8"), IMAGE_GIF, gif_read},
    {BYTES("BM"), IMAGE_BMP, bmp_read},
    {BYTES("#?"), IMAGE_HDR, hdr_read},
    {BYTES("P2"), IMAGE_PNM, pnm_read},
    {BYTES("P3"), IMAGE_PNM, pnm_read},
    {BYTES("P5"), IMAGE_PNM, pnm_read},
    {BYTES("P6"), IMAGE_PNM, pnm_read},
    {BYTES("II*\0"), IMAGE_TIFF, tiff_read},
    {BYTES("MM\0*"), IMAGE_TIFF, tiff_read},
    {BYTES("II+\0"), IMAGE_TIFF, tiff_read},
    {BYTES("MM\0+"), IMAGE_TIFF, tiff_read},
    {BYTES("v/1\x01"), IMAGE_EXR, exr_read},
    {BYTES("RIFF____WEBP"), IMAGE_WEBP, webp_read},
    {BYTES("FORM____ILBM"), IMAGE_IFF, iff_read},
    {BYTES("FORM____PBM "), IMAGE_IFF, iff_read},
    {BYTES("FOR4"), .refused = "Maya IFF"},
    {BYTES("P1"), .refused = "PBM"},
    {BYTES("P4"), .refused = "PBM"},
    {BYTES("P7"), .refused = "PAM"},
    {BYTES("PF"), .refused = "PFM"},
    {BYTES("Pf"), .refused = "PFM"},
    {BYTES("\0\0\0_ftypavi"), .refused = "AVIF"},
    {BYTES("\0\0\0_ftyphe"), .refused = "HEIC"},
    {BYTES("\0\0\0_ftypm_f1"), .refused = "HEIF"},
    {BYTES("\0\0\0\x0cJXL "), .refused = "JPEG XL"},
    {BYTES("\xff\x0a"), .refused = "JPEG XL"},
    {BYTES("\0\0\0\x0cjP  "), .refused = "JPEG 2000"},
    {BYTES("\xff\x4f\xff\x51"), .refused = "JPEG 2000"},
    {BYTES("II\xbc"), .refused = "JPEG XR"},
    {BYTES("8BPS"), .refused = "Photoshop (PSD)"},
    {BYTES("gimp xcf"), .refused = "GIMP (XCF)"},
    {BYTES("DDS "), .refused = "DDS"},
    {BYTES("\xabKTX"), .refused = "KTX"},
    {BYTES("qoif"), .refused = "QOI"},
    {BYTES("\0\0\1\0_\0"), .refused = "Windows icon (ICO)"},
    {BYTES("\x01\xda"), .refused = "SGI"},
    {BYTES("\x59\xa6\x6a\x95"), .refused = "Sun raster"},
    {BYTES("\x0a\x05\x01"), .refused = "PCX"},
    {BYTES("SDPX"), .refused = "DPX"},
    {BYTES("XPDS"), .refused = "DPX"},
    {BYTES("SIMPLE  ="), .refused = "FITS"},
    {BYTES("/* XPM"), .refused = "XPM"},
    {BYTES("<svg"), .refused = "SVG"},
    {BYTES("<?xml"), .refused = "SVG and other XML"},
    {BYTES("%PDF"), .refused = "PDF"},
    {BYTES("%!PS"), .refused = "PostScript"},
    {BYTES("\x1f\x8b"), .mistaken = "a gzip file; unpack it"},
    {BYTES("PK\3\4"), .mistaken = "a zip archive; unpack it"},
    {BYTES("<!DOCTYPE html"), .mistaken = "a web page; download the image itself"},
    {BYTES("<!doctype html"), .mistaken = "a web page; download the image itself"},
    {BYTES("<html"), .mistaken = "a web page; download the image itself"},
    {BYTES("version https://git-lfs"), .mistaken = "a Git LFS pointer; run 'git lfs pull'"},
};

static bool matches(const decoder_t *decoder, const signature_t *signature) {
    if (decoder->count < signature->length) return false;
    for (size_t i = 0; i < signature->length; i++)
        if (signature->bytes[i] != '_' && (uint8_t)signature->bytes[i] != decoder->bytes[i]) return false;
    return true;
}

static bool read_any(decoder_t *decoder, image_format_t hint) {
    if (decoder->count == 0) return decoder_fail(decoder, "the file is empty");
    for (const signature_t *s = SIGNATURES; s < SIGNATURES + COUNT_OF(SIGNATURES); s++) {
        if (!matches(decoder, s)) continue;
        if (s->mistaken) return decoder_fail(decoder, "it is not an image but %s", s->mistaken);
        if (!s->read) return decoder_fail(decoder, "%s images are not supported; convert it to PNG", s->refused);
        decoder->image->format = s->format;
        return s->read(decoder);
    }
    if (decoder->count > 2 &&
        (memcmp(decoder->bytes, "\xef\xbb\xbf", 3) == 0 || memcmp(decoder->bytes, "\xff\xfe", 2) == 0 ||
         memcmp(decoder->bytes, "\xfe\xff", 2) == 0))
        return read_marked_text(decoder);
    bool may_be_damaged_tga = hint == IMAGE_TGA && decoder->count > 1 && decoder->bytes[1] <= 1;
    if (!may_be_damaged_tga && !tga_is_plausible(*decoder))
        return decoder_fail(
            decoder, "it is not a PNG, JPEG, GIF, BMP, PPM, PGM, TGA, IFF, TIFF, WebP, OpenEXR or Radiance HDR image");
    decoder->image->format = IMAGE_TGA;
    return tga_read(decoder);
}

// Files do index past their palettes, and viewers show such pixels as black.
static void cover_every_index(image_t *image, size_t pixel_count) {
    const uint8_t *indices = image->samples;
    for (size_t i = 0; i < pixel_count; i++)
        while (indices[i] >= image->palette_size)
            memcpy(image->palette[image->palette_size++], (uint8_t[]){0, 0, 0, ALPHA_OPAQUE}, 4);
}

bool image_decode(image_t *image, const void *bytes, size_t count, image_format_t hint, char **problem) {
    *image = (image_t){0};
    decoder_t decoder = {.image = image, .bytes = bytes, .count = count};
    bool ok = read_any(&decoder, hint);
    if (!ok) image_free(image);
    else if (image->palette_size > 0) cover_every_index(image, decoder_pixel_count(&decoder));
    *problem = decoder.problem;
    return ok;
}
