// #declare, #local and #undef, of a name, an element, or several at once.
#include <stdlib.h>

#include "syntax/eval/evaluate.h"
#include "syntax/preprocessor/directive.h"
#include "syntax/preprocessor/element.h"
#include "syntax/preprocessor/open_file.h"
#include "syntax/preprocessor/preprocessor.h"

#define SEMICOLON_VERSION 3.5 // before it, declarations had none

// ---- The left side.

static const token_t *take_if(frame_t *frame, int kind, keyword_t keyword) {
    return frame_next_is(frame, kind) && frame->next->keyword == keyword ? frame->next++ : NULL;
}

static void read_deprecation(frame_t *frame, assignee_t *assignee) {
    if (!take_if(frame, TOKEN_WORD, KW_deprecated)) return;
    assignee->deprecated_once = take_if(frame, TOKEN_WORD, KW_once) != NULL;
    const token_t *message = take_if(frame, TOKEN_STRING, KW_NONE);
    assignee->deprecation = message ? message->symbol->text : "this name is deprecated";
}

// Reads on after a word that may be `optional`, `local` or `global`; the last two choose the scope.
static bool read_qualified(frontend_t *frontend, assignee_t *assignee, bool *is_scoped) {
    target_t *name = &assignee->name;
    const token_t *next = frame_peek(frontend->input.top);
    if (name->symbol->keyword == KW_optional && next && (next->kind == TOKEN_NAME || next->keyword == KW_local)) {
        assignee->is_optional = true;
        name->symbol = preprocessor_name(frontend, "to declare", &assignee->span);
        if (!name->symbol) return false;
    }
    *is_scoped = element_is_scope(frontend, name->symbol);
    return !*is_scoped || element_scoped_name(frontend, name->symbol->keyword, name, &assignee->span);
}

// #declare changes the innermost name that is visible, or else makes a global one.
static inline bool read_name(frontend_t *frontend, bool local, const char *where, assignee_t *assignee,
                             binding_t **binding) {
    target_t *name = &assignee->name;
    bool is_scoped = false;
    name->symbol = preprocessor_name(frontend, where, &assignee->span);
    if (!name->symbol || (name->symbol->keyword != KW_NONE && !read_qualified(frontend, assignee, &is_scoped)))
        return false;
    *binding = is_scoped ? scopes_find(name->symbol, name->level) : name->symbol->binding;
    if (!is_scoped) name->level = local ? scopes_level(&frontend->scopes) : *binding ? (*binding)->level : 0;
    return directive_may_change(frontend, name->symbol, assignee->span);
}

static bool read_element(frontend_t *frontend, const binding_t *binding, assignee_t *assignee) {
    const char *wanted = frame_next_is(frontend->input.top, TOKEN_DOT) ? "a dictionary" : "an array";
    if (!binding || !element_follows(frontend, place_read(&binding->place)))
        return diag_error(frontend->diag, assignee->span, "'%s' is not %s", assignee->name.symbol->text, wanted);
    assignee->element = binding->place;
    assignee->element.variable->references++;
    return preprocessor_subscripts(frontend, &assignee->element, &assignee->span) &&
           (!element_key_follows(frontend) || evaluate_mismatch(frontend->diag, "an array or a dictionary",
                                                                place_read(&assignee->element), assignee->span));
}

static inline bool read_assignee(frontend_t *frontend, bool local, assignee_t *assignee) {
    binding_t *binding;
    read_deprecation(frontend->input.top, assignee);
    return read_name(frontend, local, "to declare", assignee, &binding) &&
           (!element_key_follows(frontend) || read_element(frontend, binding, assignee));
}

// ---- The right side.

const node_t *declare_read_value(frontend_t *frontend, parse_t *parse) {
    frame_t *frame = frontend->input.top;
    parse->is_declaration = true;
    if (!parse_run(parse, frontend, TOKEN_START_VALUE)) return NULL;
    (parse->lookahead == TOKEN_SEMICOLON || frame > frontend->input.top ? frontend->input.top : frame)->declared_at =
        frontend->delivered;
    return parse->nodes.first;
}

// Takes a name or an element that has no value, if one comes next.
static bool take_undefined(frontend_t *frontend) {
    const token_t *token = frame_peek(frontend->input.top);
    if (!token || (token->kind != TOKEN_NAME && (token->kind != TOKEN_WORD || token->keyword != KW_local)))
        return false;
    const binding_t *binding = token->symbol->binding;
    if (binding && binding->place.variable->value.kind == VALUE_MACRO) return false;
    lexeme_t lexeme;
    preprocessor_read(frontend, true, &lexeme);
    int kind = lexeme.kind;
    if (kind == TOKEN_NAME) element_skip_subscripts(frontend);
    else if (kind != TOKEN_FAILURE) preprocessor_unread(frontend);
    return kind == TOKEN_NAME || kind == TOKEN_FAILURE;
}

// The offset of a + or - that begins a line, outside brackets and after what could end a value; or 0.
static size_t find_loose_sign(const char *text, size_t length) {
    char last = '=';
    bool begins_line = false;
    for (size_t i = 0, depth = 0; i < length; i++) {
        char c = text[i];
        if (c == '/' && text[i + 1] == '/') {
            i += strcspn(text + i, "\n") - 1;
        } else if (c == '\n') {
            begins_line = true;
        } else if (c != ' ' && c != '\t') {
            if (begins_line && depth == 0 && strchr("+-", c) && !strchr("+-*/", last)) return i;
            depth += (size_t)(c == '(' || c == '[') - (size_t)(c == ')' || c == ']');
            begins_line = false;
            last = c;
        }
    }
    return 0;
}

static void warn_of_semicolon(diag_t *diag, span_t value, const symbol_t *name) {
    diag_warning(diag, value, "a ';' is missing after this value; the declaration of '%s' is taken to end here",
                 name->text);
    if (diag->muted) return;
    position_t at = source_locate(&diag->sources, value.begin);
    const char *text = at.line_text ? at.line_text + at.byte_column : "";
    uint32_t sign = (uint32_t)find_loose_sign(text, strnlen(text, value.end - value.begin));
    if (sign != 0)
        diag_note(diag, (span_t){value.begin + sign, value.begin + sign + 1, value.call},
                  "this line is taken as more of that value; if it begins the next one, put the ';' before it");
}

static bool declare_one(frontend_t *frontend, const assignee_t *assignee, const execution_t *execution) {
    bool is_element = assignee->element.variable != NULL;
    if (!preprocessor_expect(frontend, TOKEN_EQUAL, is_element ? "after the element" : "after the name")) return false;
    if (assignee->is_optional && take_undefined(frontend)) {
        frontend->input.top->declared_at = frontend->delivered;
        return !frontend->diag->failed;
    }
    parse_t parse = {.target = is_element ? NULL : &assignee->name};
    const node_t *value = declare_read_value(frontend, &parse);
    if (!value) return false;
    if (parse.lookahead != TOKEN_SEMICOLON && value->value.kind == VALUE_NUMBERS &&
        frontend->version >= SEMICOLON_VERSION)
        warn_of_semicolon(frontend->diag, value->span, assignee->name.symbol);
    execution->open.node->assignee = assignee;
    return evaluate_declaration(frontend, execution->open.node, &execution->mark);
}

// ---- Tuples: `(A, B) = (1, 2)`, `<A, B> = Vector` and `{A, B} = Array`. All values are read before any is assigned.

typedef struct {
    LIST(assignee_t) assignees;
    LIST(value_t) values; // each holds a reference
} tuple_t;

static bool read_assignees(frontend_t *frontend, bool local, int closing, tuple_t *tuple) {
    for (bool after_name = false;;) {
        const token_t *next = frame_peek(frontend->input.top);
        int kind = next ? next->kind : TOKEN_END;
        if (kind == TOKEN_GREATER_EQUAL && closing == TOKEN_GREATER) return preprocessor_expect(frontend, kind, "");
        if (kind == closing)
            return preprocessor_expect(frontend, kind, "") &&
                   preprocessor_expect(frontend, TOKEN_EQUAL, "after the names");
        if (kind != TOKEN_COMMA || !after_name) LIST_PUSH(tuple->assignees, (assignee_t){0});
        after_name = kind != TOKEN_COMMA;
        if (!after_name) preprocessor_next(frontend);
        else if (!read_assignee(frontend, local, &LIST_LAST(tuple->assignees))) return false;
    }
}

static void add_value(tuple_t *tuple, const value_t *value) {
    value_retain(value);
    LIST_PUSH(tuple->values, *value);
}

static bool read_listed(frontend_t *frontend, tuple_t *tuple) {
    if (!preprocessor_expect(frontend, TOKEN_OPEN_PARENTHESIS, "before the values")) return false;
    for (;;) {
        size_t index = tuple->values.count;
        bool is_optional = index < tuple->assignees.count && tuple->assignees.items[index].is_optional;
        lexeme_t next;
        preprocessor_read(frontend, is_optional, &next);
        parse_t parse = {.first = &next};
        if (next.kind == TOKEN_CLOSE_PARENTHESIS) break;
        if (next.kind == TOKEN_COMMA) continue;
        if (!(is_optional && next.kind == TOKEN_NAME) && !parse_run(&parse, frontend, TOKEN_START_VALUE)) return false;
        add_value(tuple, parse.nodes.first ? &parse.nodes.first->value : &(value_t){VALUE_NONE});
    }
    frontend->input.top->declared_at = frontend->delivered;
    return true;
}

// There may be more components or elements than names.
static bool read_parts(frontend_t *frontend, bool of_vector, tuple_t *tuple) {
    const node_t *node = declare_read_value(frontend, &(parse_t){0});
    if (!node) return false;
    const value_t *whole = &node->value;
    bool fits = of_vector ? whole->kind == VALUE_NUMBERS : whole->kind == VALUE_ARRAY && whole->array->dimensions == 1;
    if (!fits)
        evaluate_mismatch(frontend->diag, of_vector ? "a vector" : "an array of one dimension", whole, node->span);
    size_t size = !fits ? 0 : !of_vector ? whole->array->elements.count : whole->size > 1 ? whole->size : SIZE_MAX;
    for (size_t i = 0; i < size && i < tuple->assignees.count; i++) {
        value_t part = of_vector ? value_float(value_component(whole, (int)i)) : whole->array->elements.items[i];
        add_value(tuple, &part);
    }
    return fits;
}

static bool assign_all(frontend_t *frontend, const tuple_t *tuple, span_t span) {
    if (tuple->values.count > tuple->assignees.count)
        return diag_error(frontend->diag, span, "there are more values than names in this declaration");
    for (size_t i = 0; i < tuple->assignees.count; i++) {
        const assignee_t *assignee = &tuple->assignees.items[i];
        bool has_value = i < tuple->values.count && tuple->values.items[i].kind != VALUE_NONE;
        if (!assignee->name.symbol || (!has_value && assignee->is_optional)) continue;
        if (!has_value)
            return diag_error(frontend->diag, assignee->span, "there is no value for '%s'",
                              assignee->name.symbol->text);
        value_retain(&tuple->values.items[i]);
        if (!evaluate_assignment(frontend, assignee, &tuple->values.items[i])) return false;
    }
    return true;
}

static void release_assignee(frontend_t *frontend, const assignee_t *assignee) {
    if (assignee->element.variable) place_release(&frontend->scopes, &assignee->element);
}

static bool declare_tuple(frontend_t *frontend, const execution_t *execution, bool local, int closing) {
    span_t span = preprocessor_next(frontend).span;
    // A declaration among the values recurses here without starting a parse, so it counts against the same limit.
    if (frontend->parse_depth >= PARSE_MAX_DEPTH)
        return diag_error(frontend->diag, span, "declarations are nested more than %d deep here", PARSE_MAX_DEPTH);
    frontend->parse_depth++;
    tuple_t tuple = {0};
    bool ok = read_assignees(frontend, local, closing, &tuple) &&
              (closing == TOKEN_CLOSE_PARENTHESIS ? read_listed(frontend, &tuple)
                                                  : read_parts(frontend, closing == TOKEN_GREATER, &tuple));
    if (ok && !frontend->compound_is_unread) ast_release_arrays(&frontend->tree, &execution->mark);
    ok = ok && assign_all(frontend, &tuple, span);
    for (size_t i = 0; i < tuple.assignees.count; i++) release_assignee(frontend, &tuple.assignees.items[i]);
    for (size_t i = 0; i < tuple.values.count; i++) value_release(&tuple.values.items[i]);
    memory_free(tuple.assignees.items);
    memory_free(tuple.values.items);
    frontend->parse_depth--;
    return ok;
}

// ---- The directives.

bool declare_run(frontend_t *frontend, const execution_t *execution) {
    bool local = execution->open.node->word == KW_local;
    const token_t *next = frame_peek(frontend->input.top);
    switch (next ? next->kind : TOKEN_END) {
    case TOKEN_OPEN_PARENTHESIS: return declare_tuple(frontend, execution, local, TOKEN_CLOSE_PARENTHESIS);
    case TOKEN_LESS: return declare_tuple(frontend, execution, local, TOKEN_GREATER);
    case TOKEN_OPEN_BRACE: return declare_tuple(frontend, execution, local, TOKEN_CLOSE_BRACE);
    default: break;
    }
    assignee_t assignee = {0};
    bool ok = read_assignee(frontend, local, &assignee) && declare_one(frontend, &assignee, execution);
    release_assignee(frontend, &assignee);
    return ok;
}

bool declare_undo(frontend_t *frontend) {
    assignee_t assignee = {0};
    binding_t *binding;
    if (!read_name(frontend, false, "after #undef", &assignee, &binding)) return false;
    symbol_t *symbol = assignee.name.symbol;
    if (!binding) {
        diag_warning(frontend->diag, assignee.span, "'%s' is not declared, so #undef does nothing", symbol->text);
        return true;
    }
    if (element_key_follows(frontend)) {
        place_t place = binding->place;
        return preprocessor_subscripts(frontend, &place, &assignee.span) &&
               (place.depth == 0 || place_read(&place)->kind == VALUE_NONE ||
                place_write(&place, &(value_t){VALUE_NONE}));
    }
    if (binding == symbol->binding) return open_file_undefine(frontend, symbol);
    scopes_unbind(&frontend->scopes, binding);
    return true;
}
