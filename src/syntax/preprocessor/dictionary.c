#include "syntax/preprocessor/dictionary.h"

#include "syntax/preprocessor/element.h"
#include "syntax/preprocessor/preprocessor.h"

static bool read_entry(frontend_t *frontend, value_t *dictionary, span_t span) {
    uint32_t index;
    parse_t parse = {0};
    if (!element_read_key(frontend, &span, &index) || !preprocessor_expect(frontend, TOKEN_COLON, "after the key") ||
        !parse_run(&parse, frontend, TOKEN_START_VALUE))
        return false;
    value_t *entry = value_own_element(dictionary, index);
    value_release(entry);
    *entry = parse.nodes.first->value;
    value_retain(entry);
    return true;
}

static bool read_entries(frontend_t *frontend, value_t *dictionary, span_t *span) {
    span_t brace = preprocessor_next(frontend).span;
    for (;;) {
        lexeme_t next;
        preprocessor_read(frontend, false, &next);
        if (next.kind == TOKEN_DOT || next.kind == TOKEN_OPEN_BRACKET) {
            preprocessor_unread(frontend);
            if (!read_entry(frontend, dictionary, next.span)) return false;
            continue;
        }
        preprocessor_take(frontend, &next);
        if (next.kind == TOKEN_CLOSE_BRACE) {
            *span = span_join(*span, next.span);
            return true;
        }
        if (next.kind == TOKEN_END)
            return diag_error(frontend->diag, brace, "the '{' of this dictionary is never closed");
        if (next.kind != TOKEN_COMMA)
            return diag_error(frontend->diag, next.span, "expected '}', or an entry such as .key: 1 or [\"key\"]: 1");
    }
}

bool dictionary_read(frontend_t *frontend, node_t *node) {
    // `dictionary { dictionary { ...` recurses here without starting a parse, so it counts against the same limit.
    if (frontend->parse_depth >= PARSE_MAX_DEPTH)
        return diag_error(frontend->diag, node->span, "dictionaries are nested more than %d deep here",
                          PARSE_MAX_DEPTH);
    frontend->parse_depth++;
    node->value = value_growing(VALUE_DICTIONARY);
    observer_notify(frontend->tree.observer, (event_t){EVENT_MACRO_CALL, node->span});
    bool ok =
        !frame_next_is(frontend->input.top, TOKEN_OPEN_BRACE) || read_entries(frontend, &node->value, &node->span);
    observer_notify(frontend->tree.observer, (event_t){EVENT_LEAVE, .failed = !ok});
    ast_own_value(&frontend->tree, &node->value);
    frontend->parse_depth--;
    return ok;
}
