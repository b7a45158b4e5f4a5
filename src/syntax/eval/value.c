#include "syntax/eval/value.h"

#include <stdlib.h>

value_t value_string(const char *text, size_t length) {
    return (value_t){VALUE_STRING, .string = string_create(text, length)};
}

// Arrays may nest to any depth, so those that die with this one are kept on a list and not on the stack.
static void destroy_array(counted_t *counted) {
    LIST(array_t *) dying = {0};
    for (array_t *array = (array_t *)counted; array; array = dying.count > 0 ? dying.items[--dying.count] : NULL) {
        for (size_t i = 0; i < array->elements.count; i++) {
            const value_t *element = &array->elements.items[i];
            if (value_is_container(element) && element->counted->references == 1) LIST_PUSH(dying, element->array);
            else value_release(element);
        }
        memory_free(array->elements.items);
        table_free(&array->positions);
        memory_free(array);
    }
    memory_free(dying.items);
}

value_t value_array(int dimensions, const uint32_t *sizes) {
    size_t count = 1;
    for (int i = 0; i < dimensions; i++) count *= sizes[i];
    array_t *array = memory_alloc(1, sizeof *array);
    *array = (array_t){.counted = {1, destroy_array},
                       .dimensions = dimensions,
                       .elements = {count > 0 ? memory_zeroed(count, sizeof(value_t)) : NULL, count, count}};
    memcpy(array->sizes, sizes, (size_t)dimensions * sizeof *sizes);
    return (value_t){VALUE_ARRAY, .array = array};
}

value_t value_growing(value_kind_t kind) {
    value_t value = value_array(1, &(uint32_t){0});
    value.kind = (uint8_t)kind;
    value.array->grows = true;
    return value;
}

static bool takes_index(const value_t *value, uint32_t index) {
    return value->kind == (index & VALUE_KEY_BIT ? VALUE_DICTIONARY : VALUE_ARRAY);
}

// Beyond the last element, for a key that is not there.
static size_t position_of(const array_t *array, uint32_t index) {
    if (!(index & VALUE_KEY_BIT)) return index;
    uint32_t position = table_get(&array->positions, index);
    return position != 0 ? position - 1 : array->elements.count;
}

const value_t *value_element(const value_t *value, uint32_t index) {
    if (!takes_index(value, index)) return NULL;
    size_t position = position_of(value->array, index);
    return position < value->array->elements.count ? &value->array->elements.items[position] : NULL;
}

// The copy is shallow: what is nested in it is shared in turn.
static array_t *unshared(array_t *shared) {
    if (shared->counted.references == 1) return shared;
    array_t *copy = value_array(shared->dimensions, shared->sizes).array;
    copy->grows = shared->grows;
    for (size_t i = 0; i < shared->elements.count; i++) {
        copy->elements.items[i] = shared->elements.items[i];
        value_retain(&shared->elements.items[i]);
    }
    for (size_t i = 0; i < shared->positions.capacity; i++) {
        const table_slot_t *slot = &shared->positions.slots[i];
        if (slot->value != 0) table_set(&copy->positions, slot->key, slot->value);
    }
    shared->counted.references--;
    return copy;
}

value_t *value_own_element(value_t *value, uint32_t index) {
    if (!takes_index(value, index)) return NULL;
    array_t *array = value->array = unshared(value->array);
    size_t position = position_of(array, index);
    if (position >= array->elements.count) {
        if (!array->grows) return NULL;
        while (array->elements.count <= position) LIST_PUSH(array->elements, (value_t){VALUE_NONE});
        array->sizes[0] = (uint32_t)array->elements.count;
        if (index & VALUE_KEY_BIT) table_set(&array->positions, index, array->sizes[0]);
    }
    return &array->elements.items[position];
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
                                          [VALUE_DICTIONARY] = "dictionary",
                                          [VALUE_MACRO] = "macro"};
    if (value->kind == VALUE_BLOCK) return value_describe_type(value->type);
    return with_article(value->kind == VALUE_NUMBERS ? BY_SIZE[value->size] : BY_KIND[value->kind]);
}

bool refusal_report(diag_t *diag, const refusal_t *refusal, span_t use) {
    bool written_here =
        refusal->span.call == use.call && refusal->span.begin >= use.begin && refusal->span.begin < use.end;
    diag_error(diag, written_here ? refusal->span : use, "scnray does not support '%s' yet", refusal->feature);
    if (!written_here) diag_note(diag, refusal->span, "'%s' is written here", refusal->feature);
    return false;
}
