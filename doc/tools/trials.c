// Trying what the reference says. Each row's values are spelt out in every form that their notation allows, and read
// within their block. Both ends of a range must be accepted, and the numbers beyond them complained of.
#include <ctype.h>
#include <stdlib.h>

#include "lower/lower.h"
#include "reference.h"
#include "syntax/eval/builtin.h"

#define PRELUDE "#declare Turn = transform { rotate x } #declare Plain = texture { }\n"

typedef struct {
    int tried, failed;
} tally_t;

typedef struct {
    tally_t *tally;
    const char *scene; // with an '@' for the word and its values
    const attribute_t *row;
    double number;         // for the values that the range is of
    const char *complaint; // part of the error that must come, or NULL if none may
} trial_t;

// Words that need something else in their block. A section's scene looks for these names.
static const char *const NEEDS[KEYWORD_COUNT] = {
    [KW_global_lights] = "#declare Group = 1;", [KW_normal_vectors] = "#declare Lists = 1;",
    [KW_uv_vectors] = "#declare Lists = 1;",    [KW_face_indices] = "#declare Faces = 1;",
    [KW_texture_map] = "#declare Map = 1;",     [KW_average] = "#declare Average = 1;",
    [KW_pattern] = "#declare Hexomino = 1;",
};

static void read_scene(tally_t *tally, const char *text, const char *complaint) {
    char *said = NULL;
    size_t length = 0;
    diag_t diag = {.out = open_memstream(&said, &length), .quiet = !complaint};
    scene_t scene;
    scene_init(&scene);
    bool accepted = lower_scene(&(frontend_options_t){.path = "trial.scn", .text = text}, &scene, &diag);
    FILE *out = diag.out;
    scene_free(&scene);
    diag_free(&diag);
    fclose(out);
    tally->tried++;
    if (complaint ? !strstr(said, complaint) : !accepted) {
        fprintf(stderr, "expected %s from:\n%s\n%s\n", complaint ? complaint : "no error", text, said);
        tally->failed++;
    }
    free(said);
}

static const char *sample_of(const char *name, size_t length) {
    for (const kind_t *kind = KINDS; kind->name; kind++)
        if (strlen(kind->name) == length && strncmp(kind->name, name, length) == 0) return kind->sample;
    return NULL;
}

// Replaces each kind by a value of it. One that is not in KINDS stays, and is an undeclared name.
static void spell_out(const trial_t *trial, const char *form, text_t *text) {
    bool has_int = strstr(trial->row->values, "INT") != NULL;
    int vectors = 0, floats = 0;
    for (const char *at = form; *at;) {
        size_t length = isupper((unsigned char)*at) ? strspn(at, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789") : 0;
        if (strncmp(at, "...", 3) == 0) length = 3;
        else if (length == 0) text_append(text, at, length = 1);
        else if (sample_of(at, length)) text_printf(text, "%s", sample_of(at, length));
        else if (strncmp(at, "INT", length) == 0) text_printf(text, "%.17g", trial->number);
        else if (strncmp(at, "FLOAT", length) == 0)
            text_printf(text, "%.17g", floats++ == 0 && !has_int ? trial->number : 0.5);
        else if (strncmp(at, "VECTOR", length) == 0) text_printf(text, "<%d, 2, 3>", ++vectors);
        else text_append(text, at, length);
        at += length;
    }
}

static void try_form(const trial_t *trial, const char *form) {
    keyword_t word = trial->row->word;
    const char *hole = strchr(trial->scene, '@');
    if (trial->complaint && row_has_range(trial->row) && !strstr(form, "INT") && !strstr(form, "FLOAT")) return;
    text_t text = {0};
    text_printf(&text, PRELUDE "%s%.*s%s ", NEEDS[word] ? NEEDS[word] : "", (int)(hole - trial->scene), trial->scene,
                keyword_name(word));
    spell_out(trial, form, &text);
    text_printf(&text, "%s", hole + 1);
    read_scene(trial->tally, text.items, trial->complaint);
    free(text.items);
}

static void try_forms(const trial_t *trial, const char *values);

// With the part from `from` to `to` replaced by its own part from `begin` to `end`.
static void try_keeping(const trial_t *trial, const char *values, const char *from, const char *begin, const char *end,
                        const char *to) {
    char *form = text_format("%.*s%.*s%s", (int)(from - values), values, (int)(end - begin), begin, to);
    try_forms(trial, form);
    free(form);
}

// Takes the first choice in the notation both ways.
static void try_forms(const trial_t *trial, const char *values) {
    const char *whole = strstr(values, " | "), *open = strchr(values, '['), *bar = strchr(values, '|');
    if (whole) {
        try_keeping(trial, values, values, values, whole, "");
        try_forms(trial, whole + 3);
    } else if (open) {
        const char *close = open + strcspn(open, "]");
        try_keeping(trial, values, open, open, open, close + 1);
        try_keeping(trial, values, open, open + 1, close, close + 1);
    } else if (bar) {
        const char *first = bar, *end = bar + strcspn(bar, " ");
        while (first > values && first[-1] != ' ') first--;
        try_keeping(trial, values, first, first, bar, end);
        try_keeping(trial, values, first, bar + 1, end, end);
    } else {
        try_form(trial, values);
    }
}

static void try_row(tally_t *tally, const char *scene, const attribute_t *row) {
    if (!row_has_range(row)) {
        try_forms(&(trial_t){tally, scene, row, 1, NULL}, row->values);
        return;
    }
    const double ends[] = {row->low, row->high};
    for (int i = 0; i < 2; i++) {
        if (isinf(ends[i])) continue;
        try_forms(&(trial_t){tally, scene, row, ends[i], NULL}, row->values);
        try_forms(&(trial_t){tally, scene, row, ends[i] + (i == 0 ? -1 : 1), "here, not"}, row->values);
    }
}

static void try_shape(tally_t *tally, keyword_t word) {
#ifndef HAVE_FREETYPE
    if (word == KW_text) return;
#endif
    text_t values = {0}; // each whole choice within braces of its own
    const char *rest = SHAPE_ROWS[word].values;
    for (const char *bar; (bar = strstr(rest, " | ")); rest = bar + 3)
        text_printf(&values, "{ %.*s } | ", (int)(bar - rest), rest);
    text_printf(&values, "{ %s }", rest);
    try_forms(&(trial_t){tally, "@", &(attribute_t){word, .values = values.items}, word != KW_polynomial},
              values.items);
    free(values.items);
}

static void try_function(tally_t *tally, keyword_t word) {
    static const char *const SAMPLES[] = {
        ['f'] = "1", ['v'] = "Point", ['n'] = "x", ['s'] = "\"1\"", ['a'] = "Array", ['o'] = "Ball", ['e'] = "Ball"};
    text_t text = {0};
    text_printf(&text,
                "#declare Point = x; #declare Array = array[1]; #declare Ball = sphere { 0, 2 }\n"
                "#declare A = seed(0) + seed(1); #declare B = %s(",
                keyword_name(word));
    const char *signature = builtin_find(word)->signature;
    for (const char *c = signature; *c; c++)
        if (*c != '?') text_printf(&text, "%s%s", c == signature ? "" : ", ", SAMPLES[(int)(*c == '*' ? c[-1] : *c)]);
    text_printf(&text, ");");
    read_scene(tally, text.items, NULL);
    free(text.items);
}

bool trials_run(void) {
    tally_t tally = {0};
    for (const section_t *section = SECTIONS; section->page; section++)
        for (size_t i = 0; i < section->schema->count; i++)
            if (section->schema->rows[i].values) try_row(&tally, section->scene, &section->schema->rows[i]);
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++) {
        if (SHAPE_ROWS[word].values) try_shape(&tally, word);
        if (builtin_find(word)) try_function(&tally, word);
    }
    for (const usage_t *usage = STATEMENTS; usage->word; usage++) read_scene(&tally, usage->example, NULL);
    for (const usage_t *usage = DIRECTIVES; usage->word; usage++) read_scene(&tally, usage->example, NULL);
    for (const usage_t *usage = VALUE_WORDS; usage->word; usage++) read_scene(&tally, usage->example, NULL);
    printf("%d scenes tried, %d failed\n", tally.tried, tally.failed);
    return tally.failed == 0;
}
