#include "syntax/preprocessor/input.h"

#include <stdlib.h>

#include "base/runtime/runtime.h"

enum { BUFFER_TOKENS = 256 };

// The bottom frame is empty and stays, so that there is always a top.
void input_init(input_t *input) {
    input->frames = input->top = memory_alloc(INPUT_MAX_FRAMES + 1, sizeof(frame_t));
    *input->top = (frame_t){0};
}

void input_free(input_t *input) {
    while (input->top > input->frames) input_pop(input);
    memory_free(input->frames);
}

frame_t *input_push_file(input_t *input, source_t *source, symbols_t *symbols, uint32_t call) {
    token_t *buffer = memory_zeroed(BUFFER_TOKENS + 1, sizeof *buffer);
    lexer_t *lexer = lexer_create(source, symbols); // first, so that input_place never meets half a frame
    *++input->top = (frame_t){buffer + 1, buffer + 1, NULL, lexer, buffer, source, call, .declared_at = UINT64_MAX};
    return input->top;
}

frame_t *input_push_recording(input_t *input, recording_t *recording, const token_t *begin, const token_t *end,
                              uint32_t call) {
    const source_t *source = input->top->source;
    recording->counted.references++;
    *++input->top = (frame_t){begin, end, recording, NULL, NULL, source, call, .declared_at = UINT64_MAX};
    return input->top;
}

void input_pop(input_t *input) {
    frame_t *frame = input->top--;
    if (frame->recording) {
        counted_release(&frame->recording->counted);
    } else {
        lexer_destroy(frame->lexer);
        memory_free(frame->buffer);
    }
}

span_t input_place(const input_t *input) {
    for (const frame_t *frame = input->top; frame > input->frames; frame--) {
        bool has_begun = frame->recording ? frame->next > frame->recording->tokens.items : frame->next[-1].begin != 0;
        if (has_begun) return frame_span(frame, frame->next - 1);
    }
    return (span_t){0};
}

// The token before `next` is kept too, so that it can be taken back.
bool frame_refill(frame_t *frame) {
    if (!frame->lexer) return false;
    runtime_check();
    size_t left = (size_t)(frame->end - frame->next);
    memmove(frame->buffer, frame->next - 1, (left + 1) * sizeof(token_t));
    frame->next = frame->buffer + 1;
    frame->end = frame->next + left;
    if (left < BUFFER_TOKENS) frame->end += lexer_read(frame->lexer, frame->buffer + 1 + left, BUFFER_TOKENS - left);
    return frame->next < frame->end;
}

typedef enum { ROLE_NONE, ROLE_OPENS, ROLE_CONTINUES, ROLE_CLOSES } role_t;

static role_t role_of(const token_t *token) {
    if (token->kind != TOKEN_DIRECTIVE) return ROLE_NONE;
    switch (token->keyword) {
    case KW_if:
    case KW_ifdef:
    case KW_ifndef:
    case KW_switch:
    case KW_while:
    case KW_for:
    case KW_macro: return ROLE_OPENS;
    case KW_else:
    case KW_elseif:
    case KW_case:
    case KW_range: return ROLE_CONTINUES;
    case KW_end: return ROLE_CLOSES;
    default: return ROLE_NONE;
    }
}

static void destroy_recording(counted_t *counted) {
    memory_free(((recording_t *)counted)->tokens.items);
    memory_free(counted);
}

recording_t *frame_record(frame_t *frame, diag_t *diag) {
    recording_t *recording = memory_zeroed(1, sizeof *recording);
    recording->counted = (counted_t){1, destroy_recording};
    LIST(size_t) open = {0}; // the latest clause of each directive that awaits its #end
    frame->next--;
    do {
        if (!frame_peek(frame)) {
            const token_t *opener = &recording->tokens.items[0];
            diag_error(diag, frame_span(frame, opener), "this #%s has no #end", keyword_name(opener->keyword));
            counted_release(&recording->counted);
            recording = NULL;
            break;
        }
        size_t at = recording->tokens.count;
        LIST_PUSH(recording->tokens, *frame->next);
        role_t role = role_of(frame->next++);
        if (open.count > 0 && (role == ROLE_CONTINUES || role == ROLE_CLOSES)) {
            size_t clause = open.items[--open.count];
            recording->tokens.items[clause].jump = (uint32_t)(at - clause);
        }
        if (role == ROLE_OPENS || role == ROLE_CONTINUES) LIST_PUSH(open, at);
    } while (open.count > 0);
    memory_free(open.items);
    return recording;
}

const token_t *frame_skip_clause(frame_t *frame, const token_t *clause) {
    if (frame->recording) {
        frame->next = clause + clause->jump + 1;
        return clause + clause->jump;
    }
    for (size_t depth = 0; frame_peek(frame);) {
        role_t role = role_of(frame->next++);
        if (depth == 0 && (role == ROLE_CONTINUES || role == ROLE_CLOSES)) return frame->next - 1;
        if (role == ROLE_OPENS) depth++;
        if (role == ROLE_CLOSES) depth--;
    }
    return NULL;
}
