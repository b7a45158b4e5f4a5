#include "image/image.h"

#include "base/memory/memory.h"

void image_free(image_t *image) {
    memory_free(image->samples);
    *image = (image_t){0};
}
