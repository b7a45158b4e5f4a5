// Turning the bytes of a file into an image.
#ifndef SCNRAY_IMAGE_DECODE_H
#define SCNRAY_IMAGE_DECODE_H

#include "image/image.h"

// The format is known by the file's contents; `hint` decides only for TGA, which has no signature.
// On failure, `*problem` is a new string that completes "cannot read 'FILE': ...", and the image needs no freeing.
bool image_decode(image_t *image, const void *bytes, size_t count, image_format_t hint, char **problem);

#endif
