// The directives that include and speak, and the choice among all of them.
#include "syntax/preprocessor/directive.h"

#include <errno.h>
#include <stdlib.h>

#include "syntax/eval/evaluate.h"
#include "syntax/preprocessor/named_file.h"
#include "syntax/preprocessor/open_file.h"
#include "syntax/preprocessor/preprocessor.h"

symbol_t *directive_target(frontend_t *frontend, const char *where, span_t *span) {
    symbol_t *symbol = preprocessor_name(frontend, where, span);
    return symbol && directive_may_change(frontend, symbol, *span) ? symbol : NULL;
}

static bool set_version(frontend_t *frontend) {
    const node_t *version = declare_read_value(frontend, &(parse_t){0});
    if (!version || !evaluate_require_float(frontend->diag, version)) return false;
    frontend_set_version(frontend, version->value.n[0]);
    frontend->hooks.version(frontend->hooks.context);
    return true;
}

static bool set_defaults(frontend_t *frontend) {
    parse_t parse = {0};
    return parse_run(&parse, frontend, TOKEN_START_BODY) &&
           frontend->hooks.defaults(frontend->hooks.context,
                                    &(node_t){NODE_BLOCK, KW_default, parse.end, parse.end, parse.nodes.first});
}

static bool include(frontend_t *frontend, const char *name, span_t span) {
    if (!preprocessor_has_room(frontend, span)) return false;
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
    memory_free(path);
    return source != NULL;
}

static bool run_with_string(frontend_t *frontend, keyword_t directive, span_t span) {
    const node_t *argument = parse_value(&(parse_t){0}, frontend, TOKEN_START_STRING);
    if (!argument) return false;
    string_t *string = argument->value.string;
    const char *text = string_text(string);
    if (directive == KW_include) {
        include(frontend, named_file_name(frontend, string), argument->span);
    } else if (directive == KW_error || directive == KW_warning) {
        size_t length = string->length;
        while (length > 0 && text[length - 1] == '\n') length--;
        char *message = text_format("%.*s", (int)length, text);
        if (directive == KW_error) diag_error(frontend->diag, span, "%s", message);
        else diag_scene_warning(frontend->diag, span, message);
        memory_free(message);
    } else {
        diag_scene_text(frontend->diag, text, string->length);
    }
    return !frontend->diag->failed;
}

// A loop or macro that is met in a file is first recorded, and then met again in its recording.
static bool record(frontend_t *frontend, span_t span) {
    recording_t *recording =
        preprocessor_has_room(frontend, span) ? frame_record(frontend->input.top, frontend->diag) : NULL;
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

static bool execute(frontend_t *frontend, const token_t *token, span_t span, const execution_t *execution) {
    switch (token->keyword) {
    case KW_declare:
    case KW_local: return declare_run(frontend, execution);
    case KW_undef: return declare_undo(frontend);
    case KW_version: return set_version(frontend);
    case KW_default: return set_defaults(frontend);
    case KW_include:
    case KW_debug:
    case KW_render:
    case KW_statistics:
    case KW_warning:
    case KW_error: return run_with_string(frontend, token->keyword, span);
    case KW_macro: return macro_define(frontend, token);
    case KW_while:
    case KW_for:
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
    case KW_breakpoint: return true; // it is for a debugger that runs POV-Ray itself
    case KW_fopen: return open_file_open(frontend);
    case KW_fclose: return open_file_close(frontend);
    case KW_read: return file_read_directive(frontend);
    case KW_write: return file_write_directive(frontend);
    default: return report_unknown(frontend, token->symbol, span);
    }
}

bool directive_run(frontend_t *frontend, const token_t *token) {
    const frame_t *frame = frontend->input.top;
    keyword_t word = token->keyword;
    span_t span = frame_span(frame, token);
    if (frame->lexer && (word == KW_macro || word == KW_while || word == KW_for)) return record(frontend, span);
    span_t whole = word == KW_macro ? span_join(span, frame_span(frame, token + token->jump)) : span;
    observer_notify(frontend->tree.observer, (event_t){EVENT_DIRECTIVE, whole, token->symbol});
    execution_t execution;
    node_t *node = execution_begin(frontend, &execution,
                                   word == KW_declare || word == KW_local ? NODE_DECLARATION : NODE_DIRECTIVE, whole);
    node->word = word;
    bool ok = execute(frontend, token, span, &execution);
    execution_end(frontend, &execution, ok);
    return ok;
}
