// Writing 24-bit BMP.
#include "image/encode.h"

enum { INFO_HEADER = 40, HEADERS = 14 + INFO_HEADER, ONE_PLANE_OF_24_BITS = 1 | 24 << 16, PIXELS_PER_METRE = 2835 };

bool bmp_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out) {
    (void)thread_pool;
    uint32_t width = (uint32_t)film->width, height = (uint32_t)film->height, data = (3 * width + 3) / 4 * 4 * height;
    const uint32_t words[] = {
        HEADERS + data,   0, HEADERS, INFO_HEADER, width, height, ONE_PLANE_OF_24_BITS, 0, data, PIXELS_PER_METRE,
        PIXELS_PER_METRE, 0, 0};
    text_append(out, "BM", 2);
    for (size_t i = 0; i < COUNT_OF(words); i++) encode_number(out, words[i], 4);
    encode_rows(film, encoding, (row_layout_t){true, true, 4}, out);
    return true;
}
