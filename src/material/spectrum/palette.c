#include "material/spectrum/palette.h"

#include <string.h>

#include "base/math/random.h"

// A negative component becomes this fraction of its size. That looks like zero, but keeps the chromaticity apart from
// plain red.
#define TRACE_OF_NEGATIVE 1e-6

// Rounding to floats hides the rounding of scaling in doubles.
static uint64_t chromaticity_key(rgb_t colour, double sum) {
    float chromaticity[3] = {(float)(colour.r / sum), (float)(colour.g / sum), (float)(colour.b / sum)};
    uint32_t bits[3];
    memcpy(bits, chromaticity, sizeof bits);
    return random_key(random_key(bits[0], bits[1]), bits[2]);
}

int palette_find(const palette_t *palette, rgb_t colour, double *scale) {
    *scale = colour.r + colour.g + colour.b;
    return palette->spectra.count > 0 && *scale != 0
               ? (int)table_get(&palette->by_chromaticity, chromaticity_key(colour, *scale)) - 1
               : -1;
}

rgb_t palette_add(palette_t *palette, const spectrum_t *spectrum) {
    observer_t observer = spectrum_observer();
    rgb_t colour = spectrum_colour(spectrum, &observer);
    for (int c = 0; c < 3; c++) colour.channel[c] = greater(colour.channel[c], -TRACE_OF_NEGATIVE * colour.channel[c]);
    double sum;
    if (palette_find(palette, colour, &sum) >= 0 || sum == 0) return colour;
    LIST_PUSH(palette->spectra, *spectrum);
    for (int i = 0; i < SPECTRUM_BINS; i++) LIST_LAST(palette->spectra).bins[i] /= sum;
    table_set(&palette->by_chromaticity, chromaticity_key(colour, sum), (uint32_t)palette->spectra.count);
    return colour;
}

void palette_free(palette_t *palette) {
    memory_free(palette->spectra.items);
    table_free(&palette->by_chromaticity);
}
