// The parser's shifts and reductions, for an observer.
//
// Bison tells of them only in its trace ("Tracing Your Parser" in its manual). grammar/scene.y sends the trace's text
// here through YYFPRINTF, and each symbol's place and node through %printer. The lines that matter are
//
//     Shifting token a number ()
//     Reducing stack by rule 71 (line 290):
//        $1 = nterm expression ()
//        $2 = token + ()
//        $3 = nterm expression ()
//     -> $$ = nterm expression ()
#ifndef SCNRAY_SYNTAX_PARSER_TRACE_H
#define SCNRAY_SYNTAX_PARSER_TRACE_H

#include "syntax/parser/parse.h"

// Runs the grammar with its trace turned on.
void trace_run(parse_t *parse, const parse_observer_t *observer);

// These three are for the run in progress on this thread.
void trace_token(const lexeme_t *token, bool is_start);
void trace_printf(const char *format, ...) PRINTF_LIKE(1, 2);
void trace_symbol(span_t span, const node_t *expression);

#endif
