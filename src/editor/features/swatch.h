// Colours that are written as plain numbers, such as `rgb <1, 0.5, 0>`, `srgbt 0.5` or `srgb <255, 128, 0> / 255`.
#ifndef SCNRAY_EDITOR_FEATURES_SWATCH_H
#define SCNRAY_EDITOR_FEATURES_SWATCH_H

#include "editor/files/project.h"

// As a screen shows it: on the sRGB curve, from 0 to 1. The opacity is 1 less the colour's transmit.
typedef struct {
    double channels[3], opacity;
} screen_colour_t;

typedef struct {
    text_range_t range;
    screen_colour_t colour;
} swatch_t;
typedef LIST(swatch_t) swatch_list_t;

swatch_list_t swatches_of(const project_t *project, document_t *document);

// Ways to write a picked colour in place of the one at the offset: with the model that it has, and with the other of
// rgb and srgb. Its filter is kept, and so is any channel that the picker has not moved, even one above 1.
word_list_t swatch_spellings(const project_t *project, document_t *document, uint32_t offset, screen_colour_t picked);

#endif
