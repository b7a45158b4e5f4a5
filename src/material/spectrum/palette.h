// The measured spectra of a scene.
//
// To the language and the scene graph a spectrum is just its RGB colour, so that neither pays for spectra. The palette
// knows that colour again by its exact chromaticity, also after it has been scaled.
#ifndef SCNRAY_MATERIAL_SPECTRUM_PALETTE_H
#define SCNRAY_MATERIAL_SPECTRUM_PALETTE_H

#include "base/memory/memory.h"
#include "base/memory/table.h"
#include "material/spectrum/spectrum.h"

enum { PALETTE_MAX_SPECTRA = 100000 }; // 300 MB

// A zeroed palette is empty and ready.
typedef struct {
    LIST(spectrum_t) spectra; // each scaled so that the components of its colour sum to 1
    table_t by_chromaticity;  // the index plus one
} palette_t;

// Returns the colour that stands for the spectrum, which must not be negative.
rgb_t palette_add(palette_t *palette, const spectrum_t *spectrum);

// The index of the spectrum that the colour is `*scale` times, or -1.
int palette_find(const palette_t *palette, rgb_t colour, double *scale);

void palette_free(palette_t *palette);

#endif
