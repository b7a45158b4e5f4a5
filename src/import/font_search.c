// Finding an installed font through fontconfig: by the name of its file, by its family and style, or else as a
// likeness.
#include "base/runtime/runtime.h"
#include "import/font.h"

#ifdef HAVE_FONTCONFIG

#include <ctype.h>
#include <fontconfig/fontconfig.h>
#include <strings.h>

// How the names of well-known font files begin, and the family to ask for in their place.
static const struct {
    const char *start, *family;
} LIKENESSES[] = {
    {"arial", "Arial"},       {"cyrvetic", "Helvetica"}, {"tim", "Times New Roman"}, {"cour", "Courier New"},
    {"crystal", "monospace"}, {"consol", "monospace"},   {"lucon", "monospace"},     {"georgia", "Georgia"},
    {"verdana", "Verdana"},   {"gara", "serif"},         {"pala", "serif"},
};

// The words of a style, for when it is not spelt as the font spells it.
static const struct {
    const char *word, *property;
    int value;
} STYLE_WORDS[] = {
    {"thin", FC_WEIGHT, FC_WEIGHT_THIN},
    {"extralight", FC_WEIGHT, FC_WEIGHT_EXTRALIGHT},
    {"ultralight", FC_WEIGHT, FC_WEIGHT_EXTRALIGHT},
    {"light", FC_WEIGHT, FC_WEIGHT_LIGHT},
    {"regular", FC_WEIGHT, FC_WEIGHT_REGULAR},
    {"normal", FC_WEIGHT, FC_WEIGHT_REGULAR},
    {"book", FC_WEIGHT, FC_WEIGHT_REGULAR},
    {"medium", FC_WEIGHT, FC_WEIGHT_MEDIUM},
    {"semibold", FC_WEIGHT, FC_WEIGHT_SEMIBOLD},
    {"demibold", FC_WEIGHT, FC_WEIGHT_SEMIBOLD},
    {"bold", FC_WEIGHT, FC_WEIGHT_BOLD},
    {"extrabold", FC_WEIGHT, FC_WEIGHT_EXTRABOLD},
    {"ultrabold", FC_WEIGHT, FC_WEIGHT_EXTRABOLD},
    {"black", FC_WEIGHT, FC_WEIGHT_BLACK},
    {"heavy", FC_WEIGHT, FC_WEIGHT_BLACK},
    {"roman", FC_SLANT, FC_SLANT_ROMAN},
    {"italic", FC_SLANT, FC_SLANT_ITALIC},
    {"oblique", FC_SLANT, FC_SLANT_OBLIQUE},
    {"condensed", FC_WIDTH, FC_WIDTH_CONDENSED},
    {"narrow", FC_WIDTH, FC_WIDTH_CONDENSED},
    {"expanded", FC_WIDTH, FC_WIDTH_EXPANDED},
};

// How far a font's weight, slant or width may be from what was asked: italic is oblique, and semi-condensed condensed.
enum { WEIGHT_TOLERANCE = 5, STYLE_TOLERANCE = 13 };

static const char SEPARATORS[] = " -_:,";

static const char *file_name(const char *path) {
    for (const char *c = path; *c; c++)
        if (*c == '/' || *c == '\\') path = c + 1;
    return path;
}

// A font may have several families, styles and full names. NULL after the last.
static const char *property(const FcPattern *font, const char *name, int number) {
    FcChar8 *value;
    return FcPatternGetString(font, name, number, &value) == FcResultMatch ? (const char *)value : NULL;
}

// What follows `start` in the name, or NULL if the name begins otherwise. Case and separators do not count.
static const char *after(const char *name, const char *start) {
    for (; name && start; name++, start++) {
        name += strspn(name, SEPARATORS);
        start += strspn(start, SEPARATORS);
        if (!*start) return name;
        if (tolower((unsigned char)*name) != tolower((unsigned char)*start)) break;
    }
    return NULL;
}

static bool is_same_name(const char *name, const char *other) {
    const char *rest = after(name, other);
    return rest && !*rest;
}

static bool has_name(const FcPattern *font, const char *kind, const char *name) {
    for (int i = 0; property(font, kind, i); i++)
        if (is_same_name(name, property(font, kind, i))) return true;
    return false;
}

static bool has_outlines(const FcPattern *font) {
    FcBool outline;
    return FcPatternGetBool(font, FC_OUTLINE, 0, &outline) == FcResultMatch && outline;
}

static installed_font_t locate(const FcPattern *font, bool is_stand_in) {
    const char *path = property(font, FC_FILE, 0);
    installed_font_t found = {path ? memory_copy_string(path) : NULL, 0, is_stand_in};
    FcPatternGetInteger(font, FC_INDEX, 0, &found.index);
    return found;
}

static installed_font_t find_file(const FcFontSet *fonts, const char *name) {
    for (int i = 0; i < fonts->nfont; i++) {
        const char *path = property(fonts->fonts[i], FC_FILE, 0);
        if (path && strcasecmp(file_name(path), name) == 0) return (installed_font_t){memory_copy_string(path)};
    }
    return (installed_font_t){0};
}

// Each family goes with the style in the same place: "DejaVu Sans" with "Condensed Bold", and "DejaVu Sans Condensed"
// with "Bold".
static installed_font_t find_face(const FcFontSet *fonts, const char *name) {
    for (int i = 0; i < fonts->nfont; i++) {
        const FcPattern *font = fonts->fonts[i];
        bool is_named = has_name(font, FC_FULLNAME, name) || has_name(font, FC_POSTSCRIPT_NAME, name);
        for (int k = 0; property(font, FC_FAMILY, k); k++)
            is_named |= is_same_name(after(name, property(font, FC_FAMILY, k)), property(font, FC_STYLE, k));
        if (is_named && has_outlines(font)) return locate(font, false);
    }
    return (installed_font_t){0};
}

// The longest installed family that begins the name, or NULL.
static const char *find_family(const FcFontSet *fonts, const char *name) {
    const char *longest = NULL, *family;
    for (int i = 0; i < fonts->nfont; i++)
        for (int k = 0; (family = property(fonts->fonts[i], FC_FAMILY, k)); k++) {
            const char *rest = after(name, family);
            if (rest && (!longest || rest > after(name, longest)) && has_outlines(fonts->fonts[i])) longest = family;
        }
    return longest;
}

// Takes the first word from a style, and returns its place in STYLE_WORDS; or -1.
static int take_style_word(const char **style) {
    for (int i = 0; i < (int)COUNT_OF(STYLE_WORDS); i++) {
        const char *rest = after(*style, STYLE_WORDS[i].word);
        if (!rest) continue;
        *style = rest;
        return i;
    }
    return -1;
}

static bool is_style(const char *text) {
    while (take_style_word(&text) >= 0) continue;
    return !*text;
}

static bool has_style(const FcPattern *font, const char *style) {
    for (int i; (i = take_style_word(&style)) >= 0;) {
        double value, tolerance = strcmp(STYLE_WORDS[i].property, FC_WEIGHT) == 0 ? WEIGHT_TOLERANCE : STYLE_TOLERANCE;
        if (FcPatternGetDouble(font, STYLE_WORDS[i].property, 0, &value) != FcResultMatch ||
            fabs(value - STYLE_WORDS[i].value) > tolerance)
            return false;
    }
    return true;
}

static void destroy_pattern(void *pattern) { FcPatternDestroy(pattern); }
static void destroy_config(void *config) { FcConfigDestroy(config); }

// fontconfig's best match for the family, or for its likeness.
static installed_font_t match(FcConfig *config, const char *family, const char *style) {
    FcPattern *wanted = FcPatternCreate();
    if (!wanted) return (installed_font_t){0};
    FcPatternAddString(wanted, FC_FAMILY, (const FcChar8 *)family);
    for (size_t i = 0; i < COUNT_OF(LIKENESSES); i++)
        if (after(family, LIKENESSES[i].start))
            FcPatternAddString(wanted, FC_FAMILY, (const FcChar8 *)LIKENESSES[i].family);
    const char *rest = style;
    for (int i; (i = take_style_word(&rest)) >= 0;)
        FcPatternAddInteger(wanted, STYLE_WORDS[i].property, STYLE_WORDS[i].value);
    FcPatternAddBool(wanted, FC_OUTLINE, FcTrue);
    FcConfigSubstitute(config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);

    FcResult result;
    FcPattern *font = FcFontMatch(config, wanted, &result);
    FcPatternDestroy(wanted);
    if (!font) return (installed_font_t){0};
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_pattern, font);
    installed_font_t found = locate(font, !has_name(font, FC_FAMILY, family) || !has_style(font, style));
    runtime_pop_cleanup(&cleanup);
    return found;
}

// A family alone means its regular face. Otherwise the font's own spelling of its style comes before ours.
static installed_font_t find_named(FcConfig *config, const FcFontSet *fonts, const char *name) {
    const char *family = find_family(fonts, name), *style = after(name, family);
    installed_font_t found = style && !*style ? (installed_font_t){0} : find_face(fonts, name);
    return !found.path && style && is_style(style) ? match(config, family, style) : found;
}

static bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

// The style is the words that end the name, or else what a file's name such as "arialbd" hints at. `stem` is in lower
// case, and is cut short.
static installed_font_t find_likeness(FcConfig *config, char *stem) {
    size_t length = 0;
    while (stem[length] && !(length > 0 && strchr(SEPARATORS, stem[length]) && is_style(stem + length))) length++;
    if (stem[length]) {
        stem[length] = '\0';
        return match(config, stem, stem + length + 1);
    }
    bool is_bold = strstr(stem, "bold") || ends_with(stem, "bd") || ends_with(stem, "bi");
    bool is_italic = strstr(stem, "italic") || ends_with(stem, "bi");
    return match(config, stem, is_bold && is_italic ? "bold italic" : is_bold ? "bold" : is_italic ? "italic" : "");
}

installed_font_t font_find_installed(const char *name) {
    FcConfig *config = FcInitLoadConfigAndFonts();
    if (!config) return (installed_font_t){0};
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_config, config);
    static const FcFontSet NO_FONTS = {0};
    const FcFontSet *fonts = FcConfigGetFonts(config, FcSetSystem);
    if (!fonts) fonts = &NO_FONTS;
    char *stem = memory_copy_string(file_name(name)), *dot = strrchr(stem, '.');
    for (char *c = stem; *c; c++) *c = (char)tolower((unsigned char)*c);
    installed_font_t found = find_file(fonts, stem);
    if (!found.path) found = find_named(config, fonts, stem);
    if (dot) *dot = '\0';
    if (!found.path && dot) found = find_named(config, fonts, stem);
    if (!found.path) found = find_likeness(config, stem);
    memory_free(stem);
    runtime_pop_cleanup(&cleanup);
    return found;
}

#else

installed_font_t font_find_installed(const char *name) {
    (void)name;
    return (installed_font_t){0};
}

#endif
