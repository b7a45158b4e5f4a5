// The syntax tree with its expressions, built on a stack that shadows the parser's: a shift pushes a leaf, and a
// reduction makes one of the rule's tokens the parent of the rest. Each statement is written as soon as it ends.
//
// Directives and macro calls may come between any two tokens, and the grammar has no place for them. They wait in
// front of the next token, and settle in the first list (of statements, parts, values, ...) that it joins.
#include <stdlib.h>

#include "inspect/dump/dump_twig.h"

enum { MOST_PACKED_SHOWN = 5 }; // a mesh2's count and its first four vectors

// What stands for one symbol of the parser's stack.
typedef struct {
    int symbol; // the token that it came from, if it is only one; or else the rule's name
    keyword_t keyword;
    span_t span;
    twigs_t waiting, twigs;
} slot_t;

// A directive, a macro call or a run that has not ended.
typedef struct {
    twig_t *twig; // NULL for a run
    size_t base;  // of a run's slots
    bool is_subscript, wants_name;
    twigs_t waiting, subscripts; // for its next token
} level_t;

struct ast_builder {
    tree_t *tree;
    LIST(slot_t) slots;
    LIST(level_t) levels;
};

// ---- Tokens.

static const char *kind_of_leaf(int token, excerpt_t text) {
    switch (token) {
    case TOKEN_NUMBER: return text.length > 0 && text.bytes[0] == 'd' ? "call" : "number"; // defined(Name)
    case TOKEN_STRING: return text.length > 0 && text.bytes[0] == '"' ? "string" : "name";
    case TOKEN_NUMERIC:
    case TOKEN_CALLABLE:
    case TOKEN_DECLARED_BLOCK:
    case TOKEN_NAME: return "name";
    default: return text.length > 0 && token != TOKEN_END && dump_token_class(token) ? "word" : NULL;
    }
}

static bool is_dictionary(const twig_t *twig) { return twig && twig->kind && strcmp(twig->kind, "dictionary") == 0; }

static twig_t *leaf(const ast_builder_t *builder, level_t *level, const lexeme_t *token) {
    if (token->kind == TOKEN_DECLARED_BLOCK && level->subscripts.count == 1 && is_dictionary(level->subscripts.first)) {
        twig_t *entries = level->subscripts.first; // the token was made from them
        level->subscripts = (twigs_t){0};
        return entries;
    }
    twig_t *twig =
        twig_create(kind_of_leaf(token->kind, dump_excerpt(builder->tree->sources, token->span)), token->span);
    twig_set_value(twig, &token->operand.value);
    if (token->span.begin != 0) twigs_move(&twig->children, &level->subscripts); // a start token takes none
    return twig;
}

static void shift(ast_builder_t *builder, level_t *level, const lexeme_t *token) {
    keyword_t keyword = token->kind == TOKEN_WORD ? token->operand.symbol->keyword : KW_NONE;
    slot_t slot = {token->kind, keyword, token->span, .twigs = twigs_of(leaf(builder, level, token))};
    twigs_move(&slot.waiting, &level->waiting);
    LIST_PUSH(builder->slots, slot);
}

// A directive's first name goes into its label, and a macro's lone arguments are its children.
static void take(const ast_builder_t *builder, level_t *level, const lexeme_t *token) {
    twigs_t taken = twigs_of(leaf(builder, level, token));
    if (level->twig) level->twig->span = span_join(level->twig->span, token->span);
    if (level->twig && level->wants_name && token->kind == TOKEN_NAME) {
        level->twig->word = token->span;
        level->wants_name = false;
    } else {
        // Within a run, only `defined(Name)` takes tokens. Of punctuation, what came just before it is kept.
        twigs_move(level->twig ? &level->waiting : &level->subscripts,
                   taken.first->kind ? &taken : &taken.first->children);
    }
    twigs_free(&taken);
}

// ---- Ways to reduce. Each leaves its result in the first of the slots, and the others empty.

static void drop_punctuation(slot_t *slot) {
    if (slot->twigs.first && !slot->twigs.first->kind) twigs_free(&slot->twigs);
}

// Directives either settle among the twigs, or go on waiting in front of the whole.
static void gather(slot_t *slots, size_t count, bool settle) {
    drop_punctuation(slots);
    for (size_t i = 1; i < count; i++) {
        drop_punctuation(&slots[i]);
        twigs_move(settle ? &slots->twigs : &slots->waiting, &slots[i].waiting);
        twigs_move(&slots->twigs, &slots[i].twigs);
    }
}

// Makes the token at `head` the parent of all the rest.
static twig_t *promote(slot_t *slots, size_t count, size_t head, const char *kind, bool settle) {
    twig_t *parent = slots[head].twigs.first;
    slots[head].twigs = (twigs_t){0};
    gather(slots, count, settle);
    parent->kind = kind;
    parent->span = span_join(slots->span, slots[count - 1].span);
    twig_set_value(parent, &(value_t){VALUE_NONE});
    twigs_move(&parent->children, &slots->twigs);
    slots->twigs = twigs_of(parent);
    return parent;
}

// Expressions, conditions and the terms of formulas.
static void reduce_operation(slot_t *slots, size_t count) {
    int first = slots[0].symbol, second = slots[1].symbol;
    if (first == TOKEN_OPEN_PARENTHESIS) gather(slots, count, false);
    else if (first == TOKEN_LESS) promote(slots, count, 0, "vector", false)->label = "";
    else if (first == TOKEN_SPECTRUM) promote(slots, count, 0, "block", true);
    else if (second == TOKEN_OPEN_PARENTHESIS) promote(slots, count, 0, "call", true);
    else if (second == TOKEN_QUESTION) promote(slots, count, 1, "operator", false)->label = "?:";
    else promote(slots, count, count == 2 ? 0 : 1, "operator", false);
}

static void reduce_colour(slot_t *slots, size_t count) { promote(slots, count, count - 2, "colour", false); }

// `Red filter 1` is one value, but `0.5 red 1` is two; and a further component belongs to the second of those.
static void reduce_tinted(slot_t *slots, size_t count) {
    twigs_t earlier = {0};
    if (slots->twigs.count > 1) {
        earlier = twigs_of(slots->twigs.first);
        slots->twigs = twigs_of(slots->twigs.last);
        slots->span = slots->twigs.first->span;
        earlier.first->next = NULL;
    }
    size_t skipped = value_is_colour(&slots->twigs.first->value) ? 0 : 1;
    reduce_colour(slots + skipped, count - skipped);
    if (skipped > 0) gather(slots, count, false);
    twigs_move(&earlier, &slots->twigs);
    slots->twigs = earlier;
}

static void reduce_sizes(slot_t *slots, size_t count) {
    promote(slots + count - 3, 3, 0, "size", true)->label = "";
    gather(slots, count, true);
}

static void reduce_block(slot_t *slots, size_t count) { promote(slots, count, 0, "block", true); }

static void reduce_declared(slot_t *slots, size_t count) {
    if (slots->symbol == TOKEN_ARRAY) promote(slots, count, 0, "array", true)->label = "";
    else promote(slots, count, 0, "attribute", true);
}

static void reduce_components(slot_t *slots, size_t count) { gather(slots, count, false); }

// Lists that hold attributes and entries.
static void reduce_parts(slot_t *slots, size_t count) {
    const twig_t *added = slots[1].twigs.first;
    if (slots[1].symbol == TOKEN_OPEN_BRACKET || slots[1].symbol == TOKEN_OPEN_BRACE)
        promote(slots + 1, 3, 0, "entry", true)->label = "";
    else if (count > 2 && added && added->kind && strcmp(added->kind, "word") == 0)
        promote(slots + 1, count - 1, 0, "attribute", true);
    gather(slots, count, true);
}

static void reduce_list(slot_t *slots, size_t count) { gather(slots, count, true); }

typedef void reducer_t(slot_t *slots, size_t count);

// For rules of two symbols or more.
static reducer_t *reducer_of(const char *name) {
    static const struct {
        const char *name;
        reducer_t *reduce;
    } RULES[] = {
        {"expression", reduce_operation},  {"condition", reduce_operation},   {"string", reduce_operation},
        {"formula", reduce_operation},     {"conjunction", reduce_operation}, {"term", reduce_operation},
        {"colour", reduce_colour},         {"tinted", reduce_tinted},         {"sizes", reduce_sizes},
        {"components", reduce_components}, {"plain_block", reduce_block},     {"texture", reduce_block},
        {"declared", reduce_declared},     {"parts", reduce_parts},           {"elements", reduce_parts},
        {"statements", reduce_parts},
    };
    for (size_t i = 0; i < COUNT_OF(RULES); i++)
        if (strcmp(RULES[i].name, name) == 0) return RULES[i].reduce;
    return reduce_list;
}

// ---- Keeping the tree small.

// `values` follows the word and the brace of its block. Beyond the first few, a mesh2's vectors are only counted.
static void summarise_packed(slot_t *values, slot_t *added) {
    keyword_t word = values[-2].keyword;
    drop_punctuation(added);
    if (!(keyword_packs_reals(word) || keyword_packs_indices(word)) || values->twigs.count < MOST_PACKED_SHOWN ||
        !added->twigs.first)
        return;
    if (values->twigs.last->more == 0) {
        twigs_t summary = twigs_of(twig_create("more", added->span));
        summary.first->label = "";
        twigs_move(&values->twigs, &summary);
    }
    values->twigs.last->more++;
    values->twigs.last->span = span_join(values->twigs.last->span, added->span);
    twigs_free(&added->waiting);
    twigs_free(&added->twigs);
}

// A list that alone is more than the tree will take need not grow.
static void cut_off(tree_t *tree, slot_t *slots, size_t count) {
    if (tree->most_nodes == 0 || slots->twigs.weight < tree->most_nodes) return;
    for (size_t i = 1; i < count; i++) {
        drop_punctuation(&slots[i]);
        tree->omitted += slots[i].waiting.weight + slots[i].twigs.weight;
        twigs_free(&slots[i].waiting);
        twigs_free(&slots[i].twigs);
        slots[i].symbol = TOKEN_END;
    }
}

// ---- Events.

static void reduce(ast_builder_t *builder, const event_t *event) {
    const char *name = parse_symbol_name(event->symbol);
    size_t count = event->length;
    if (count == 0) LIST_PUSH(builder->slots, (slot_t){0});
    size_t first = builder->slots.count - (count > 0 ? count : 1);
    slot_t *slots = &builder->slots.items[first];
    bool is_values = strcmp(name, "values") == 0;
    if (count > 1) {
        if (is_values && event->depth > count + 2) summarise_packed(slots, slots + 1);
        if (is_values || strcmp(name, "parts") == 0) cut_off(builder->tree, slots, count);
        reducer_of(name)(slots, count);
    }
    twig_t *twig = slots->twigs.last;
    const value_t *value = dump_reduced_value(event);
    if (twig && value) twig_set_value(twig, value);
    // Within a function, x and the parameters are not what they are outside it.
    if (twig && (strcmp(name, "parameter") == 0 || strcmp(name, "member") == 0))
        twig_set_value(twig, &(value_t){VALUE_NONE});
    if (twig && strcmp(name, "parameters") == 0) twig->kind = "parameter";
    if (strcmp(name, "statements") == 0) twigs_write(&slots->twigs, builder->tree);
    if (strcmp(name, "head") != 0) slots->keyword = KW_NONE;
    slots->symbol = event->symbol;
    slots->span = event->span;
    builder->slots.count = first + 1;
}

// What an error has left on the stack. The blocks that were open are closed, so that they nest as they were written.
static twigs_t unfinished(slot_t *slots, size_t count) {
    for (size_t i = count; i-- > 0;) {
        bool is_word = slots[i].symbol == TOKEN_TEXTURE || strcmp(parse_symbol_name(slots[i].symbol), "head") == 0;
        if (!is_word || !slots[i].twigs.first) continue;
        const twig_t *after = i + 1 < count ? slots[i + 1].twigs.first : NULL;
        promote(slots + i, count - i, 0, after && !after->kind ? "block" : "attribute", true);
    }
    gather(slots, count, true);
    if (!slots->twigs.first) return slots->twigs;
    twig_t *twig = twig_create("unfinished", span_join(slots->twigs.first->span, slots->twigs.last->span));
    twig->label = "";
    twigs_move(&twig->children, &slots->twigs);
    return twigs_of(twig);
}

static twigs_t end_level(ast_builder_t *builder, level_t *level, const event_t *event) {
    twigs_t result = {0};
    twigs_move(&level->waiting, &level->subscripts);
    if (level->twig) {
        level->twig->span = span_join(level->twig->span, event->span);
        twigs_move(&level->twig->children, &level->waiting);
        return twigs_of(level->twig);
    }
    slot_t *slots = &builder->slots.items[level->base];
    size_t count = builder->slots.count - level->base;
    result = event->failed ? unfinished(slots, count) : slots->twigs;
    twigs_move(&result, &level->waiting);
    builder->slots.count = level->base;
    return result;
}

static void leave(ast_builder_t *builder, const event_t *event) {
    level_t level = builder->levels.items[--builder->levels.count];
    span_t end = !level.twig && !event->failed && builder->slots.count > level.base ? LIST_LAST(builder->slots).span
                                                                                    : (span_t){0};
    twigs_t result = end_level(builder, &level, event);
    if (builder->levels.count == 0) {
        twigs_write(&result, builder->tree);
        return;
    }
    level_t *outer = &LIST_LAST(builder->levels);
    if (outer->twig) outer->twig->span = span_join(outer->twig->span, end);
    bool joins_token = is_dictionary(level.twig) || (level.is_subscript && !is_dictionary(outer->twig));
    twigs_move(joins_token ? &outer->subscripts : &outer->waiting, &result);
    // Between statements there is nothing to wait for: the stack holds START_SCENE and `statements`.
    if (builder->levels.count == 1 && builder->slots.count == 2) twigs_write(&outer->waiting, builder->tree);
}

static level_t begin_directive(const event_t *event) {
    keyword_t word = event->name->keyword;
    twig_t *twig = twig_create(word == KW_declare || word == KW_local ? "declaration" : "directive", event->span);
    twig->directive = word == KW_NONE ? "?" : keyword_name(word);
    twig->word = (span_t){0};
    return (level_t){twig, .wants_name = true};
}

// A macro's argument begins with a token that the call has read already, subscripts and all.
static void begin_run(ast_builder_t *builder, int start) {
    level_t level = {.base = builder->slots.count, .is_subscript = start == TOKEN_START_SUBSCRIPT};
    if (start == TOKEN_START_VALUE) twigs_move(&level.subscripts, &LIST_LAST(builder->levels).subscripts);
    LIST_PUSH(builder->levels, level);
}

void dump_ast_event(ast_builder_t *builder, const event_t *event) {
    event_t spanned = *event;
    switch (event->kind) {
    case EVENT_DIRECTIVE: LIST_PUSH(builder->levels, begin_directive(event)); break;
    case EVENT_MACRO_CALL:
        LIST_PUSH(builder->levels, (level_t){twig_create(event->name ? "macro_call" : "dictionary", event->span)});
        if (!event->name) LIST_LAST(builder->levels).twig->label = "";
        break;
    case EVENT_RUN: begin_run(builder, event->symbol); break;
    case EVENT_LEAVE: leave(builder, event); break;
    case EVENT_TAKEN: take(builder, &LIST_LAST(builder->levels), event->token); break;
    case EVENT_SHIFT: shift(builder, &LIST_LAST(builder->levels), event->token); break;
    case EVENT_REDUCE:
        // A rule that begins with a start token has no span, so it is given that of its last symbol.
        if (event->length > 0 && event->span.begin == 0) spanned.span = LIST_LAST(builder->slots).span;
        reduce(builder, &spanned);
        break;
    default: break;
    }
}

ast_builder_t *dump_ast_begin(tree_t *tree) {
    ast_builder_t *builder = memory_zeroed(1, sizeof *builder);
    builder->tree = tree;
    return builder;
}

void dump_ast_end(ast_builder_t *builder) {
    memory_free(builder->slots.items);
    memory_free(builder->levels.items);
    memory_free(builder);
}
