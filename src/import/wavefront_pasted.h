// OBJ and MTL files that were pasted from a slide or a web page.
#ifndef SCNRAY_IMPORT_WAVEFRONT_PASTED_H
#define SCNRAY_IMPORT_WAVEFRONT_PASTED_H

#include "base/diag/source.h"

// Overwrites pasted spaces and minus signs with plain ones, except in names and comments. Nothing changes its place.
void wavefront_replace_pasted(source_t *source);

#endif
