#include "lower/digest.h"

#include "base/math/random.h"
#include "syntax/packed.h"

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
    case VALUE_STRING: return digest_text(digest, string_text(value->string));
    case VALUE_BLOCK: return mix(digest, value->block.digest);
    default: return digest;
    }
}

static uint64_t digest_term(uint64_t digest, const node_t *term);

static uint64_t digest_terms(uint64_t digest, const node_t *first, const node_t *end) {
    for (const node_t *term = first; term != end; term = term->next) digest = digest_term(digest, term);
    return mix(digest, 0);
}

// The built-in `tau` counts by its name alone, as does a parameter of that name in solutions already stored.
static uint64_t digest_name(uint64_t digest, const node_t *name, bool is_member) {
    bool is_tau = !is_member && name->symbol->keyword == KW_tau && !name->symbol->binding;
    digest = digest_text(digest, name->symbol->text);
    return is_tau ? digest : digest_value(digest, &name->value);
}

// A formula has no values but at its leaves, so it is hashed as a tree: each node's name, and then its operands.
static uint64_t digest_term(uint64_t digest, const node_t *term) {
    const node_t *first = term->children;
    switch (term->kind) {
    case NODE_OPERATOR:
        return term->operation == OPERATOR_PLUS
                   ? digest_term(digest, first)
                   : digest_terms(digest_text(digest, operator_name(term->operation)), first, NULL);
    case NODE_MEMBER: return digest_terms(digest_name(digest, first->next, true), first, first->next);
    case NODE_CALL: return digest_terms(digest_name(digest, first, false), first->next, NULL);
    case NODE_NUMBER:
    case NODE_DEFINED: return digest_terms(digest_value(digest_text(digest, ""), &term->value), NULL, NULL);
    default: return digest_terms(digest_name(digest, term, false), NULL, NULL);
    }
}

static uint64_t digest_formula(uint64_t digest, const node_t *formula) {
    const node_t *expression = ast_last(formula->children);
    return digest_terms(digest_terms(digest, formula->children, expression), expression, NULL);
}

static uint64_t digest_packed(uint64_t digest, const packed_t *packed) {
    for (size_t i = 0; i < packed->words.count; i++) digest = mix(digest, (uint32_t)packed->words.items[i].whole);
    return mix(digest, packed->sizes.count);
}

static uint64_t digest_nodes(uint64_t digest, const node_t *node, uint64_t context) {
    for (; node; node = node->next) {
        if (node_is_value(node)) digest = digest_value(digest, &node->value);
        else if (node->kind == NODE_ATTRIBUTE)
            digest = digest_nodes(digest_text(digest, keyword_name(node->word)), node->children, context);
        else if (node->kind == NODE_PACKED) digest = digest_packed(digest, node->packed);
        else if (node->kind == NODE_FORMULA) digest = digest_formula(digest, node);
        else digest = mix(digest, digest_block(node, context));
    }
    return digest;
}

uint64_t digest_block(const node_t *block, uint64_t context) {
    return random_scramble(digest_nodes(digest_text(context, keyword_name(block->word)), block->children, context));
}
