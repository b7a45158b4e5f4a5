/* The lexer: from text to tokens.
 *
 * It knows nothing of what names mean or which parts of the file are skipped; the preprocessor deals with those. So a
 * mistake becomes a token too, to be reported only if the scene gets that far.
 */

%option reentrant full 8bit never-interactive warn nodefault
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree
%option prefix="scene_yy" extra-type="lexer_t *"

%top{
#include "syntax/lexer/lexer.h"
}

%{
#include <ctype.h>

#include "base/text/pasted.h"
#include "syntax/lexer/literal.h"

struct lexer {
    yyscan_t flex;
    source_t *source;
    symbols_t *symbols;
    size_t consumed;          /* bytes given to flex */
    uint32_t begin, end;    /* of the text just matched */
    uint32_t opening;       /* of the outermost open comment */
    int comment_depth;
    token_t *next, *limit;  /* where tokens go */
    bool finished;
    gap_list_t gaps;
};

static size_t fill_buffer(lexer_t *lexer, char *buffer, size_t room);
static void add_word(lexer_t *lexer, const char *text, size_t length);
static void add_directive(lexer_t *lexer, const char *text, size_t length);
static void add_string(lexer_t *lexer, const char *text, size_t length);
static void add_curly_string(lexer_t *lexer, const char *text, size_t length);
static void add_stray(lexer_t *lexer);

static inline token_t *add(lexer_t *lexer, int kind) {
    *lexer->next = (token_t){.kind = (uint8_t)kind, .begin = lexer->begin, .end = lexer->end};
    return lexer->next++;
}

#define ADD(kind) add(yyextra, TOKEN_##kind)
#define YY_INPUT(buffer, result, room) ((result) = (int)fill_buffer(yyextra, buffer, (size_t)(room)))
#define YY_USER_ACTION yyextra->begin = yyextra->end; yyextra->end += (uint32_t)yyleng;
#define YY_BREAK if (yyextra->next == yyextra->limit) return 1; break;
#define YY_FATAL_ERROR(message) memory_exhausted()

/* flex names these as defaults for streams that it never uses here. The library is not to import them. */
#undef stdin
#undef stdout
#define stdin NULL
#define stdout NULL
%}

%x COMMENT

BLANK   [ \t\n\f\v\x1a]
DIGITS  [0-9]+
NUMBER  ({DIGITS}("."{DIGITS}?)?|"."{DIGITS})([eE][-+]?{DIGITS})?
WORD    [A-Za-z_][A-Za-z0-9_]*
QUOTED  ([^"\\]|\\(.|\n))*

    /* In UTF-8: the double quotes of word processors, and any other character that a line of a string may hold. */
CURLY   \xe2\x80[\x9c-\x9f\xb3]|\xef\xbc\x82
UNCURLY [^"\\\n\xe2\xef]|\\.|\xe2[^\x80\n]|\xe2\x80[^\x9c-\x9f\xb3\n]|\xef[^\xbc\n]|\xef\xbc[^\x82\n]

%%

{BLANK}+            ;
"//".*              ;

    /* Comments nest. */
"/*"                { yyextra->opening = yyextra->begin; yyextra->comment_depth = 1; BEGIN(COMMENT); }
<COMMENT>"/*"       { yyextra->comment_depth++; }
<COMMENT>"*/"       { if (--yyextra->comment_depth == 0) BEGIN(INITIAL); }
<COMMENT>[^*/\n]+|[*/\n] ;
<COMMENT><<EOF>>    { yyextra->begin = yyextra->opening;
                      yyextra->end = yyextra->opening + 2;
                      ADD(MISTAKE)->message = "this comment is never closed; add a '*/' at its end";
                      return 0; }

{NUMBER}            { ADD(NUMBER)->number = literal_number(yytext); }
{WORD}              { add_word(yyextra, yytext, (size_t)yyleng); }
"#"{BLANK}*{WORD}   { add_directive(yyextra, yytext, (size_t)yyleng); }
\"{QUOTED}\"        { add_string(yyextra, yytext, (size_t)yyleng); }
\"                  { add_string(yyextra, yytext, 1); }
{CURLY}{UNCURLY}*({CURLY}|\") { add_curly_string(yyextra, yytext, (size_t)yyleng); }

"{"                 { ADD(OPEN_BRACE); }
"}"                 { ADD(CLOSE_BRACE); }
"("                 { ADD(OPEN_PARENTHESIS); }
")"                 { ADD(CLOSE_PARENTHESIS); }
"["                 { ADD(OPEN_BRACKET); }
"]"                 { ADD(CLOSE_BRACKET); }
","                 { ADD(COMMA); }
";"                 { ADD(SEMICOLON); }
":"                 { ADD(COLON); }
"?"                 { ADD(QUESTION); }
"."                 { ADD(DOT); }
"+"                 { ADD(PLUS); }
"-"                 { ADD(MINUS); }
"*"                 { ADD(TIMES); }
"/"                 { ADD(DIVIDE); }
"!"                 { ADD(NOT); }
"&"                 { ADD(AND); }
"|"                 { ADD(OR); }
"<"                 { ADD(LESS); }
">"                 { ADD(GREATER); }
"="                 { ADD(EQUAL); }
"<="                { ADD(LESS_EQUAL); }
">="                { ADD(GREATER_EQUAL); }
"!="                { ADD(NOT_EQUAL); }

"#"                 ; /* POV-Ray ignores one that begins no directive. */
[\xc0-\xff][\x80-\xbf]{0,3}|. { add_stray(yyextra); }

%%

static size_t fill_buffer(lexer_t *lexer, char *buffer, size_t room) {
    size_t left = lexer->source->length - lexer->consumed, count = left < room ? left : room;
    memcpy(buffer, lexer->source->text + lexer->consumed, count);
    size_t from = lexer->source->start + lexer->consumed;
    for (size_t i = 0; i < lexer->gaps.count; i++) {
        gap_t gap = lexer->gaps.items[i];
        for (size_t at = gap.begin > from ? gap.begin : from; at < gap.end && at < from + count; at++)
            buffer[at - from] = ' ';
    }
    lexer->consumed += count;
    return count;
}

static token_t *add_symbol(lexer_t *lexer, int kind, symbol_t *symbol) {
    token_t *token = add(lexer, kind);
    token->keyword = (uint16_t)symbol->keyword;
    token->symbol = symbol;
    return token;
}

/* A word that a scene may declare is a name until the preprocessor has looked it up. Three directives work without
 * their '#', as they did in the earliest scenes; `version` without one is a variable. */
static void add_word(lexer_t *lexer, const char *text, size_t length) {
    symbol_t *symbol = symbols_intern(lexer->symbols, text, length);
    keyword_t word = symbol->keyword;
    int kind = symbol->reserved && word != KW_version ? symbol->token : TOKEN_NAME;
    if (kind == TOKEN_DIRECTIVE && word != KW_declare && word != KW_include && word != KW_default) kind = TOKEN_WORD;
    add_symbol(lexer, kind, symbol);
}

/* A '#' before any other keyword means nothing. Before a name it makes a directive that the preprocessor will not know. */
static void add_directive(lexer_t *lexer, const char *text, size_t length) {
    size_t skipped = strspn(text + 1, " \t\n\f\v\x1a") + 1;
    symbol_t *symbol = symbols_intern(lexer->symbols, text + skipped, length - skipped);
    add_symbol(lexer, symbol->reserved ? symbol->token : TOKEN_DIRECTIVE, symbol);
}

/* ---- Strings, and characters pasted from slides. */

static const char *text_at(const lexer_t *lexer, uint32_t offset) {
    return lexer->source->text + (offset - lexer->source->start);
}

static void add_named_mistake(lexer_t *lexer, const char *complaint, const char *at) {
    pasted_t pasted = pasted_at(at);
    char *description = pasted_describe(pasted), *message = text_format("%s %s", complaint, description);
    token_t *token = add(lexer, TOKEN_MISTAKE);
    token->message = symbols_intern(lexer->symbols, message, strlen(message))->text;
    token->begin += (uint32_t)(at - text_at(lexer, lexer->begin));
    token->end = token->begin + (uint32_t)pasted.length;
    memory_free(message);
    memory_free(description);
}

/* A closing curly quote with no opening one, on a line where a plain string begins and does not end; or NULL. */
static const char *find_false_end(const char *string) {
    for (const char *at = string + 1; *at != '\0' && *at != '\n' && *at != '"'; at++)
        if ((uint8_t)*at == 0xe2 && pasted_means(pasted_at(at), "\""))
            return pasted_at(at).code == 0x201d && at[strcspn(at, "\"\n")] != '"' ? at : NULL;
    return NULL;
}

/* `text` has its quotes, or is a lone one. */
static void add_string(lexer_t *lexer, const char *text, size_t length) {
    const char *false_end = lexer->source->is_ascii ? NULL : find_false_end(text_at(lexer, lexer->begin));
    if (false_end) add_named_mistake(lexer, "a string cannot be closed by", false_end);
    else if (length == 1) add(lexer, TOKEN_MISTAKE)->message = "this string is never closed; add a '\"' at its end";
    else add(lexer, TOKEN_STRING)->symbol = symbols_intern(lexer->symbols, text + 1, length - 2);
}

static void add_curly_string(lexer_t *lexer, const char *text, size_t length) {
    size_t opening = pasted_at(text).length, closing = text[length - 1] == '"' ? 1 : opening;
    source_note_pasted(lexer->source, text_at(lexer, lexer->begin));
    add(lexer, TOKEN_STRING)->symbol = symbols_intern(lexer->symbols, text + opening, length - opening - closing);
}

static int kind_of_pasted(pasted_t pasted) {
    static const struct {
        const char *plain;
        int kind;
    } MARKS[] = {
        {"{", TOKEN_OPEN_BRACE}, {"}", TOKEN_CLOSE_BRACE}, {"(", TOKEN_OPEN_PARENTHESIS},
        {")", TOKEN_CLOSE_PARENTHESIS}, {"[", TOKEN_OPEN_BRACKET}, {"]", TOKEN_CLOSE_BRACKET}, {",", TOKEN_COMMA},
        {";", TOKEN_SEMICOLON}, {":", TOKEN_COLON}, {"?", TOKEN_QUESTION}, {"+", TOKEN_PLUS}, {"-", TOKEN_MINUS},
        {"*", TOKEN_TIMES}, {"/", TOKEN_DIVIDE}, {"!", TOKEN_NOT}, {"&", TOKEN_AND}, {"|", TOKEN_OR},
        {"<", TOKEN_LESS}, {">", TOKEN_GREATER}, {"=", TOKEN_EQUAL}, {"<=", TOKEN_LESS_EQUAL},
        {">=", TOKEN_GREATER_EQUAL}, {"!=", TOKEN_NOT_EQUAL},
    };
    for (size_t i = 0; i < COUNT_OF(MARKS); i++)
        if (pasted_means(pasted, MARKS[i].plain)) return MARKS[i].kind;
    return TOKEN_MISTAKE;
}

static bool is_in_word(char byte) { return isalnum((uint8_t)byte) || byte == '_' || byte == '.'; }

/* A character that is not the language's. One that cannot be seen must not part what looks like one word or number. */
static void add_stray(lexer_t *lexer) {
    const char *at = text_at(lexer, lexer->begin), *after = at;
    pasted_t pasted = pasted_at(at);
    int kind = kind_of_pasted(pasted);
    if (at > lexer->source->text && is_in_word(at[-1]))
        for (pasted_t next = pasted; pasted_means(next, ""); next = pasted_at(after)) after += next.length;
    if (after > at && is_in_word(*after)) {
        add_named_mistake(lexer, "this word or number is split by", at);
    } else if (kind != TOKEN_MISTAKE || pasted_is_blank(pasted)) {
        source_note_pasted(lexer->source, at);
        if (kind != TOKEN_MISTAKE) add(lexer, kind);
    } else if (pasted.code > ' ' && pasted.code < 0x7f) {
        add(lexer, TOKEN_MISTAKE)->message = "this character has no meaning outside a string or a comment";
    } else {
        add_named_mistake(lexer, "this character has no meaning outside a string or a comment: it is", at);
    }
}

/* ---- */

lexer_t *lexer_create(source_t *source, symbols_t *symbols) {
    lexer_t *lexer = memory_alloc(1, sizeof *lexer);
    *lexer = (lexer_t){.source = source, .symbols = symbols, .end = source->start};
    yylex_init_extra(lexer, &lexer->flex);
    return lexer;
}

void lexer_restart(lexer_t *lexer, uint32_t offset, gap_list_t gaps) {
    yylex_destroy(lexer->flex);
    memory_free(lexer->gaps.items);
    *lexer = (lexer_t){.source = lexer->source, .symbols = lexer->symbols,
                           .consumed = offset - lexer->source->start, .end = offset, .gaps = gaps};
    yylex_init_extra(lexer, &lexer->flex);
}

void lexer_destroy(lexer_t *lexer) {
    memory_free(lexer->gaps.items);
    yylex_destroy(lexer->flex);
    source_close(lexer->source);
    memory_free(lexer);
}

size_t lexer_read(lexer_t *lexer, token_t *tokens, size_t room) {
    lexer->next = tokens;
    lexer->limit = tokens + room;
    if (!lexer->finished) lexer->finished = yylex(lexer->flex) == 0;
    return (size_t)(lexer->next - tokens);
}

void *yyalloc(yy_size_t size, yyscan_t flex) { (void)flex; return memory_alloc(size, 1); }
void *yyrealloc(void *block, yy_size_t size, yyscan_t flex) { (void)flex; return memory_resize(block, size, 1); }
void yyfree(void *block, yyscan_t flex) { (void)flex; memory_free(block); }
