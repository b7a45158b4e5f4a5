/* The grammar of the scene language: from expanded tokens to the abstract syntax tree.
 *
 * Directives and macro calls are not in it. They act on tokens, so the preprocessor has dealt with them before the parser
 * sees anything. When one of them needs a condition or a value, the preprocessor runs this same grammar from another of
 * the entrances below. It does so too for subscripts and for the entries of a dictionary, whose keys are no tokens of
 * the language but any word; see src/syntax/preprocessor/element.c and dictionary.c.
 *
 * The grammar knows the families of blocks but not their attributes, which it takes as a word and its values; tables
 * in src/lower say which belong where. An expression is evaluated as it is reduced, which keeps rand() in order.
 */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {scene_yy}
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {span_t}
%define parse.error custom
%locations
%param {parse_t *parse}

%code requires {
#include "syntax/ast.h"

typedef struct parse parse_t;
}

%code {
#include "syntax/eval/builtin.h"
#include "syntax/eval/evaluate.h"
#include "syntax/eval/spectrum_value.h"
#include "syntax/preprocessor/preprocessor.h"
#include "syntax/parser/syntax_error.h"

/* Parses nest, one for each directive within a directive, so each starts with a small stack. */
#define YYINITDEPTH 24
#define YYMAXDEPTH PARSE_MAX_STACK
#define YYMALLOC(bytes) memory_alloc(bytes, 1)
#define YYFREE memory_free

#define RULE_SPAN(rhs, count) ((count) > 0 ? span_join(YYRHSLOC(rhs, 1), YYRHSLOC(rhs, count)) : YYRHSLOC(rhs, 0))

#ifndef PARSE_OBSERVED
#define YYLLOC_DEFAULT(current, rhs, count) ((current) = RULE_SPAN(rhs, count))
#define scene_yylex(semantic, span, parse) parse_next_token(parse, &(semantic)->TOKEN_NAME, span)
#else
/* The copy that the dumps watch. Both macros expand within yyparse, where yyn is the rule and yyr1 its left side. */
#include "syntax/observer.h"
#define OBSERVER (parse->frontend->options->observer)
#define CATCH_UP() observer_catch_up(OBSERVER, (size_t)(yyvsp - yyvs), yyvsp)
#define YYLLOC_DEFAULT(current, rhs, count) \
    ((current) = RULE_SPAN(rhs, count), CATCH_UP(), observer_begin_reduction(OBSERVER, yyr1[yyn], count, current))
#define scene_yylex(semantic, span, parse) (CATCH_UP(), observer_next_token(parse, &(semantic)->TOKEN_NAME, span))
#endif

#define ARENA (&parse->frontend->statement)
#define DIAG (parse->frontend->diag)
#define NO_NODES ((node_list_t){0})
#define BLOCK(word, where, children, whole) ast_parent(ARENA, NODE_BLOCK, (word).symbol->keyword, where, children, whole)
#define ATTRIBUTE(word, where, values) ast_parent(ARENA, NODE_ATTRIBUTE, (word).symbol->keyword, where, values, where)
#define ENTRY(children, where) ast_parent(ARENA, NODE_ENTRY, KW_NONE, where, children, where)
#define LEAF(kind, token, where) formula_create(ARENA, FORMULA_##kind, where, &(token), NULL)

/* A helper that fails has already reported why. */
#define TRY(step) do { if (!(step)) YYABORT; } while (0)

/* Bison starts $$ as a copy of $1, so these work on it in place. */
#define BINARY(result, operator, right, where) \
    TRY(evaluate_binary(DIAG, OPERATOR_##operator, &(result).value, &(right).value, where))
#define UNARY(result, operator, operand, where) \
    TRY(((result) = (operand), evaluate_unary(DIAG, OPERATOR_##operator, &(result).value, where)))
#define OPERATION(operator, left, right, where) formula_operation(ARENA, OPERATOR_##operator, where, left, right)

/* Syntax errors go through yyreport_syntax_error; this hears only of a full stack. */
static void scene_yyerror(const span_t *span, parse_t *parse, const char *message) {
    (void)message;
    diag_error(DIAG, *span, "brackets are nested too deeply here");
}
}

%token END 0 "the end of the file"
%token START_SCENE START_VALUE START_STRING START_CONDITION START_SUBSCRIPT START_LIST START_BODY

/* Only the preprocessor sees these. */
%token DIRECTIVE DEFINED MISTAKE COMPOUND

%token <operand_t>
    NUMBER "a number"
    STRING "a string"

    /* A declared name arrives with its value, as one of these three or as a STRING. */
    NUMERIC "a numeric name"
    CALLABLE "a function"
    DECLARED_BLOCK "a declared block"
    NAME "an unknown name"

    /* Keywords, by family; see src/syntax/lexer/keywords.def. */
    SHAPE "a shape"
    CSG "a CSG operation"
    MATERIAL "a material"
    TEXTURE "texture"
    LIGHT "light_source"
    CAMERA "camera"
    SETTING "a setting"
    WORD "a keyword"
    COLOR "color"
    SPECTRUM "spectrum"
    MODEL "a colour model"
    COMPONENT "a colour component"
    BUILTIN "a built-in function"
    STRING_BUILTIN "a string function"
    ARRAY "array"
    FUNCTION "function"
    FUNCTION_IMAGE "function (as an image)"
    TERM "xyz or pwr"

%token
    OPEN_BRACE "{"  CLOSE_BRACE "}"  OPEN_PARENTHESIS "("  CLOSE_PARENTHESIS ")"  OPEN_BRACKET "["  CLOSE_BRACKET "]"
    COMMA ","  SEMICOLON ";"  COLON ":"  QUESTION "?"  DOT "."
    PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "/"  NOT "!"  AND "&"  OR "|"
    LESS "<"  GREATER ">"  EQUAL "="  LESS_EQUAL "<="  GREATER_EQUAL ">="  NOT_EQUAL "!="

%type <operand_t> colour expression components condition string head member parameter
%type <node_list_t> block plain_block texture body parts values value other_value tinted arguments
%type <node_list_t> declared layers sizes elements function_body
%type <formula_list_t> parameters formulas
%type <formula_t *> formula conjunction term
%type <arena_mark_t> open

/* Commas are optional nearly everywhere, so a value may follow another directly. The rule is that each takes all it
 * can: `1 -2` is one value, and `Red filter 1` is one colour. SHORTEST marks the rules that give way. */
%precedence SHORTEST
%precedence NUMBER NUMERIC CALLABLE BUILTIN MODEL COMPONENT "color" "spectrum" "texture" "(" "{"
%precedence "?"
%precedence ":"
%left "&" "|"
%left "<" "<=" ">" ">=" "=" "!="
%left "+" "-"
%left "*" "/"
%precedence "!"
%precedence "."

%%

/* ---- Entrances. All but the first two stop at their last token, without looking at the next. */

entrance
    : START_SCENE statements
    | START_VALUE declared               { TRY(parse_finish_value(parse, $2.first, yychar)); YYACCEPT; }
    | START_STRING string                { parse->value = $2.value; parse->span = @2; YYACCEPT; }
    | START_CONDITION "(" condition ")"  { parse->value = $3.value; parse->span = @3; YYACCEPT; }
    | START_SUBSCRIPT "[" expression "]" { parse->value = $3.value; parse->span = @3; YYACCEPT; }
    | START_SUBSCRIPT "[" string "]"     { parse->value = $3.value; parse->span = @3; YYACCEPT; }
    | START_LIST arguments ")"           { parse->nodes = $2.first; parse->span = @3; YYACCEPT; }
    | START_BODY "{" body "}"            { parse->nodes = $3.first; parse->span = span_join(@2, @4); YYACCEPT; }
    ;

/* ---- Statements. Each is lowered, and its tree freed, before the next is read. */

statements
    : %empty
    | statements ";"
    | statements block { TRY(parse_statement(parse, $2.first)); }
    | statements DECLARED_BLOCK { TRY(parse_statement(parse, ast_value(ARENA, &$2.value, @2).first)); }
    | statements WORD expression { /* max_trace_level, in the oldest scenes */
          TRY(parse_statement(parse, ATTRIBUTE($2, @2, ast_value(ARENA, &$3.value, @3)).first));
      }
    ;

/* ---- Blocks. */

block : plain_block | texture ;

plain_block
    : head open body "}"       { $$ = BLOCK($1, @1, $3, @$); TRY(parse_close_block(parse, &$$, &$2)); }
    | "function" function_body { $$ = BLOCK($1, @1, $2, @$); }
    | "function" "(" parameters ")" "{" formula "}" { $$ = BLOCK($1, @1, ast_formula(ARENA, $3.first, $6), @$); }
    | FUNCTION_IMAGE arguments function_body        { $$ = BLOCK($1, @1, ast_join($2, $3), @$); }
    ;

texture : "texture" "{" body "}" { $$ = BLOCK($1, @1, $3, @$); } ;

head : SHAPE | CSG | MATERIAL | "light_source" | "camera" | SETTING | WORD ;

open : "{" { $$ = parse_open_block(parse); } ;

body : values parts { $$ = ast_join($1, $2); } ;

parts
    : %empty                              { $$ = NO_NODES; }
    | parts head values                   { $$ = ast_join($1, ATTRIBUTE($2, @2, $3)); }
    | parts TERM "(" arguments ")" values { $$ = ast_join($1, ATTRIBUTE($2, @2, ast_join($4, $6))); }
    | parts block values                  { $$ = ast_join(ast_join($1, $2), $3); }
    | parts "[" body "]" values           { $$ = ast_join(ast_join($1, ENTRY($3, span_join(@2, @4))), $5); }
    ;

values
    : %empty                           { $$ = NO_NODES; }
    | values expression %prec SHORTEST { $$ = parse_add_expression(parse, $1, &$2.value, @2); }
    | values other_value               { $$ = ast_join($1, $2); }
    | values ","
    | values ";"
    | values ":"
    ;

/* ---- Values. */

value
    : expression %prec SHORTEST { $$ = ast_value(ARENA, &$1.value, @1); }
    | other_value
    ;

other_value
    : colour     %prec SHORTEST { $$ = ast_value(ARENA, &$1.value, @1); }
    | tinted     %prec SHORTEST
    | string                    { $$ = ast_value(ARENA, &$1.value, @1); }
    | DECLARED_BLOCK                     { $$ = ast_value(ARENA, &$1.value, @1); }
    | CALLABLE   %prec SHORTEST { $$ = ast_value(ARENA, &$1.value, @1); }
    | MODEL      %prec SHORTEST { $$ = ATTRIBUTE($1, @1, NO_NODES); } /* assumed_gamma srgb */
    | BUILTIN    %prec SHORTEST { $$ = ATTRIBUTE($1, @1, NO_NODES); } /* julia_fractal { ... sin } */
    ;

arguments
    : %empty          { $$ = NO_NODES; }
    | arguments value { $$ = ast_join($1, $2); }
    | arguments WORD  { $$ = ast_join($1, ATTRIBUTE($2, @2, NO_NODES)); } /* Path(0.5, cubic_spline) */
    | arguments ","
    ;

/* What a name, a macro's parameter or an array's element can be given. */
declared
    : value
    | plain_block                      { TRY(parse_lower(parse, $1.first)); }
    | WORD DECLARED_BLOCK                       { TRY(parse_named_transform(parse, $1.symbol, @1, &$2.value, @2, &$$)); }
    | layers            %prec SHORTEST
    | "array"           %prec SHORTEST { TRY(evaluate_array(parse->frontend, NULL, NULL, @$, &$$)); } /* it grows */
    | "array" "{" elements "}"         { TRY(evaluate_array(parse->frontend, NULL, ENTRY($3, @2).first, @$, &$$)); }
    | "array" sizes     %prec SHORTEST { TRY(evaluate_array(parse->frontend, $2.first, NULL, @$, &$$)); }
    | "array" sizes "{" elements "}"   { TRY(evaluate_array(parse->frontend, $2.first, ENTRY($4, @3).first, @$, &$$)); }
    ;

layers
    : texture        { TRY(parse_add_layer(parse, $1.first, NULL)); }
    | layers texture { TRY(parse_add_layer(parse, $2.first, $1.first)); $$ = $2; }
    ;

sizes
    : "[" expression "]"       { $$ = ast_value(ARENA, &$2.value, @2); }
    | sizes "[" expression "]" { $$ = ast_join($1, ast_value(ARENA, &$3.value, @3)); }
    ;

elements
    : %empty                    { $$ = NO_NODES; }
    | elements declared         { $$ = ast_join($1, $2); }
    | elements "{" elements "}" { $$ = ast_join($1, ENTRY($3, @2)); }
    | elements ","
    ;

string
    : STRING
    | STRING_BUILTIN "(" arguments ")" { TRY(builtin_call(parse->frontend, $1.symbol->keyword, $3.first, @$, &$$.value)); }
    ;

colour
    : MODEL expression %prec SHORTEST {
          $$.value = $2.value;
          TRY(evaluate_colour(parse->frontend, $1.symbol->keyword, &$$.value, @$));
      }
    | "color"            %prec SHORTEST {
          bool is_mistake = yychar == TOKEN_NAME || DIAG->failed; /* which has a message of its own */
          $$.value = is_mistake ? value_float(0) : evaluate_bare_colour(DIAG, @1);
      }
    | "color" expression %prec SHORTEST {
          TRY(evaluate_colour(parse->frontend, KW_color, &$2.value, @$));
          $$.value = $2.value;
      }
    | "color" colour     %prec SHORTEST {
          $$.value = $2.value;
          if ($2.symbol && $2.symbol->keyword == KW_color) $$.value.type++;
      }
    | COMPONENT expression %prec SHORTEST {
          $$.value = (value_t){VALUE_NUMBERS, VALUE_COLOUR_SIZE, 0, .n = {0}};
          TRY(evaluate_component(DIAG, &$$.value, $1.symbol->keyword, &$2.value, @2));
      }
    | colour COMPONENT expression %prec SHORTEST {
          TRY(evaluate_component(DIAG, &$$.value, $2.symbol->keyword, &$3.value, @3));
      }
    ;

/* `Red filter 1` is one value but `0.5 red 1` is two, and only the first value's type tells which. */
tinted
    : expression COMPONENT expression %prec SHORTEST {
          $$ = ast_value(ARENA, &$1.value, @1);
          TRY(evaluate_tint(parse->frontend, &$$, $2.symbol->keyword, &$3.value, span_join(@2, @3)));
      }
    | tinted COMPONENT expression %prec SHORTEST {
          TRY(evaluate_tint(parse->frontend, &$$, $2.symbol->keyword, &$3.value, span_join(@2, @3)));
      }
    ;

/* ---- Expressions: floats, vectors and colours alike. */

expression
    : NUMBER
    | NUMERIC
    | "(" condition ")"          { $$ = $2; }
    | "<" components ">"         { $$ = $2; TRY(evaluate_vector_end(DIAG, &$$.value, @$)); }
    | expression "+" expression  { BINARY($$, ADD, $3, @$); }
    | expression "-" expression  { BINARY($$, SUBTRACT, $3, @$); }
    | expression "*" expression  { BINARY($$, MULTIPLY, $3, @$); }
    | expression "/" expression  { BINARY($$, DIVIDE, $3, @$); }
    | "-" expression %prec "!"   { UNARY($$, NEGATE, $2, @$); }
    | "+" expression %prec "!"   { UNARY($$, PLUS, $2, @$); }
    | "!" expression             { UNARY($$, NOT, $2, @$); }
    | expression "." member      { TRY(evaluate_member(DIAG, &$$.value, $3.symbol, @$)); }
    | BUILTIN "(" arguments ")"  { TRY(builtin_call(parse->frontend, $1.symbol->keyword, $3.first, @$, &$$.value)); }
    | CALLABLE "(" arguments ")" { TRY(frontend_step(parse->frontend, @$) && evaluate_call(parse->frontend, &$$.value, $3.first, @$)); }
    | "spectrum" "{" body "}"    { TRY(spectrum_value(parse->frontend, $3.first, @$, &$$.value)); }
    ;

components
    : expression            %prec SHORTEST { TRY(evaluate_require_float(DIAG, &$1.value, @1)); }
    | components expression %prec SHORTEST { TRY(evaluate_vector_add(DIAG, ARENA, &$$.value, &$2.value, @2)); }
    | components ","
    ;

member : NUMERIC | COMPONENT | WORD | NAME ;

/* Comparisons stand only between parentheses, where values cannot be juxtaposed; so "<" is never ambiguous. */
condition
    : expression
    | string
    | condition "<" condition  { BINARY($$, LESS, $3, @$); }
    | condition "<=" condition { BINARY($$, LESS_EQUAL, $3, @$); }
    | condition ">" condition  { BINARY($$, GREATER, $3, @$); }
    | condition ">=" condition { BINARY($$, GREATER_EQUAL, $3, @$); }
    | condition "=" condition  { BINARY($$, EQUAL, $3, @$); }
    | condition "!=" condition { BINARY($$, NOT_EQUAL, $3, @$); }
    | condition "&" condition  { BINARY($$, AND, $3, @$); }
    | condition "|" condition  { BINARY($$, OR, $3, @$); }
    | condition "?" condition ":" condition {
          TRY(evaluate_require_float(DIAG, &$1.value, @1));
          $$ = value_truth($1.value.n[0]) ? $3 : $5;
      }
    ;

/* ---- Functions. A formula has floats only, may compare anywhere, and binds "&" more tightly than "|". */

function_body
    : "{" formula "}" { $$ = ast_formula(ARENA, NULL, $2); }
    | "{" block "}"   { $$ = $2; } /* a pattern, pigment, transform or spline */
    ;

parameters
    : parameter            { $$ = formula_append((formula_list_t){0}, LEAF(NAME, $1, @1)); }
    | parameters parameter { $$ = formula_append($1, LEAF(NAME, $2, @2)); }
    | parameters ","
    ;

parameter : NAME | NUMERIC | DECLARED_BLOCK | STRING | WORD ;

formula
    : conjunction
    | formula "|" conjunction { $$ = OPERATION(OR, $1, $3, @$); }
    ;

conjunction
    : term
    | conjunction "&" term { $$ = OPERATION(AND, $1, $3, @$); }
    ;

term
    : NUMBER                    { $$ = LEAF(NUMBER, $1, @1); }
    | parameter                 { $$ = LEAF(NAME, $1, @1); }
    | "(" formula ")"           { $$ = $2; }
    | term "<" term             { $$ = OPERATION(LESS, $1, $3, @$); }
    | term "<=" term            { $$ = OPERATION(LESS_EQUAL, $1, $3, @$); }
    | term ">" term             { $$ = OPERATION(GREATER, $1, $3, @$); }
    | term ">=" term            { $$ = OPERATION(GREATER_EQUAL, $1, $3, @$); }
    | term "=" term             { $$ = OPERATION(EQUAL, $1, $3, @$); }
    | term "!=" term            { $$ = OPERATION(NOT_EQUAL, $1, $3, @$); }
    | term "+" term             { $$ = OPERATION(ADD, $1, $3, @$); }
    | term "-" term             { $$ = OPERATION(SUBTRACT, $1, $3, @$); }
    | term "*" term             { $$ = OPERATION(MULTIPLY, $1, $3, @$); }
    | term "/" term             { $$ = OPERATION(DIVIDE, $1, $3, @$); }
    | "-" term %prec "!"        { $$ = OPERATION(NEGATE, $2, NULL, @$); }
    | "+" term %prec "!"        { $$ = $2; }
    | "!" term                  { $$ = OPERATION(NOT, $2, NULL, @$); }
    | term "." member           { $$ = formula_create(ARENA, FORMULA_MEMBER, @$, &$3, $1); }
    | BUILTIN "(" formulas ")"  { $$ = formula_create(ARENA, FORMULA_CALL, @$, &$1, $3.first); }
    | CALLABLE "(" formulas ")" { $$ = formula_create(ARENA, FORMULA_CALL, @$, &$1, $3.first); }
    ;

formulas
    : formula              { $$ = formula_append((formula_list_t){0}, $1); }
    | formulas "," formula { $$ = formula_append($1, $3); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, parse_t *parse) {
    yysymbol_kind_t kinds[YYNTOKENS];
    int tokens[YYNTOKENS], count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++) tokens[i] = kinds[i];
    syntax_error_report(parse, yypcontext_token(context), *yypcontext_location(context), tokens, count);
    return 0;
}

#ifndef PARSE_OBSERVED
const char *parse_token_name(int token) { return yysymbol_name((yysymbol_kind_t)token); }
#else
const char *parse_symbol_name(int symbol) { return yysymbol_name((yysymbol_kind_t)symbol); }
bool parse_symbol_is_token(int symbol) { return symbol < YYNTOKENS; }
#endif
