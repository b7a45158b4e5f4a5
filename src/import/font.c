// Glyphs are loaded unscaled and unhinted, and their contours become outlines.
#include "import/font.h"

#ifdef HAVE_FREETYPE

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H
#include FT_OUTLINE_H

enum { SYMBOL_PAGE = 0xF000 }; // where a symbol font keeps its characters
enum { STEPS_IN_PIXEL = 64 };

struct font_state {
    struct FT_MemoryRec_ allocator;
    FT_Library library;
    FT_Face face;
    arena_t arena;
    const glyph_t **glyphs; // by number
};

// FreeType has chosen a Unicode map if there is one. Not every other kind can be chosen.
static bool choose_character_map(FT_Face face) {
    for (int i = 0; !face->charmap && i < face->num_charmaps; i++)
        if (FT_Set_Charmap(face, face->charmaps[i]) == 0) break;
    return face->charmap != NULL;
}

// FreeType holds nothing but memory. With that in our heap, a scene that fails half read leaves nothing behind.
static void *allocate(FT_Memory allocator, long size) {
    (void)allocator;
    return memory_alloc((size_t)size, 1);
}

static void release(FT_Memory allocator, void *block) {
    (void)allocator;
    memory_free(block);
}

static void *resize(FT_Memory allocator, long old_size, long size, void *block) {
    (void)allocator;
    (void)old_size;
    return memory_resize(block, (size_t)size, 1);
}

// Returns what is wrong, or NULL.
static const char *open_face(struct font_state *state, const text_t *bytes, int index) {
    const FT_Byte *kept = arena_copy(&state->arena, bytes->items, bytes->count);
    state->allocator = (struct FT_MemoryRec_){NULL, allocate, release, resize};
    if (FT_New_Library(&state->allocator, &state->library) != 0) return "FreeType could not start";
    FT_Add_Default_Modules(state->library);
    FT_Set_Default_Properties(state->library);
    FT_Error error = FT_New_Memory_Face(state->library, kept, (FT_Long)bytes->count, index, &state->face);
    if (error == FT_Err_Out_Of_Memory) return "out of memory";
    if (error != 0) return "it is not a font with outlines, or is damaged";
    FT_Face face = state->face;
    if (!FT_IS_SCALABLE(face) || face->units_per_EM == 0) return "the font has only bitmaps, and text needs outlines";
    if (!choose_character_map(face)) return "the font does not say which glyph is which character";
    // A "tricky" font puts its glyphs together by hinting, so it is hinted at one pixel to each unit.
    if (FT_IS_TRICKY(face) && FT_Set_Pixel_Sizes(face, 0, face->units_per_EM) != 0) return "the font is damaged";
    return NULL;
}

bool font_decode(font_t *font, const text_t *bytes, int index, char **problem) {
    struct font_state *state = font->state = memory_alloc(1, sizeof *state);
    *state = (struct font_state){0};
    const char *fault = open_face(state, bytes, index);
    if (fault) {
        *problem = memory_copy_string(fault);
        font_free(font);
        return false;
    }
    FT_Face face = state->face;
    state->glyphs = ARENA_ARRAY(&state->arena, const glyph_t *, (size_t)face->num_glyphs);
    for (FT_Long i = 0; i < face->num_glyphs; i++) state->glyphs[i] = NULL;
    return true;
}

void font_free(font_t *font) {
    if (font->state->library) FT_Done_Library(font->state->library);
    arena_free(&font->state->arena);
    memory_free(font->state);
}

typedef struct {
    curves_t curves;
    FT_Vector at;
    double unit;
} pen_t;

static int draw(pen_t *pen, const FT_Vector *const *points, int degree) {
    curve_t curve = {.degree = degree};
    for (int i = 0; i <= degree; i++) {
        const FT_Vector *point = i == 0 ? &pen->at : points[i - 1];
        curve.controls[0][i] = (double)point->x * pen->unit;
        curve.controls[1][i] = (double)point->y * pen->unit;
    }
    LIST_PUSH(pen->curves, curve);
    pen->at = *points[degree - 1];
    return 0;
}

static int move_to(const FT_Vector *to, void *pen) {
    ((pen_t *)pen)->at = *to;
    return 0;
}
static int line_to(const FT_Vector *to, void *pen) { return draw(pen, &to, 1); }
static int quadratic_to(const FT_Vector *control, const FT_Vector *to, void *pen) {
    return draw(pen, (const FT_Vector *[]){control, to}, 2);
}
static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to, void *pen) {
    return draw(pen, (const FT_Vector *[]){first, second, to}, 3);
}

static const glyph_t *load_glyph(struct font_state *state, FT_UInt number) {
    // Coordinates are doubled, so that the points implied halfway between two controls are whole numbers too.
    static const FT_Outline_Funcs STROKES = {move_to, line_to, quadratic_to, cubic_to, .shift = 1};
    FT_GlyphSlot slot = state->face->glyph;
    bool is_hinted = FT_IS_TRICKY(state->face);
    if (FT_Load_Glyph(state->face, number, is_hinted ? FT_LOAD_NO_BITMAP : FT_LOAD_NO_SCALE) != 0 ||
        slot->format != FT_GLYPH_FORMAT_OUTLINE)
        return NULL;
    double unit = 1.0 / state->face->units_per_EM / (is_hinted ? STEPS_IN_PIXEL : 1);
    pen_t pen = {.unit = unit / 2};
    bool ok = FT_Outline_Decompose(&slot->outline, &STROKES, &pen) == 0;
    glyph_t glyph = {ok ? outline_create(&state->arena, pen.curves.items, pen.curves.count, OUTLINE_NON_ZERO) : NULL,
                     (double)slot->metrics.horiBearingX * unit, (double)slot->metrics.horiAdvance * unit, number};
    memory_free(pen.curves.items);
    return ok ? ARENA_CLONE(&state->arena, &glyph) : NULL;
}

const glyph_t *font_glyph(const font_t *font, uint32_t character) {
    struct font_state *state = font->state;
    FT_Encoding encoding = state->face->charmap->encoding;
    bool is_misnumbered = character >= 0x80 && encoding == FT_ENCODING_APPLE_ROMAN; // it would be another letter
    FT_UInt number = is_misnumbered ? 0 : FT_Get_Char_Index(state->face, character);
    if (number == 0 && encoding == FT_ENCODING_MS_SYMBOL)
        number = FT_Get_Char_Index(state->face, SYMBOL_PAGE + character);
    if ((FT_Long)number >= state->face->num_glyphs) return NULL;
    if (!state->glyphs[number]) state->glyphs[number] = load_glyph(state, number);
    return state->glyphs[number];
}

double font_kerning(const font_t *font, const glyph_t *left, const glyph_t *right) {
    FT_Vector kerning;
    if (FT_Get_Kerning(font->state->face, left->number, right->number, FT_KERNING_UNSCALED, &kerning) != 0) return 0;
    return (double)kerning.x / font->state->face->units_per_EM;
}

#else

bool font_decode(font_t *font, const text_t *bytes, int index, char **problem) {
    (void)font;
    (void)bytes;
    (void)index;
    *problem = memory_copy_string("this program was built without FreeType (Debian: libfreetype-dev)");
    return false;
}

void font_free(font_t *font) { (void)font; }

const glyph_t *font_glyph(const font_t *font, uint32_t character) {
    (void)font;
    (void)character;
    return NULL;
}

double font_kerning(const font_t *font, const glyph_t *left, const glyph_t *right) {
    (void)font;
    (void)left;
    (void)right;
    return 0;
}

#endif
