#include "syntax/preprocessor/newer.h"

#define LACKING "is a feature of POV-Ray 3.8 that scnray does not support"

bool newer_is_attribute(keyword_t block, keyword_t word) {
    static const keyword_t PAIRS[][2] = {
        {KW_finish, KW_fresnel},
        {KW_finish, KW_use_alpha},
        {KW_radiosity, KW_brilliance},
    };
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++)
        if (PAIRS[i][0] == block && PAIRS[i][1] == word) return true;
    return false;
}

bool newer_refuse_attribute(diag_t *diag, keyword_t block, keyword_t word, span_t span) {
    diag_error(diag, span, "'%s' directly within '%s' " LACKING, keyword_name(word), keyword_name(block));
    if (word == KW_fresnel) diag_note(diag, (span_t){0}, "for the mirror image alone, write reflection { 1 fresnel }");
    return false;
}
