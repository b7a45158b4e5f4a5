// Takes the place of src/import/font_search.c. A page cannot read installed fonts, so one font stands in for them all.
#include "import/font.h"

// web/src/engine.js fetches it when it is first read.
installed_font_t font_find_installed(const char *name) {
    (void)name;
    return (installed_font_t){memory_copy_string("/fonts/DejaVuSans.ttf"), 0, true};
}
