// POV-Ray's density files: a block of voxels, each of 8, 16 or 32 bits.
#ifndef SCNRAY_IMAGE_FORMATS_DF3_H
#define SCNRAY_IMAGE_FORMATS_DF3_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int size[3];
    float *densities; // x fastest; 0 to 1
} df3_t;

// On failure, `*problem` is a new string that completes "cannot read 'FILE': ...", and there is nothing to free.
bool df3_decode(df3_t *df3, const void *bytes, size_t count, char **problem);
void df3_free(df3_t *df3);

#endif
