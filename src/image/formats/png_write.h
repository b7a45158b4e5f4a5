// Writing PNG, through libpng.
#ifndef SCNRAY_IMAGE_FORMATS_PNG_WRITE_H
#define SCNRAY_IMAGE_FORMATS_PNG_WRITE_H

#include "base/os/parallel.h"
#include "base/text/text.h"
#include "image/film.h"

// Appends the bytes of a PNG file to `out`. The same film always gives the same bytes.
bool png_encode_film(const film_t *film, const encoding_t *encoding, const thread_pool_t *thread_pool, text_t *out);

#endif
