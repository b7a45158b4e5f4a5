// The parser once more, this time reporting each of its steps; see src/syntax/observer.h.
#define PARSE_OBSERVED
#define scene_yyparse scene_yyparse_observed

#include "grammar/parser.c"
