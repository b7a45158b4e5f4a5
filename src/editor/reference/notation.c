#include "editor/reference/notation.h"

char *notation_numbers(const double *numbers, int count) {
    text_t text = {0};
    for (int i = 0; i < count; i++) text_printf(&text, "%s%g", i > 0 ? ", " : count > 1 ? "`<" : "", numbers[i]);
    text_printf(&text, "%s", count > 1 ? ">`" : "");
    return text.items;
}

char *notation_range(const attribute_t *row) {
    if (!row_has_range(row)) return memory_copy_string("");
    return isinf(row->high) ? text_format("%g or more", row->low) : text_format("%g to %g", row->low, row->high);
}

static char *triple(const double n[3]) { return notation_numbers(n, n[0] == n[1] && n[1] == n[2] ? 1 : 3); }

static char *choice(const char *words, int index) {
    for (; index > 0; index--) words += strcspn(words, "|") + 1;
    return text_format("`%.*s`", (int)strcspn(words, "|"), words);
}

char *notation_default(const attribute_t *row, const void *defaults) {
    if (row->otherwise || !defaults) return memory_copy_string(row->otherwise ? row->otherwise : "");
    const void *member = (const char *)defaults + row->offset;
    switch (row->slot) {
    case SLOT_BOOL: return memory_copy_string(*(const bool *)member ? "on" : "off");
    case SLOT_INT: return text_format("%d", *(const int *)member);
    case SLOT_DOUBLE: return notation_numbers(member, 1);
    case SLOT_VEC3: return triple(((const vec3_t *)member)->axis);
    case SLOT_RGB: return triple(((const rgb_t *)member)->channel);
    case SLOT_CHOICE: return choice(row->values, *(const int *)member);
    default: return memory_copy_string("");
    }
}

char *notation_parameters(const char *signature) {
    static const char *const NAMES[] = {['f'] = "FLOAT", ['v'] = "VECTOR",      ['n'] = "VECTOR", ['s'] = "STRING",
                                        ['a'] = "ARRAY", ['o'] = "OBJECT_NAME", ['e'] = "NAME",   ['*'] = "..."};
    text_t text = {0};
    for (const char *c = signature; *c; c++) {
        if (*c == '?') text_printf(&text, " [");
        else text_printf(&text, "%s%s", c == signature ? "" : ", ", NAMES[(int)*c]);
    }
    text_printf(&text, "%s", strchr(signature, '?') ? "]" : "");
    return text.items;
}
