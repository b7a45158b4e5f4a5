#include "cli/keys.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

typedef enum {
    KEY_FLAG,
    KEY_INT,
    KEY_FLOAT,
    KEY_TEXT,
    KEY_LIST,
    KEY_DECLARATION,
    KEY_GAMMA,
    KEY_METHOD,
    KEY_FILE_TYPE,
    KEY_IGNORED
} key_type_t;

typedef struct {
    const char *name;
    key_type_t type;
    size_t offset;
    double low, high;
} key_row_t;

#define KEY(name, type, member) \
    { name, KEY_##type, offsetof(options_t, member), 0, 0 }
#define KEY_IN(name, type, member, low, high) \
    { name, KEY_##type, offsetof(options_t, member), low, high }
#define IGNORED(name) \
    { name, KEY_IGNORED, 0, 0, 0 }

static const key_row_t KEYS[] = {
    KEY("Input_File_Name", TEXT, scene.path),
    KEY("Output_File_Name", TEXT, output),
    KEY("Library_Path", LIST, scene.libraries),
    KEY("Declare", DECLARATION, scene.declarations),
    KEY("Render_Method", METHOD, scene.method),
    KEY_IN("Clock", FLOAT, scene.clock, -INFINITY, INFINITY),
    KEY_IN("Width", INT, scene.image_width, 1, OPTIONS_MAX_SIDE),
    KEY_IN("Height", INT, scene.image_height, 1, OPTIONS_MAX_SIDE),
    KEY("Antialias", FLAG, render.antialias.on),
    KEY_IN("Antialias_Threshold", FLOAT, render.antialias.threshold, 0, INFINITY),
    KEY_IN("Antialias_Depth", INT, render.antialias.depth, 1, ANTIALIAS_MAX_DEPTH),
    KEY_IN("Antialias_Gamma", FLOAT, render.antialias.gamma, 0.01, 100),
    KEY_IN("Sampling_Method", INT, render.antialias.method, 1, 2),
    KEY("Jitter", FLAG, render.antialias.jitters),
    KEY_IN("Jitter_Amount", FLOAT, render.antialias.jitter, 0, INFINITY),
    KEY("Output_Alpha", FLAG, render.alpha),
    KEY("Output_File_Type", FILE_TYPE, bits),
    KEY_IN("Bits_Per_Color", INT, bits, 1, 16),
    KEY("File_Gamma", GAMMA, file_gamma),
    KEY_IN("Work_Threads", INT, render.workforce.threads, 1, PARALLEL_MAX_THREADS),
    // There is no window to show or to wait for.
    IGNORED("Display"),
    IGNORED("Pause_When_Done"),
    IGNORED("Verbose"),
};

static bool reject(const setter_t *setter, const char *wanted) {
    return diag_error(setter->diag, (span_t){0}, "'%s' needs %s", setter->written, wanted);
}

static bool read_number(const char *text, double *number) {
    char *end;
    *number = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*number);
}

static bool set_flag(const setter_t *setter, const char *value, bool *flag) {
    static const char *const WORDS[] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (strcasecmp(value, WORDS[i]) == 0) {
            *flag = i % 2 == 1;
            return true;
        }
    return reject(setter, "on or off");
}

static bool set_number(const setter_t *setter, const key_row_t *row, const char *value, void *member) {
    double number;
    if (!read_number(value, &number)) return reject(setter, "a number");
    if (row->type == KEY_INT) number = trunc(number);
    if (number < row->low || number > row->high) {
        if (isinf(row->high))
            return diag_error(setter->diag, (span_t){0}, "'%s' needs a number of at least %g", setter->written,
                              row->low);
        return diag_error(setter->diag, (span_t){0}, "'%s' needs a number from %g to %g", setter->written, row->low,
                          row->high);
    }
    if (row->type == KEY_INT) *(int *)member = (int)number;
    else *(double *)member = number;
    return true;
}

static bool set_gamma(const setter_t *setter, const char *value, gamma_t *gamma) {
    *gamma = strcasecmp(value, "srgb") == 0 ? GAMMA_SRGB : GAMMA_LINEAR;
    return gamma->srgb || (read_number(value, &gamma->power) && gamma->power >= 0.01 && gamma->power <= 100) ||
           reject(setter, "sRGB or a number from 0.01 to 100");
}

// A copy of the text, less any quotes around it: POV-Ray takes those as part of its own syntax.
static const char *unquoted(const setter_t *setter, const char *text) {
    size_t length = strlen(text);
    if (length >= 2 && text[0] == '"' && text[length - 1] == '"') {
        text++;
        length -= 2;
    }
    char *copy = arena_copy(&setter->options->arena, text, length + 1);
    copy[length] = '\0';
    return copy;
}

static bool is_declaration(const char *text) {
    size_t length = 0;
    while (isalnum((uint8_t)text[length]) || text[length] == '_') length++;
    return length > 0 && !isdigit((uint8_t)text[0]) && text[length] == '=' && text[length + 1] != '\0';
}

static bool set_row(const setter_t *setter, const key_row_t *row, const char *value) {
    void *member = (char *)setter->options + row->offset;
    switch (row->type) {
    case KEY_FLAG: return set_flag(setter, value, member);
    case KEY_INT:
    case KEY_FLOAT: return set_number(setter, row, value, member);
    case KEY_GAMMA: return set_gamma(setter, value, member);
    case KEY_METHOD:
        *(method_t *)member = strcasecmp(value, "raytrace") == 0 ? METHOD_RAYTRACE : METHOD_RADIOSITY;
        return *(method_t *)member == METHOD_RAYTRACE || strcasecmp(value, "radiosity") == 0 ||
               reject(setter, "raytrace or radiosity");
    case KEY_FILE_TYPE: return strcasecmp(value, "N") == 0 || reject(setter, "the type N: scnray writes only PNG");
    case KEY_TEXT:
        *(const char **)member = unquoted(setter, value);
        return **(const char **)member != '\0' || reject(setter, "a file's name");
    case KEY_DECLARATION:
    case KEY_LIST:
        if (row->type == KEY_DECLARATION && !is_declaration(value)) return reject(setter, "NAME=VALUE");
        LIST_PUSH(*(word_list_t *)member, unquoted(setter, value));
        return true;
    case KEY_IGNORED: break;
    }
    return true;
}

bool keys_set(const setter_t *setter, const char *key, const char *value) {
    spelling_t spelling = {.word = key};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (strcasecmp(key, KEYS[i].name) == 0) return set_row(setter, &KEYS[i], value);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) text_offer_spelling(&spelling, KEYS[i].name);
    if (!spelling.best) return diag_error(setter->diag, (span_t){0}, "unknown option '%s'", key);
    return diag_error(setter->diag, (span_t){0}, "unknown option '%s'; did you mean '%s'?", key, spelling.best);
}
