// Turning a film into the bytes of a file.
#ifndef SCNRAY_IMAGE_ENCODE_H
#define SCNRAY_IMAGE_ENCODE_H

#include "base/os/parallel.h"
#include "base/text/text.h"
#include "image/film.h"

typedef struct {
    const char *name;
    const char *letters;       // as in +FN
    const char *extensions[2]; // the usual one first
    bool has_alpha, has_16_bits, can_dither;
    int largest_side;
    // Appends the file to `out`; the same film always gives the same bytes. NULL if this build lacks the library.
    bool (*encode)(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);
    const char *package; // Debian's, of an optional library
    // Loads that library, if it is not linked. On failure, `*problem` is a new string.
    bool (*can_encode)(char **problem);
} file_format_t;

// These give NULL if there is none.
const file_format_t *format_of_letter(char letter);
const file_format_t *format_of_extension(const char *extension);

// One file for each.
bool ppm_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);
bool tga_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);
bool bmp_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);
bool hdr_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);
bool jpeg_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);
bool exr_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);
bool exr_can_encode(char **problem);

// What they share.
typedef struct {
    bool blue_first, bottom_first;
    size_t alignment; // of each row's length
} row_layout_t;

void encode_rows(const film_t *film, const encoding_t *encoding, row_layout_t layout, text_t *out);
void encode_number(text_t *out, uint32_t number, int bytes); // low byte first

#endif
