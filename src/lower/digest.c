#include "lower/digest.h"

#include "base/math/random.h"

// Cheap, since every number of a scene goes through it; a block is scrambled properly at its end.
static uint64_t mix(uint64_t digest, uint64_t bits) {
    return ((digest << 23 | digest >> 41) ^ bits) * RANDOM_GOLDEN_STEP + 1;
}

uint64_t digest_number(uint64_t digest, double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return mix(digest, bits ^ bits >> 32);
}

uint64_t digest_bytes(uint64_t digest, const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) digest = mix(digest, ((const uint8_t *)bytes)[i]);
    return mix(digest, count);
}

static uint64_t digest_text(uint64_t digest, const char *text) { return digest_bytes(digest, text, strlen(text)); }

uint64_t digest_numbers(uint64_t digest, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) digest = digest_number(digest, numbers[i]);
    return mix(digest, count);
}

static uint64_t digest_value(uint64_t digest, const value_t *value) {
    switch (value->kind) {
    case VALUE_NUMBERS: return digest_numbers(digest, value->n, value->size);
    case VALUE_SERIES: return digest_numbers(digest, value->series.items, value->series.count);
    case VALUE_STRING: return digest_text(digest, value->string->text);
    case VALUE_BLOCK: return mix(digest, value->thing.digest);
    default: return digest;
    }
}

static uint64_t digest_formulas(uint64_t digest, const formula_t *formula) {
    for (; formula; formula = formula->next) {
        digest = digest_text(digest, formula->kind == FORMULA_OPERATION ? operator_name(formula->operator)
                                     : formula->kind == FORMULA_NUMBER  ? ""
                                                                        : formula->symbol->text);
        // The built-in `tau` counts by its name alone, as does a parameter of that name in solutions already stored.
        bool is_tau = formula->kind == FORMULA_NAME && formula->symbol->keyword == KW_tau && !formula->symbol->binding;
        digest = digest_formulas(is_tau ? digest : digest_value(digest, &formula->value), formula->operands);
    }
    return mix(digest, 0);
}

static uint64_t digest_packed(uint64_t digest, const packed_t *packed) {
    for (size_t i = 0; i < packed->words.count; i++) digest = mix(digest, (uint32_t)packed->words.items[i].whole);
    return mix(digest, packed->sizes.count);
}

static uint64_t digest_nodes(uint64_t digest, const node_t *node, uint64_t context) {
    for (; node; node = node->next) {
        if (node->kind == NODE_VALUE) digest = digest_value(digest, &node->value);
        else if (node->kind == NODE_ATTRIBUTE)
            digest = digest_nodes(digest_text(digest, keyword_name(node->word)), node->children, context);
        else if (node->kind == NODE_PACKED) digest = digest_packed(digest, node->packed);
        else if (node->kind == NODE_FORMULA)
            digest = digest_formulas(digest_formulas(digest, node->parameters), node->formula);
        else digest = mix(digest, digest_block(node, context));
    }
    return digest;
}

uint64_t digest_block(const node_t *block, uint64_t context) {
    return random_scramble(digest_nodes(digest_text(context, keyword_name(block->word)), block->children, context));
}
