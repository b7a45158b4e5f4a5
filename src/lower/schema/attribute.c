#include "lower/schema/attribute.h"

#include "lower/materials/mapping.h"

const attribute_t *attribute_find(const schema_t *schema, keyword_t word) {
    for (; schema; schema = schema->also)
        for (size_t i = 0; i < schema->count; i++)
            if (schema->rows[i].word == word) return &schema->rows[i];
    return NULL;
}

static bool has_right_form(const attribute_t *row, const node_t *node) {
    return row->type >= ATTRIBUTE_WORD_OR_BLOCK || (row->type == ATTRIBUTE_BLOCK) == (node->kind == NODE_BLOCK);
}

static void skip_values(cursor_t *cursor, const node_t *node) {
    if (node->kind != NODE_ATTRIBUTE) return;
    for (const node_t *value = node->children; value && cursor->node; value = value->next) cursor_take(cursor);
}

// POV-Ray draws a scene in which one of these is below its range, so the word is ignored with a warning. Returns
// whether it was, and has then taken its value.
static bool ignore_if_below_range(cursor_t *cursor, const attribute_t *row) {
    static const keyword_t WORDS[] = {KW_accuracy, KW_adc_bailout, KW_dispersion, KW_exponent,      KW_exterior,
                                      KW_form,     KW_interior,    KW_jitter,     KW_max_iteration, KW_max_trace_level,
                                      KW_metric,   KW_size,        KW_variance};
    if (row->type != ATTRIBUTE_FLOAT && row->type != ATTRIBUTE_INT) return false;
    if (!cursor_has_float(cursor) || !(cursor_value(cursor)->n[0] < row->low)) return false;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (WORDS[i] != row->word) continue;
        double number = cursor_float(cursor, NULL);
        diag_warning(cursor->lowering->diag, cursor->last, "'%s' needs at least %g here, not %g; ignoring it",
                     keyword_name(row->word), row->low, number);
        return true;
    }
    return false;
}

void attribute_read(cursor_t *cursor, const attribute_t *row, const node_t *node, void *target) {
    if (ignore_if_below_range(cursor, row)) return;
    void *member = (char *)target + row->offset;
    switch (row->type) {
    case ATTRIBUTE_FLAG: *(bool *)member = cursor_flag(cursor); break;
    case ATTRIBUTE_FLOAT: *(double *)member = cursor_float_in(cursor, NULL, row->low, row->high); break;
    case ATTRIBUTE_INT: *(int *)member = to_int(cursor_float_in(cursor, NULL, row->low, row->high)); break;
    case ATTRIBUTE_VECTOR: *(vec3_t *)member = cursor_vector(cursor, NULL); break;
    case ATTRIBUTE_RGB: *(rgb_t *)member = cursor_colour_or_black(cursor).rgb; break;
    case ATTRIBUTE_WORD:
    case ATTRIBUTE_BLOCK:
    case ATTRIBUTE_WORD_OR_BLOCK: row->read(cursor, node, target); break;
    case ATTRIBUTE_DESCRIBED:
    case ATTRIBUTE_HINT: skip_values(cursor, node); break;
    }
}

bool attribute_take(cursor_t *cursor, const schema_t *schema, void *target) {
    const node_t *node = cursor->node;
    if (node->word == KW_NONE) return schema->value && schema->value(cursor, target);
    transform_t transform;
    if (schema->transform && lower_take_transforms(cursor, &transform)) {
        schema->transform(cursor->lowering, ARENA_CLONE(cursor->lowering->arena, &transform), target);
        return true;
    }
    const attribute_t *row = attribute_find(schema, node->word);
    if (!row || !has_right_form(row, node)) return false;
    attribute_read(cursor, row, cursor_take(cursor), target);
    return true;
}

void attribute_take_some(cursor_t *cursor, const schema_t *schema, void *target) {
    while (cursor->node && attribute_take(cursor, schema, target)) continue;
}

void attribute_skip_float(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    (void)target;
    cursor_float(cursor, NULL);
}

void attribute_take_all(cursor_t *cursor, const schema_t *schema, void *target) {
    while (cursor->node && !cursor->lowering->diag->failed)
        if (!schema || !attribute_take(cursor, schema, target)) attribute_reject(cursor, schema);
}

// Where a misplaced word belongs, in order of how likely that is to be what was meant.
static const schema_t *schema_containing(keyword_t word) {
    static const schema_t *const SCHEMAS[] = {
        &OBJECT_SCHEMA,    &FINISH_SCHEMA,  &INTERIOR_SCHEMA,       &LIGHT_SCHEMA,      &PATTERN_SCHEMA,
        &PIGMENT_SCHEMA,   &NORMAL_SCHEMA,  &TEXTURE_SCHEMA,        &MESH_SCHEMA,       &FOG_SCHEMA,
        &BITMAP_SCHEMA,    &CAMERA_SCHEMA,  &SETTINGS_SCHEMA,       &REFLECTION_SCHEMA, &WARN_SCHEMA,
        &RADIOSITY_SCHEMA, &PHOTONS_SCHEMA, &OBJECT_PHOTONS_SCHEMA, &MEDIA_SCHEMA,      &SCATTERING_SCHEMA,
        &RAINBOW_SCHEMA};
    for (size_t i = 0; i < COUNT_OF(SCHEMAS); i++)
        if (attribute_find(SCHEMAS[i], word)) return SCHEMAS[i];
    return NULL;
}

// A shape's own options, which come before an object's modifiers; or NULL.
static const schema_t *options_of(keyword_t shape) {
    static const struct {
        keyword_t shape;
        const schema_t *schema;
    } OPTIONS[] = {{KW_blob, &BLOB_SCHEMA},
                   {KW_ovus, &OVUS_SCHEMA},
                   {KW_isosurface, &ISOSURFACE_SCHEMA},
                   {KW_parametric, &PARAMETRIC_SCHEMA},
                   {KW_height_field, &HEIGHT_FIELD_SCHEMA},
                   {KW_bicubic_patch, &PATCH_SCHEMA},
                   {KW_julia_fractal, &JULIA_SCHEMA}};
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++)
        if (OPTIONS[i].shape == shape) return OPTIONS[i].schema;
    return NULL;
}

static void reject_word(diag_t *diag, const node_t *node, const char *place, const schema_t *schema) {
    const char *word = keyword_name(node->word);
    spelling_t spelling = {.word = word};
    for (const schema_t *s = schema; s; s = s->also)
        for (size_t i = 0; i < s->count; i++) text_offer_spelling(&spelling, keyword_name(s->rows[i].word));
    const schema_t *proper = schema_containing(node->word);

    if (attribute_find(schema, node->word))
        diag_error(diag, node->span, node->kind == NODE_BLOCK ? "'%s' takes no braces here" : "expected '{' after '%s'",
                   word);
    else if (proper)
        diag_error(diag, node->span, "'%s' cannot stand in %s; it belongs in %s", word, place, proper->name);
    else if (spelling.best)
        diag_error(diag, node->span, "'%s' cannot stand in %s; did you mean '%s'?", word, place, spelling.best);
    else diag_error(diag, node->span, "'%s' cannot stand in %s", word, place);
}

void attribute_reject(cursor_t *cursor, const schema_t *schema) {
    diag_t *diag = cursor->lowering->diag;
    const node_t *node = cursor->node;
    description_t place =
        cursor->block->word != KW_NONE ? value_describe_type(cursor->block->word) : (description_t){"a map's entry"};
    bool is_object = node_is_value(node) ? value_is_block(&node->value, KW_object)
                                         : node->kind == NODE_BLOCK && keyword_is_object(node->word);
    const schema_t *options = options_of(cursor->block->word);
    const attribute_t *option = attribute_find(options, node->word);
    if (is_object && keyword_is_csg(cursor->block->word)) {
        diag_error(diag, node->span, "the parts of %s must come before its modifiers", place.text);
    } else if (is_object) {
        diag_error(diag, node->span, "an object cannot stand here in %s; is a '}' missing before it?", place.text);
    } else if (node_is_value(node) && node->value.kind == VALUE_BLOCK) {
        diag_error(diag, node->span, "the name of %s cannot stand here; write it within %s { }",
                   value_describe(&node->value).text, keyword_name(node->value.type));
    } else if (node_is_value(node)) {
        diag_error(diag, node->span, "%s has no use for %s here", place.text, value_describe(&node->value).text);
    } else if (node->word == KW_NONE) {
        diag_error(diag, node->span, "[ ] can stand only in a map, not in %s", place.text);
    } else if (option && has_right_form(option, node)) {
        diag_error(diag, node->span, "'%s' must come before the transforms, textures and other modifiers of %s",
                   keyword_name(node->word), place.text);
    } else {
        reject_word(diag, node, place.text, option ? options : schema);
    }
    cursor_stop(cursor);
}
