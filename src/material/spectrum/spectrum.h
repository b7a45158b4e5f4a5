// Spectral power distributions, and their conversion to RGB.
#ifndef SCNRAY_MATERIAL_SPECTRUM_SPECTRUM_H
#define SCNRAY_MATERIAL_SPECTRUM_SPECTRUM_H

#include <stddef.h>

#include "base/math/colour.h"

// In nanometres. The eye sees next to nothing outside these.
enum { SPECTRUM_FIRST = 380, SPECTRUM_END = 740, SPECTRUM_BINS = SPECTRUM_END - SPECTRUM_FIRST };

// Bands and a prism's colours divide this shorter range; the outermost take in the dim ends too.
enum { SPECTRUM_VIOLET = 400, SPECTRUM_RED = 700 };

// The mean value in each nanometre.
typedef struct {
    double bins[SPECTRUM_BINS];
} spectrum_t;

typedef struct {
    double wavelength, value;
} reading_t;

// The colour matching functions: what each nanometre adds to linear sRGB, scaled so that a flat spectrum of 1 is white.
typedef struct {
    rgb_t bins[SPECTRUM_BINS];
} observer_t;

// Joins readings, in rising order, by straight lines. Beyond the ends it keeps their values.
spectrum_t spectrum_through(const reading_t *readings, size_t count);

observer_t spectrum_observer(void);

// A monochromatic colour is outside the sRGB gamut, and has negative components.
rgb_t spectrum_colour(const spectrum_t *spectrum, const observer_t *observer);

// The reflectance spectra of red, green and blue at a wavelength: three smooth steps, which sum to 1.
rgb_t spectrum_primaries(double wavelength);

// The middle of one of `count` equal bands.
static inline double spectrum_band_middle(int band, int count) {
    return lerp(SPECTRUM_VIOLET, SPECTRUM_RED, (band + 0.5) / count);
}

// The fraction of white that one of those bands has in red, green and blue. It is never negative.
rgb_t spectrum_band_weight(int band, int count);

#endif
