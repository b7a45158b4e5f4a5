// height_field, bicubic_patch, superellipsoid and julia_fractal.
#include "support.h"

int test_shapes_sampled(void) { return 0; }
