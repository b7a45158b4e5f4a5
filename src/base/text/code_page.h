// Text from before Unicode, which does not say how it is encoded.
#ifndef SCNRAY_BASE_TEXT_CODE_PAGE_H
#define SCNRAY_BASE_TEXT_CODE_PAGE_H

#include "base/text/text.h"

// Turns the lines that are not UTF-8 into it: from Shift-JIS if they look like that, and otherwise from Windows-1252.
void code_page_decode(text_t *text);

#endif
