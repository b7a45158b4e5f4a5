// blob, sphere_sweep, ovus and the polynomial surfaces.
#include "support.h"

int test_shapes_algebraic(void) { return 0; }
