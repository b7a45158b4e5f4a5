// --dump values: what each name stood for at each place where it was declared or used.
#include "inspect/dump/dump.h"
#include "inspect/dump/dump_parts.h"
#include "lower/lower.h"

enum { MOST_STRING_BYTES = 400 }; // a string may be built up to 64 MB

// An array that was kept here would have to be copied at its next change, so only numbers are kept as values.
typedef struct {
    span_t span;
    description_t type;
    value_t first, last; // VALUE_NONE unless they are numbers
    char *string;        // the start of the first value, if that was a string
    double sizes[ARRAY_MAX_DIMENSIONS];
    size_t dimensions;
    double times;
} occurrence_t;

typedef struct {
    LIST(occurrence_t) occurrences;
    table_t numbers; // from an offset to its occurrence's index plus one
    span_t put_back; // a token that will come again
} values_t;

static value_t numbers_of(const value_t *value) {
    return value->kind == VALUE_NUMBERS ? *value : (value_t){VALUE_NONE};
}

static char *start_of(string_t *string) {
    const char *text = string_text(string);
    size_t length = string->length < MOST_STRING_BYTES ? string->length : MOST_STRING_BYTES;
    while (length > 0 && length < string->length && ((uint8_t)text[length] & 0xc0) == 0x80) length--;
    return text_format("%.*s%s", (int)length, text, length < string->length ? "..." : "");
}

static occurrence_t first_occurrence(span_t span, const value_t *value) {
    occurrence_t occurrence = {{span.begin, span.end}, value_describe(value), numbers_of(value)};
    if (value->kind == VALUE_STRING) occurrence.string = start_of(value->string);
    if (value->kind == VALUE_ARRAY)
        for (int i = 0; i < value->array->dimensions; i++)
            occurrence.sizes[occurrence.dimensions++] = value->array->sizes[i];
    return occurrence;
}

static void record(values_t *values, span_t span, const value_t *value) {
    if (table_get(&values->numbers, span.begin) == 0) {
        LIST_PUSH(values->occurrences, first_occurrence(span, value));
        table_set(&values->numbers, span.begin, (uint32_t)values->occurrences.count);
    }
    occurrence_t *occurrence = &values->occurrences.items[table_get(&values->numbers, span.begin) - 1];
    occurrence->last = numbers_of(value);
    occurrence->times++;
}

static void notice(void *context, const event_t *event) {
    values_t *values = context;
    if (event->kind == EVENT_ASSIGNMENT) record(values, event->span, event->value);
    if (event->kind == EVENT_PUT_BACK) values->put_back = event->span;
    if (event->kind != EVENT_TOKEN && event->kind != EVENT_TAKEN) return;
    const node_t *leaf = event->token->leaf;
    bool is_repeated = event->span.begin == values->put_back.begin;
    values->put_back = (span_t){0};
    if (leaf && leaf->kind == NODE_NAME && !is_repeated) record(values, event->span, &leaf->value);
}

static void put_numbers(tree_t *tree, const char *name, const value_t *value) {
    if (value_is_float(value)) tree_number(tree, name, value->n[0]);
    else if (value->kind == VALUE_NUMBERS) tree_numbers(tree, name, value->n, value->size);
}

static bool are_same(const value_t *a, const value_t *b) {
    bool same = a->kind == b->kind && a->size == b->size;
    for (int i = 0; i < a->size && same; i++) same = a->n[i] == b->n[i];
    return same;
}

static void put_occurrence(tree_t *tree, const occurrence_t *occurrence) {
    excerpt_t text = dump_excerpt(tree->sources, occurrence->span);
    tree_open(tree, "name", occurrence->span, "%.*s", text.length, text.bytes);
    tree_text(tree, "type", "%s", strchr(occurrence->type.text, ' ') + 1); // without its article
    put_numbers(tree, "value", &occurrence->first);
    if (occurrence->string) tree_text(tree, "value", "%s", occurrence->string);
    if (occurrence->dimensions > 0) tree_numbers(tree, "sizes", occurrence->sizes, occurrence->dimensions);
    if (occurrence->times > 1) tree_number(tree, "times", occurrence->times);
    if (!are_same(&occurrence->first, &occurrence->last)) put_numbers(tree, "last", &occurrence->last);
    tree_close(tree);
}

bool dump_values(const frontend_options_t *options, scene_t *scene, tree_t *tree, diag_t *diag) {
    values_t values = {0};
    frontend_options_t observed = *options;
    observed.observer = &(parse_observer_t){notice, &values};
    bool ok = lower_scene(&observed, scene, diag);
    tree_open(tree, "values", (span_t){0}, "%s", options->path);
    for (size_t i = 0; i < values.occurrences.count; i++) {
        put_occurrence(tree, &values.occurrences.items[i]);
        memory_free(values.occurrences.items[i].string);
    }
    tree_close(tree);
    memory_free(values.occurrences.items);
    table_free(&values.numbers);
    return ok;
}
