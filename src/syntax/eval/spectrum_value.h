// spectrum { [NANOMETRES VALUE] ... }, whose value is a colour.
#ifndef SCNRAY_SYNTAX_EVAL_SPECTRUM_VALUE_H
#define SCNRAY_SYNTAX_EVAL_SPECTRUM_VALUE_H

#include "syntax/frontend.h"

bool spectrum_value(frontend_t *frontend, const node_t *entries, span_t span, value_t *result);

#endif
