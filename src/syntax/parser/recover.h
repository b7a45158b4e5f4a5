// Reading on after an error, so that one run finds several.
#ifndef SCNRAY_SYNTAX_PARSER_RECOVER_H
#define SCNRAY_SYNTAX_PARSER_RECOVER_H

#include "syntax/frontend.h"

enum {
    RECOVER_MAX_ERRORS = 20,    // a screen or two
    RECOVER_MAX_ATTEMPTS = 500, // counting those that fail in silence; each may walk the whole file
};

// Runs the grammar over the input, and again from the next statement after each error. False if there was any.
bool recover_run(frontend_t *frontend);

#endif
