// Our own options, which begin with two dashes.
#include "cli/options/long_options.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "base/os/file.h"
#include "cli/options/keys.h"

static bool set_size(const setter_t *setter, const char *size) {
    const char *cross = strchr(size, 'x');
    if (!cross) return diag_error(setter->diag, (span_t){0}, "'--size' needs a width and a height, as in 800x600");
    return keys_set(setter, "Width", options_head_of(setter->options, size, 'x')) &&
           keys_set(setter, "Height", cross + 1);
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

// Sets `*index` to the value's place among the words.
static bool choose(const setter_t *setter, const char *value, const char *const *words, size_t count, int *index) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(value, words[i]) == 0) {
            *index = (int)i;
            return true;
        }
    text_t list = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&list, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", words[i]);
    diag_error(setter->diag, (span_t){0}, "'%s' needs %s, not '%s'", setter->written, list.items, value);
    memory_free(list.items);
    return false;
}

// --help and --version overrule the rest.
static bool set_task(const setter_t *setter, task_t task) {
    task_t *own = &setter->options->task;
    if (*own != TASK_RENDER && *own < TASK_HELP && *own != task)
        return diag_error(setter->diag, (span_t){0},
                          "only one of --check, --dump, --trace-pixel, --explain, --reformat and --lsp can be given");
    if (*own < TASK_HELP) *own = task;
    return true;
}

static bool set_dump(const setter_t *setter, const char *value) {
    static const char *const STAGES[] = {"tokens", "expanded", "parse", "ast", "scene", "values"};
    int index;
    if (!choose(setter, value, STAGES, COUNT_OF(STAGES), &index)) return false;
    setter->options->stage = (stage_t)index;
    return set_task(setter, TASK_DUMP);
}

static bool set_format(const setter_t *setter, const char *value) {
    static const char *const FORMATS[] = {"text", "json", "dot"};
    int index;
    if (!choose(setter, value, FORMATS, COUNT_OF(FORMATS), &index)) return false;
    setter->options->report = (tree_format_t)index;
    return true;
}

static bool set_colour_mode(const setter_t *setter, const char *value) {
    static const char *const WHENS[] = {"auto", "always", "never"};
    int index;
    if (!choose(setter, value, WHENS, COUNT_OF(WHENS), &index)) return false;
    setter->options->colour_mode = (colour_mode_t)index;
    return true;
}

static bool set_pixel(const setter_t *setter, const char *text) {
    double n[2];
    if (!read_numbers(text, ',', 2, n))
        return diag_error(setter->diag, (span_t){0}, "'--trace-pixel' needs a column and a row, as in 400,300");
    setter->options->pixel_x = (int)n[0];
    setter->options->pixel_y = (int)n[1];
    return set_task(setter, TASK_TRACE_PIXEL);
}

static bool set_page(const setter_t *setter, const char *path) {
    const char *extension = file_extension(path);
    if (strcasecmp(extension, ".html") != 0 && strcasecmp(extension, ".htm") != 0 && strcmp(path, "-") != 0)
        return diag_error(setter->diag, (span_t){0}, "'--explain' needs the name of a page, as in page.html, not '%s'",
                          path);
    setter->options->page = path;
    return set_task(setter, TASK_EXPLAIN);
}

static bool set_limit(const setter_t *setter, const char *text, double *limit) {
    char *end;
    *limit = strtod(text, &end);
    return (isdigit((uint8_t)*text) && *end == '\0' && isfinite(*limit)) ||
           diag_error(setter->diag, (span_t){0}, "'%s' needs a number, or 0 for no limit", setter->written);
}

static bool set_max_steps(const setter_t *setter, const char *text) {
    return set_limit(setter, text, &setter->options->limits.steps);
}

static bool set_max_seconds(const setter_t *setter, const char *text) {
    return set_limit(setter, text, &setter->options->limits.seconds);
}

static bool set_max_memory(const setter_t *setter, const char *text) {
    return set_limit(setter, text, &setter->options->limits.megabytes);
}

// An option that takes a value gives it to a `key` or to its own function.
typedef struct {
    const char *name, *key;
    bool (*set)(const setter_t *setter, const char *value);
} long_option_t;

static const long_option_t LONG_OPTIONS[] = {
    {"--output", "Output_File_Name"},
    {"--size", NULL, set_size},
    {"--antialias", "Antialias"},
    {"--threads", "Work_Threads"},
    {"--library", "Library_Path"},
    {"--declare", "Declare"},
    {"--method", "Render_Method"},
    {"--samples", "Samples"},
    {"--region", NULL, set_region},
    {"--frames", NULL, set_frames},
    {"--depth", "Depth_Range"},
    {"--movie", "Movie_File_Name"},
    {"--dump", NULL, set_dump},
    {"--trace-pixel", NULL, set_pixel},
    {"--explain", NULL, set_page},
    {"--format", NULL, set_format},
    {"--color", NULL, set_colour_mode},
    {"--max-steps", NULL, set_max_steps},
    {"--max-seconds", NULL, set_max_seconds},
    {"--max-memory", NULL, set_max_memory},
    {"--sandbox"}, // command_line_parse has seen to it already
    {"--draft"},
    {"--resume"},
    {"--check"},
    {"--reformat"},
    {"--lsp"},
    {"--watch"},
    {"--preview"},
    {"--stats"},
    {"--quiet"},
    {"--help"},
    {"--version"},
};

bool long_option_takes_value(const char *word) {
    for (const long_option_t *option = LONG_OPTIONS; option < LONG_OPTIONS + COUNT_OF(LONG_OPTIONS); option++)
        if (strcmp(word, option->name) == 0) return option->key || option->set;
    return false;
}

static void set_plain(const setter_t *setter, const char *name) {
    options_t *options = setter->options;
    if (strcmp(name, "--check") == 0) set_task(setter, TASK_CHECK);
    if (strcmp(name, "--reformat") == 0) set_task(setter, TASK_REFORMAT);
    if (strcmp(name, "--lsp") == 0) set_task(setter, TASK_SERVE);
    if (strcmp(name, "--help") == 0) options->task = TASK_HELP;
    if (strcmp(name, "--version") == 0) options->task = TASK_VERSION;
    options->scene.is_draft |= strcmp(name, "--draft") == 0;
    options->resumes |= strcmp(name, "--resume") == 0;
    options->watches |= strcmp(name, "--watch") == 0;
    options->previews |= strcmp(name, "--preview") == 0;
    options->stats |= strcmp(name, "--stats") == 0;
    options->quiet |= strcmp(name, "--quiet") == 0;
}

bool long_option_set(setter_t setter, const char *word, char *const **rest, char *const *end) {
    const char *name = setter.written = options_head_of(setter.options, word, '='), *equals = strchr(word, '=');
    spelling_t spelling = {.word = name};
    for (const long_option_t *option = LONG_OPTIONS; option < LONG_OPTIONS + COUNT_OF(LONG_OPTIONS); option++) {
        if (strcmp(name, option->name) != 0) {
            text_offer_spelling(&spelling, option->name);
        } else if (!option->key && !option->set) {
            set_plain(&setter, name);
            return !equals || diag_error(setter.diag, (span_t){0}, "'%s' takes no value", name);
        } else {
            if (!equals && *rest == end) return diag_error(setter.diag, (span_t){0}, "'%s' needs a value", name);
            const char *value = equals ? equals + 1 : *(*rest)++;
            return option->set ? option->set(&setter, value) : keys_set(&setter, option->key, value);
        }
    }
    if (!spelling.best) return diag_error(setter.diag, (span_t){0}, "unknown option '%s'", name);
    return diag_error(setter.diag, (span_t){0}, "unknown option '%s'; did you mean '%s'?", name, spelling.best);
}
