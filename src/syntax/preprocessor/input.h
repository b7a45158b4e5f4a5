// Where tokens come from: a stack of files being scanned and of recordings being replayed.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_INPUT_H
#define SCNRAY_SYNTAX_PREPROCESSOR_INPUT_H

#include "base/diag/diag.h"
#include "syntax/lexer/lexer.h"

// Includes, macro calls and loops within one another. POV-Ray stops at about 100.
enum { INPUT_MAX_FRAMES = 1000 };

// A file holds only a few tokens at a time, so a mesh of any size streams through.
typedef struct {
    const token_t *next, *end;
    recording_t *recording; // either this,
    lexer_t *lexer;         // or this, with
    token_t *buffer;
    const source_t *source; // the file that is being read, or that the recording is played from
    uint32_t call;          // for spans
    bool has_scope, is_macro;
    uint64_t declared_at; // how many tokens had been delivered when a declaration here last ended
} frame_t;

// See syntax/watchdog.h.
typedef struct {
    uint64_t steps;
    double began;    // in seconds of processor time
    int next_notice; // in seconds after that
} watchdog_t;

typedef struct {
    frame_t *frames, *top;
    watchdog_t watchdog;
} input_t;

void input_init(input_t *input);
void input_free(input_t *input);

static inline bool input_is_full(const input_t *input) { return input->top == input->frames + INPUT_MAX_FRAMES; }

frame_t *input_push_file(input_t *input, source_t *source, symbols_t *symbols, uint32_t call);
frame_t *input_push_recording(input_t *input, recording_t *recording, const token_t *begin, const token_t *end,
                              uint32_t call);
void input_pop(input_t *input);

// The token that was taken last, or no place if there is none.
span_t input_place(const input_t *input);

// Tops up a file's buffer, moving the tokens that are still in it. False if no token is left.
bool frame_refill(frame_t *frame);

// The frame's next token, or NULL at its end. To take it, step `next`; one step back is always possible.
static inline const token_t *frame_peek(frame_t *frame) {
    return frame->next < frame->end || frame_refill(frame) ? frame->next : NULL;
}

static inline bool frame_next_is(frame_t *frame, int kind) {
    const token_t *token = frame_peek(frame);
    return token && token->kind == kind;
}

static inline span_t frame_span(const frame_t *frame, const token_t *token) {
    return (span_t){token->begin, token->end, frame->call};
}

// Records a file's tokens from the directive just taken to its #end. Without an #end, it reports that and gives NULL.
recording_t *frame_record(frame_t *frame, diag_t *diag);

// Skips to just past the next #else, #elseif, #case, #range or #end at this depth, and returns it; NULL if none comes.
// `clause` is the last such directive, or the one that opened them; only recordings need it.
const token_t *frame_skip_clause(frame_t *frame, const token_t *clause);

#endif
