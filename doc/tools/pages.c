// Writing doc/keywords*.md.
#include <ctype.h>
#include <stdlib.h>

#include "editor/reference/notation.h"
#include "reference.h"
#include "syntax/eval/builtin.h"
#include "syntax/reader.h"

typedef struct {
    FILE *out;
    frontend_t *frontend; // for its keywords and constants
    arena_t *arena;
    bool failed;
} writer_t;

typedef struct {
    const char *name, *title;
    void (*begin)(writer_t *writer); // what comes before its sections, or NULL
    const char *headings[5];         // those that `begin` writes; a NULL ends them
} page_t;

// ---- Cells

// A bar would end the cell, even within code.
static void put_code(FILE *out, const char *word, const char *values) {
    fprintf(out, "`%s%s", word, *word && *values ? " " : "");
    for (; *values; values++) fprintf(out, "%s%c", *values == '|' ? "\\" : "", *values);
    fputc('`', out);
}

// Takes over the string.
static void put_cell(FILE *out, char *cell) {
    fputs(cell, out);
    free(cell);
}

static void put_link(FILE *out, const section_t *section) {
    fprintf(out, "[%s](keywords-%s.md#", section->title, section->page);
    for (const char *c = section->title; *c; c++)
        if (*c == ' ' || *c == '_' || isalnum((unsigned char)*c)) fputc(*c == ' ' ? '-' : tolower(*c), out);
    fputc(')', out);
}

static const symbol_t *symbol_of(const writer_t *writer, keyword_t word) {
    return symbols_intern(&writer->frontend->symbols, keyword_name(word), strlen(keyword_name(word)));
}

static const char *mark_of(const writer_t *writer, keyword_t word) {
    return symbol_of(writer, word)->reserved ? "" : " †";
}

static void complain(writer_t *writer, const char *word, const char *lack) {
    fprintf(stderr, "keywords: '%s' needs %s\n", word, lack);
    writer->failed = true;
}

// ---- The lowering tables

static void put_row(writer_t *writer, const attribute_t *row, const void *defaults) {
    FILE *out = writer->out;
    if (row->slot != SLOT_UNKNOWN && !defaults) complain(writer, keyword_name(row->word), "a schema with .defaults");
    fprintf(out, "| `%s`%s | ", keyword_name(row->word), mark_of(writer, row->word));
    if (*row->values) put_code(out, "", row->values);
    fputs(" | ", out);
    put_cell(out, notation_range(row));
    fputs(" | ", out);
    put_cell(out, notation_default(row, defaults));
    fprintf(out, " | %s |\n", row->meaning);
}

static void put_further(FILE *out, const schema_t *schema) {
    int count = 0;
    for (const section_t *other = SECTIONS; other->page; other++) {
        bool applies = other->schema == &TRANSFORM_SCHEMA && schema->transform;
        for (const schema_t *also = schema->also; also; also = also->also) applies |= also == other->schema;
        if (!applies) continue;
        fputs(count++ == 0 ? "\nIt also takes the words under: " : "; ", out);
        put_link(out, other);
    }
    if (count > 0) fputs(".\n", out);
}

static void put_section(writer_t *writer, const section_t *section) {
    const schema_t *schema = section->schema;
    const void *defaults = schema->defaults ? schema->defaults(writer->arena) : NULL;
    fprintf(writer->out, "\n## %s\n\n", section->title);
    if (section->note) fprintf(writer->out, "%s\n\n", section->note);
    fputs("| Word | Values | Range | Default | Meaning |\n| --- | --- | --- | --- | --- |\n", writer->out);
    for (size_t i = 0; i < schema->count; i++)
        if (schema->rows[i].values) put_row(writer, &schema->rows[i], defaults);
    put_further(writer->out, schema);
}

static void put_shapes(writer_t *writer) {
    fputs(
        "\n## Shapes\n\nEach is written `WORD { VALUES MODIFIERS }`.\n\n| Word | Values | Meaning |\n| --- | --- | --- |\n",
        writer->out);
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++) {
        const shape_row_t *row = &SHAPE_ROWS[word];
        if (!row->values && keyword_is_object(word)) complain(writer, keyword_name(word), "a row in SHAPE_ROWS");
        if (!row->values) continue;
        fprintf(writer->out, "| `%s`%s | ", keyword_name(word), mark_of(writer, word));
        put_code(writer->out, "", row->values);
        fprintf(writer->out, " | %s |\n", row->meaning);
    }
}

// ---- The front end's words

static void put_usages(FILE *out, const char *title, const char *prefix, const usage_t *list) {
    fprintf(out, "\n## %s\n\n| Word | Example | Meaning |\n| --- | --- | --- |\n", title);
    for (; list->word; list++)
        fprintf(out, "| `%s%s` | `%s` | %s |\n", prefix, list->word, list->example, list->meaning);
}

static void put_functions(FILE *out) {
    fputs("\n## Functions\n\n| Call | Gives |\n| --- | --- |\n", out);
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++) {
        const builtin_t *builtin = builtin_find(word);
        if (!builtin) continue;
        fprintf(out, "| `%s(", keyword_name(word));
        put_cell(out, notation_parameters(builtin->signature));
        fprintf(out, ")` | %s |\n", builtin->meaning);
    }
}

static void put_constants(writer_t *writer) {
    fputs("\n## Constants\n\n| Name | Value |\n| --- | --- |\n", writer->out);
    for (size_t i = 0; i < writer->frontend->symbols.all.count; i++) {
        const symbol_t *symbol = writer->frontend->symbols.all.items[i];
        if (!symbol->binding) continue;
        const usage_t *usage = usage_find(CONSTANTS, symbol->text);
        const value_t *value = &symbol->binding->place.variable->value;
        fprintf(writer->out, "| `%s` | ", symbol->text);
        if (usage) fputs(usage->meaning, writer->out);
        else if (text_has_word(FIXED_CONSTANTS, symbol->text))
            put_cell(writer->out, notation_numbers(value->n, value->size));
        else complain(writer, symbol->text, "an entry in CONSTANTS");
        fputs(" |\n", writer->out);
    }
}

static void put_statements(writer_t *writer) { put_usages(writer->out, "Statements", "", STATEMENTS); }

static void put_front_end(writer_t *writer) {
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++)
        if (symbol_of(writer, word)->token == TOKEN_DIRECTIVE && !usage_find(DIRECTIVES, keyword_name(word)))
            complain(writer, keyword_name(word), "an entry in DIRECTIVES");
    put_usages(writer->out, "Directives", "#", DIRECTIVES);
    put_constants(writer);
    put_functions(writer->out);
    put_usages(writer->out, "Words within values", "", VALUE_WORDS);
}

// ---- Pages

static const page_t PAGES[] = {
    {"objects", "objects", put_shapes, {"Shapes"}},
    {"materials", "materials", NULL},
    {"patterns", "patterns", NULL},
    {"scene", "camera, lights and settings", put_statements, {"Statements"}},
    {"values",
     "directives, constants and functions",
     put_front_end,
     {"Directives", "Constants", "Functions", "Words within values"}},
};

static void put_contents(FILE *out) {
    fputs("\n| Page | Its tables |\n| --- | --- |\n", out);
    for (size_t i = 0; i < COUNT_OF(PAGES); i++) {
        const page_t *page = &PAGES[i];
        fprintf(out, "| [%c%s](keywords-%s.md) |", toupper(page->title[0]), page->title + 1, page->name);
        int count = 0;
        for (; page->headings[count]; count++) {
            fputs(count > 0 ? "; " : " ", out);
            put_link(out, &(section_t){page->name, page->headings[count]});
        }
        for (const section_t *section = SECTIONS; section->page; section++) {
            if (strcmp(section->page, page->name) != 0) continue;
            fputs(count++ > 0 ? "; " : " ", out);
            put_link(out, section);
        }
        fputs(" |\n", out);
    }
}

static void put_index(writer_t *writer) {
    FILE *out = writer->out;
    fputs(
        "# Keywords\n\n"
        "Every word of [the language](language.md), block by block. These pages are written from the tables with which\n"
        "scnray reads a scene.\n",
        out);
    put_contents(out);
    fputs(
        "\n## Reading the tables\n\n| Mark | Meaning |\n| --- | --- |\n"
        "| `[ ]` | What is within may be left out |\n"
        "| `a\\|b` | One of these |\n"
        "| `...` | More of the same, or the words in that block's own table |\n"
        "| † | A word that POV-Ray 3.7 lacks. It is not reserved: a scene may declare it as a name |\n"
        "| *Ignored* | It tunes POV-Ray and cannot change a correct picture, so it is ignored without a warning |\n"
        "| Range | Of the row's INTs, or else of its first FLOAT. A number outside it gives [a warning](limits.md#degenerate-values) |\n"
        "| Default | What holds if the word is absent, in version 3.7 |\n"
        "\n| Value | Written as |\n| --- | --- |\n",
        out);
    for (const kind_t *kind = KINDS; kind->name; kind++) fprintf(out, "| `%s` | %s |\n", kind->name, kind->meaning);
    fputs("\n## Other spellings\n\n| Spelling | Stands for |\n| --- | --- |\n", out);
    for (size_t i = 0; i < writer->frontend->symbols.all.count; i++) {
        const symbol_t *symbol = writer->frontend->symbols.all.items[i];
        if (symbol->keyword != KW_NONE && symbol != symbol_of(writer, symbol->keyword))
            fprintf(out, "| `%s` | `%s` |\n", symbol->text, keyword_name(symbol->keyword));
    }
}

static void put_page(writer_t *writer, const page_t *page) {
    fprintf(writer->out, "# Keywords: %s\n\n[Keywords](keywords.md#reading-the-tables) explains the notation.\n",
            page->title);
    if (page->begin) page->begin(writer);
    for (const section_t *section = SECTIONS; section->page; section++)
        if (strcmp(section->page, page->name) == 0) put_section(writer, section);
}

// The index, if `page` is NULL.
static void write_file(writer_t *writer, const char *folder, const page_t *page) {
    char *path = page ? text_format("%s/keywords-%s.md", folder, page->name) : text_format("%s/keywords.md", folder);
    writer->out = fopen(path, "w");
    if (writer->out) {
        fputs("<!-- Written by `make reference`; to change it, edit src/lower/ or src/editor/reference/. -->\n",
              writer->out);
        if (page) put_page(writer, page);
        else put_index(writer);
    }
    if (!writer->out || fclose(writer->out) != 0) {
        perror(path);
        writer->failed = true;
    }
    free(path);
}

bool pages_write(const char *folder) {
    scene_t scene;
    scene_init(&scene);
    diag_t diag = {.out = stderr};
    frontend_options_t options = {.path = "reference.scn"};
    frontend_t frontend;
    reader_init(&frontend, &options, &scene, &diag, (lowering_hooks_t){0});
    writer_t writer = {.frontend = &frontend, .arena = &scene.arena};
    write_file(&writer, folder, NULL);
    for (size_t i = 0; i < COUNT_OF(PAGES); i++) write_file(&writer, folder, &PAGES[i]);
    reader_free(&frontend);
    diag_free(&diag);
    scene_free(&scene);
    return !writer.failed;
}
