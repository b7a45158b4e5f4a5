// Finding an installed font through fontconfig: by the name of its file, or else as the best match for a family.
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

static const char *file_name(const char *path) {
    for (const char *c = path; *c; c++)
        if (*c == '/' || *c == '\\') path = c + 1;
    return path;
}

static const char *property(const FcPattern *font, const char *name) {
    FcChar8 *value;
    return FcPatternGetString(font, name, 0, &value) == FcResultMatch ? (const char *)value : "";
}

static char *find_file(FcConfig *config, const char *name) {
    const FcFontSet *fonts = FcConfigGetFonts(config, FcSetSystem);
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        const char *path = property(fonts->fonts[i], FC_FILE);
        if (strcasecmp(file_name(path), name) == 0) return memory_copy_string(path);
    }
    return NULL;
}

static bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

static void destroy_pattern(void *pattern) { FcPatternDestroy(pattern); }
static void destroy_config(void *config) { FcConfigDestroy(config); }

// `stem` is in lower case.
static char *find_family(FcConfig *config, const char *stem, bool *is_stand_in) {
    FcPattern *wanted = FcPatternCreate();
    if (!wanted) return NULL;
    FcPatternAddString(wanted, FC_FAMILY, (const FcChar8 *)stem);
    for (size_t i = 0; i < COUNT_OF(LIKENESSES); i++)
        if (strncmp(stem, LIKENESSES[i].start, strlen(LIKENESSES[i].start)) == 0)
            FcPatternAddString(wanted, FC_FAMILY, (const FcChar8 *)LIKENESSES[i].family);
    if (strstr(stem, "bold") || ends_with(stem, "bd") || ends_with(stem, "bi"))
        FcPatternAddInteger(wanted, FC_WEIGHT, FC_WEIGHT_BOLD);
    if (strstr(stem, "italic") || ends_with(stem, "bi")) FcPatternAddInteger(wanted, FC_SLANT, FC_SLANT_ITALIC);
    FcPatternAddBool(wanted, FC_OUTLINE, FcTrue);
    FcConfigSubstitute(config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);

    FcResult result;
    FcPattern *match = FcFontMatch(config, wanted, &result);
    FcPatternDestroy(wanted);
    if (!match) return NULL;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_pattern, match);
    char *path = memory_copy_string(property(match, FC_FILE));
    *is_stand_in = strcasecmp(property(match, FC_FAMILY), stem) != 0;
    runtime_pop_cleanup(&cleanup);
    return path;
}

char *font_find_installed(const char *name, bool *is_stand_in) {
    *is_stand_in = false;
    FcConfig *config = FcInitLoadConfigAndFonts();
    if (!config) return NULL;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, destroy_config, config);
    char *path = find_file(config, file_name(name));
    char *stem = memory_copy_string(file_name(name)), *dot = strrchr(stem, '.');
    if (dot) *dot = '\0';
    for (char *c = stem; *c; c++) *c = (char)tolower((unsigned char)*c);
    if (!path) path = find_family(config, stem, is_stand_in);
    memory_free(stem);
    runtime_pop_cleanup(&cleanup);
    return path;
}

#else

char *font_find_installed(const char *name, bool *is_stand_in) {
    (void)name;
    *is_stand_in = false;
    return NULL;
}

#endif
