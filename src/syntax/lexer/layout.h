// A file as its writer sees it: all its tokens, unexpanded, with their lines' indentation. It is made only after an
// error, to tell where statements end when the grammar no longer can. Tokens are named by their index.
#ifndef SCNRAY_SYNTAX_LEXER_LAYOUT_H
#define SCNRAY_SYNTAX_LEXER_LAYOUT_H

#include "syntax/lexer/lexer.h"

// A larger file is a program's output, and its tokens would take too much memory.
enum { LAYOUT_MAX_BYTES = 4 << 20 };

typedef struct {
    token_t token;
    uint32_t indent; // of its line
    bool begins_line;
} laid_token_t;

typedef struct layout {
    source_t *source;
    LIST(laid_token_t) tokens;
    struct layout *next;
} layout_t;

// Finds the file's layout in the list, or adds it. NULL if the file is too large.
const layout_t *layout_of(layout_t **list, source_t *source, symbols_t *symbols);
void layout_free_all(layout_t *list);

// Any index may be asked for; beyond either end lies TOKEN_END.
const token_t *layout_token(const layout_t *layout, size_t index);
static inline int layout_kind(const layout_t *layout, size_t index) { return layout_token(layout, index)->kind; }
keyword_t layout_directive(const layout_t *layout, size_t index); // KW_NONE for other tokens
const char *layout_text(const layout_t *layout, size_t index);    // from there to the end of the file
span_t layout_span(const layout_t *layout, size_t index, uint32_t call);

// The last token that begins at or before the offset, or the first of all.
size_t layout_find(const layout_t *layout, uint32_t offset);

bool layout_opens_conditional(const layout_t *layout, size_t index);
bool layout_is_clause(const layout_t *layout, size_t index); // #else, #case and the like, or #end

// Past the directive and its parentheses, if it has any.
size_t layout_after_heading(const layout_t *layout, size_t directive);

// Past the '}' or #end that matches a '{' or a directive; 0 if there is none.
size_t layout_after_match(const layout_t *layout, size_t opener);

typedef struct {
    size_t begin, end;
    bool lacks_brace;  // so its end is judged by indentation, as are:
    size_t open_brace; // the '{' that is not closed,
    size_t brace_due;  // and the token before which it should have been
} statement_t;

statement_t layout_statement(const layout_t *layout, size_t begin);

// If a '}' too many lies ahead, and by its indentation ends what came before `from`, the statement after it. Or `from`.
size_t layout_after_extra_braces(const layout_t *layout, size_t from);

#endif
