// Writing binary PPM.
#include "image/encode.h"

bool ppm_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out) {
    (void)thread_pool;
    text_printf(out, "P6\n%d %d\n%d\n", film->width, film->height, (1 << encoding->bits) - 1);
    encode_rows(film, encoding, (row_layout_t){false, false, 1}, out);
    return true;
}
