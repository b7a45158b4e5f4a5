// The two forms of a message: text for a reader, and JSON for an editor.
#ifndef SCNRAY_BASE_DIAG_DIAG_PRINT_H
#define SCNRAY_BASE_DIAG_DIAG_PRINT_H

#include "base/diag/diag.h"

void diag_print_text(diag_t *diag, const remark_t *remark);

// The first remark is the message, and the others are its notes.
void diag_print_json(diag_t *diag, const remark_t *remarks, size_t count);

#endif
