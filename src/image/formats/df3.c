#include "image/formats/df3.h"

#include "base/text/text.h"

enum { SIDE_SIZE = 2, HEADER_SIZE = 3 * SIDE_SIZE };

static uint32_t big_endian(const uint8_t *bytes, size_t size) {
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) number = number << 8 | bytes[i];
    return number;
}

static bool fail(df3_t *df3, char **problem, char *text) {
    *df3 = (df3_t){0};
    *problem = text;
    return false;
}

bool df3_decode(df3_t *df3, const void *bytes, size_t count, char **problem) {
    const uint8_t *file = bytes;
    if (count < HEADER_SIZE) return fail(df3, problem, memory_copy_string("the file ends too soon"));
    uint64_t voxels = 1;
    for (size_t axis = 0; axis < 3; axis++) {
        df3->size[axis] = (int)big_endian(file + axis * SIDE_SIZE, SIDE_SIZE);
        voxels *= (uint64_t)df3->size[axis];
    }
    if (voxels == 0) return fail(df3, problem, memory_copy_string("it has no voxels"));

    // Only the length of the file tells the size of a voxel.
    size_t length = count - HEADER_SIZE, size = (size_t)(length / voxels);
    if (length % voxels != 0 || (size != 1 && size != 2 && size != 4))
        return fail(df3, problem,
                    text_format("its %zu bytes of data are not 1, 2 or 4 for each of %d by %d by %d voxels", length,
                                df3->size[0], df3->size[1], df3->size[2]));
    double largest = (double)((UINT64_C(1) << 8 * size) - 1);
    df3->densities = memory_alloc((size_t)voxels, sizeof *df3->densities);
    for (size_t i = 0; i < voxels; i++)
        df3->densities[i] = (float)(big_endian(file + HEADER_SIZE + i * size, size) / largest);
    *problem = NULL;
    return true;
}

void df3_free(df3_t *df3) {
    memory_free(df3->densities);
    *df3 = (df3_t){0};
}
