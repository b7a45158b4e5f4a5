// The directives that declare, include and speak.
#include "syntax/directive.h"

#include <errno.h>
#include <stdlib.h>

#include "syntax/evaluate.h"
#include "syntax/expander.h"
#include "syntax/named_file.h"
#include "syntax/open_file.h"

#define SEMICOLON_VERSION 3.5 // before it, declarations had none

symbol_t *directive_target(frontend_t *frontend, const char *where, span_t *span) {
    symbol_t *symbol = expander_name(frontend, where, span);
    if (!symbol || !symbol->binding || !symbol->binding->is_constant) return symbol;
    diag_error(frontend->diag, *span, "'%s' is built in, and cannot be changed", symbol->text);
    return NULL;
}

// Reads a value and returns a reference to it. Any semicolons that follow are dropped.
static bool read_value(frontend_t *frontend, parse_t *parse) {
    frame_t *frame = frontend->input.top;
    parse->is_declaration = true;
    if (!parse_run(parse, frontend, TOKEN_START_VALUE)) return false;
    value_retain(&parse->value);
    if (!frontend->compound_is_unread) parse_release(parse);
    (parse->saw_semicolon || frame > frontend->input.top ? frontend->input.top : frame)->declared_at =
        frontend->delivered;
    return true;
}

typedef struct {
    bool present, once;
    const char *message;
} deprecation_t;

static const token_t *take_if(frame_t *frame, int kind, keyword_t keyword) {
    return frame_next_is(frame, kind) && frame->next->keyword == keyword ? frame->next++ : NULL;
}

static deprecation_t read_deprecation(frame_t *frame) {
    if (!take_if(frame, TOKEN_WORD, KW_deprecated)) return (deprecation_t){0};
    bool once = take_if(frame, TOKEN_WORD, KW_once) != NULL;
    const token_t *message = take_if(frame, TOKEN_STRING, KW_NONE);
    return (deprecation_t){true, once, message ? message->symbol->text : "this name is deprecated"};
}

static bool declare_element(frontend_t *frontend, const symbol_t *symbol, span_t span) {
    if (!symbol->binding || place_read(&symbol->binding->place)->kind != VALUE_ARRAY)
        return diag_error(frontend->diag, span, "'%s' is not an array", symbol->text);
    place_t place = symbol->binding->place;
    place.variable->references++;
    parse_t parse = {0};
    bool ok = expander_subscripts(frontend, &place, &span) &&
              expander_expect(frontend, TOKEN_EQUAL, "after the element") && read_value(frontend, &parse) &&
              (place_write(&place, &parse.value) ||
               diag_error(frontend->diag, span, "the array was replaced while this element's value was read"));
    place_release(&frontend->scopes, &place);
    return ok;
}

// #declare changes the innermost name that is visible, or else makes a global one.
static bool declare(frontend_t *frontend, bool local) {
    deprecation_t deprecation = read_deprecation(frontend->input.top);
    span_t span;
    symbol_t *symbol = directive_target(frontend, "to declare", &span);
    if (!symbol) return false;
    if (frame_next_is(frontend->input.top, TOKEN_OPEN_BRACKET)) return declare_element(frontend, symbol, span);

    target_t target = {symbol, local ? scopes_level(&frontend->scopes) : symbol->binding ? symbol->binding->level : 0};
    parse_t parse = {.target = &target};
    if (!expander_expect(frontend, TOKEN_EQUAL, "after the name") || !read_value(frontend, &parse)) return false;
    if (parse.value.kind == VALUE_NUMBERS && !parse.saw_semicolon && frontend->version >= SEMICOLON_VERSION)
        diag_warning(frontend->diag, parse.span,
                     "a ';' is missing after this value; the declaration of '%s' is taken to end here", symbol->text);

    int level = target.level < scopes_level(&frontend->scopes) ? target.level : scopes_level(&frontend->scopes);
    binding_t *binding = scopes_assign(&frontend->scopes, symbol, level, &parse.value);
    binding->deprecation = deprecation.message;
    binding->deprecated_once = deprecation.once;
    return true;
}

static bool undefine(frontend_t *frontend) {
    span_t span;
    symbol_t *symbol = directive_target(frontend, "after #undef", &span);
    if (!symbol) return false;
    if (symbol->binding && frame_next_is(frontend->input.top, TOKEN_OPEN_BRACKET)) {
        place_t place = symbol->binding->place;
        return expander_subscripts(frontend, &place, &span) &&
               (place.depth == 0 || place_write(&place, &(value_t){VALUE_NONE}));
    }
    if (symbol->binding) return open_file_undefine(frontend, symbol);
    diag_warning(frontend->diag, span, "'%s' is not declared, so #undef does nothing", symbol->text);
    return true;
}

static bool set_version(frontend_t *frontend) {
    parse_t parse = {0};
    if (!read_value(frontend, &parse)) return false;
    bool ok = evaluate_require_float(frontend->diag, &parse.value, parse.span);
    if (ok) frontend_set_version(frontend, parse.value.n[0]);
    value_release(&parse.value);
    return ok;
}

static bool set_defaults(frontend_t *frontend) {
    parse_t parse = {0};
    if (!parse_run(&parse, frontend, TOKEN_START_BODY)) return false;
    node_list_t body = ast_parent(&frontend->statement, NODE_BLOCK, KW_default, parse.span,
                                  (node_list_t){parse.nodes, NULL}, parse.span);
    bool ok = frontend->hooks.defaults(frontend->hooks.context, body.first);
    parse_release(&parse);
    return ok;
}

static bool include(frontend_t *frontend, const char *name, span_t span) {
    if (!expander_has_room(frontend, span)) return false;
    char *path = named_file_require(frontend, name, NULL, span);
    if (!path) return false;
    source_map_t *sources = &frontend->diag->sources;
    source_t *source = source_open(sources, path);
    if (source) {
        input_push_file(&frontend->input, source, &frontend->symbols, source_note_call(sources, span, NULL))
            ->has_scope = true;
        scopes_open(&frontend->scopes);
    } else {
        diag_error(frontend->diag, span, "cannot read '%s': %s", path, strerror(errno));
    }
    free(path);
    return source != NULL;
}

static bool run_with_string(frontend_t *frontend, keyword_t directive, span_t span) {
    parse_t parse = {0};
    if (!parse_run(&parse, frontend, TOKEN_START_STRING)) return false;
    string_t *string = parse.value.string;
    if (directive == KW_include) {
        include(frontend, named_file_name(frontend, string), parse.span);
    } else if (directive == KW_error || directive == KW_warning) {
        size_t length = string->length;
        while (length > 0 && string->text[length - 1] == '\n') length--;
        char *message = text_format("%.*s", (int)length, string->text);
        if (directive == KW_error) diag_error(frontend->diag, span, "%s", message);
        else diag_scene_warning(frontend->diag, span, message);
        free(message);
    } else {
        diag_scene_text(frontend->diag, string->text, string->length);
    }
    parse_release(&parse);
    return !frontend->diag->failed;
}

// A loop or macro that is met in a file is first recorded, and then met again in its recording.
static bool record(frontend_t *frontend, span_t span) {
    recording_t *recording =
        expander_has_room(frontend, span) ? frame_record(frontend->input.top, frontend->diag) : NULL;
    if (!recording) return false;
    const token_t *tokens = recording->tokens.items;
    input_push_recording(&frontend->input, recording, tokens, tokens + recording->tokens.count, span.call);
    counted_release(&recording->counted);
    return true;
}

static bool report_unknown(frontend_t *frontend, const symbol_t *symbol, span_t span) {
    spelling_t spelling = {.word = symbol->text};
    for (size_t i = 0; i < frontend->symbols.all.count; i++)
        if (frontend->symbols.all.items[i]->token == TOKEN_DIRECTIVE)
            text_offer_spelling(&spelling, frontend->symbols.all.items[i]->text);
    if (strcmp(symbol->text, "define") == 0) spelling.best = "declare";
    if (!spelling.best) return diag_error(frontend->diag, span, "unknown directive '#%s'", symbol->text);
    return diag_error(frontend->diag, span, "unknown directive '#%s'; did you mean '#%s'?", symbol->text,
                      spelling.best);
}

bool directive_run(frontend_t *frontend, const token_t *token) {
    bool in_file = frontend->input.top->scanner != NULL;
    span_t span = frame_span(frontend->input.top, token);
    switch (token->keyword) {
    case KW_declare: return declare(frontend, false);
    case KW_local: return declare(frontend, true);
    case KW_undef: return undefine(frontend);
    case KW_version: return set_version(frontend);
    case KW_default: return set_defaults(frontend);
    case KW_include:
    case KW_debug:
    case KW_render:
    case KW_statistics:
    case KW_warning:
    case KW_error: return run_with_string(frontend, token->keyword, span);
    case KW_macro: return in_file ? record(frontend, span) : macro_define(frontend, token);
    case KW_while:
    case KW_for: return in_file ? record(frontend, span) : control_run(frontend, token, span);
    case KW_if:
    case KW_ifdef:
    case KW_ifndef:
    case KW_elseif:
    case KW_else:
    case KW_switch:
    case KW_case:
    case KW_range:
    case KW_break:
    case KW_end: return control_run(frontend, token, span);
    case KW_fopen: return open_file_open(frontend);
    case KW_fclose: return open_file_close(frontend);
    case KW_read: return file_read_directive(frontend);
    case KW_write: return file_write_directive(frontend);
    default: return report_unknown(frontend, token->symbol, span);
    }
}
