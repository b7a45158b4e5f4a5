#include "syntax/preprocessor/newer.h"

#define LACKING "is a feature of POV-Ray 3.8 that scnray does not support"

bool newer_is_word(const symbol_t *name) {
    static const char *const WORDS[] = {"blend_gamma", "blend_mode", "breakpoint", "bt2020",    "bt709",
                                        "cmap",        "lemon",      "polarity",   "potential", "user_defined"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (strcmp(name->text, WORDS[i]) == 0) return true;
    return false;
}

bool newer_is_attribute(keyword_t block, keyword_t word) {
    static const keyword_t PAIRS[][2] = {
        {KW_finish, KW_fresnel},   {KW_finish, KW_use_alpha},   {KW_radiosity, KW_brilliance},
        {KW_ovus, KW_distance},    {KW_ovus, KW_radius},        {KW_ovus, KW_precision},
        {KW_torus, KW_difference}, {KW_torus, KW_intersection}, {KW_torus, KW_merge},
        {KW_torus, KW_union},      {KW_pigment, KW_repeat},     {KW_normal, KW_repeat},
        {KW_image_map, KW_offset}, {KW_image_map, KW_repeat}};
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++)
        if (PAIRS[i][0] == block && PAIRS[i][1] == word) return true;
    return false;
}

bool newer_refuse(diag_t *diag, const char *word, span_t span) { return diag_error(diag, span, "'%s' " LACKING, word); }

bool newer_refuse_attribute(diag_t *diag, keyword_t block, keyword_t word, span_t span) {
    diag_error(diag, span, "'%s' directly within '%s' " LACKING, keyword_name(word), keyword_name(block));
    if (word == KW_fresnel) diag_note(diag, (span_t){0}, "for the mirror image alone, write reflection { 1 fresnel }");
    return false;
}
