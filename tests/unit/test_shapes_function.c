// isosurface and parametric.
#include "support.h"

int test_shapes_function(void) { return 0; }
