// Writing JSON's strings and numbers.
#ifndef SCNRAY_BASE_TEXT_JSON_H
#define SCNRAY_BASE_TEXT_JSON_H

#include "base/text/text.h"

// With its quotes. It is all in ASCII and holds no '<', so it may stand within a page's script or go to a terminal.
void json_write_string(FILE *out, const char *bytes, size_t count);

// With the fewest digits that read back the same. JSON has no infinity, so such numbers become the strings "inf",
// "-inf" and "nan".
void json_write_number(FILE *out, double number);

#endif
