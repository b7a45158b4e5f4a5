// Writing the keyword reference, and trying what it says.
#ifndef SCNRAY_DOC_TOOLS_REFERENCE_H
#define SCNRAY_DOC_TOOLS_REFERENCE_H

#include "editor/reference/contents.h"

// Both say what is wrong on standard error.
bool pages_write(const char *folder);
bool trials_run(void); // in a folder with the files that the samples name

#endif
