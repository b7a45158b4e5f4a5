// Joining PNG files into an animated one, without decoding them.
#ifndef SCNRAY_IMAGE_FORMATS_APNG_H
#define SCNRAY_IMAGE_FORMATS_APNG_H

#include "base/text/text.h"

// Start with the first two set and the rest zero.
typedef struct {
    uint32_t frame_count, frame_rate;
    uint32_t frames, sequence;
    text_t bytes; // the whole file, once every frame is added
} apng_t;

// False if it is no PNG, or not of the first frame's size and kind.
bool apng_add(apng_t *apng, const text_t *png);

#endif
