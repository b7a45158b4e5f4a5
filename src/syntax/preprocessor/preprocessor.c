#include "syntax/preprocessor/preprocessor.h"

#include "syntax/lexer/literal.h"
#include "syntax/parser/trace.h"
#include "syntax/preprocessor/dictionary.h"
#include "syntax/preprocessor/directive.h"
#include "syntax/preprocessor/element.h"
#include "syntax/preprocessor/old_signs.h"
#include "syntax/preprocessor/value_end.h"
#include "syntax/watchdog.h"

#define OUT_OF_LINE __attribute__((noinline)) // see parse_next_token

enum { PLAIN_VECTOR_TOKENS = 9 }; // the most that follow the `<`

// ---- Tokens with directives run.

bool preprocessor_has_room(frontend_t *frontend, span_t span) {
    watchdog_step(frontend, span);
    return !input_is_full(&frontend->input) ||
           diag_error(frontend->diag, span,
                      "includes and macro calls are nested more than %d deep; does one call itself without end?",
                      INPUT_MAX_FRAMES);
}

bool preprocessor_pop_frame(frontend_t *frontend) {
    if (!control_check_closed(frontend, frontend->input.top)) return false;
    if (frontend->input.top->has_scope) scopes_close(&frontend->scopes);
    input_pop(&frontend->input);
    return true;
}

static const token_t END = {.kind = TOKEN_END}, FAILURE = {.kind = TOKEN_FAILURE}, COMPOUND = {.kind = TOKEN_COMPOUND};

// What to do when a frame has run out: NULL to go on in the one below.
static OUT_OF_LINE const token_t *leave_frame(frontend_t *frontend, const parse_t *parse) {
    const frame_t *frame = frontend->input.top;
    if (parse && value_may_end(parse) && frame <= parse->frame) return &END;
    if (frame == frontend->input.frames + 1) return control_check_closed(frontend, frame) ? &END : &FAILURE;
    return preprocessor_pop_frame(frontend) ? NULL : &FAILURE;
}

static inline bool run_directive(frontend_t *frontend, const token_t *token) {
    return frontend_step(frontend, frame_span(frontend->input.top, token)) && directive_run(frontend, token);
}

// What to do about a directive: NULL once it has run.
static OUT_OF_LINE const token_t *meet_directive(frontend_t *frontend, const parse_t *parse) {
    if (value_may_end(parse) && value_ends_at_directive(parse)) return &END;
    if (!run_directive(frontend, frontend->input.top->next++)) return &FAILURE;
    return frontend->compound_is_unread ? &COMPOUND : NULL;
}

// The result is good until the top frame is next touched. `parse` may be NULL.
static inline const token_t *next_unresolved(frontend_t *frontend, const parse_t *parse) {
    for (const token_t *instead = NULL;;) {
        frame_t *frame = frontend->input.top;
        const token_t *token = frame_peek(frame);
        if (!token) instead = leave_frame(frontend, parse);
        else if (token->kind == TOKEN_DIRECTIVE) instead = meet_directive(frontend, parse);
        else if (token->kind == TOKEN_SEMICOLON && frame->declared_at == frontend->delivered)
            frame->next++; // it ends a declaration
        else return frame->next++;
        if (instead) return instead;
    }
}

static span_t span_of(const frontend_t *frontend, const token_t *token) {
    const frame_t *frame = frontend->input.top;
    if (token != &END) return frame_span(frame, token);
    uint32_t end = frame->source->start + frame->source->length;
    return (span_t){end, end, 0};
}

symbol_t *preprocessor_name(frontend_t *frontend, const char *where, span_t *span) {
    const token_t *token = next_unresolved(frontend, NULL);
    *span = span_of(frontend, token);
    frontend->delivered++;
    if (token->kind == TOKEN_NAME) {
        preprocessor_take(frontend, &(lexeme_t){TOKEN_NAME, *span, token->symbol});
        return token->symbol;
    }
    symbol_t *word = token->keyword != KW_NONE ? token->symbol : NULL;
    if (token->kind == TOKEN_WORD && token->keyword == KW_local && element_key_follows(frontend)) return word;
    if (word) diag_error(frontend->diag, *span, "'%s' is a keyword, and cannot be used as a name", word->text);
    else diag_error(frontend->diag, *span, "expected a name %s", where);
    return NULL;
}

// ---- Names.

static OUT_OF_LINE int kind_of_value(frontend_t *frontend, const value_t *value, span_t span) {
    value_retain(value);
    ast_own_value(&frontend->tree, value);
    switch (value->kind) {
    case VALUE_NUMBERS: return TOKEN_NUMERIC;
    case VALUE_STRING: return TOKEN_STRING;
    case VALUE_BLOCK:
        return value->type == KW_function || value->type == KW_spline ? TOKEN_CALLABLE : TOKEN_DECLARED_BLOCK;
    case VALUE_ARRAY:
    case VALUE_DICTIONARY: return TOKEN_DECLARED_BLOCK;
    case VALUE_MACRO: diag_error(frontend->diag, span, "a macro is called by its name alone"); return TOKEN_FAILURE;
    default:
        diag_error(frontend->diag, span, "this element of the array has not been given a value");
        return TOKEN_FAILURE;
    }
}

static inline node_t *add_leaf(frontend_t *frontend, lexeme_t *lexeme, node_kind_t kind) {
    return lexeme->leaf = ast_leaf(&frontend->tree, kind, lexeme->symbol, lexeme->span);
}

// Keeps a token that was made from several, which could not be taken back by stepping back in its frame.
static int remember_compound(frontend_t *frontend, int kind, lexeme_t *lexeme) {
    lexeme->kind = kind;
    frontend->compound = *lexeme;
    frontend->compound_at = frontend->delivered + 1;
    return kind;
}

static int reread_compound(frontend_t *frontend, lexeme_t *lexeme) {
    frontend->compound_is_unread = false;
    *lexeme = frontend->compound;
    return remember_compound(frontend, lexeme->kind, lexeme);
}

// Such a token is a leaf to the parser, but its node has children: what is read between these two calls.
static node_t *begin_compound(frontend_t *frontend, open_node_t *open, lexeme_t *lexeme, node_kind_t kind) {
    ast_open(&frontend->tree, open, add_leaf(frontend, lexeme, kind));
    return lexeme->leaf;
}

static int end_compound(frontend_t *frontend, int kind, lexeme_t *lexeme) {
    ast_close(&frontend->tree);
    lexeme->span = lexeme->leaf->whole = lexeme->leaf->span;
    if (kind == TOKEN_NAME || kind == TOKEN_FAILURE) lexeme->leaf = NULL;
    return kind == TOKEN_FAILURE ? kind : remember_compound(frontend, kind, lexeme);
}

// An element, or a name in `local` or `global`; `binding` is NULL if there is no such name.
static int read_element(frontend_t *frontend, const binding_t *binding, bool is_optional, node_t *name) {
    place_t place = binding ? binding->place : (place_t){0};
    bool is_constant = binding && binding->is_constant;
    if (binding && !preprocessor_subscripts(frontend, &place, &name->span)) return TOKEN_FAILURE;
    frontend->element = place;
    frontend->named = binding && !is_constant ? &frontend->element : NULL;
    frontend->named_span = name->span;
    name->value = binding ? *place_read(&place) : (value_t){VALUE_NONE};
    if (name->value.kind == VALUE_NONE && is_optional)
        return element_skip_subscripts(frontend) ? TOKEN_NAME : TOKEN_FAILURE;
    if (name->value.kind == VALUE_NONE &&
        (!binding || (place.depth > 0 && place.index[place.depth - 1] & VALUE_KEY_BIT))) {
        diag_error(frontend->diag, name->span, "the dictionary has no entry with this key");
        return TOKEN_FAILURE;
    }
    return kind_of_value(frontend, &name->value, name->span);
}

static bool next_is_optional(const frontend_t *frontend) { return frontend->optional_at == frontend->delivered + 1; }

static OUT_OF_LINE int resolve_element(frontend_t *frontend, const binding_t *binding, lexeme_t *lexeme) {
    open_node_t open;
    node_t *name = begin_compound(frontend, &open, lexeme, NODE_NAME);
    return end_compound(frontend, read_element(frontend, binding, next_is_optional(frontend), name), lexeme);
}

static inline int resolve_name(frontend_t *frontend, binding_t *binding, lexeme_t *lexeme) {
    if (binding->deprecation) {
        diag_warning(frontend->diag, lexeme->span, "%s", binding->deprecation);
        if (binding->deprecated_once) binding->deprecation = NULL;
    }
    const value_t *value = place_read(&binding->place);
    if (value_is_container(value) && element_follows(frontend, value))
        return resolve_element(frontend, binding, lexeme);
    frontend->named = binding->is_constant ? NULL : &binding->place;
    frontend->named_span = lexeme->span;
    add_leaf(frontend, lexeme, NODE_NAME)->value = *value;
    return value->kind == VALUE_NUMBERS ? TOKEN_NUMERIC : kind_of_value(frontend, value, lexeme->span);
}

static int resolve_scoped(frontend_t *frontend, keyword_t scope, lexeme_t *lexeme) {
    bool is_optional = next_is_optional(frontend);
    target_t target;
    open_node_t open;
    node_t *name = begin_compound(frontend, &open, lexeme, NODE_NAME);
    int kind = element_scoped_name(frontend, scope, &target, &name->span)
                   ? read_element(frontend, scopes_find(target.symbol, target.level), is_optional, name)
                   : TOKEN_FAILURE;
    return end_compound(frontend, kind, lexeme);
}

static int resolve_dictionary(frontend_t *frontend, lexeme_t *lexeme) {
    open_node_t open;
    bool ok = dictionary_read(frontend, begin_compound(frontend, &open, lexeme, NODE_DICTIONARY));
    frontend->named = NULL;
    return end_compound(frontend, ok ? TOKEN_DECLARED_BLOCK : TOKEN_FAILURE, lexeme);
}

static OUT_OF_LINE int resolve_defined(frontend_t *frontend, lexeme_t *lexeme) {
    open_node_t open;
    node_t *node = begin_compound(frontend, &open, lexeme, NODE_DEFINED);
    bool defined = false, ok = preprocessor_is_defined(frontend, &defined);
    node->value = value_float(defined);
    return end_compound(frontend, ok ? TOKEN_NUMBER : TOKEN_FAILURE, lexeme);
}

static OUT_OF_LINE int resolve_string(frontend_t *frontend, lexeme_t *lexeme) {
    node_t *leaf = add_leaf(frontend, lexeme, NODE_STRING);
    leaf->value = literal_string(lexeme->symbol, frontend->diag, lexeme->span);
    ast_own_value(&frontend->tree, &leaf->value);
    return TOKEN_STRING;
}

// A word to which the scene has given no meaning of its own.
static OUT_OF_LINE int resolve_word(frontend_t *frontend, keyword_t word, lexeme_t *lexeme) {
    switch (word) {
    case KW_NONE: return TOKEN_NAME;
    case KW_spectrum: return TOKEN_SPECTRUM;
    case KW_tau:
        frontend->named = NULL;
        add_leaf(frontend, lexeme, NODE_NAME)->value = value_float(2 * PI);
        return TOKEN_NUMERIC;
    case KW_dictionary: return resolve_dictionary(frontend, lexeme);
    case KW_local:
    case KW_global: return element_key_follows(frontend) ? resolve_scoped(frontend, word, lexeme) : TOKEN_WORD;
    default: return TOKEN_WORD;
    }
}

// There `version` can only be the directive, without its '#'.
static bool is_between_statements(const parse_t *parse) {
    if (!parse || parse->frontend->parse_depth > 1 || parse->frontend->brackets.count > 0) return false;
    int last = parse->last_kind;
    return last == TOKEN_END || last == TOKEN_CLOSE_BRACE || last == TOKEN_SEMICOLON || last == TOKEN_DECLARED_BLOCK;
}

// Fills in the lexeme but for its kind, which it returns.
static inline int next_resolved(frontend_t *frontend, const parse_t *parse, lexeme_t *lexeme) {
    if (frontend->compound_is_unread) return reread_compound(frontend, lexeme);
    for (;;) {
        const token_t *token = next_unresolved(frontend, parse);
        lexeme->span = span_of(frontend, token);
        lexeme->symbol = token->symbol;
        lexeme->leaf = NULL;
        switch (token->kind) {
        case TOKEN_NUMBER:
            value_set_float(&add_leaf(frontend, lexeme, NODE_NUMBER)->value, token->number);
            return TOKEN_NUMBER;
        case TOKEN_STRING: return resolve_string(frontend, lexeme);
        case TOKEN_DEFINED: return resolve_defined(frontend, lexeme);
        case TOKEN_MISTAKE: diag_error(frontend->diag, lexeme->span, "%s", token->message); return TOKEN_FAILURE;
        case TOKEN_COMPOUND: return reread_compound(frontend, lexeme);
        case TOKEN_WORD: return token->keyword == KW_local ? resolve_word(frontend, KW_local, lexeme) : TOKEN_WORD;
        case TOKEN_NAME: break;
        default: return token->kind;
        }
        binding_t *binding = token->symbol->binding;
        if (!binding) return resolve_word(frontend, token->keyword, lexeme);
        if (token->keyword == KW_version && is_between_statements(parse)) {
            if (!run_directive(frontend, token)) return TOKEN_FAILURE;
            if (frontend->compound_is_unread) return reread_compound(frontend, lexeme);
            continue;
        }
        if (binding->place.variable->value.kind != VALUE_MACRO) return resolve_name(frontend, binding, lexeme);
        macro_t *macro = binding->place.variable->value.macro;
        if (value_may_end(parse) && value_ends_at_macro(parse, macro->begin, macro->end)) {
            frontend->input.top->next--;
            return TOKEN_END;
        }
        if (!frontend_step(frontend, lexeme->span) || !macro_call(frontend, macro, lexeme->span)) return TOKEN_FAILURE;
    }
}

void preprocessor_read(frontend_t *frontend, bool is_optional, lexeme_t *lexeme) {
    if (is_optional) frontend->optional_at = frontend->delivered + 1;
    lexeme->kind = next_resolved(frontend, NULL, lexeme);
    frontend->delivered++;
}

void preprocessor_take(frontend_t *frontend, const lexeme_t *token) {
    ast_builder_t *tree = &frontend->tree;
    if (token->kind == TOKEN_FAILURE) return;
    observer_notify(tree->observer, (event_t){EVENT_TAKEN, token->span, .token = token});
    ast_extend(tree, token->span);
    node_t *node = token->leaf;
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_WORD)
        node = ast_leaf(tree, token->kind == TOKEN_NAME ? NODE_IDENTIFIER : NODE_WORD, token->symbol, token->span);
    if (node) ast_add(tree, ast_list(node));
}

lexeme_t preprocessor_next(frontend_t *frontend) {
    lexeme_t lexeme;
    preprocessor_read(frontend, false, &lexeme);
    preprocessor_take(frontend, &lexeme);
    return lexeme;
}

bool preprocessor_expect(frontend_t *frontend, int kind, const char *where) {
    lexeme_t lexeme;
    preprocessor_read(frontend, false, &lexeme);
    preprocessor_take(frontend, &lexeme);
    return lexeme.kind == kind ||
           diag_error(frontend->diag, lexeme.span, "expected '%s' %s", parse_symbol_name(kind), where);
}

void preprocessor_unread(frontend_t *frontend) {
    if (frontend->compound_at == frontend->delivered) frontend->compound_is_unread = true;
    else frontend->input.top->next--;
}

// ---- The parser's view.

// Within an image's block, `filter 3, 0.5` is an attribute and no colour, and `function` is followed by a size.
static bool is_in_image(const parse_t *parse) {
    const frontend_t *frontend = parse->frontend;
    if (frontend->brackets.count == parse->bracket_base || parse->last_kind == TOKEN_DOT) return false;
    keyword_t word = LIST_LAST(frontend->brackets).word;
    return word == KW_image_map || word == KW_image_pattern || word == KW_bump_map || word == KW_material_map ||
           word == KW_height_field;
}

// Puts a comma before a sign that begins a value.
static OUT_OF_LINE int separate_sign(parse_t *parse, int kind) {
    if (!old_signs_begins_value(parse, kind)) return kind;
    parse->comma_is_implied = true;
    preprocessor_unread(parse->frontend);
    return TOKEN_COMMA;
}

static int open_bracket(parse_t *parse, int kind, span_t span) {
    frontend_t *frontend = parse->frontend;
    keyword_t word = kind == TOKEN_OPEN_BRACE ? parse->last_word : KW_NONE;
    LIST_PUSH(frontend->brackets, (bracket_t){kind, word, span});
    if (frontend->brackets.count - parse->bracket_base <= PARSE_MAX_BRACKETS) return kind;
    diag_error(frontend->diag, span, "brackets are nested more than %d deep here", PARSE_MAX_BRACKETS);
    return TOKEN_FAILURE;
}

// Every array may hold values of several types, so `array mixed` is just `array`.
static OUT_OF_LINE void skip_mixed(frontend_t *frontend) {
    const token_t *next = frame_peek(frontend->input.top);
    if (next && next->kind == TOKEN_NAME && next->keyword == KW_mixed && !next->symbol->binding)
        preprocessor_read(frontend, false, &(lexeme_t){0});
}

// A bracket of the wrong kind closes nothing, so that the error can show the one that is still open.
static void close_bracket(parse_t *parse, int opening_kind) {
    frontend_t *frontend = parse->frontend;
    if (frontend->brackets.count > parse->bracket_base && LIST_LAST(frontend->brackets).kind == opening_kind)
        frontend->brackets.count--;
}

// Meshes and exported scenes are mostly `, <1, -2, 3>`. After a comma or a brace `<` is no comparison, so three plain
// numbers can go to the parser as one token in place of seven or more. The `<` has been taken.
// An observer is shown the long way, which comes to the same.
static int take_plain_vector(parse_t *parse, lexeme_t *lexeme) {
    frontend_t *frontend = parse->frontend;
    frame_t *frame = frontend->input.top;
    const token_t *token = frame->next;
    double n[3];
    if ((parse->last_kind != TOKEN_COMMA && parse->last_kind != TOKEN_OPEN_BRACE) ||
        frame->end - token < PLAIN_VECTOR_TOKENS || frontend->brackets.count == parse->bracket_base ||
        LIST_LAST(frontend->brackets).kind != TOKEN_OPEN_BRACE || frontend->tree.observer)
        return TOKEN_LESS;
    for (int i = 0; i < 3; i++, token += 2) {
        bool negative = token->kind == TOKEN_MINUS;
        token += negative;
        if (token->kind != TOKEN_NUMBER || token[1].kind != (i < 2 ? TOKEN_COMMA : TOKEN_GREATER)) return TOKEN_LESS;
        n[i] = token->number * (1 - 2 * negative);
    }
    lexeme->span = span_join(lexeme->span, frame_span(frame, token - 1));
    add_leaf(frontend, lexeme, NODE_NUMBER)->value = value_vector(vec3(n[0], n[1], n[2]));
    frame->next = token;
    return TOKEN_NUMBER;
}

// A leaf takes the directives that have run since the one before it.
static OUT_OF_LINE void observe_token(ast_builder_t *tree, const lexeme_t *lexeme) {
    if (lexeme->leaf) lexeme->leaf->trivia = ast_take_trivia(tree);
    if (!tree->open && lexeme->kind != TOKEN_SEMICOLON) tree->in_statement = true;
    trace_token(lexeme, false);
}

// Most tokens come from the top frame with no directive, macro or subscript to see to, and the compiler is told to
// keep their path in one piece and the rest out of it.
__attribute__((flatten)) int parse_next_token(parse_t *parse, node_t **leaf, span_t *span) {
    frontend_t *frontend = parse->frontend;
    lexeme_t lexeme;
    int kind = parse->start;
    if (kind != 0) {
        parse->start = 0;
        *span = (span_t){0};
        if (frontend->tree.observer) trace_token(&(lexeme_t){kind}, true);
        return kind;
    }
    if (parse->first) {
        lexeme = *parse->first;
        kind = lexeme.kind;
        parse->first = NULL;
    } else {
        kind = next_resolved(frontend, parse, &lexeme);
        frontend->delivered++;
    }
    keyword_t word = KW_NONE;
    switch (kind) {
    case TOKEN_OPEN_BRACE:
    case TOKEN_OPEN_PARENTHESIS:
    case TOKEN_OPEN_BRACKET: kind = open_bracket(parse, kind, lexeme.span); break;
    case TOKEN_CLOSE_BRACE: close_bracket(parse, TOKEN_OPEN_BRACE); break;
    case TOKEN_CLOSE_PARENTHESIS: close_bracket(parse, TOKEN_OPEN_PARENTHESIS); break;
    case TOKEN_CLOSE_BRACKET: close_bracket(parse, TOKEN_OPEN_BRACKET); break;
    case TOKEN_LESS: kind = take_plain_vector(parse, &lexeme); break;
    case TOKEN_COMMA:
        parse->comma_is_implied = false;
        parse->comma_ends_gap = parse->last_kind == TOKEN_COMMA || parse->last_kind == TOKEN_OPEN_BRACE;
        break;
    case TOKEN_ARRAY: skip_mixed(parse->frontend); break;
    case TOKEN_COMPONENT: kind = is_in_image(parse) ? TOKEN_WORD : kind; break;
    case TOKEN_FUNCTION: kind = is_in_image(parse) ? TOKEN_FUNCTION_IMAGE : kind; break;
    case TOKEN_SHAPE:
    case TOKEN_CSG:
    case TOKEN_MATERIAL:
    case TOKEN_TEXTURE:
    case TOKEN_LIGHT:
    case TOKEN_CAMERA:
    case TOKEN_SETTING:
    case TOKEN_SPECTRUM:
    case TOKEN_WORD: word = lexeme.symbol->keyword; break;
    default: break;
    }
    bool begins_node = kind == TOKEN_OPEN_BRACKET && parse->last_kind != TOKEN_END; // unlike a subscript's
    if (parse->frontend->version < EXPRESSIONS_VERSION) kind = separate_sign(parse, kind);
    parse->previous_word = parse->last_word;
    parse->last_kind = parse->last_kind == TOKEN_DOT ? TOKEN_NUMERIC : kind; // `.red` ends a value, and `red` does not
    parse->last_word = word;
    parse->last_symbol = lexeme.symbol;
    *span = lexeme.span;
    if ((kind >= TOKEN_NAME && kind <= TOKEN_TERM) || begins_node)
        add_leaf(frontend, &lexeme, kind == TOKEN_NAME ? NODE_IDENTIFIER : NODE_WORD);
    *leaf = parse->last_leaf = lexeme.leaf;
    lexeme.kind = kind;
    if (frontend->tree.observer) observe_token(&frontend->tree, &lexeme);
    return kind;
}
