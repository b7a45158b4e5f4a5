/* The grammar of the scene language: from the preprocessor's tokens to the abstract syntax tree (src/syntax/ast.h).
 *
 * Each action builds a node. An expression's node is evaluated at once (src/syntax/eval/), a function's body is left
 * unevaluated, and a statement is handed to lowering (src/lower/) when it ends.
 *
 * Directives and macro calls are not in the grammar. They act on tokens, so the preprocessor has dealt with them before
 * the parser sees anything. When one of them needs a condition or a value, the preprocessor runs this same grammar from
 * another of the entrances below, and the tree becomes a child of the directive's node. It does so too for subscripts
 * and for the entries of a dictionary; see src/syntax/preprocessor/element.c and dictionary.c.
 *
 * The grammar knows the families of blocks but not their attributes, which it takes as a word and its values; tables
 * in src/lower/ say which belong where.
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
%define parse.trace
%locations
%param {parse_t *parse}

/* This parameter hides bison's global yydebug, so that one scene can be traced while another is not. */
%parse-param {bool scene_yydebug}

%code requires {
#include "syntax/ast_builder.h"

typedef struct parse parse_t;
}

%code {
#include "syntax/parser/actions.h"
#include "syntax/parser/syntax_error.h"
#include "syntax/parser/trace.h"
#include "syntax/preprocessor/preprocessor.h"

/* Parses nest, one for each directive within a directive, so each starts with a small stack. */
#define YYINITDEPTH 24
#define YYMAXDEPTH PARSE_MAX_STACK
#define YYMALLOC(bytes) memory_alloc(bytes, 1)
#define YYFREE memory_free

#define YYLLOC_DEFAULT(current, rhs, count) \
    ((current) = (count) > 0 ? span_join(YYRHSLOC(rhs, 1), YYRHSLOC(rhs, count)) : YYRHSLOC(rhs, 0))
#define YYFPRINTF(stream, ...) trace_printf(__VA_ARGS__)
#undef stderr /* bison passes it about unused, and the library is not to import it */
#define stderr NULL
#define scene_yylex(semantic, span, parse) \
    (yydebug = yydebug && parse->frontend->tree.observer->wants_steps, parse_next_token(parse, &(semantic)->TOKEN_NAME, span))

/* Making nodes; see src/syntax/ast_builder.h. */
#define TREE (&parse->frontend->tree)
#define NODE(kind, children, where) ast_node(TREE, NODE_##kind, children, where)
#define PARENT(kind, leaf, children, where) ast_parent(NODE_##kind, leaf, children, where)
#define BLOCK(word, children, where) ast_list(ast_end_braces(TREE, ast_worded(NODE_BLOCK, word, children, where)))
#define ATTRIBUTE(word, values, where) ast_list(ast_worded(NODE_ATTRIBUTE, word, values, where))
#define ARRAY(word, children, where) ast_list(ast_end_braces(TREE, PARENT(ARRAY, word, (children).first, where)))
#define UNARY(operation, operand, where) ast_operator(TREE, OPERATOR_##operation, operand, NULL, where)
#define BINARY(operation, left, right, where) ast_operator(TREE, OPERATOR_##operation, left, right, where)

/* A step that fails has already reported why. The nodes that it was working on are kept for --dump ast. */
#define TRY(step, nodes) do { if (!(step)) { action_salvage(parse, nodes); YYABORT; } } while (0)
#define EVALUATE(expression) do { node_t *node = (expression); TRY(action_evaluate(parse, node), ast_list(node)); } while (0)
#define FINISH(result, last) do { parse->nodes = (result); parse->end = (last); YYACCEPT; } while (0)

/* Syntax errors go through yyreport_syntax_error; this hears only of a full stack. */
static void scene_yyerror(const span_t *span, parse_t *parse, bool is_traced, const char *message) {
    (void)is_traced, (void)message;
    diag_error(parse->frontend->diag, *span, "brackets are nested too deeply here");
}
}

%token END 0 "the end of the file"
%token START_SCENE START_VALUE START_STRING START_CONDITION START_SUBSCRIPT START_LIST START_BODY

/* Only the preprocessor sees these. */
%token DIRECTIVE DEFINED MISTAKE COMPOUND

/* Each number, string, name and keyword arrives as a leaf of the tree. */
%token <node_t *>
    NUMBER "a number"
    STRING "a string"

    /* A declared name is one of these three, or a STRING. The dumps call the last one THING. */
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

%type <node_t *> "[" head expression condition colour string member parameter layers formula conjunction term
%type <node_list_t> block plain_block texture body parts values value other_value tinted arguments components
%type <node_list_t> declared sizes elements function_body parameters formulas
%type <const ast_mark_t *> open

/* For --dump parse; see src/syntax/parser/trace.h. */
%printer { trace_symbol(@$, $$); } expression condition colour string
%printer { trace_symbol(@$, $$.first->last); } tinted
%printer { trace_symbol(@$, NULL); } <*> <>

/* For --dump ast: what lies on the stack when an error ends the parse. */
%destructor { action_salvage(parse, ast_list($$)); } expression condition colour string layers formula conjunction term
%destructor { action_salvage(parse, $$); } <node_list_t>
%destructor { action_salvage_word(parse, $$); } head "texture"
%destructor { parse->salvaged_brace = true; } open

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
    | START_VALUE declared               { if (action_finish_value(parse, $2, @2, yychar)) YYACCEPT; else YYABORT; }
    | START_STRING string                { FINISH(ast_list($2), @2); }
    | START_CONDITION "(" condition ")"  { FINISH(ast_list($3), @4); }
    | START_SUBSCRIPT "[" expression "]" { FINISH(ast_list($3), @4); }
    | START_SUBSCRIPT "[" string "]"     { FINISH(ast_list($3), @4); }
    | START_LIST arguments ")"           { FINISH($2, @3); }
    | START_BODY "{" body "}"            { FINISH($3, span_join(@2, @4)); }
    ;

/* ---- Statements. Each is lowered, and its tree freed, before the next is read. */

statements
    : %empty
    | statements ";"
    | statements block          { TRY(action_statement(parse, $2.first), NO_NODES); }
    | statements DECLARED_BLOCK { TRY(action_statement(parse, $2), NO_NODES); }
    | statements WORD expression { /* max_trace_level, in the oldest scenes */
          TRY(action_statement(parse, ATTRIBUTE($2, ast_list($3), span_join(@2, @3)).first), NO_NODES);
      }
    ;

/* ---- Blocks. */

block : plain_block | texture ;

plain_block
    : head open body "}"       { $$ = BLOCK($1, $3, @$); TRY(action_close_block(parse, &$$, $2), $$); }
    | "function" function_body { $$ = BLOCK($1, $2, @$); }
    | "function" "(" parameters ")" "{" formula "}" {
          $$ = BLOCK($1, ast_list(NODE(FORMULA, ast_append($3, $6).first, $6->span)), @$);
      }
    | FUNCTION_IMAGE arguments function_body { $$ = BLOCK($1, ast_join($2, $3), @$); }
    ;

texture : "texture" "{" body "}" { $$ = BLOCK($1, $3, @$); } ;

head : SHAPE | CSG | MATERIAL | "light_source" | "camera" | SETTING | WORD ;

open : "{" { $$ = action_open_block(parse); } ;

body : values parts { $$ = ast_join($1, $2); } ;

parts
    : %empty             { $$ = NO_NODES; }
    | parts head values  { $$ = ast_join($1, ATTRIBUTE($2, $3, span_join(@2, @3))); }
    | parts TERM "(" arguments ")" values { $$ = ast_join($1, ATTRIBUTE($2, ast_join($4, $6), span_join(@2, @6))); }
    | parts block values { $$ = ast_join(ast_join($1, $2), $3); }
    | parts "[" body "]" values { $$ = ast_join(ast_append($1, PARENT(ENTRY, $2, $3.first, span_join(@2, @4))), $5); }
    ;

values
    : %empty                           { $$ = NO_NODES; }
    | values expression %prec SHORTEST { $$ = action_add_value(parse, $1, $2); }
    | values other_value               { $$ = ast_join($1, $2); }
    | values ","                       { $$ = parse->comma_ends_gap ? action_add_gap(parse, $1, @2) : $1; }
    | values ";"
    | values ":"
    ;

/* ---- Values. */

value
    : expression %prec SHORTEST { $$ = ast_list($1); }
    | other_value
    ;

other_value
    : colour   %prec SHORTEST { $$ = ast_list($1); }
    | tinted   %prec SHORTEST
    | string                  { $$ = ast_list($1); }
    | DECLARED_BLOCK          { $$ = ast_list($1); }
    | CALLABLE %prec SHORTEST { $$ = ast_list($1); }
    | MODEL    %prec SHORTEST { $$ = ATTRIBUTE($1, NO_NODES, @$); } /* assumed_gamma srgb */
    | BUILTIN  %prec SHORTEST { $$ = ATTRIBUTE($1, NO_NODES, @$); } /* julia_fractal { ... sin } */
    ;

arguments
    : %empty          { $$ = NO_NODES; }
    | arguments value { $$ = ast_join($1, $2); }
    | arguments WORD  { $$ = ast_join($1, ATTRIBUTE($2, NO_NODES, @2)); } /* Path(0.5, cubic_spline) */
    | arguments ","
    ;

/* What a name, a macro's parameter or an array's element can be given. */
declared
    : value
    | plain_block                    { $$ = $1; TRY(action_lower(parse, $$.first), $$); }
    | WORD DECLARED_BLOCK            { $$ = ast_list(PARENT(TRANSFORM, $1, $2, @1)); $$.first->whole = @$; EVALUATE($$.first); }
    | layers          %prec SHORTEST { $$ = ast_list($1); }
    | "array"         %prec SHORTEST { $$ = ARRAY($1, NO_NODES, @$); EVALUATE($$.first); }
    | "array" sizes   %prec SHORTEST { $$ = ARRAY($1, $2, @$); EVALUATE($$.first); }
    | "array" "{" elements "}"       { $$ = ARRAY($1, ast_list(NODE(ENTRY, $3.first, @2)), @$); EVALUATE($$.first); }
    | "array" sizes "{" elements "}" { $$ = ARRAY($1, ast_append($2, NODE(ENTRY, $4.first, @3)), @$); EVALUATE($$.first); }
    ;

layers
    : texture        { $$ = $1.first; TRY(action_add_layer(parse, $$), $1); }
    | layers texture { $$ = NODE(LAYERS, ast_join(ast_list($1), $2).first, @$); TRY(action_add_layer(parse, $$), ast_list($$)); }
    ;

sizes
    : "[" expression "]"       { $$ = ast_list(PARENT(SIZE, $1, $2, @$)); }
    | sizes "[" expression "]" { $$ = ast_append($1, PARENT(SIZE, $2, $3, span_join(@2, @4))); }
    ;

elements
    : %empty                    { $$ = NO_NODES; }
    | elements declared         { $$ = ast_join($1, $2); }
    | elements "{" elements "}" { $$ = ast_append($1, NODE(ENTRY, $3.first, @2)); $$.first->last->whole = span_join(@2, @4); }
    | elements ","
    ;

string
    : STRING
    | STRING_BUILTIN "(" arguments ")" { EVALUATE($$ = ast_call(TREE, $1, $3, @$)); }
    ;

colour
    : MODEL expression     %prec SHORTEST { EVALUATE($$ = PARENT(COLOUR, $1, $2, @$)); }
    | "color" expression   %prec SHORTEST { EVALUATE($$ = PARENT(COLOUR, $1, $2, @$)); }
    | "color" colour       %prec SHORTEST { EVALUATE($$ = PARENT(COLOUR, $1, $2, @$)); }
    | COMPONENT expression %prec SHORTEST { EVALUATE($$ = PARENT(COLOUR, $1, $2, @$)); }
    | colour COMPONENT expression %prec SHORTEST { $1->next = $3; EVALUATE($$ = PARENT(COLOUR, $2, $1, @$)); }
    | "color" %prec SHORTEST { /* black, with a warning, unless the mistake after it gets a message of its own */
          $$ = PARENT(COLOUR, $1, NULL, @$);
          if (yychar == TOKEN_NAME || parse->frontend->diag->failed) $$->value = value_float(0);
          else EVALUATE($$);
      }
    ;

/* `Red filter 1` is one value but `0.5 red 1` is two, and only the first value's type tells which. */
tinted
    : expression COMPONENT expression %prec SHORTEST {
          $$ = ast_list($1);
          TRY(action_tint(parse, &$$, $2, $3, span_join(@2, @3)), $$);
      }
    | tinted COMPONENT expression %prec SHORTEST { $$ = $1; TRY(action_tint(parse, &$$, $2, $3, span_join(@2, @3)), $$); }
    ;

/* ---- Expressions: floats, vectors and colours alike. */

expression
    : NUMBER
    | NUMERIC
    | "(" condition ")"          { $$ = $2; $$->span = @$; }
    | "<" components ">"         { EVALUATE($$ = NODE(VECTOR, $2.first, @$)); }
    | expression "+" expression  { EVALUATE($$ = BINARY(ADD, $1, $3, @$)); }
    | expression "-" expression  { EVALUATE($$ = BINARY(SUBTRACT, $1, $3, @$)); }
    | expression "*" expression  { EVALUATE($$ = BINARY(MULTIPLY, $1, $3, @$)); }
    | expression "/" expression  { EVALUATE($$ = BINARY(DIVIDE, $1, $3, @$)); }
    | "-" expression %prec "!"   { EVALUATE($$ = UNARY(NEGATE, $2, @$)); }
    | "+" expression %prec "!"   { EVALUATE($$ = UNARY(PLUS, $2, @$)); }
    | "!" expression             { EVALUATE($$ = UNARY(NOT, $2, @$)); }
    | expression "." member      { EVALUATE($$ = ast_member(TREE, $1, $3, @$)); }
    | BUILTIN "(" arguments ")"  { EVALUATE($$ = ast_call(TREE, $1, $3, @$)); }
    | CALLABLE "(" arguments ")" { EVALUATE($$ = ast_call(TREE, $1, $3, @$)); }
    | "spectrum" "{" body "}"    { EVALUATE($$ = ast_end_braces(TREE, PARENT(SPECTRUM, $1, $3.first, @$))); }
    ;

components
    : expression            %prec SHORTEST { $$ = ast_list($1); TRY(evaluate_require_float(parse->frontend->diag, $1), $$); }
    | components expression %prec SHORTEST { $$ = ast_append($1, $2); TRY(evaluate_require_float(parse->frontend->diag, $2), $$); }
    | components ","
    ;

member
    : NUMERIC   { $$->kind = NODE_IDENTIFIER; }
    | NAME
    | COMPONENT
    | WORD
    ;

/* Comparisons stand only between parentheses, where values cannot be juxtaposed; so "<" is never ambiguous. */
condition
    : expression
    | string
    | condition "<" condition  { EVALUATE($$ = BINARY(LESS, $1, $3, @$)); }
    | condition "<=" condition { EVALUATE($$ = BINARY(LESS_EQUAL, $1, $3, @$)); }
    | condition ">" condition  { EVALUATE($$ = BINARY(GREATER, $1, $3, @$)); }
    | condition ">=" condition { EVALUATE($$ = BINARY(GREATER_EQUAL, $1, $3, @$)); }
    | condition "=" condition  { EVALUATE($$ = BINARY(EQUAL, $1, $3, @$)); }
    | condition "!=" condition { EVALUATE($$ = BINARY(NOT_EQUAL, $1, $3, @$)); }
    | condition "&" condition  { EVALUATE($$ = BINARY(AND, $1, $3, @$)); }
    | condition "|" condition  { EVALUATE($$ = BINARY(OR, $1, $3, @$)); }
    | condition "?" condition ":" condition { EVALUATE($$ = ast_conditional(TREE, $1, $3, $5, @$)); }
    ;

/* ---- Functions. A formula has the same nodes as an expression, but is not evaluated. It needs rules of its own
 * because POV-Ray gives it other syntax: it has floats only, may compare anywhere, and binds "&" more tightly than "|". */

function_body
    : "{" formula "}" { $$ = ast_list(NODE(FORMULA, $2, $2->span)); }
    | "{" block "}"   { $$ = $2; } /* a pattern, pigment, transform or spline */
    ;

parameters
    : parameter            { $1->kind = NODE_PARAMETER; $$ = ast_list($1); }
    | parameters parameter { $2->kind = NODE_PARAMETER; $$ = ast_append($1, $2); }
    | parameters ","
    ;

/* A parameter hides whatever the scene has declared by that name, so names are resolved when the formula is compiled. */
parameter
    : NUMERIC        { $$->kind = NODE_IDENTIFIER; }
    | DECLARED_BLOCK { $$->kind = NODE_IDENTIFIER; }
    | STRING         { $$->kind = NODE_IDENTIFIER; }
    | NAME
    | WORD
    ;

formula
    : conjunction
    | formula "|" conjunction { $$ = BINARY(OR, $1, $3, @$); }
    ;

conjunction
    : term
    | conjunction "&" term { $$ = BINARY(AND, $1, $3, @$); }
    ;

term
    : NUMBER
    | parameter
    | "(" formula ")"           { $$ = $2; }
    | term "<" term             { $$ = BINARY(LESS, $1, $3, @$); }
    | term "<=" term            { $$ = BINARY(LESS_EQUAL, $1, $3, @$); }
    | term ">" term             { $$ = BINARY(GREATER, $1, $3, @$); }
    | term ">=" term            { $$ = BINARY(GREATER_EQUAL, $1, $3, @$); }
    | term "=" term             { $$ = BINARY(EQUAL, $1, $3, @$); }
    | term "!=" term            { $$ = BINARY(NOT_EQUAL, $1, $3, @$); }
    | term "+" term             { $$ = BINARY(ADD, $1, $3, @$); }
    | term "-" term             { $$ = BINARY(SUBTRACT, $1, $3, @$); }
    | term "*" term             { $$ = BINARY(MULTIPLY, $1, $3, @$); }
    | term "/" term             { $$ = BINARY(DIVIDE, $1, $3, @$); }
    | "-" term %prec "!"        { $$ = UNARY(NEGATE, $2, @$); }
    | "+" term %prec "!"        { $$ = UNARY(PLUS, $2, @$); }
    | "!" term                  { $$ = UNARY(NOT, $2, @$); }
    | term "." member           { $$ = ast_member(TREE, $1, $3, @$); }
    | BUILTIN "(" formulas ")"  { $$ = ast_call(TREE, $1, $3, @$); }
    | CALLABLE "(" formulas ")" { $$ = ast_call(TREE, $1, $3, @$); }
    ;

formulas
    : formula              { $$ = ast_list($1); }
    | formulas "," formula { $$ = ast_append($1, $3); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, parse_t *parse, bool is_traced) {
    (void)is_traced;
    yysymbol_kind_t kinds[YYNTOKENS];
    int tokens[YYNTOKENS], count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++) tokens[i] = kinds[i];
    syntax_error_report(parse, yypcontext_token(context), *yypcontext_location(context), tokens, count);
    return 0;
}

/* With the parser inlined here, the compiler drops its tests of yydebug. */
__attribute__((flatten)) bool parse_untraced(parse_t *parse) { return scene_yyparse(parse, false) == 0; }

const char *parse_symbol_name(int symbol) { return yysymbol_name((yysymbol_kind_t)symbol); }
bool parse_symbol_is_token(int symbol) { return symbol < YYNTOKENS; }
