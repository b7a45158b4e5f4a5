// The grammar has no error rules: it cannot see directives, so it could not tell how far to skip. Instead it gives up,
// and the file's layout shows which statement failed. That statement is dropped whole, with any loop or macro call
// that was running, and the grammar starts afresh after it. Whatever the statement would have declared is marked as
// poisoned, and an error at a poisoned name is not shown. In doubt, reading stops: a missed error costs one more run,
// but a false one misleads.
#include "syntax/parser/recover.h"

#include "syntax/parser/hint.h"
#include "syntax/parser/parse.h"
#include "syntax/preprocessor/directive.h"

typedef struct {
    frontend_t *frontend;
    layout_t *layouts;
    table_t reported; // places, so that a mistake in a macro is shown for one call only
    table_t unclosed; // the starts of statements that lack a brace, once they have been dropped
    int errors;
    bool lacks_names; // an include was not read, so any name may be missing for that reason
} recovery_t;

// The statement that failed, and how to go on.
typedef struct {
    frame_t *frame;
    const layout_t *layout;
    size_t last_read, error_token; // tokens
    statement_t statement;
    size_t conditionals; // that are open around it, in its file
    size_t resume;
    gap_list_t gaps; // the ends of the unions within which reading resumes
} failure_t;

static const layout_t *layout_at(recovery_t *recovery, uint32_t offset) {
    const source_map_t *map = &recovery->frontend->diag->sources;
    for (size_t i = map->files.count; i-- > 0;)
        if (map->files.items[i]->start <= offset)
            return layout_of(&recovery->layouts, map->files.items[i], &recovery->frontend->symbols);
    return NULL;
}

// ---- Which statement failed.

// The first one that lacks a brace has swallowed all after it. A conditional is entered unless its condition failed.
static void find_statement(const recovery_t *recovery, failure_t *failure, size_t token) {
    const layout_t *layout = failure->layout;
    statement_t around = {0};
    failure->conditionals = 0;
    for (size_t i = 0;;) {
        statement_t statement = failure->statement = layout_statement(layout, i);
        if (statement.lacks_brace && !table_get(&recovery->unclosed, layout_token(layout, i)->begin)) return;
        if (token >= statement.end && statement.end < layout->tokens.count) {
            i = statement.end;
        } else if (layout_is_clause(layout, i) && failure->conditionals > 0) {
            failure->statement = around;
            failure->conditionals--;
            return;
        } else if (layout_opens_conditional(layout, i) && token >= layout_after_heading(layout, i) &&
                   token < layout_after_match(layout, i)) {
            around = statement;
            failure->conditionals++;
            i = layout_after_heading(layout, i);
        } else {
            return;
        }
    }
}

// The parser may have read the first token of the next statement before it found fault with this one.
static bool examine(recovery_t *recovery, frame_t *frame, span_t error, failure_t *failure) {
    const layout_t *layout = layout_at(recovery, frame->source->start);
    if (!layout || layout->tokens.count == 0) return false;
    while (error.call != frame->call && error.call != 0)
        error = recovery->frontend->diag->sources.calls.items[error.call - 1].site;
    size_t last_read = layout_find(layout, frame->next[-1].begin);
    bool is_here = error.begin - frame->source->start < frame->source->length;
    *failure = (failure_t){frame, layout, last_read, is_here ? layout_find(layout, error.begin) : last_read};
    find_statement(recovery, failure, failure->error_token);
    if (failure->statement.end < last_read && !failure->statement.lacks_brace)
        find_statement(recovery, failure, failure->error_token = last_read);
    return true;
}

// Reading can resume in an included file only if the #include was a statement of its own.
static bool find_failure(recovery_t *recovery, span_t error, failure_t *failure) {
    input_t *input = &recovery->frontend->input;
    for (frame_t *frame = input->frames + 1;; frame++) {
        bool includes = frame < input->top && frame[1].lexer;
        if (includes && frame[1].call == 0) return false; // it is the command line's declarations
        if (!examine(recovery, frame, error, failure)) return false;
        if (!includes || layout_directive(failure->layout, failure->statement.begin) != KW_include) return true;
    }
}

// ---- Names.

static void poison(frontend_t *frontend, symbol_t *symbol) {
    if (symbol->binding && symbol->binding->is_constant) return;
    symbol->is_poisoned = true;
    while (symbol->binding) scopes_undefine(&frontend->scopes, symbol);
}

static bool has_symbol(const token_t *token) { return token->kind == TOKEN_NAME || token->keyword != KW_NONE; }

static const macro_t *macro_named(const token_t *token) {
    const binding_t *binding = token->kind == TOKEN_NAME ? token->symbol->binding : NULL;
    return binding && binding->place.variable->value.kind == VALUE_MACRO ? binding->place.variable->value.macro : NULL;
}

typedef LIST(symbol_t *) symbol_list_t;

// Lists what a call of the macro could declare, itself or through other macros.
static void list_effects(recovery_t *recovery, const macro_t *called, table_t *seen, symbol_list_t *names) {
    LIST(const macro_t *) waiting = {0};
    LIST_PUSH(waiting, called);
    while (waiting.count > 0) {
        const macro_t *macro = waiting.items[--waiting.count];
        if (!macro->begin || table_get(seen, (uintptr_t)macro)) continue;
        table_set(seen, (uintptr_t)macro, 1);
        for (const token_t *token = macro->begin; token < macro->end; token++) {
            keyword_t word = token->kind == TOKEN_DIRECTIVE ? token->keyword : KW_NONE;
            const macro_t *inner = macro_named(token);
            recovery->lacks_names |= word == KW_include;
            if ((word == KW_declare || word == KW_macro) && token[1].kind == TOKEN_NAME)
                LIST_PUSH(*names, token[1].symbol);
            if (inner) LIST_PUSH(waiting, inner);
        }
    }
    memory_free(waiting.items);
}

// The names in `(A, B) =`, `optional A =` or `global.A =`. Returns the last token that it has dealt with.
static size_t list_further_targets(const layout_t *layout, size_t first, symbol_list_t *names) {
    const token_t *token = layout_token(layout, first);
    bool is_tuple =
        token->kind == TOKEN_OPEN_PARENTHESIS || token->kind == TOKEN_LESS || token->kind == TOKEN_OPEN_BRACE;
    if (!is_tuple && token->keyword != KW_optional && token->keyword != KW_global && token->keyword != KW_local)
        return first;
    size_t i = first;
    for (int kind; (kind = layout_kind(layout, i + 1)) == TOKEN_NAME || kind == TOKEN_COMMA || kind == TOKEN_DOT; i++)
        if (kind == TOKEN_NAME) LIST_PUSH(*names, layout_token(layout, i + 1)->symbol);
    return i;
}

// A name that kept an older value would mislead as much as one that has none.
static void poison_declared(recovery_t *recovery, const layout_t *layout, size_t begin, size_t end) {
    symbol_list_t names = {0};
    table_t seen = {0};
    for (size_t i = begin; i < end; i++) {
        const token_t *token = layout_token(layout, i);
        keyword_t before = i > begin ? layout_directive(layout, i - 1) : KW_NONE;
        if (i > begin + 1 && !has_symbol(layout_token(layout, i - 1)) && layout_directive(layout, i - 2) != KW_NONE)
            before = layout_directive(layout, i - 2); // a stray character lies between
        bool is_assigned = token->kind == TOKEN_NAME && !token->symbol->binding &&
                           layout_kind(layout, i + 1) == TOKEN_EQUAL; // though #declare is missing or misspelt
        recovery->lacks_names |= layout_directive(layout, i) == KW_include;
        if (before == KW_declare || before == KW_local) i = list_further_targets(layout, i, &names);
        if (has_symbol(token) &&
            (before == KW_declare || before == KW_local || before == KW_macro || before == KW_fopen || is_assigned))
            LIST_PUSH(names, token->symbol);
        else if (macro_named(token)) list_effects(recovery, macro_named(token), &seen, &names);
    }
    for (size_t i = 0; i < names.count; i++) poison(recovery->frontend, names.items[i]);
    memory_free(names.items);
    table_free(&seen);
}

// ---- The parts of a union. Those after the one that failed are read as if they stood alone.

static bool begins_object(const layout_t *layout, size_t index) {
    return keyword_is_object(layout_token(layout, index)->keyword) &&
           layout_kind(layout, index + 1) == TOKEN_OPEN_BRACE;
}

// 0 for what may be a modifier.
static size_t after_part(const layout_t *layout, size_t begin) {
    keyword_t word = layout_directive(layout, begin);
    if (layout_kind(layout, begin + 1) == TOKEN_OPEN_BRACE &&
        (begins_object(layout, begin) || layout_kind(layout, begin) == TOKEN_NAME))
        return layout_after_match(layout, begin + 1);
    if (word == KW_while || word == KW_for) return layout_after_match(layout, begin);
    if (word != KW_declare && word != KW_local) return 0;
    size_t i = begin + 1;
    while (i < layout->tokens.count && layout_kind(layout, i) != TOKEN_SEMICOLON &&
           layout_kind(layout, i) != TOKEN_OPEN_BRACE && layout_kind(layout, i) != TOKEN_CLOSE_BRACE)
        i++;
    return layout_kind(layout, i) == TOKEN_SEMICOLON ? i + 1 : 0;
}

// Narrows what is dropped, from all of begin..resume, to one part, for as long as that is a union.
static void drop_least(recovery_t *recovery, failure_t *failure) {
    const layout_t *layout = failure->layout;
    size_t begin = failure->statement.begin, end = failure->resume;
    while (!failure->statement.lacks_brace && failure->resume <= failure->statement.end) {
        keyword_t word = layout_directive(layout, begin);
        size_t head = word == KW_declare || word == KW_local ? begin + 3 : begin;
        if (layout_kind(layout, head) != TOKEN_CSG || !begins_object(layout, head) ||
            layout_after_match(layout, head + 1) != end || failure->error_token < head + 2)
            break;
        size_t part = head + 2, next;
        while ((next = after_part(layout, part)) != 0 && next <= failure->error_token) part = next;
        if (next == 0 || next >= end) break;
        size_t tail = next;
        for (size_t after; (after = after_part(layout, tail)) != 0 && after < end;) tail = after;
        poison_declared(recovery, layout, begin, head);
        poison_declared(recovery, layout, tail, end);
        LIST_PUSH(failure->gaps, (gap_t){layout_token(layout, tail)->begin, layout_token(layout, end - 1)->end});
        begin = part;
        failure->resume = end = next;
    }
    poison_declared(recovery, layout, begin, end);
}

// ---- Going on.

static bool unwind(recovery_t *recovery, const failure_t *failure) {
    frontend_t *frontend = recovery->frontend;
    size_t kept = 0;
    while (kept < frontend->controls.count && frontend->controls.items[kept].frame < failure->frame) kept++;
    kept += failure->conditionals;
    if (kept > frontend->controls.count ||
        (failure->conditionals > 0 && frontend->controls.items[kept - 1].frame != failure->frame))
        return false;
    frontend->controls.count = kept;
    while (frontend->arguments.count > 0)
        place_release(&frontend->scopes, &frontend->arguments.items[--frontend->arguments.count]);
    for (; frontend->input.top > failure->frame; input_pop(&frontend->input))
        if (frontend->input.top->has_scope) scopes_close(&frontend->scopes);
    frontend->compound_is_unread = false;
    frontend->named = NULL;
    return true;
}

// After a stray #end, or an unknown directive that declares nothing, it is not known how directives pair up.
static bool is_beyond_repair(const failure_t *failure) {
    const layout_t *layout = failure->layout;
    size_t at = failure->error_token;
    if (layout_is_clause(layout, at)) return true;
    bool is_unknown = layout_kind(layout, at) == TOKEN_DIRECTIVE && layout_directive(layout, at) == KW_NONE;
    bool lacks_hash =
        layout_kind(layout, at) == TOKEN_WORD && layout_token(layout, at)->symbol->token == TOKEN_DIRECTIVE;
    return (is_unknown || lacks_hash) && layout_kind(layout, at + 2) != TOKEN_EQUAL &&
           layout_text(layout, at)[1] != ' ';
}

static bool resume(recovery_t *recovery, failure_t *failure) {
    const layout_t *layout = failure->layout;
    if (is_beyond_repair(failure)) return false;
    failure->resume = layout_after_extra_braces(layout, failure->statement.end);
    if (failure->statement.lacks_brace)
        table_set(&recovery->unclosed, layout_token(layout, failure->statement.begin)->begin, 1);
    bool ok = unwind(recovery, failure);
    if (ok) drop_least(recovery, failure);
    if (!ok || (failure->resume >= layout->tokens.count && failure->frame->call == 0)) {
        memory_free(failure->gaps.items);
        return false;
    }
    frame_t *frame = failure->frame;
    uint32_t offset = failure->resume < layout->tokens.count ? layout_token(layout, failure->resume)->begin
                                                             : frame->source->start + frame->source->length;
    lexer_restart(frame->lexer, offset, failure->gaps);
    frame->next = frame->end = frame->buffer + 1;
    frame->buffer[0] = (token_t){.begin = offset};
    return true;
}

// ---- Judging the error.

// Retracts it if it only follows from an earlier one, and otherwise adds what the text around it suggests.
static bool review(recovery_t *recovery, span_t error) {
    frontend_t *frontend = recovery->frontend;
    const layout_t *layout = layout_at(recovery, error.begin);
    if (!layout) return true;
    size_t at = layout_find(layout, error.begin);
    const token_t *token = layout_token(layout, at);
    if (token->begin != error.begin) return true;
    if (has_symbol(token) && !token->symbol->binding) {
        bool is_name = token->kind == TOKEN_NAME && token->keyword != KW_dictionary && token->keyword != KW_global;
        if (token->symbol->is_poisoned || (is_name && recovery->lacks_names)) diag_retract(frontend->diag);
        token->symbol->is_poisoned |= is_name;
    }
    // A formula takes any name, and fails only at the '(' after it. A scene's own check may fail for what was dropped.
    const token_t *before = layout_token(layout, at - 1);
    if ((before->kind == TOKEN_NAME && before->symbol->is_poisoned && !before->symbol->binding &&
         token->kind == TOKEN_OPEN_PARENTHESIS) ||
        (layout_directive(layout, at) == KW_error && recovery->errors > 0))
        diag_retract(frontend->diag);
    if (frontend->diag->failed) hint_improve(&(error_context_t){frontend, &recovery->layouts, layout, at, error});
    return layout_directive(layout, at) != KW_error;
}

// Shows the error unless it was shown before. False once there have been enough.
static bool publish(recovery_t *recovery) {
    diag_t *diag = recovery->frontend->diag;
    if (diag->held.count == 0) return true;
    uint32_t place = diag->held.items[0].span.begin;
    if (table_get(&recovery->reported, place)) {
        diag_retract(diag);
        return true;
    }
    table_set(&recovery->reported, place, 1);
    if (++recovery->errors == RECOVER_MAX_ERRORS)
        diag_note(diag, (span_t){0}, "that makes %d errors, so the rest of the scene is not read", RECOVER_MAX_ERRORS);
    diag_flush(diag);
    return recovery->errors < RECOVER_MAX_ERRORS;
}

// A file that the scene has open would be left with parts missing, so that ends the reading too.
static bool recover(recovery_t *recovery) {
    frontend_t *frontend = recovery->frontend;
    diag_t *diag = frontend->diag;
    if (diag->held.count == 0 || diag->held.items[0].severity != SEVERITY_ERROR) return false;
    span_t error = diag->held.items[0].span;
    failure_t failure;
    bool is_found = find_failure(recovery, error, &failure), goes_on = is_found;
    error_context_t context = {frontend, &recovery->layouts, NULL, 0, error};
    if (is_found) {
        context.layout = failure.layout;
        context.at = failure.last_read;
        context.error.call = failure.frame->call;
    }
    if (is_found && hint_runaway_string(&context, &failure.statement)) goes_on = false;
    else if (!is_found || !failure.statement.lacks_brace || !hint_missing_brace(&context, &failure.statement))
        goes_on &= review(recovery, error);
    return publish(recovery) && goes_on && frontend->open_files.count == 0 && resume(recovery, &failure);
}

bool recover_run(frontend_t *frontend) {
    diag_t *diag = frontend->diag;
    recovery_t recovery = {frontend};
    bool was_quiet = diag->quiet;
    diag->holds_errors = true;
    for (int attempts = 1; !parse_run(&(parse_t){0}, frontend, TOKEN_START_SCENE); attempts++) {
        frontend->has_failed = diag->quiet = true; // warnings and #debug text could now be wrong
        if (frontend->is_over_budget || !recover(&recovery) || attempts == RECOVER_MAX_ATTEMPTS) break;
        diag->failed = false;
        ast_free_nodes(&frontend->tree, &(ast_mark_t){.node_count = 0});
    }
    diag_flush(diag);
    diag->holds_errors = false;
    diag->quiet = was_quiet;
    diag->failed = frontend->has_failed;
    layout_free_all(recovery.layouts);
    table_free(&recovery.reported);
    table_free(&recovery.unclosed);
    return !frontend->has_failed;
}
