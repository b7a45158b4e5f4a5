// The features of POV-Ray 3.8 that scnray lacks, so that they are refused by name and not taken for misspellings.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_NEWER_H
#define SCNRAY_SYNTAX_PREPROCESSOR_NEWER_H

#include "base/diag/diag.h"
#include "syntax/lexer/symbol.h"

// An older word in a block where only 3.8 has it.
bool newer_is_attribute(keyword_t block, keyword_t word);

// Reports an error, and returns false.
bool newer_refuse_attribute(diag_t *diag, keyword_t block, keyword_t word, span_t span);

#endif
