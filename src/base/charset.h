// Text files as editors save them.
#ifndef SCNRAY_BASE_CHARSET_H
#define SCNRAY_BASE_CHARSET_H

#include "base/text.h"

// Makes the text UTF-8 with no byte-order mark and "\n" line ends. UTF-16 is known by its mark, and a byte that is not
// UTF-8 is taken as Latin-1.
void charset_normalise(text_t *text);

#endif
