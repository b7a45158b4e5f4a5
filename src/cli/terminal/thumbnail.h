// A small, opaque copy of a film, ready for a screen.
#ifndef SCNRAY_CLI_TERMINAL_THUMBNAIL_H
#define SCNRAY_CLI_TERMINAL_THUMBNAIL_H

#include "image/film.h"

typedef struct {
    uint8_t r, g, b; // sRGB
} dot_t;

typedef struct {
    int width, height;
    dot_t *dots; // row by row from the top left; the caller frees them
} thumbnail_t;

// Each dot is the mean light of the part of the film that it covers. With `alpha`, a chequerboard shows through.
thumbnail_t thumbnail_create(const film_t *film, gamma_t working, bool alpha, int width, int height);

#endif
