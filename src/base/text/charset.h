// Text files as editors save them.
#ifndef SCNRAY_BASE_TEXT_CHARSET_H
#define SCNRAY_BASE_TEXT_CHARSET_H

#include "base/text/text.h"

// Makes the text UTF-8 with "\n" line ends, and without a byte-order mark before it or padding after it. It may be
// UTF-8, UTF-16, UTF-32, Shift-JIS or Windows-1252, which includes Latin-1. Returns whether it is all ASCII.
bool charset_normalise(text_t *text);

#endif
