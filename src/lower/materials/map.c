// The blend maps (color_map and the like), and the lists of block patterns.

#include "lower/materials/mapping.h"
#include "syntax/eval/evaluate.h"

typedef struct {
    lowering_t *lowering;
    map_t map;
    LIST(map_entry_t) entries;
} builder_t;

static void add_colour(builder_t *builder, double position, colour_t colour) {
    LIST_PUSH(builder->entries, (map_entry_t){position, .colour = colour});
    builder->map.traits.may_be_clear |= !colour_is_opaque(colour);
}

// A pigment, a normal and a texture each begin with their traits.
static void add_member(builder_t *builder, double position, const void *member) {
    LIST_PUSH(builder->entries, (map_entry_t){position, .member = member});
    builder->map.traits = traits_including(builder->map.traits, *(const traits_t *)member);
}

static const map_t *finish(builder_t *builder) {
    arena_t *arena = builder->lowering->arena;
    builder->map.count = (int)builder->entries.count;
    builder->map.entries = arena_copy(arena, builder->entries.items, builder->entries.count * sizeof(map_entry_t));
    memory_free(builder->entries.items);
    return builder->map.count > 0 && !builder->lowering->diag->failed ? ARENA_CLONE(arena, &builder->map) : NULL;
}

static int count_colours(cursor_t cursor) {
    int count = 0;
    for (; cursor_has_numbers(&cursor); cursor_take(&cursor)) count++;
    return count;
}

// `color color C` is C alone, unless there is room for two: then the first `color` is black. `*blacks` counts those
// that have been taken from before the next value.
static colour_t take_colour(cursor_t *cursor, int room, int *blacks, const char *role) {
    bool is_black = cursor_has_numbers(cursor) && cursor_value(cursor)->type > *blacks && count_colours(*cursor) < room;
    *blacks = is_black ? *blacks + 1 : 0;
    if (!is_black) return cursor_colour(cursor, role);
    value_t black = evaluate_bare_colour(cursor->lowering->diag, cursor->node->span);
    return value_as_colour(&black);
}

// The old form [A, B color C color D] is two entries.
static void read_colour_entry(builder_t *builder, cursor_t *cursor, double position) {
    bool is_pair = cursor_has_float(cursor) && cursor->node->next;
    double second = is_pair ? cursor_float(cursor, NULL) : 0;
    int blacks = 0;
    add_colour(builder, position, take_colour(cursor, 1 + is_pair, &blacks, NULL));
    if (is_pair) add_colour(builder, second, take_colour(cursor, 1, &blacks, "the second position"));
}

static void read_entry(builder_t *builder, keyword_t word, const node_t *entry) {
    lowering_t *lowering = builder->lowering;
    cursor_t cursor = cursor_enter(lowering, entry);
    double position = cursor_float_or(&cursor, 1); // under `average` it is a weight, and optional
    if (word == KW_color_map) {
        read_colour_entry(builder, &cursor, position);
    } else if (word == KW_slope_map) {
        vec3_t pair = cursor_vector(&cursor, "the height and the slope");
        LIST_PUSH(builder->entries, (map_entry_t){position, .height = pair.x, .slope = pair.y});
    } else if (word == KW_normal_map) {
        add_member(builder, position, lower_normal_body(&cursor, lowering->default_texture->normal));
    } else if (word == KW_texture_map) {
        add_member(builder, position, lower_texture_body(&cursor));
    } else {
        keyword_t owner = word == KW_density_map ? KW_density : KW_pigment;
        add_member(builder, position, lower_pigment_body(&cursor, owner, lower_member_base(lowering, owner)));
    }
    attribute_take_all(&cursor, NULL, NULL);
}

static void read_blend_mode(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((blend_space_t *)target)->mode =
        (blend_mode_t)cursor_kind(cursor, NULL, BLEND_AS_STATED, BLEND_BRIGHTNESS_ON_CURVE);
}

static void read_blend_gamma(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((blend_space_t *)target)->curve = lower_gamma(cursor);
}

#define DEFAULT_BLEND_GAMMA 2.5 // POV-Ray's

static const attribute_t BLEND_ROWS[] = {
    ROW_WORD(
        blend_mode, read_blend_mode, "INT",
        "Interpolate 0 the numbers as stated, 1 linear light, 2 on the curve of blend_gamma, 3 only brightness on it",
        RANGE(BLEND_AS_STATED, BLEND_BRIGHTNESS_ON_CURVE), OTHERWISE("0")),
    ROW_WORD(blend_gamma, read_blend_gamma, GAMMA_VALUES, "That curve", RANGE(MIN_GAMMA, MAX_GAMMA),
             OTHERWISE(QUOTED(DEFAULT_BLEND_GAMMA))),
};

const schema_t BLEND_SCHEMA = {"a color_map or pigment_map", ROWS(BLEND_ROWS)};

// Takes the words about interpolation, if the map is one of colours; false if there are none.
static bool take_blend_words(cursor_t *cursor, blend_space_t *space) {
    const node_t *first = cursor->node;
    keyword_t word = cursor->block->word;
    if (word == KW_color_map || word == KW_pigment_map || word == KW_density_map)
        attribute_take_some(cursor, &BLEND_SCHEMA, space);
    return cursor->node != first;
}

static const map_t *blended_in(lowering_t *lowering, const map_t *map, blend_space_t space) {
    map_t copy = *map;
    space.working = lowering->scene->settings.gamma;
    copy.space = space.mode == BLEND_AS_STATED ? NULL : ARENA_CLONE(lowering->arena, &space);
    return ARENA_CLONE(lowering->arena, &copy);
}

const map_t *lower_map(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    builder_t builder = {lowering,
                         {block->word == KW_color_map   ? MAP_OF_COLOURS
                          : block->word == KW_slope_map ? MAP_OF_SLOPES
                                                        : MAP_OF_BLOCKS}};
    blend_space_t space = {.curve = {.power = DEFAULT_BLEND_GAMMA}};
    bool states_space = take_blend_words(&cursor, &space);
    const map_t *map = cursor_take_declared(&cursor, block->word);
    if (!map && block->word != KW_color_map && builder.map.kind == MAP_OF_BLOCKS && block->word != KW_normal_map &&
        block->word != KW_texture_map)
        map = cursor_take_declared(&cursor, KW_color_map);
    if (!map) {
        if (!cursor_at(&cursor, NODE_ENTRY, KW_NONE))
            cursor_expected(&cursor, "entries in [ ], or the name of a map", NULL);
        while (cursor_at(&cursor, NODE_ENTRY, KW_NONE) && !lowering->diag->failed)
            read_entry(&builder, block->word, cursor_take(&cursor));
        map = finish(&builder);
    }
    if (map && map->space && !states_space) space = *map->space;
    states_space |= take_blend_words(&cursor, &space);
    attribute_take_all(&cursor, NULL, NULL);
    return map && states_space ? blended_in(lowering, map, space) : map;
}

static const map_t *evenly_weighted(arena_t *arena, const map_t *map) {
    map_t even = *map;
    map_entry_t *entries = arena_copy(arena, map->entries, (size_t)map->count * sizeof *entries);
    for (int i = 0; i < map->count; i++) entries[i].position = 1;
    even.entries = entries;
    return ARENA_CLONE(arena, &even);
}

void mapping_read_map(cursor_t *cursor, const node_t *node, void *target) {
    mapping_builder_t *builder = target;
    pattern_kind_t kind = mapping_kind(&builder->mapping);
    if ((pattern_is_block(kind) && node->word != KW_slope_map) ||
        (kind == PATTERN_BITMAP && builder->owner != KW_normal) || kind == PATTERN_USER_DEFINED)
        diag_error(cursor->lowering->diag, node->span, "this pattern takes no %s; %s", keyword_name(node->word),
                   kind == PATTERN_BITMAP         ? "the image decides"
                   : kind == PATTERN_USER_DEFINED ? "its functions decide"
                                                  : "list its items right after its name");
    else builder->mapping.map = lower_map(cursor->lowering, node);
    const map_t *map = builder->mapping.map;
    if (kind != PATTERN_AVERAGE || !map || map_total_weight(map) != 0) return;
    diag_warning(cursor->lowering->diag, node->span, "the weights of this average add up to zero; weighing all alike");
    builder->mapping.map = evenly_weighted(cursor->lowering->arena, map);
}

// ---- Lists.

static colour_t default_item(pattern_kind_t kind, int index) {
    static const rgb_t IN_TURN[] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}, {{1, 1, 0}}, {{0, 1, 1}}, {{1, 0, 1}}};
    if (kind == PATTERN_BRICK) return (colour_t){.rgb = index == 0 ? rgb_all(0.5) : rgb(0.6, 0.15, 0.15)};
    bool from_blue = kind == PATTERN_CHECKER || kind == PATTERN_OBJECT || kind == PATTERN_HEXAGON;
    return (colour_t){.rgb = IN_TURN[from_blue ? 2 - index : index]};
}

static const void *take_item(cursor_t *cursor, keyword_t owner) {
    lowering_t *lowering = cursor->lowering;
    const node_t *block = cursor_take_block(cursor, owner);
    if (!block) return cursor_take_declared(cursor, owner);
    cursor_t inner = cursor_enter(lowering, block);
    if (owner == KW_texture) return lower_texture_body(&inner);
    return owner == KW_normal ? (const void *)lower_normal_body(&inner, lowering->default_texture->normal)
                              : lower_pigment_body(&inner, owner, lower_member_base(lowering, owner));
}

static const pigment_t *plain_pigment(lowering_t *lowering, colour_t colour) {
    pigment_t pigment = {.traits = {.may_be_clear = !colour_is_opaque(colour)}, .colour = colour};
    return ARENA_CLONE(lowering->arena, &pigment);
}

static const void *default_member(const lowering_t *lowering, keyword_t owner) {
    const texture_t *texture = lowering->default_texture;
    if (owner == KW_texture) return texture;
    if (owner == KW_normal) return texture->normal ? texture->normal : &NORMAL_DEFAULT;
    return lower_member_base(lowering, owner);
}

// A short list of colours is filled up with the pattern's own, and one of blocks from #default. A normal without a list
// is bumpy where the pieces meet, and has no map.
const map_t *mapping_take_list(cursor_t *cursor, keyword_t owner, pattern_kind_t kind, int count) {
    lowering_t *lowering = cursor->lowering;
    builder_t builder = {lowering, {MAP_OF_BLOCKS}};
    bool lists_blocks = owner == KW_texture;
    int blacks = 0;
    for (int i = 0; i != count && !lowering->diag->failed; i++) {
        const void *item = take_item(cursor, owner);
        if (!item && (count < 0 || (owner == KW_normal && i == 0))) break;
        if (i == 0 && item) lists_blocks = true;
        if (!item && (owner == KW_pigment || owner == KW_density) && cursor_has_numbers(cursor))
            item = plain_pigment(lowering, take_colour(cursor, count - i, &blacks, NULL));
        if (!item)
            item = lists_blocks ? default_member(lowering, owner) : plain_pigment(lowering, default_item(kind, i));
        add_member(&builder, i, item);
    }
    return finish(&builder);
}

// ---- The colours of a pattern that is given none. They are POV-Ray's.

#define AT(position, r, g, b)                     \
    {                                             \
        position, .colour = { {{r, g, b}}, 0, 0 } \
    }
#define COLOUR_MAP(name, ...)                                  \
    static const map_entry_t name##_ENTRIES[] = {__VA_ARGS__}; \
    static const map_t name = {MAP_OF_COLOURS, {0}, COUNT_OF(name##_ENTRIES), name##_ENTRIES, true}

COLOUR_MAP(GREYS, AT(0, 0, 0, 0), AT(1, 1, 1, 1));
COLOUR_MAP(BOZO, AT(0.4, 1, 1, 1), AT(0.4, 0, 1, 0), AT(0.6, 0, 1, 0), AT(0.6, 0, 0, 1), AT(0.8, 0, 0, 1),
           AT(0.8, 1, 0, 0));
COLOUR_MAP(WOOD, AT(0.6, 0.666, 0.312, 0.2), AT(0.6, 0.4, 0.1333, 0.066));
COLOUR_MAP(MARBLE, AT(0, 0.9, 0.8, 0.8), AT(0.9, 0.9, 0.08, 0.08), AT(0.9, 0, 0, 0));
COLOUR_MAP(AGATE, AT(0, 1, 1, 1), AT(0.5, 0.95, 0.75, 0.5), AT(0.5, 0.9, 0.7, 0.5), AT(0.6, 0.9, 0.7, 0.4),
           AT(0.6, 1, 0.7, 0.4), AT(1, 0.6, 0.3, 0));
COLOUR_MAP(RADIAL, AT(0, 0, 1, 1), AT(0.333, 1, 1, 0), AT(0.666, 1, 0, 1), AT(1, 0, 1, 1));
COLOUR_MAP(MANDEL, AT(0.001, 0, 0, 0), AT(0.001, 0, 1, 1), AT(0.012, 1, 1, 0), AT(0.015, 1, 0, 1), AT(0.1, 0, 1, 1));

const map_t *mapping_default_colours(pattern_kind_t kind) {
    switch (kind) {
    case PATTERN_BOZO: return &BOZO;
    case PATTERN_WOOD: return &WOOD;
    case PATTERN_MARBLE: return &MARBLE;
    case PATTERN_AGATE: return &AGATE;
    case PATTERN_RADIAL: return &RADIAL;
    case PATTERN_FRACTAL: return &MANDEL;
    default: return &GREYS;
    }
}
