#include "cli/options.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "base/file.h"
#include "cli/keys.h"

void options_print_help(FILE *out) {
    fputs("Usage: scnray [OPTION]... SCENE|INI\n"
          "Render a scene (.scn or POV-Ray's .pov; - for standard input) to a picture.\n"
          "\n"
          "  -o, --output FILE        the picture (default SCENE.png; - for standard output)\n"
          "      --size WxH           its size in pixels (default 800x600)\n"
          "      --antialias on|off   smooth the edges (default on)\n"
          "      --method METHOD      raytrace or radiosity, whatever the scene says\n"
          "      --threads N          how many cores to use (default all)\n"
          "      --library DIR        a further folder in which to seek #include files\n"
          "      --declare NAME=VALUE declare a name before the scene is read\n"
          "      --region X0,Y0,X1,Y1 trace only from (X0, Y0) up to but not including (X1, Y1)\n"
          "      --frames A-B         render these frames of an animation\n"
          "      --movie FILE         also join the frames into an animated PNG\n"
          "      --depth RANGE        show distances, from black at the camera to white at RANGE\n"
          "      --resume             go on from where an interrupted run stopped\n"
          "      --check              read the scene and report its errors, but draw nothing\n"
          "      --stats              report times and counts\n"
          "      --quiet              report only errors\n"
          "  -h, --help               show this\n"
          "      --version            show the version\n"
          "\n"
          "POV-Ray's options work too: +Iscene.pov +Opicture.png +W800 +H600 +A0.3 +AM2 +R3 +J -A +UA +FN16\n"
          "+Ldir +WT2 +K0.5 -D Declare=N=1 File_Gamma=2.2\n"
          "\n"
          "Exit status: 0 on success, 1 for a fault in the scene or its files, 2 for a wrong call.\n",
          out);
}

// An option with a `key` sets that to its value.
typedef struct {
    const char *name, *key;
} long_option_t;

static const long_option_t LONG_OPTIONS[] = {
    {"--output", "Output_File_Name"},
    {"--size", "Width"},
    {"--antialias", "Antialias"},
    {"--threads", "Work_Threads"},
    {"--library", "Library_Path"},
    {"--declare", "Declare"},
    {"--method", "Render_Method"},
    {"--region", "Start_Column"},
    {"--frames", "Subset_Start_Frame"},
    {"--depth", "Depth_Range"},
    {"--movie", "Movie_File_Name"},
    {"--resume", NULL},
    {"--check", NULL},
    {"--stats", NULL},
    {"--quiet", NULL},
    {"--help", NULL},
    {"--version", NULL},
};

// What comes before the first `separator`, as a new string in the options' arena.
static char *head_of(options_t *options, const char *text, char separator) {
    char *head = arena_copy(&options->arena, text, strlen(text) + 1), *end = strchr(head, separator);
    if (end) *end = '\0';
    return head;
}

static bool set_size(const setter_t *setter, const char *size) {
    const char *cross = strchr(size, 'x');
    if (!cross) return diag_error(setter->diag, (span_t){0}, "'--size' needs a width and a height, as in 800x600");
    return keys_set(setter, "Width", head_of(setter->options, size, 'x')) && keys_set(setter, "Height", cross + 1);
}

// Reads exactly `count` whole numbers with the separator between them.
static bool read_numbers(const char *text, char separator, int count, double *numbers) {
    for (int i = 0; i < count; i++) {
        char *end;
        if (!isdigit((uint8_t)*text)) return false;
        numbers[i] = (double)strtol(text, &end, 10);
        if (*end != (i + 1 < count ? separator : '\0') || numbers[i] > OPTIONS_MAX_FRAME) return false;
        text = end + 1;
    }
    return true;
}

// An end of 1 would mean the whole picture, so a half is added, which rounding takes off again.
static bool set_region(const setter_t *setter, const char *text) {
    options_t *options = setter->options;
    double n[4];
    if (!read_numbers(text, ',', 4, n) || n[2] <= n[0] || n[3] <= n[1])
        return diag_error(setter->diag, (span_t){0}, "'--region' needs two corners, as in 0,0,400,300");
    options->start_column = n[0] + 1;
    options->start_row = n[1] + 1;
    options->end_column = n[2] + 0.5;
    options->end_row = n[3] + 0.5;
    return true;
}

static bool set_frames(const setter_t *setter, const char *text) {
    animation_t *animation = &setter->options->animation;
    double n[2];
    int count = strchr(text, '-') ? 2 : 1;
    if (!read_numbers(text, '-', count, n) || n[count - 1] < n[0])
        return diag_error(setter->diag, (span_t){0}, "'--frames' needs a frame or a range, as in 1-24");
    animation->first = n[0];
    animation->last = n[count - 1];
    if (isnan(animation->initial_frame) && n[0] == 0) animation->initial_frame = 0;
    if (isnan(animation->final_frame)) animation->final_frame = animation->last;
    return true;
}

static void set_plain(options_t *options, const char *name) {
    if (strcmp(name, "--check") == 0) options->task = TASK_CHECK;
    if (strcmp(name, "--help") == 0) options->task = TASK_HELP;
    if (strcmp(name, "--version") == 0) options->task = TASK_VERSION;
    options->resumes |= strcmp(name, "--resume") == 0;
    options->stats |= strcmp(name, "--stats") == 0;
    options->quiet |= strcmp(name, "--quiet") == 0;
}

// The value follows an '=' or is the next argument, in which case `*rest` steps over it.
static bool set_long(setter_t setter, const char *word, char *const **rest, char *const *end) {
    const char *name = setter.written = head_of(setter.options, word, '='), *equals = strchr(word, '=');
    spelling_t spelling = {.word = name};
    for (const long_option_t *option = LONG_OPTIONS; option < LONG_OPTIONS + COUNT_OF(LONG_OPTIONS); option++) {
        if (strcmp(name, option->name) != 0) {
            text_offer_spelling(&spelling, option->name);
        } else if (!option->key) {
            set_plain(setter.options, name);
            return !equals || diag_error(setter.diag, (span_t){0}, "'%s' takes no value", name);
        } else {
            if (!equals && *rest == end) return diag_error(setter.diag, (span_t){0}, "'%s' needs a value", name);
            const char *value = equals ? equals + 1 : *(*rest)++;
            if (strcmp(name, "--region") == 0) return set_region(&setter, value);
            if (strcmp(name, "--frames") == 0) return set_frames(&setter, value);
            return strcmp(name, "--size") == 0 ? set_size(&setter, value) : keys_set(&setter, option->key, value);
        }
    }
    if (!spelling.best) return diag_error(setter.diag, (span_t){0}, "unknown option '%s'", name);
    return diag_error(setter.diag, (span_t){0}, "unknown option '%s'; did you mean '%s'?", name, spelling.best);
}

// `given` is the last scene that stood alone on the command line. One that an INI file named may be replaced.
static bool set_scene(const setter_t *setter, const char *path, const char **given) {
    const char *earlier = setter->options->scene.path;
    if (earlier && earlier == *given)
        return diag_error(setter->diag, (span_t){0}, "there can be only one scene, not both '%s' and '%s'", earlier,
                          path);
    setter->options->scene.path = *given = path;
    return true;
}

static bool is_key_and_value(const char *word) {
    size_t length = 0;
    while (isalnum((uint8_t)word[length]) || word[length] == '_') length++;
    return word[length] == '=' && !file_exists(word);
}

static bool set_all(options_t *options, char *const *rest, char *const *end, diag_t *diag) {
    const char *given = NULL;
    for (bool only_files = false; rest < end && !diag->failed;) {
        const char *word = *rest++;
        setter_t setter = {options, diag, {0}, word};
        if (only_files || strcmp(word, "-") == 0) set_scene(&setter, word, &given);
        else if (strcmp(word, "--") == 0) only_files = true;
        else if (strcmp(word, "-h") == 0) options->task = TASK_HELP;
        else if (strcmp(word, "-o") == 0) set_long(setter, "--output", &rest, end);
        else if (strncmp(word, "--", 2) == 0) set_long(setter, word, &rest, end);
        else if (word[0] == '+' || word[0] == '-') switches_set(&setter, word);
        else if (ini_is_named(word) && (file_exists(word) || !is_key_and_value(word))) ini_read(&setter, word, 0);
        else if (is_key_and_value(word)) keys_set(&setter, head_of(options, word, '='), strchr(word, '=') + 1);
        else set_scene(&setter, word, &given);
    }
    return !diag->failed;
}

// A start below 1, and an end up to 1, is a share of the side.
static bool settle_side(double start, double end, int side, int *from, int *to) {
    *from = to_int(start < 1 ? start * side : start - 1);
    *to = to_int(lesser(end <= 1 ? end * side : end, side));
    return *from < *to;
}

static bool settle(options_t *options, diag_t *diag) {
    tile_t *region = &options->render.region;
    if (!settle_side(options->start_column, options->end_column, options->scene.image_width, &region->x0,
                     &region->x1) ||
        !settle_side(options->start_row, options->end_row, options->scene.image_height, &region->y0, &region->y1))
        return diag_error(diag, (span_t){0}, "the region holds no pixel of the picture");
    if (options->render.depth_range > 0) options->file_gamma = GAMMA_LINEAR;
    if (options->quality < OPTIONS_FULL_QUALITY)
        diag_warning(diag, (span_t){0}, "scnray draws everything, whatever the Quality");
    return true;
}

bool options_parse(options_t *options, const char *called_as, int count, char *const *arguments, diag_t *diag) {
    bool is_povray = diag->only_ascii = strncasecmp(file_base_name(called_as), "povray", strlen("povray")) == 0;
    *options = (options_t){
        .is_povray = is_povray,
        .scene = {.image_width = 800, .image_height = 600},
        .render = {.antialias = {.on = !is_povray,
                                 .method = 1,
                                 .depth = 3,
                                 .threshold = 0.3,
                                 .jitters = true,
                                 .jitter = 1,
                                 .gamma = 2.5},
                   .workforce = {.threads = parallel_core_count()}},
        .writes = true,
        .frame_rate = 25,
        .quality = OPTIONS_FULL_QUALITY,
        .end_column = 1,
        .end_row = 1,
        .animation = {NAN, NAN, NAN, NAN, 0, 1, 1, false},
        .bits = 8,
        .file_gamma = GAMMA_SRGB,
    };
    options->kept = ARENA_NEW(&options->arena, kept_solution_t);
    if (!set_all(options, arguments, arguments + count, diag)) return false;
    options->scene.workforce = options->render.workforce;
    if (options->task == TASK_HELP || options->task == TASK_VERSION) return true;
    if (!options->scene.path) return diag_error(diag, (span_t){0}, "no scene was given");
    if ((double)options->scene.image_width * options->scene.image_height > OPTIONS_MAX_PIXELS)
        return diag_error(diag, (span_t){0}, "a picture has at most %d pixels", OPTIONS_MAX_PIXELS);
    return settle(options, diag);
}

void options_free(options_t *options) {
    if (options->kept) radiosity_free(&options->kept->solution);
    free(options->scene.libraries.items);
    free(options->scene.declarations.items);
    arena_free(&options->arena);
}
