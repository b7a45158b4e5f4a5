// Text is a union with one prism for each character. All uses of a glyph share its outline.
#include "lower/shapes/text.h"

#include "geometry/shapes/prism.h"
#include "lower/files.h"

// POV-Ray turns text by this many degrees about each axis, which decides what shows where it is flush with a surface.
#define TILT 0.001

#ifdef HAVE_FREETYPE
enum { CAN_READ_FONTS = true };
#else
enum { CAN_READ_FONTS = false };
#endif

static const char *read_font_name(cursor_t *cursor) {
    static const char *const INTERNAL[] = {"povlogo.ttf", "timrom.ttf", "cyrvetic.ttf", "crystal.ttf"};
    if (cursor_take_word(cursor, KW_ttf)) return files_name(cursor, "the name of a font");
    if (cursor_take_word(cursor, KW_internal)) {
        int number = to_int(cursor_float(cursor, "the number of a font"));
        return INTERNAL[number > 0 && number < (int)COUNT_OF(INTERNAL) ? number : 0];
    }
    cursor_expected(cursor, "'ttf' and the name of a font", NULL);
    return "";
}

// cmap { PLATFORM, ENCODING [charset NAME] } chooses one of the font's character maps by OpenType's numbers. Text is
// Unicode here, and a font is always searched by the map that suits that best.
static void read_character_map(lowering_t *lowering, const node_t *block) {
    enum { PLATFORM_UNICODE = 0, PLATFORM_WINDOWS = 3, WINDOWS_BMP = 1, WINDOWS_FULL = 10 };
    cursor_t cursor = cursor_enter(lowering, block);
    int platform = to_int(cursor_float(&cursor, "its platform")),
        encoding = to_int(cursor_float(&cursor, "its encoding"));
    if (cursor_take_word(&cursor, KW_charset) && !cursor_take_word(&cursor, KW_utf8)) cursor_float(&cursor, NULL);
    attribute_take_all(&cursor, NULL, NULL);
    bool is_unicode = platform == PLATFORM_UNICODE ||
                      (platform == PLATFORM_WINDOWS && (encoding == WINDOWS_BMP || encoding == WINDOWS_FULL));
    if (!is_unicode && !lowering->diag->failed)
        diag_warning(lowering->diag, block->span, "this 'cmap' is used only if the font has no Unicode character map");
}

// A prism lies in x and z and rises along y; a letter lies in x and y and runs back along z.
static object_t letter(lowering_t *lowering, const glyph_t *glyph, double thickness, vec3_t pen, span_t span) {
    matrix_t upright = {{vec3(1, 0, 0), vec3(0, 0, 1), vec3(0, 1, 0)}, pen};
    transform_t place = transform_identity(), tilt = transform_rotation(vec3_all(TILT));
    transform_from_matrix(&upright, &place);
    place = transform_then(&place, &tilt);
    object_t object = {.solid = {.shape = prism_create(lowering->arena, glyph->outline, 0, thickness, false, false)},
                       .span = span};
    object_transform(&object, &place, lowering->arena);
    return object;
}

object_t lower_text(cursor_t *cursor) {
    lowering_t *lowering = cursor->lowering;
    const char *name = read_font_name(cursor);
    span_t name_span = cursor->last;
    const node_t *character_map = cursor_take_block(cursor, KW_cmap);
    if (character_map) read_character_map(lowering, character_map);
    cursor->subject = cursor->block;
    const char *string = cursor_string(cursor, "what it says");
    span_t string_span = cursor->last;
    double thickness = lower_far_float(cursor, "its thickness");
    vec3_t offset = cursor_vector(cursor, "the extra step between characters"), pen = vec3_all(0);
    if (!CAN_READ_FONTS) lower_refuse(lowering, "text (in a build without FreeType)", cursor->block->span, true);
    const font_t *font = CAN_READ_FONTS ? files_font(lowering, name, name_span) : NULL;
    if (!font) return (object_t){0};

    LIST(const solid_t *) letters = {0};
    const glyph_t *last = NULL;
    for (size_t at = 0, length = strlen(string); at < length;) {
        uint32_t character;
        at += text_decode(string + at, length - at, &character);
        const glyph_t *glyph = font_glyph(font, character);
        if (!glyph) {
            diag_error(lowering->diag, string_span, "the glyph for U+%04X in '%s' is damaged", character, name);
            break;
        }
        if (glyph->number == 0)
            diag_warning(lowering->diag, string_span, "the font '%s' has no character U+%04X", name, character);
        pen.x += last ? last->advance + font_kerning(font, last, glyph) : -glyph->bearing;
        if (glyph->outline) {
            object_t object = letter(lowering, glyph, thickness, pen, cursor->block->whole);
            const object_t *kept = ARENA_CLONE(lowering->arena, &object);
            LIST_PUSH(letters, &kept->solid);
        }
        pen = vec3_add(pen, offset);
        last = glyph;
    }
    arena_defer(lowering->arena, memory_free, letters.items);
    return object_group(lowering->arena, CSG_UNION, letters.items, letters.count);
}
