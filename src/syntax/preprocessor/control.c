// Conditionals and loops. They only move the reading position, and so may begin and end anywhere in the text.
#include "syntax/preprocessor/directive.h"
#include "syntax/preprocessor/preprocessor.h"
#include "syntax/watchdog.h"

static control_t *innermost(frontend_t *frontend) { return &LIST_LAST(frontend->controls); }

static bool report_unclosed(frontend_t *frontend, const control_t *control) {
    return diag_error(frontend->diag, control->span, "this #%s has no #end", keyword_name(control->kind));
}

bool control_check_closed(frontend_t *frontend, const frame_t *frame) {
    return frontend->controls.count == 0 || innermost(frontend)->frame != frame ||
           report_unclosed(frontend, innermost(frontend));
}

// A directive's parentheses may come from a macro, which is then still the top frame. They may not reach out of the
// directive's own frame, nor leave a directive of their own open.
static bool check_heading_end(frontend_t *frontend, size_t depth, span_t span) {
    if (frontend->diag->failed) return false;
    if (frontend->controls.count != depth)
        return diag_error(frontend->diag, span, "a directive within these parentheses must also end within them");
    while (frontend->input.top > innermost(frontend)->frame && !frame_peek(frontend->input.top))
        preprocessor_pop_frame(frontend);
    return frontend->input.top == innermost(frontend)->frame ||
           diag_error(frontend->diag, span, "these parentheses must end in the file or macro where they begin");
}

static bool read_float(frontend_t *frontend, double *number) {
    size_t depth = frontend->controls.count;
    span_t span = innermost(frontend)->span;
    return parse_float(frontend, TOKEN_START_CONDITION, number, NULL) && check_heading_end(frontend, depth, span);
}

// Reads what follows the directive, and says whether the text after it is to be read.
static bool test_clause(frontend_t *frontend, keyword_t clause, bool *holds) {
    size_t depth = frontend->controls.count;
    span_t span = innermost(frontend)->span;
    double numbers[2] = {0}, value = innermost(frontend)->limit;
    *holds = true;
    switch (clause) {
    case KW_ifdef:
    case KW_ifndef:
        if (!preprocessor_is_defined(frontend, holds)) return false;
        *holds = *holds == (clause == KW_ifdef);
        return check_heading_end(frontend, depth, span);
    case KW_if:
    case KW_elseif:
    case KW_while:
    case KW_case:
        if (!read_float(frontend, numbers)) return false;
        *holds = clause == KW_case ? !value_truth(numbers[0] - value) : value_truth(numbers[0]);
        return true;
    case KW_range:
        if (!preprocessor_expect(frontend, TOKEN_OPEN_PARENTHESIS, "after #range") ||
            !parse_floats(frontend, "#range", 2, 2, numbers))
            return false;
        *holds = numbers[0] <= value && value <= numbers[1];
        return check_heading_end(frontend, depth, span);
    default: return true;
    }
}

static bool check_clause(frontend_t *frontend, const token_t *token) {
    const frame_t *frame = frontend->input.top;
    span_t span = frame_span(frame, token);
    keyword_t clause = token->keyword;
    control_t *control =
        frontend->controls.count > 0 && innermost(frontend)->frame == frame ? innermost(frontend) : NULL;
    bool wants_switch = clause == KW_case || clause == KW_range;
    bool fits = control && (clause == KW_end || (!control_is_loop(control) &&
                                                 (clause == KW_else || wants_switch == (control->kind == KW_switch))));
    if (!fits) {
        const char *owner = clause == KW_end ? "#if, #switch, loop or #macro" : wants_switch ? "#switch" : "#if";
        diag_error(frontend->diag, span, "this #%s belongs to no %s", keyword_name(clause), owner);
        if (control) diag_note(frontend->diag, control->span, "this #%s is still open", keyword_name(control->kind));
        return false;
    }
    if (control->after_else && clause != KW_end && control->kind != KW_switch)
        return diag_error(frontend->diag, span, "this #%s comes after the #else of its #if", keyword_name(clause));
    control->after_else |= clause == KW_else;
    control->clause = token;
    return true;
}

// Skips to the first clause that holds or, if not `testing`, past the #end.
static bool skip(frontend_t *frontend, bool testing) {
    for (bool holds = false; !holds;) {
        const token_t *token = frame_skip_clause(innermost(frontend)->frame, innermost(frontend)->clause);
        if (!token) return report_unclosed(frontend, innermost(frontend));
        if (!check_clause(frontend, token)) return false;
        if (token->keyword == KW_end) {
            frontend->controls.count--;
            break;
        }
        if (testing && !test_clause(frontend, token->keyword, &holds)) return false;
    }
    return true;
}

static bool test_or_skip(frontend_t *frontend, keyword_t clause) {
    bool holds;
    return test_clause(frontend, clause, &holds) && (holds || skip(frontend, true));
}

static bool counter_is_past(const control_t *loop, double counter) {
    return !((counter - loop->limit) * copysign(1, loop->step) < VALUE_TOLERANCE);
}

static bool begin_for(frontend_t *frontend, span_t span) {
    size_t depth = frontend->controls.count;
    double numbers[3] = {0, 0, 1};
    span_t name_span;
    symbol_t *counter = preprocessor_expect(frontend, TOKEN_OPEN_PARENTHESIS, "after #for")
                            ? directive_target(frontend, "to count with", &name_span)
                            : NULL;
    if (!counter || !parse_floats(frontend, "#for", 2, 3, numbers) || !check_heading_end(frontend, depth, span))
        return false;
    if (numbers[2] == 0)
        return diag_error(frontend->diag, span, "the step of this #for is zero, so it would never end");

    control_t *loop = innermost(frontend);
    loop->counter = counter;
    loop->limit = numbers[1];
    loop->step = numbers[2];
    loop->body = loop->frame->next;
    value_t start = value_float(numbers[0]);
    scopes_assign(&frontend->scopes, counter, scopes_level(&frontend->scopes), &start);
    return !counter_is_past(loop, numbers[0]) || skip(frontend, false);
}

static bool repeat_for(frontend_t *frontend) {
    const control_t *loop = innermost(frontend);
    const binding_t *binding = loop->counter->binding;
    if (!binding || !value_is_float(place_read(&binding->place)))
        return diag_error(frontend->diag, loop->span, "the counter '%s' of this #for is no longer a float",
                          loop->counter->text);
    value_t next = value_float(place_read(&binding->place)->n[0] + loop->step);
    place_write(&binding->place, &next);
    if (counter_is_past(loop, next.n[0])) frontend->controls.count--;
    else loop->frame->next = loop->body;
    return true;
}

static bool reach_end(frontend_t *frontend, const token_t *token) {
    const token_t *opener = frontend->controls.count > 0 ? innermost(frontend)->clause : NULL;
    if (!check_clause(frontend, token)) return false;
    control_t *control = innermost(frontend);
    control->clause = opener;
    if (control_is_loop(control)) {
        control->rounds++;
        watchdog_step(frontend, control->span);
    }
    if (control->kind == KW_for) return repeat_for(frontend);
    if (control->kind == KW_while) {
        control->frame->next = control->body;
        return test_or_skip(frontend, KW_while);
    }
    frontend->controls.count--;
    return true;
}

// Leaves the innermost #switch, loop or macro.
static bool leave(frontend_t *frontend, span_t span) {
    frame_t *frame = frontend->input.top;
    while (frontend->controls.count > 0 && innermost(frontend)->frame == frame) {
        bool is_target = innermost(frontend)->kind == KW_switch || control_is_loop(innermost(frontend));
        if (!skip(frontend, false)) return false;
        if (is_target) return true;
    }
    if (!frame->is_macro) return diag_error(frontend->diag, span, "this #break is in no #switch, loop or macro");
    frame->next = frame->end;
    return true;
}

static void open_control(frontend_t *frontend, const token_t *token, span_t span) {
    frame_t *frame = frontend->input.top;
    LIST_PUSH(frontend->controls,
              (control_t){.kind = token->keyword, .span = span, .frame = frame, .clause = token, .body = frame->next});
}

bool control_run(frontend_t *frontend, const token_t *token, span_t span) {
    keyword_t keyword = token->keyword;
    double value;
    bool holds;
    switch (keyword) {
    case KW_end: return reach_end(frontend, token);
    case KW_break: return leave(frontend, span);
    case KW_for: open_control(frontend, token, span); return begin_for(frontend, span);
    case KW_switch:
        open_control(frontend, token, span);
        if (!read_float(frontend, &value)) return false;
        innermost(frontend)->limit = value;
        return skip(frontend, true);
    case KW_else:
    case KW_elseif:
    case KW_case:
    case KW_range:
        // The clause before was being read. An #if is then finished, but a #switch falls through until a #break.
        if (!check_clause(frontend, token)) return false;
        return innermost(frontend)->kind == KW_switch ? test_clause(frontend, keyword, &holds) : skip(frontend, false);
    default: open_control(frontend, token, span); return test_or_skip(frontend, keyword);
    }
}
