// prism, lathe, sor and text.
#include "support.h"

int test_shapes_outline(void) { return 0; }
