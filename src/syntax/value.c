#include "syntax/value.h"

#include <stdlib.h>

static void release(void *counted) { counted_release(counted); }

void value_release_with(arena_t *arena, const value_t *value) {
    if (value->kind >= VALUE_STRING) arena_defer(arena, release, value->counted);
}

static void destroy_string(counted_t *counted) { free(counted); }

value_t value_string(const char *text, size_t length) {
    string_t *string = memory_alloc(1, sizeof *string + length + 1);
    *string = (string_t){{1, destroy_string}, length};
    if (length > 0) memcpy(string->text, text, length);
    string->text[length] = '\0';
    return (value_t){VALUE_STRING, .string = string};
}

// Arrays may nest to any depth, so those that die with this one are kept on a list and not on the stack.
static void destroy_array(counted_t *counted) {
    LIST(array_t *) dying = {0};
    for (array_t *array = (array_t *)counted; array; array = dying.count > 0 ? dying.items[--dying.count] : NULL) {
        for (const value_t *element = array->elements; element < array->elements + array->count; element++) {
            if (element->kind == VALUE_ARRAY && element->counted->references == 1) LIST_PUSH(dying, element->array);
            else value_release(element);
        }
        free(array);
    }
    free(dying.items);
}

value_t value_array(int dimensions, const uint32_t *sizes) {
    size_t count = 1;
    for (int i = 0; i < dimensions; i++) count *= sizes[i];
    array_t *array = memory_zeroed(1, sizeof *array + count * sizeof(value_t));
    *array = (array_t){.counted = {1, destroy_array}, .dimensions = dimensions, .count = count};
    memcpy(array->sizes, sizes, (size_t)dimensions * sizeof *sizes);
    return (value_t){VALUE_ARRAY, .array = array};
}

void value_own_array(value_t *value) {
    array_t *shared = value->array;
    if (shared->counted.references == 1) return;
    *value = value_array(shared->dimensions, shared->sizes);
    for (size_t i = 0; i < shared->count; i++) {
        value->array->elements[i] = shared->elements[i];
        value_retain(&shared->elements[i]);
    }
    shared->counted.references--;
}

static description_t with_article(const char *noun) {
    description_t description;
    snprintf(description.text, sizeof description.text, "%s %s", strchr("aeio", noun[0]) ? "an" : "a", noun);
    return description;
}

description_t value_describe_type(keyword_t type) {
    return with_article(type == KW_fopen ? "file" : keyword_name(type));
}

description_t value_describe(const value_t *value) {
    static const char *const BY_SIZE[] = {"", "float", "2D vector", "vector", "4D vector", "colour"};
    static const char *const BY_KIND[] = {[VALUE_NONE] = "value that was never set",
                                          [VALUE_SERIES] = "list of more than five numbers",
                                          [VALUE_STRING] = "string",
                                          [VALUE_ARRAY] = "array",
                                          [VALUE_MACRO] = "macro"};
    if (value->kind == VALUE_THING) return value_describe_type(value->type);
    return with_article(value->kind == VALUE_NUMBERS ? BY_SIZE[value->size] : BY_KIND[value->kind]);
}

bool refusal_report(diag_t *diag, const refusal_t *refusal, span_t use) {
    bool written_here =
        refusal->span.call == use.call && refusal->span.begin >= use.begin && refusal->span.begin < use.end;
    diag_error(diag, written_here ? refusal->span : use, "scnray does not support '%s' yet", refusal->feature);
    if (!written_here) diag_note(diag, refusal->span, "'%s' is written here", refusal->feature);
    return false;
}
