// Writing binary PPM.
#include "image/encode.h"

bool ppm_encode_film(const film_t *film, const encoding_t *encoding, const workforce_t *workforce, text_t *out) {
    (void)workforce;
    text_printf(out, "P6\n%d %d\n%d\n", film->width, film->height, (1 << encoding->bits) - 1);
    encode_rows(film, encoding, (row_layout_t){false, false, 1}, out);
    return true;
}
