#include "editor/reference/block_words.h"

#include <ctype.h>

#define PIGMENTS "pigment density pigment_pattern pigment_map[ density_map["
#define NORMALS "normal normal_map["
#define TEXTURES "texture interior_texture texture_map["
#define PATTERNED PIGMENTS " " NORMALS " " TEXTURES " pattern"
#define IMAGES "image_map bump_map image_pattern material_map"

// Which blocks take which table. A map's entry is its word and a '['. Objects' modifiers are not listed.
static const struct {
    const schema_t *schema;
    const char *blocks;
    const char *parents; // within these blocks the row applies, and none without parents does
    const char *after;   // or it applies only after one of these words
} TABLES[] = {
    {&COMPONENT_SCHEMA, "sphere cylinder", "blob"},
    {&MESH_TRIANGLE_SCHEMA, "triangle smooth_triangle", "mesh"},
    {&LIGHT_PHOTONS_SCHEMA, "photons", "light_source"},
    {&PHOTONS_SCHEMA, "photons", "global_settings"},
    {&SUBSURFACE_SCHEMA, "subsurface", "global_settings"},
    {&RADIOSITY_SCHEMA, "radiosity", "global_settings"},
    {&OBJECT_PHOTONS_SCHEMA, "photons"},
    {&TRANSLUCENCY_SCHEMA, "subsurface"},
    {&MESH_LISTS_SCHEMA, "mesh2"},
    {&MESH_SCHEMA, "mesh mesh2"},
    {&BLOB_SCHEMA, "blob"},
    {&OVUS_SCHEMA, "ovus"},
    {&HEIGHT_FIELD_SCHEMA, "height_field"},
    {&PATCH_SCHEMA, "bicubic_patch"},
    {&JULIA_SCHEMA, "julia_fractal"},
    {&ISOSURFACE_SCHEMA, "isosurface"},
    {&PARAMETRIC_SCHEMA, "parametric"},
    {&TRANSFORM_SCHEMA, "transform"},
    {&MATERIAL_SCHEMA, "material"},
    {&AGATE_SCHEMA, PATTERNED, NULL, "agate"},
    {&BRICK_SCHEMA, PATTERNED, NULL, "brick"},
    {&CRACKLE_SCHEMA, PATTERNED, NULL, "crackle"},
    {&DENSITY_FILE_SCHEMA, PATTERNED, NULL, "density_file"},
    {&FACETS_SCHEMA, PATTERNED, NULL, "facets"},
    {&FRACTAL_SCHEMA, PATTERNED, NULL, "mandel julia magnet"},
    {&PAVEMENT_SCHEMA, PATTERNED, NULL, "pavement"},
    {&POTENTIAL_SCHEMA, PATTERNED, NULL, "potential"},
    {&QUILTED_SCHEMA, PATTERNED, NULL, "quilted"},
    {&TEXTURE_SCHEMA, TEXTURES},
    {&PIGMENT_SCHEMA, PIGMENTS},
    {&NORMAL_SCHEMA, NORMALS},
    {&PATTERN_SCHEMA, "pattern"},
    {&TRANSFORM_SCHEMA, "pattern"},
    {&BLEND_SCHEMA, "color_map pigment_map density_map"},
    {&FINISH_SCHEMA, "finish"},
    {&REFLECTION_SCHEMA, "reflection"},
    {&IRID_SCHEMA, "irid"},
    {&INTERIOR_SCHEMA, "interior"},
    {&MEDIA_SCHEMA, "media"},
    {&SCATTERING_SCHEMA, "scattering"},
    {&BITMAP_SCHEMA, IMAGES},
    {&BITMAP_SOURCE_SCHEMA, IMAGES " height_field"},
    {&DEFAULT_SCHEMA, "default"},
    {&TURBULENCE_SCHEMA, "warp", NULL, "turbulence"},
    {&REPEAT_SCHEMA, "warp", NULL, "repeat"},
    {&HOLE_SCHEMA, "warp", NULL, "black_hole"},
    {&WRAP_SCHEMA, "warp", NULL, "planar cylindrical spherical toroidal"},
    {&WARP_SCHEMA, "warp"},
    {&CAMERA_SCHEMA, "camera"},
    {&LIGHT_SCHEMA, "light_source"},
    {&WARN_SCHEMA, "warn"},
    {&SETTINGS_SCHEMA, "global_settings"},
    {&SKY_SCHEMA, "sky_sphere"},
    {&FOG_SCHEMA, "fog"},
    {&RAINBOW_SCHEMA, "rainbow"},
    {&SPLINE_SCHEMA, "spline"},
};

// The keywords that begin a value of these kinds. Objects and transforms are added from their own tables.
static const struct {
    const char *kinds, *words;
} KIND_WORDS[] = {
    {"IMAGE", "png jpeg gif tga ppm pgm hdr bmp sys tiff exr iff pot function"},
    {"TRIANGLES", "triangle smooth_triangle"},
    {"TEXTURES", "texture"},
    {"FUNCTION", "function"},
    {"FIELD_OBJECT", "blob isosurface"},
    {"MESH", "mesh mesh2"},
    {"CHARACTER_MAP", "cmap"},
    {"FORMULA", "pattern pigment transform spline"},
};

// What a name can be given, besides an object or an expression.
#define DECLARABLE                                                                                              \
    "texture pigment normal finish interior material media density transform color_map pigment_map normal_map " \
    "slope_map texture_map density_map spline function array dictionary camera fog rainbow sky_sphere"

// ---- Entries

static void add_table(word_entries_t *words, const schema_t *schema) {
    bool takes_transforms = schema->transform;
    for (const schema_t *part = schema; part; part = part->also)
        for (const attribute_t *row = part->rows; row < part->rows + part->count; row++)
            if (row->values)
                LIST_PUSH(*words,
                          (word_entry_t){keyword_name(row->word), NULL, row->values, row->meaning, false, part, row});
    if (takes_transforms) add_table(words, &TRANSFORM_SCHEMA);
}

static void add_shapes(word_entries_t *words) {
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++)
        if (SHAPE_ROWS[word].values)
            LIST_PUSH(*words, (word_entry_t){keyword_name(word), NULL, SHAPE_ROWS[word].values,
                                             SHAPE_ROWS[word].meaning, true});
}

static void add_statements(word_entries_t *words) {
    for (const usage_t *usage = STATEMENTS; usage->word; usage++)
        LIST_PUSH(*words, (word_entry_t){usage->word, NULL, "{ ... }", usage->meaning, .example = usage->example});
    add_shapes(words);
}

static void add_everything(word_entries_t *words) {
    add_statements(words);
    for (const section_t *section = SECTIONS; section->page; section++) add_table(words, section->schema);
}

static const word_entry_t *find(const word_entries_t *words, keyword_t word) {
    for (size_t i = 0; i < words->count; i++)
        if (strcmp(words->items[i].spelling, keyword_name(word)) == 0) return &words->items[i];
    return NULL;
}

// The words in the notation of a word's values, such as a cylinder's `open`.
static void add_notation(token_index_t *index, word_entries_t *words, word_entry_t owner, const char *notation) {
    for (const char *at = notation; *at;) {
        size_t length = 0;
        while (isalnum((uint8_t)at[length]) || at[length] == '_') length++;
        const symbol_t *symbol = symbols_intern(&index->symbols, at, length);
        at += length > 0 ? length : 1;
        if (symbol->keyword != KW_NONE)
            LIST_PUSH(*words,
                      (word_entry_t){symbol->text, owner.spelling, owner.values, owner.meaning, owner.is_shape});
        if (strcmp(symbol->text, "OBJECT") == 0) add_shapes(words);
        if (strcmp(symbol->text, "TRANSFORMS") == 0) add_table(words, &TRANSFORM_SCHEMA);
        for (size_t i = 0; i < COUNT_OF(KIND_WORDS); i++)
            if (strcmp(symbol->text, KIND_WORDS[i].kinds) == 0) add_notation(index, words, owner, KIND_WORDS[i].words);
    }
}

// ---- Blocks

static keyword_t head_of(const token_index_t *index, uint32_t bracket) {
    if (token_function_parameters(index, bracket) != 0) return KW_function;
    if (token_kind(index, bracket - 4) == TOKEN_FUNCTION && token_kind(index, bracket - 2) == TOKEN_COMMA &&
        token_kind(index, bracket - 3) != TOKEN_OPEN_BRACE)
        return KW_function; // an image, as in `function 90, 90 {`
    uint32_t head = token_directive(index, bracket - 1) == KW_end ? bracket - 2 : bracket - 1; // an #if may choose it
    return token_kind(index, bracket) == TOKEN_OPEN_BRACE ? token_keyword(index, head) : KW_NONE;
}

static bool holds_word(const token_index_t *index, uint32_t bracket, uint32_t last, const char *words) {
    for (uint32_t i = bracket + 1; i <= last; i++)
        if (token_at(index, i)->bracket == bracket && text_has_word(words, keyword_name(token_keyword(index, i))))
            return true;
    return false;
}

static void add_tables_of(const token_index_t *index, uint32_t bracket, uint32_t last, word_entries_t *words) {
    keyword_t head = head_of(index, bracket), parent = head_of(index, token_at(index, bracket)->bracket);
    bool is_entry = token_kind(index, bracket) == TOKEN_OPEN_BRACKET;
    char *block = text_format("%s%s", keyword_name(is_entry ? parent : head), is_entry ? "[" : "");
    bool is_special = false;
    for (size_t i = 0; i < COUNT_OF(TABLES) && !is_special; i++) {
        if (!text_has_word(TABLES[i].blocks, block)) continue;
        is_special = TABLES[i].parents && text_has_word(TABLES[i].parents, keyword_name(parent));
        if (TABLES[i].parents ? is_special : !TABLES[i].after || holds_word(index, bracket, last, TABLES[i].after))
            add_table(words, TABLES[i].schema);
    }
    if (!is_special && keyword_is_object(head) && head != KW_light_source) add_table(words, &OBJECT_SCHEMA);
    memory_free(block);
}

// The block's own row, as the block around it has it.
static void add_values_of_block(token_index_t *index, uint32_t bracket, word_entries_t *words) {
    word_entries_t outer = {0};
    add_tables_of(index, token_at(index, bracket)->bracket, bracket - 1, &outer);
    add_everything(&outer);
    const word_entry_t *own = find(&outer, head_of(index, bracket));
    if (own) add_notation(index, words, *own, own->values);
    memory_free(outer.items);
}

static void add_declarable(word_entries_t *words) {
    word_entries_t all = {0};
    add_everything(&all);
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++) {
        if (!text_has_word(DECLARABLE, keyword_name(word))) continue;
        const usage_t *usage = usage_find(VALUE_WORDS, keyword_name(word));
        const word_entry_t *entry = find(&all, word);
        if (usage)
            LIST_PUSH(*words, (word_entry_t){keyword_name(word), NULL, "", usage->meaning, .example = usage->example});
        else if (entry) LIST_PUSH(*words, *entry);
    }
    memory_free(all.items);
    add_shapes(words);
}

static bool takes_any_value(const token_index_t *index, uint32_t token, uint32_t bracket) {
    keyword_t directive = token_directive(index, token - 2);
    if (token_kind(index, token) == TOKEN_EQUAL && token_kind(index, bracket) != TOKEN_OPEN_PARENTHESIS) return true;
    if (token_kind(index, token) == TOKEN_EQUAL) return directive == KW_declare || directive == KW_local;
    bool is_in_call =
        token_kind(index, bracket) == TOKEN_OPEN_PARENTHESIS && token_role(index, bracket - 1) == ROLE_USE;
    keyword_t head = head_of(index, bracket);
    bool is_in_array = token_kind(index, bracket) == TOKEN_OPEN_BRACE &&
                       (head == KW_array || head == KW_mixed || token_kind(index, bracket - 1) == TOKEN_CLOSE_BRACKET);
    if (head == KW_dictionary) return token_kind(index, token) == TOKEN_COLON;
    return (is_in_call || is_in_array) && (token == bracket || token_kind(index, token) == TOKEN_COMMA);
}

// A '(' or '<' that is never closed is passed over once its value could be complete.
static uint32_t bracket_after(const token_index_t *index, uint32_t token) {
    uint32_t bracket = token_inner_bracket(index, token);
    if (!token_ends_value(index, token) && token_kind(index, token) != TOKEN_CLOSE_BRACE) return bracket;
    while ((token_kind(index, bracket) == TOKEN_OPEN_PARENTHESIS || token_kind(index, bracket) == TOKEN_LESS) &&
           token_at(index, bracket)->partner == 0)
        bracket = token_at(index, bracket)->bracket;
    return bracket;
}

void block_words_after(token_index_t *index, uint32_t token, word_entries_t *words) {
    uint32_t bracket = bracket_after(index, token), macro = token_inner_macro(index, token);
    int kind = token_kind(index, bracket);
    if (takes_any_value(index, token, bracket)) {
        add_declarable(words);
    } else if (bracket == 0 || bracket < macro) {
        if (macro != 0) add_everything(words); // it may be called within any block
        else add_statements(words);
    } else if (kind == TOKEN_OPEN_BRACE || kind == TOKEN_OPEN_BRACKET) {
        word_entries_t own = {0};
        add_tables_of(index, bracket, token, &own);
        const word_entry_t *last = find(&own, token_keyword(index, token));
        if (last && !word_needs_braces(last)) add_notation(index, words, *last, last->values);
        add_values_of_block(index, bracket, words);
        for (size_t i = 0; i < own.count; i++) LIST_PUSH(*words, own.items[i]);
        memory_free(own.items);
    }
}

// A word's own row comes before its mention in another's, unless it follows that word directly.
static const word_entry_t *best_of(const word_entries_t *words, keyword_t word, keyword_t before) {
    const word_entry_t *best = NULL;
    for (const word_entry_t *entry = words->items; entry && entry < words->items + words->count; entry++) {
        if (strcmp(entry->spelling, keyword_name(word)) != 0) continue;
        if (!entry->owner || strcmp(entry->owner, keyword_name(before)) == 0) return entry;
        if (!best) best = entry;
    }
    return best;
}

bool block_words_describe(token_index_t *index, uint32_t token, word_entry_t *entry) {
    keyword_t word = token_keyword(index, token), before = token_keyword(index, token - 1);
    word_entries_t words = {0};
    block_words_after(index, token - 1, &words);
    const word_entry_t *found = best_of(&words, word, before);
    if (found && found->owner && SHAPE_ROWS[word].values && token_kind(index, token + 1) == TOKEN_OPEN_BRACE)
        found = NULL;
    if (!found && token_kind(index, token + 1) != TOKEN_OPEN_PARENTHESIS &&
        !usage_find(VALUE_WORDS, keyword_name(word))) {
        words.count = 0;
        add_everything(&words);
        for (size_t i = 0, count = words.count; i < count && !find(&words, word); i++)
            add_notation(index, &words, words.items[i], words.items[i].values);
        found = find(&words, word);
    }
    if (found) *entry = *found;
    memory_free(words.items);
    return found != NULL;
}
