// Fonts, read by FreeType. Lengths are in ems.
#ifndef SCNRAY_IMPORT_FONT_H
#define SCNRAY_IMPORT_FONT_H

#include "base/text/text.h"
#include "geometry/shapes/outline.h"

typedef struct {
    const outline_t *outline; // NULL for a blank
    double bearing;           // from the pen to the left edge of the ink
    double advance;
    uint32_t number; // 0 is what a font shows for a character that it lacks
} glyph_t;

typedef struct {
    struct font_state *state; // it grows as glyphs are asked for
} font_t;

// `index` chooses a face of a collection by its low 16 bits, and a named instance of a variable font by the rest, as in
// FreeType and fontconfig. On failure, `*problem` is a new string.
bool font_decode(font_t *font, const text_t *bytes, int index, char **problem);
void font_free(font_t *font);

// Each glyph is made once, and lives as long as the font. NULL if it is damaged.
const glyph_t *font_glyph(const font_t *font, uint32_t character);
double font_kerning(const font_t *font, const glyph_t *left, const glyph_t *right);

typedef struct {
    char *path; // a new string; NULL if no font is installed, or the program was built without fontconfig
    int index;
    bool is_stand_in; // no font has the name, and this is one like it
} installed_font_t;

// The name is that of a file, of a family, or of a family and then a style.
installed_font_t font_find_installed(const char *name);

#endif
