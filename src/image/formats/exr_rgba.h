// The OpenEXR files that the library's C core cannot decode, through the C interface of its C++ library.
#ifndef SCNRAY_IMAGE_FORMATS_EXR_RGBA_H
#define SCNRAY_IMAGE_FORMATS_EXR_RGBA_H

#include "image/formats/decoder.h"

// Fills the decoder's image, which has float samples and the size of the data window, from the file's first part.
bool exr_rgba_read(decoder_t *decoder);

#endif
