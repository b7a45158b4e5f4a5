// The Exif block that cameras put into JPEG and WebP files.
#ifndef SCNRAY_IMAGE_FORMATS_EXIF_H
#define SCNRAY_IMAGE_FORMATS_EXIF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Whether it tells viewers to turn or mirror the picture. False if it is damaged, or is not Exif.
bool exif_reorients(const uint8_t *bytes, size_t count);

#endif
