// Takes the place of dispatch.c where scnray.h is called from within one SIMD level, as the language server does.
#include "pipeline/dispatch.h"

const library_t *library_choose(const scnray_options *options) {
    (void)options;
    return &LIBRARY;
}
