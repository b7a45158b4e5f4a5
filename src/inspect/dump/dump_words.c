// How the dumps put text, values, places and the grammar's symbols into words.
#include "inspect/dump/dump_parts.h"

const source_t *dump_source_at(const source_map_t *sources, uint32_t offset) {
    size_t at = sources->files.count - 1;
    while (at > 0 && sources->files.items[at]->start > offset) at--;
    return sources->files.items[at];
}

excerpt_t dump_excerpt(source_map_t *sources, span_t span) {
    if (span.begin == 0) return (excerpt_t){0, ""};
    const source_t *source = dump_source_at(sources, span.begin);
    if (!source->text) source_place(sources, span.begin); // which reads a large file again
    if (!source->text || span.end > source->start + source->length) return (excerpt_t){0, ""};
    uint32_t length = span.end - span.begin;
    return (excerpt_t){length < INT32_MAX ? (int)length : INT32_MAX, source->text + (span.begin - source->start)};
}

void dump_value(tree_t *tree, const value_t *value) {
    if (value_is_float(value)) {
        tree_number(tree, "value", value->n[0]);
    } else if (value->kind == VALUE_NUMBERS) {
        tree_numbers(tree, "value", value->n, value->size);
    } else if (value->kind == VALUE_STRING) {
        tree_text(tree, "value", "%s", string_text(value->string));
    } else if (value->kind != VALUE_NONE) {
        description_t description = value_describe(value);
        tree_text(tree, "type", "%s", strchr(description.text, ' ') + 1); // without its article
    }
}

void dump_place(tree_t *tree, const char *name, span_t span) {
    if (span.begin == 0) return;
    position_t place = source_place(tree->sources, span.begin);
    tree_text(tree, name, "%s:%d:%d", place.path, place.line, place.column);
}

const char *dump_token_class(int kind) {
#define CLASS(name) [TOKEN_##name] = #name
    static const char *const CLASSES[] = {
        CLASS(END),
        CLASS(DIRECTIVE),
        CLASS(DEFINED),
        CLASS(MISTAKE),
        CLASS(NUMBER),
        CLASS(STRING),
        CLASS(NUMERIC),
        CLASS(CALLABLE),
        [TOKEN_DECLARED_BLOCK] = "THING", // its name in version 1 of the dumps

        CLASS(NAME),
        CLASS(SHAPE),
        CLASS(CSG),
        CLASS(MATERIAL),
        CLASS(TEXTURE),
        CLASS(LIGHT),
        CLASS(CAMERA),
        CLASS(SETTING),
        CLASS(WORD),
        CLASS(COLOR),
        CLASS(SPECTRUM),
        CLASS(MODEL),
        CLASS(COMPONENT),
        CLASS(BUILTIN),
        CLASS(STRING_BUILTIN),
        CLASS(ARRAY),
        CLASS(FUNCTION),
        CLASS(FUNCTION_IMAGE),
        CLASS(TERM),
        CLASS(START_SCENE),
        CLASS(START_VALUE),
        CLASS(START_STRING),
        CLASS(START_CONDITION),
        CLASS(START_SUBSCRIPT),
        CLASS(START_LIST),
        CLASS(START_BODY),
    };
#undef CLASS
    return (size_t)kind < COUNT_OF(CLASSES) ? CLASSES[kind] : NULL;
}

const char *dump_pattern_name(pattern_kind_t kind) {
    static const char *const NAMES[] = {
        [PATTERN_NONE] = "none",
        [PATTERN_AVERAGE] = "average",
        [PATTERN_BITMAP] = "image_map",
        [PATTERN_USER_DEFINED] = "user_defined",
        [PATTERN_FACETS] = "facets",
        [PATTERN_BRICK] = "brick",
        [PATTERN_CHECKER] = "checker",
        [PATTERN_CUBIC] = "cubic",
        [PATTERN_HEXAGON] = "hexagon",
        [PATTERN_OBJECT] = "object",
        [PATTERN_SQUARE] = "square",
        [PATTERN_TRIANGULAR] = "triangular",
        [PATTERN_AGATE] = "agate",
        [PATTERN_AOI] = "aoi",
        [PATTERN_BOXED] = "boxed",
        [PATTERN_BOZO] = "bozo",
        [PATTERN_BUMPS] = "bumps",
        [PATTERN_CELLS] = "cells",
        [PATTERN_CRACKLE] = "crackle",
        [PATTERN_CYLINDRICAL] = "cylindrical",
        [PATTERN_DENSITY_FILE] = "density_file",
        [PATTERN_DENTS] = "dents",
        [PATTERN_FRACTAL] = "fractal",
        [PATTERN_FUNCTION] = "function",
        [PATTERN_GRADIENT] = "gradient",
        [PATTERN_GRANITE] = "granite",
        [PATTERN_IMAGE] = "image_pattern",
        [PATTERN_LEOPARD] = "leopard",
        [PATTERN_MARBLE] = "marble",
        [PATTERN_ONION] = "onion",
        [PATTERN_PAVEMENT] = "pavement",
        [PATTERN_PIGMENT] = "pigment_pattern",
        [PATTERN_PLANAR] = "planar",
        [PATTERN_POTENTIAL] = "potential",
        [PATTERN_QUILTED] = "quilted",
        [PATTERN_RADIAL] = "radial",
        [PATTERN_RIPPLES] = "ripples",
        [PATTERN_SLOPE] = "slope",
        [PATTERN_SPHERICAL] = "spherical",
        [PATTERN_SPIRAL1] = "spiral1",
        [PATTERN_SPIRAL2] = "spiral2",
        [PATTERN_TILING] = "tiling",
        [PATTERN_WAVES] = "waves",
        [PATTERN_WOOD] = "wood",
        [PATTERN_WRINKLES] = "wrinkles",
    };
    return (size_t)kind < COUNT_OF(NAMES) && NAMES[kind] ? NAMES[kind] : "other";
}
