// How a model's material reads an image.
#ifndef SCNRAY_IMAGE_SAMPLER_H
#define SCNRAY_IMAGE_SAMPLER_H

typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR } image_wrap_t;
typedef enum { CHANNEL_GREY, CHANNEL_RED, CHANNEL_GREEN, CHANNEL_BLUE, CHANNEL_ALPHA } image_channel_t;

typedef struct {
    double matrix[2][3];     // from (u, v, 1) to the image, which spans 0 to 1 from its bottom left
    image_wrap_t wrap[2];    // beyond that span, on each axis
    image_channel_t channel; // where one number is wanted
    double base, gain;       // a value x is read as base + gain x
} image_sampler_t;

#define IMAGE_SAMPLER_PLAIN ((image_sampler_t){.matrix = {{1, 0, 0}, {0, 1, 0}}, .gain = 1})

#endif
