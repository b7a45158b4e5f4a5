// Finds the pasted character (base/text/pasted.h) that may have caused an error.
#ifndef SCNRAY_BASE_DIAG_PASTED_CAUSE_H
#define SCNRAY_BASE_DIAG_PASTED_CAUSE_H

#include "base/diag/source.h"

// One that is quoted in the message, or lies in the span or just after it; or NULL.
const char *pasted_cause(source_map_t *sources, span_t span, const char *message);

#endif
