#include "cli/options/keys.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <strings.h>

#include "cli/options/ini_paths.h"
#include "cli/options/sandbox.h"

typedef enum {
    KEY_FLAG,
    KEY_INT,
    KEY_FLOAT,
    KEY_TEXT,
    KEY_LIST,
    KEY_DECLARATION,
    KEY_GAMMA,
    KEY_METHOD,
    KEY_DITHER,
    KEY_FILE_TYPE,
    KEY_WINDOW,        // a flag that may have any value
    KEY_CONSOLE,       // `low` is its stream
    KEY_OPTIONAL_FILE, // a name, or a flag for the default one
    KEY_UNSUPPORTED,
    KEY_COMMAND,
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

#define UNSUPPORTED(name) \
    { name, KEY_UNSUPPORTED, 0, 0, 0 }
#define STREAM(name, stream) \
    KEY_IN(name "_Console", CONSOLE, hidden_streams, stream, 0), KEY(name "_File", OPTIONAL_FILE, message_files[stream])
#define COMMAND(when) {when "_Command", KEY_COMMAND, 0, 0, 0}, IGNORED(when "_Return")

static const key_row_t KEYS[] = {
    KEY("Input_File_Name", TEXT, scene.path),
    KEY("Output_File_Name", TEXT, output),
    KEY("Library_Path", LIST, scene.libraries),
    KEY("Declare", DECLARATION, scene.declarations),
    KEY("Render_Method", METHOD, scene.method),
    KEY_IN("Samples", INT, scene.samples, 1, SCENE_MAX_SAMPLES),
    KEY("Draft", FLAG, scene.is_draft),
    KEY_IN("Clock", FLOAT, scene.time.clock, -INFINITY, INFINITY),
    KEY_IN("Version", FLOAT, scene.version, 1, 10),
    KEY("Include_Header", TEXT, scene.header),
    KEY_IN("Depth_Range", FLOAT, render.depth_range, 1e-30, INFINITY),
    KEY("Movie_File_Name", TEXT, movie),
    KEY_IN("Frame_Rate", INT, frame_rate, 1, UINT16_MAX),
    KEY("Output_To_File", FLAG, writes),
    KEY("Continue_Trace", FLAG, resumes),
    KEY_IN("Quality", INT, quality, 0, 11),
    KEY_IN("Start_Column", FLOAT, start_column, 0, INFINITY),
    KEY_IN("Start_Row", FLOAT, start_row, 0, INFINITY),
    KEY_IN("End_Column", FLOAT, end_column, 0, INFINITY),
    KEY_IN("End_Row", FLOAT, end_row, 0, INFINITY),
    KEY_IN("Initial_Frame", FLOAT, animation.initial_frame, 0, OPTIONS_MAX_FRAME),
    KEY_IN("Final_Frame", FLOAT, animation.final_frame, -1, OPTIONS_MAX_FRAME),
    KEY_IN("Subset_Start_Frame", FLOAT, animation.first, 0, OPTIONS_MAX_FRAME),
    KEY_IN("Subset_End_Frame", FLOAT, animation.last, 0, OPTIONS_MAX_FRAME),
    KEY_IN("Frame_Step", INT, animation.step, 1, OPTIONS_MAX_FRAME),
    KEY_IN("Initial_Clock", FLOAT, animation.initial_clock, -INFINITY, INFINITY),
    KEY_IN("Final_Clock", FLOAT, animation.final_clock, -INFINITY, INFINITY),
    KEY("Cyclic_Animation", FLAG, animation.is_cyclic),
    KEY_IN("Width", INT, scene.image_width, 1, PIPELINE_MAX_SIDE),
    KEY_IN("Height", INT, scene.image_height, 1, PIPELINE_MAX_SIDE),
    KEY("Antialias", FLAG, render.antialias.on),
    KEY_IN("Antialias_Threshold", FLOAT, render.antialias.threshold, 0, INFINITY),
    KEY_IN("Antialias_Depth", INT, render.antialias.depth, 1, ANTIALIAS_MAX_DEPTH),
    KEY_IN("Antialias_Gamma", FLOAT, render.antialias.gamma, 0.01, 100),
    KEY_IN("Sampling_Method", INT, render.antialias.method, 1, 2),
    KEY("Jitter", FLAG, render.antialias.jitters),
    KEY_IN("Jitter_Amount", FLOAT, render.antialias.jitter, 0, INFINITY),
    KEY("Output_Alpha", FLAG, render.alpha),
    KEY("Output_File_Type", FILE_TYPE, format),
    KEY_IN("Bits_Per_Color", INT, bits, 1, 16),
    KEY("Dither", FLAG, dithers),
    KEY("Dither_Method", DITHER, dither_method),
    KEY("File_Gamma", GAMMA, file_gamma),
    KEY_IN("Work_Threads", INT, render.thread_pool.threads, 1, PARALLEL_MAX_THREADS),
    STREAM("All", STREAM_ALL),
    STREAM("Debug", STREAM_DEBUG),
    STREAM("Fatal", STREAM_FATAL),
    STREAM("Render", STREAM_RENDER),
    STREAM("Statistic", STREAM_STATISTIC),
    STREAM("Warning", STREAM_WARNING),
    KEY("Append_File", FLAG, appends_messages),
    KEY("Create_Ini", OPTIONAL_FILE, created_ini),
    // There is no window to show or to wait for.
    KEY("Display", WINDOW, displays),
    KEY("Pause_When_Done", WINDOW, pauses),
    IGNORED("Verbose"),
    IGNORED("Display_Gamma"),
    IGNORED("Video_Mode"),
    IGNORED("Palette"),
    IGNORED("Draw_Vistas"),
    IGNORED("Preview_Start_Size"),
    IGNORED("Preview_End_Size"),
    IGNORED("Test_Abort"),
    IGNORED("Test_Abort_Count"),
    // These tune POV-Ray.
    IGNORED("Bounding"),
    IGNORED("Bounding_Threshold"),
    IGNORED("Bounding_Method"),
    IGNORED("BSP_MaxDepth"),
    IGNORED("BSP_BaseAccessCost"),
    IGNORED("BSP_ChildAccessCost"),
    IGNORED("BSP_ISectCost"),
    IGNORED("BSP_MissChance"),
    IGNORED("Light_Buffer"),
    IGNORED("Vista_Buffer"),
    IGNORED("Remove_Bounds"),
    IGNORED("Split_Unions"),
    IGNORED("Render_Block_Size"),
    IGNORED("Render_Block_Step"),
    IGNORED("Render_Pattern"),
    IGNORED("Max_Image_Buffer_Memory"),
    IGNORED("Antialias_Confidence"),
    IGNORED("Stochastic_Seed"),
    IGNORED("Buffer_Output"),
    IGNORED("Buffer_Size"),
    IGNORED("High_Reproducibility"),
    IGNORED("Radiosity"),
    IGNORED("Radiosity_Vain_Pretrace"),
    IGNORED("Compression"),
    IGNORED("Odd_Field"),
    IGNORED("Create_Histogram"),
    IGNORED("Histogram_Type"),
    IGNORED("Histogram_Grid_Size"),
    IGNORED("Histogram_Name"),
    IGNORED("Create_Continue_Trace_Log"),
    IGNORED("Warning_Level"),
    // Flags that may only be off.
    UNSUPPORTED("Field_Render"),
    UNSUPPORTED("Grayscale_Output"),
    UNSUPPORTED("Radiosity_From_File"),
    UNSUPPORTED("Radiosity_To_File"),
    COMMAND("Pre_Scene"),
    COMMAND("Pre_Frame"),
    COMMAND("Post_Scene"),
    COMMAND("Post_Frame"),
    COMMAND("User_Abort"),
    COMMAND("Fatal_Error"),
};

static bool reject(const setter_t *setter, const char *wanted) {
    return diag_error(setter->diag, setter->span, "'%s' needs %s", setter->written, wanted);
}

static bool read_number(const char *text, double *number) {
    char *end;
    *number = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*number);
}

// 0 or 1; or -1 for anything else.
static int flag_of(const char *value) {
    static const char *const WORDS[] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    for (int i = 0; i < (int)COUNT_OF(WORDS); i++)
        if (strcasecmp(value, WORDS[i]) == 0) return i % 2;
    return -1;
}

static bool set_flag(const setter_t *setter, const char *value, bool *flag) {
    *flag = flag_of(value) == 1;
    return flag_of(value) >= 0 || reject(setter, "on or off");
}

static bool set_number(const setter_t *setter, const key_row_t *row, const char *value, void *member) {
    double number;
    if (!read_number(value, &number)) return reject(setter, "a number");
    if (row->type == KEY_INT) number = trunc(number);
    if (member == &setter->options->render.antialias.method && number == 3) {
        diag_warning(setter->diag, setter->span,
                     "scnray has no stochastic sampling method 3; using the adaptive method 2");
        number = 2;
    }
    if (number < row->low || number > row->high) {
        if (isinf(row->high))
            return diag_error(setter->diag, setter->span, "'%s' needs a number of at least %g", setter->written,
                              row->low);
        return diag_error(setter->diag, setter->span, "'%s' needs a number from %g to %g", setter->written, row->low,
                          row->high);
    }
    if (row->type == KEY_INT) *(int *)member = (int)number;
    else *(double *)member = number;
    return true;
}

static bool set_gamma(const setter_t *setter, const char *value, gamma_t *gamma) {
    const gamma_t named[] = {GAMMA_SRGB, GAMMA_BT709, GAMMA_BT2020};
    for (size_t i = 0; i < COUNT_OF(named); i++)
        if (strcasecmp(value, gamma_name(*gamma = named[i])) == 0) return true;
    *gamma = GAMMA_LINEAR;
    return (read_number(value, &gamma->power) && gamma->power >= 0.01 && gamma->power <= 100) ||
           reject(setter, "sRGB, bt709, bt2020 or a number from 0.01 to 100");
}

// A copy of the text, less any quotes around it: POV-Ray takes those as part of its own syntax.
static const char *unquoted(const setter_t *setter, const char *text) {
    size_t length = strlen(text);
    if (length >= 2 && (text[0] == '"' || text[0] == '\'') && text[length - 1] == text[0]) {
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

static void set_console(unsigned *hidden, stream_t stream, const char *value) {
    if (flag_of(value) == 0) *hidden |= stream_bits(stream);
    else *hidden &= ~stream_bits(stream);
}

static bool set_row(const setter_t *setter, const key_row_t *row, const char *value) {
    void *member = (char *)setter->options + row->offset;
    value = unquoted(setter, value + strspn(value, " \t"));
    if (sandbox_ignores_key(setter, row->name)) return true;
    if (*value && member == &setter->options->scene.path) value = ini_paths_scene(setter, value);
    if (*value && member == &setter->options->scene.libraries) value = ini_paths_library(setter, value);
    if (setter->diag->failed) return false;
    switch (row->type) {
    case KEY_FLAG: return set_flag(setter, value, member);
    case KEY_INT:
    case KEY_FLOAT: return set_number(setter, row, value, member);
    case KEY_GAMMA: return set_gamma(setter, value, member);
    case KEY_METHOD:
        for (method_t *method = member, each = METHOD_RAYTRACE; each <= METHOD_PATH; each++)
            if (strcasecmp(value, method_name(*method = each)) == 0) return true;
        return reject(setter, "raytrace, radiosity or path");
    case KEY_DITHER:
        for (dither_method_t *method = member, each = DITHER_BAYER_2; each <= DITHER_FLOYD_STEINBERG; each++)
            if (strcasecmp(value, dither_name(*method = each)) == 0) return true;
        return reject(setter, "the method B2, B3, B4, D1, D2 or FS");
    case KEY_FILE_TYPE:
        setter->options->format = strlen(value) == 1 ? format_of_letter(*value) : NULL;
        return setter->options->format ||
               reject(setter,
                      "the type N (PNG), P (PPM), T or C (TGA), B or S (BMP), H (HDR), E (OpenEXR) or J (JPEG)");
    case KEY_WINDOW: *(bool *)member = flag_of(value) == 1; break;
    case KEY_CONSOLE: set_console(member, (stream_t)row->low, value); break;
    case KEY_OPTIONAL_FILE:
        *(const char **)member = flag_of(value) < 0 ? value : flag_of(value) == 1 ? "" : NULL;
        break;
    case KEY_UNSUPPORTED:
        if (flag_of(value) != 0)
            diag_warning(setter->diag, setter->span, "scnray does not support '%s', and goes on without it", row->name);
        break;
    case KEY_COMMAND:
        if (*value)
            diag_warning(setter->diag, setter->span, "scnray never runs commands, so '%s' does nothing", row->name);
        break;
    case KEY_TEXT:
        *(const char **)member = value;
        return **(const char **)member != '\0' || reject(setter, "a file's name");
    case KEY_DECLARATION:
    case KEY_LIST:
        if (row->type == KEY_DECLARATION && !is_declaration(value)) return reject(setter, "NAME=VALUE");
        LIST_PUSH(*(word_list_t *)member, value);
        return true;
    case KEY_IGNORED: break;
    }
    return true;
}

bool keys_takes_text(const char *key) {
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (strcasecmp(key, KEYS[i].name) == 0)
            return KEYS[i].type == KEY_TEXT || KEYS[i].type == KEY_LIST || KEYS[i].type == KEY_DECLARATION ||
                   KEYS[i].type == KEY_DITHER || KEYS[i].type >= KEY_OPTIONAL_FILE;
    return true;
}

bool keys_set(const setter_t *setter, const char *key, const char *value) {
    spelling_t spelling = {.word = key};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (strcasecmp(key, KEYS[i].name) == 0) return set_row(setter, &KEYS[i], value);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) text_offer_spelling(&spelling, KEYS[i].name);
    if (!spelling.best) return diag_error(setter->diag, setter->span, "unknown option '%s'", key);
    return diag_error(setter->diag, setter->span, "unknown option '%s'; did you mean '%s'?", key, spelling.best);
}

// ---- From options back to keys

// With the fewest digits that give the same number again.
static void write_number(text_t *text, const char *key, double number) {
    char digits[32];
    for (int precision = DBL_DIG; precision <= DBL_DECIMAL_DIG; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number) break;
    }
    text_printf(text, "%s=%s\n", key, digits);
}

// POV-Ray wants no quotes around a declaration.
static void write_text(text_t *text, const key_row_t *row, const char *value, diag_t *diag) {
    const char *quote = row->type == KEY_DECLARATION && !strchr(value, ';') ? "" : strchr(value, '"') ? "'" : "\"";
    if (strpbrk(value, "\r\n") || (*quote && strchr(value, *quote)))
        diag_error(diag, (span_t){0},
                   "Create_Ini cannot write '%s', whose value has a line break or both kinds of quote", row->name);
    text_printf(text, "%s=%s%s%s\n", row->name, quote, value, quote);
}

static void write_row(text_t *text, const key_row_t *row, const void *member, diag_t *diag) {
    switch (row->type) {
    case KEY_FLAG:
    case KEY_WINDOW: text_printf(text, "%s=%s\n", row->name, *(const bool *)member ? "on" : "off"); break;
    case KEY_INT: write_number(text, row->name, *(const int *)member); break;
    case KEY_FLOAT: write_number(text, row->name, *(const double *)member); break;
    case KEY_GAMMA: {
        const gamma_t *gamma = member;
        if (gamma_name(*gamma)) text_printf(text, "%s=%s\n", row->name, gamma_name(*gamma));
        else write_number(text, row->name, gamma->power);
        break;
    }
    case KEY_METHOD: text_printf(text, "%s=%s\n", row->name, method_name(*(const method_t *)member)); break;
    case KEY_DITHER: text_printf(text, "%s=%s\n", row->name, dither_name(*(const dither_method_t *)member)); break;
    case KEY_FILE_TYPE:
        text_printf(text, "%s=%c\n", row->name, (*(const file_format_t *const *)member)->letters[0]);
        break;
    case KEY_CONSOLE: text_printf(text, "%s=off\n", row->name); break;
    case KEY_TEXT:
    case KEY_OPTIONAL_FILE: {
        const char *name = *(const char *const *)member;
        write_text(text, row, *name ? name : "on", diag);
        break;
    }
    default: // a list
        for (size_t i = 0; i < ((const word_list_t *)member)->count; i++)
            write_text(text, row, ((const word_list_t *)member)->items[i], diag);
    }
}

static bool differs(const key_row_t *row, const void *member, const void *usual) {
    switch (row->type) {
    case KEY_FLAG:
    case KEY_WINDOW: return *(const bool *)member != *(const bool *)usual;
    case KEY_INT: return *(const int *)member != *(const int *)usual;
    case KEY_FLOAT: return !isnan(*(const double *)member) && *(const double *)member != *(const double *)usual;
    case KEY_GAMMA: return !((const gamma_t *)member)->srgb;
    case KEY_METHOD: return *(const method_t *)member != METHOD_UNSTATED;
    case KEY_DITHER: return *(const dither_method_t *)member != *(const dither_method_t *)usual;
    case KEY_FILE_TYPE: return *(const file_format_t *const *)member != NULL;
    case KEY_CONSOLE: return row->low != STREAM_ALL && *(const unsigned *)member & stream_bits((stream_t)row->low);
    case KEY_TEXT:
    case KEY_OPTIONAL_FILE: return *(const char *const *)member != NULL;
    case KEY_LIST:
    case KEY_DECLARATION: return true;
    default: return false;
    }
}

// The size and antialiasing are always written, since other programs have other defaults for them.
bool keys_write(options_t *options, const options_t *defaults, diag_t *diag) {
    text_t text = {0};
    for (const key_row_t *row = KEYS; row < KEYS + COUNT_OF(KEYS); row++) {
        const void *member = (const char *)options + row->offset;
        bool is_always = member == &options->scene.image_width || member == &options->scene.image_height ||
                         member == &options->render.antialias.on;
        if (member != &options->created_ini &&
            (is_always || differs(row, member, (const char *)defaults + row->offset)))
            write_row(&text, row, member, diag);
    }
    arena_defer(&options->arena, memory_free, text.items);
    options->as_ini = text.items;
    return !diag->failed;
}
