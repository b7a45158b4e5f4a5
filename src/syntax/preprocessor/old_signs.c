#include "syntax/preprocessor/old_signs.h"

#include "syntax/preprocessor/preprocessor.h"

// What the innermost bracket holds. `parse->sign_contexts` is a stack of these, with its top in the lowest bits; below
// what it has room for, all is IN_LIST.
typedef enum { IN_LIST, IN_VECTOR, IN_COLOUR, IN_PARENTHESES, IN_FORMULA } sign_context_t;

enum { CONTEXT_BITS = 3, CONTEXT_MASK = (1 << CONTEXT_BITS) - 1 };

static sign_context_t top(const parse_t *parse) { return (sign_context_t)(parse->sign_contexts & CONTEXT_MASK); }
static void push(parse_t *parse, sign_context_t context) {
    parse->sign_contexts = parse->sign_contexts << CONTEXT_BITS | context;
}
static void pop(parse_t *parse) { parse->sign_contexts >>= CONTEXT_BITS; }

static bool follows_value(const parse_t *parse) {
    int last = parse->last_kind;
    return last == TOKEN_NUMBER || last == TOKEN_NUMERIC || last == TOKEN_CLOSE_PARENTHESIS ||
           (last == TOKEN_GREATER && parse->closed_vector);
}

static sign_context_t context_of_parentheses(const parse_t *parse) {
    int last = parse->last_kind;
    if (top(parse) == IN_FORMULA || last == TOKEN_FUNCTION) return IN_FORMULA;
    bool is_call = last == TOKEN_BUILTIN || last == TOKEN_STRING_BUILTIN || last == TOKEN_CALLABLE;
    return is_call ? IN_LIST : IN_PARENTHESES;
}

// Only a function's braces follow its parameters or its size.
static sign_context_t context_of_braces(const parse_t *parse) {
    return parse->last_kind == TOKEN_FUNCTION || follows_value(parse) ? IN_FORMULA : IN_LIST;
}

// A colour's expression ends at a keyword, a separator or a closing bracket.
static bool ends_colour(const parse_t *parse, int kind) {
    if (kind == TOKEN_BUILTIN || parse->last_kind == TOKEN_DOT) return false;
    return (kind >= TOKEN_SHAPE && kind <= TOKEN_TERM) || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON ||
           kind == TOKEN_CLOSE_BRACE || kind == TOKEN_CLOSE_BRACKET || kind == TOKEN_CLOSE_PARENTHESIS;
}

static bool opens_vector(const parse_t *parse) {
    return top(parse) != IN_FORMULA && (top(parse) != IN_PARENTHESES || !follows_value(parse));
}

bool old_signs_begins_value(parse_t *parse, int kind) {
    if (top(parse) == IN_COLOUR && ends_colour(parse, kind)) pop(parse);
    switch (kind) {
    case TOKEN_MINUS:
    case TOKEN_PLUS: return top(parse) <= IN_VECTOR && follows_value(parse);
    case TOKEN_COLOR:
    case TOKEN_MODEL: push(parse, IN_COLOUR); break;
    case TOKEN_OPEN_PARENTHESIS: push(parse, context_of_parentheses(parse)); break;
    case TOKEN_OPEN_BRACE: push(parse, context_of_braces(parse)); break;
    case TOKEN_OPEN_BRACKET: push(parse, IN_LIST); break;
    case TOKEN_CLOSE_PARENTHESIS:
    case TOKEN_CLOSE_BRACE:
    case TOKEN_CLOSE_BRACKET: pop(parse); break;
    case TOKEN_LESS:
        if (opens_vector(parse)) push(parse, IN_VECTOR);
        break;
    case TOKEN_GREATER:
        parse->closed_vector = top(parse) == IN_VECTOR;
        if (parse->closed_vector) pop(parse);
        break;
    default: break;
    }
    return false;
}
