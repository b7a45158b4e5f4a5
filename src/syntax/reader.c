#include "syntax/reader.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <time.h>

#include "base/os/file.h"
#include "syntax/eval/builtin.h"
#include "syntax/parser/recover.h"
#include "syntax/preprocessor/open_file.h"
#include "syntax/watchdog.h"

static void define_constants(frontend_t *frontend) {
    static const struct {
        const char *name;
        uint8_t size;
        double n[4];
    } CONSTANTS[] = {
        {"x", 3, {1, 0, 0}}, {"y", 3, {0, 1, 0}}, {"z", 3, {0, 0, 1}}, {"t", 4, {0, 0, 0, 1}}, {"u", 2, {1, 0}},
        {"v", 2, {0, 1}},    {"pi", 1, {PI}},     {"on", 1, {1}},      {"yes", 1, {1}},        {"true", 1, {1}},
        {"off", 1, {0}},     {"no", 1, {0}},      {"false", 1, {0}},
    };
    for (size_t i = 0; i < COUNT_OF(CONSTANTS); i++) {
        value_t value = {VALUE_NUMBERS, CONSTANTS[i].size, 0, .n = {0}};
        memcpy(value.n, CONSTANTS[i].n, sizeof CONSTANTS[i].n);
        frontend_define(frontend, CONSTANTS[i].name, value);
    }
    const frontend_options_t *options = frontend->options;
    const char *name = file_base_name(options->path);
    frontend_define(frontend, "clock", value_float(options->time.clock));
    frontend_define(frontend, "clock_on", value_float(options->time.clock_on));
    frontend_define(frontend, "clock_delta", value_float(options->time.clock_delta));
    frontend_define(frontend, "initial_clock", value_float(options->time.initial_clock));
    frontend_define(frontend, "final_clock", value_float(options->time.final_clock));
    frontend_define(frontend, "frame_number", value_float(options->time.frame));
    frontend_define(frontend, "initial_frame", value_float(options->time.initial_frame));
    frontend_define(frontend, "final_frame", value_float(options->time.final_frame));

    frontend_define(frontend, "image_width", value_float(options->image_width));
    frontend_define(frontend, "image_height", value_float(options->image_height));
    frontend_define(frontend, "input_file_name", value_string(name, strlen(name)));
    frontend_define(frontend, "now", value_float((double)(time(NULL) - BUILTIN_YEAR_2000) / BUILTIN_DAY));
}

void reader_init(frontend_t *frontend, const frontend_options_t *options, scene_t *scene, diag_t *diag,
                 lowering_hooks_t hooks) {
    *frontend = (frontend_t){.options = options, .diag = diag, .scene = scene, .hooks = hooks};
    frontend->tree.observer = options->observer;
    symbols_init(&frontend->symbols);
    scopes_open(&frontend->scopes);
    input_init(&frontend->input);
    watchdog_begin(frontend);
    define_constants(frontend);
    frontend_set_version(frontend, FRONTEND_VERSION);
    frontend->version_stated = strcasecmp(file_extension(options->path), ".scn") == 0;
    if (options->version != 0) frontend_set_version(frontend, options->version);
}

void reader_free(frontend_t *frontend) {
    watchdog_end(frontend);
    traversal_free(&frontend->traversal);
    ast_builder_free(&frontend->tree);
    for (size_t i = 0; i < frontend->arguments.count; i++)
        place_release(&frontend->scopes, &frontend->arguments.items[i]);
    input_free(&frontend->input);
    scopes_free(&frontend->scopes);
    symbols_free(&frontend->symbols);
    memory_free(frontend->controls.items);
    memory_free(frontend->open_files.items);
    memory_free(frontend->brackets.items);
    memory_free(frontend->arguments.items);
    memory_free(frontend->random_streams.items);
}

// Declarations and a header from the command line are read as a small file of their own, before the scene.
static void push_declarations(frontend_t *frontend) {
    const word_list_t *declarations = &frontend->options->declarations;
    const char *header = frontend->options->header;
    if (declarations->count == 0 && !header) return;
    text_t text = {0};
    for (size_t i = 0; i < declarations->count; i++) text_printf(&text, "#declare %s;\n", declarations->items[i]);
    if (header) {
        text_printf(&text, "#include \"");
        for (const char *c = header; *c; c++) text_printf(&text, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
        text_printf(&text, "\"\n");
    }
    input_push_file(&frontend->input, source_from_text(&frontend->diag->sources, "(command line)", text.items),
                    &frontend->symbols, 0);
    memory_free(text.items);
}

// For advice, if the picture proves to be empty.
static void note_unplaced(frontend_t *frontend, const source_t *source) {
    scene_t *scene = frontend->scene;
    if (scene->opaque_objects.count + scene->clear_objects.count > scene->all_lights.count) return;
    for (size_t i = 0; i < frontend->symbols.all.count; i++) {
        const binding_t *binding = frontend->symbols.all.items[i]->binding;
        const value_t *value = binding ? place_read(&binding->place) : NULL;
        const object_t *object = value && value_is_block(value, KW_object) ? value->block.data : NULL;
        if (object && !object->light && object->span.begin - source->start < source->length)
            scene->unplaced = object->span;
    }
}

static size_t declared_count(const frontend_t *frontend) {
    size_t count = 0;
    for (size_t i = 0; i < frontend->symbols.all.count; i++) count += frontend->symbols.all.items[i]->binding != NULL;
    return count;
}

bool reader_run(frontend_t *frontend) {
    const frontend_options_t *options = frontend->options;
    source_map_t *sources = &frontend->diag->sources;
    source_t *source =
        options->text ? source_from_text(sources, options->path, options->text) : source_open(sources, options->path);
    if (!source) return diag_error(frontend->diag, (span_t){0}, "cannot read '%s': %s", options->path, strerror(errno));
    input_push_file(&frontend->input, source, &frontend->symbols, 0);
    push_declarations(frontend);
    size_t predefined = declared_count(frontend);
    bool ok = frontend_step(frontend, (span_t){source->start, source->start, 0}) &&
              open_files_finish(frontend, recover_run(frontend));
    if (options->budget && options->budget->on_step)
        options->budget->on_step(options->budget->listener, NULL, (span_t){0});
    frontend->scene->declares_names = declared_count(frontend) > predefined;
    if (ok) note_unplaced(frontend, source);
    if (ok) scene_omit(frontend->scene, options->omitted);
    return ok;
}
