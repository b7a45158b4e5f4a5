// Writing uncompressed TGA.
#include "image/encode.h"

enum { TRUE_COLOUR = 2, TOP_FIRST = 0x20 };

bool tga_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out) {
    (void)thread_pool;
    const uint8_t start[12] = {0, 0, TRUE_COLOUR}; // no name, no palette, no offset
    text_append(out, start, sizeof start);
    encode_number(out, (uint32_t)film->width, 2);
    encode_number(out, (uint32_t)film->height, 2);
    encode_number(out, encoding->alpha ? 32 : 24, 1);
    encode_number(out, TOP_FIRST | (encoding->alpha ? 8 : 0), 1);
    encode_rows(film, encoding, (row_layout_t){true, false, 1}, out);
    return true;
}
