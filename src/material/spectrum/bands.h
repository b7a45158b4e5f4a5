// Three bands of the spectrum, which take the places of red, green and blue for one pass over the picture.
#ifndef SCNRAY_MATERIAL_SPECTRUM_BANDS_H
#define SCNRAY_MATERIAL_SPECTRUM_BANDS_H

#include "material/spectrum/palette.h"

enum { BANDS_MIN = 3, BANDS_MAX = 64 };

typedef struct {
    rgb_t wavelengths;     // the middle of each band, in nanometres
    rgb_t to_rgb[3];       // what each band adds to the picture's RGB
    rgb_t of_primaries[3]; // the three bands' values for red, for green and for blue
    const palette_t *palette;
    rgb_t *of_spectra; // and for each of the palette's spectra
} bands_t;

static inline int bands_pass_count(int count) { return (count + 2) / 3; }

// For one pass of a rendering in `count` bands. Summed over the passes, any RGB colour is seen as itself.
bands_t bands_create(const palette_t *palette, int count, int pass);
void bands_free(bands_t *bands);

rgb_t bands_convert(const bands_t *bands, rgb_t colour);

// The values that stand for a colour. `bands` is NULL for a picture in RGB.
static inline rgb_t bands_of(const bands_t *bands, rgb_t colour) {
    return bands ? bands_convert(bands, colour) : colour;
}

#endif
