// isosurface and parametric.
#include "geometry/shapes/isosurface.h"
#include "geometry/shapes/parametric.h"
#include "lower/lowering.h"

// A max_gradient is called too low only when the function is this many times steeper, for most are rough guesses.
#define GRADIENT_MARGIN 1.1

static const function_t *read_function(cursor_t *cursor) {
    const node_t *block = cursor_take_block(cursor, KW_function);
    if (!block) cursor_expected(cursor, "function { }", NULL);
    return block ? lower_function_of_space(cursor->lowering, block) : NULL;
}

static container_t read_container(lowering_t *lowering, const node_t *block) {
    container_t container = {bounds_around(vec3_all(0), vec3_all(1)), false};
    cursor_t outer = cursor_enter(lowering, block);
    if (!outer.node) return container;
    const node_t *shape = cursor_take_block(&outer, KW_box);
    if (!shape) shape = cursor_take_block(&outer, KW_sphere);
    if (!shape) {
        cursor_expected(&outer, "a box or a sphere", NULL);
        return container;
    }
    cursor_t cursor = cursor_enter(lowering, shape);
    container.is_sphere = shape->word == KW_sphere;
    vec3_t first = cursor_vector(&cursor, container.is_sphere ? "its centre" : "a corner");
    if (container.is_sphere)
        container.bounds = bounds_around(first, vec3_all(fabs(cursor_float(&cursor, "its radius"))));
    else container.bounds = bounds_with_point((bounds_t){first, first}, cursor_vector(&cursor, "the opposite corner"));
    attribute_take_all(&cursor, NULL, NULL);
    attribute_take_all(&outer, NULL, NULL);
    return container;
}

typedef struct {
    isosurface_options_t plan; // a parametric takes its container and accuracy from this
    bool adapts;
} builder_t;

static void read_contained_by(cursor_t *cursor, const node_t *node, void *target) {
    ((builder_t *)target)->plan.container = read_container(cursor->lowering, node);
}

static void read_positive(cursor_t *cursor, const node_t *node, void *target) {
    isosurface_options_t *plan = &((builder_t *)target)->plan;
    double value = cursor_float(cursor, NULL);
    double *member = node->word == KW_accuracy ? &plan->accuracy : &plan->max_gradient;
    if (value > 0) *member = value;
    else diag_warning(cursor->lowering->diag, cursor->last, "this must be more than 0; using %g", *member);
}

static void read_evaluate(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((builder_t *)target)->adapts = true;
    for (int i = 0; i < 3; i++) cursor_float(cursor, "each of its three numbers");
}

static void read_polarity(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((builder_t *)target)->plan.field.is_negated = cursor_float(cursor, NULL) > 0;
}

static void read_nothing(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    (void)cursor;
    (void)target;
}

static void read_precompute(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    (void)target;
    cursor_float(cursor, "its depth");
    while (cursor_has_numbers(cursor)) cursor_take(cursor);
}

#define TARGET builder_t
static const attribute_t CONTAINED_ROWS[] = {
    ROW_BLOCK(contained_by, read_contained_by, "{ box { VECTOR, VECTOR } } | { sphere { VECTOR, FLOAT } }",
              "Only what is within this is drawn", OTHERWISE("the box from -1 to 1")),
    ROW_WORD(accuracy, read_positive, "FLOAT", "How closely the surface is found; above 0", DEFAULT_AT(plan.accuracy)),
    ROW_WORD(max_gradient, read_positive, "FLOAT", "A Lipschitz bound: how steep the function may be; above 0",
             DEFAULT_AT(plan.max_gradient)),
};
static const attribute_t ISOSURFACE_ROWS[] = {
    ROW_FLOAT(threshold, plan.field.threshold, "The function's value at the surface; inside, it is less"),
    ROW_WORD(polarity, read_polarity, "FLOAT", "If above 0, the inside is where the function is more", OTHERWISE("0")),
    ROW_FLAG(open, plan.open, "Leave the container's own surface out"),
    ROW_WORD(evaluate, read_evaluate, "FLOAT, FLOAT, FLOAT",
             "No warning of a low max_gradient; the numbers are ignored"),
    ROW_WORD(max_trace, attribute_skip_float, "INT", IGNORED ": all hits are always found"),
    ROW_WORD(all_intersections, read_nothing, "", IGNORED),
};
static const attribute_t PARAMETRIC_ROWS[] = {
    ROW_WORD(precompute, read_precompute, "INT [x, y, z]", IGNORED ": the whole surface always is"),
};

static isosurface_options_t default_plan(void) {
    return (isosurface_options_t){
        .container = {bounds_around(vec3_all(0), vec3_all(1)), false}, .accuracy = 0.001, .max_gradient = 1.1};
}

DEFINE_DEFAULTS(contained_defaults, builder_t, {default_plan()})

const schema_t CONTAINED_SCHEMA = {"an isosurface or a parametric", ROWS(CONTAINED_ROWS),
                                   .defaults = contained_defaults};
const schema_t ISOSURFACE_SCHEMA = {"an isosurface", ROWS(ISOSURFACE_ROWS), .also = &CONTAINED_SCHEMA,
                                    .defaults = contained_defaults};
const schema_t PARAMETRIC_SCHEMA = {"a parametric", ROWS(PARAMETRIC_ROWS), .also = &CONTAINED_SCHEMA};

static bool is_within_reach(const cursor_t *cursor, const container_t *container) {
    if (!bounds_is_finite(container->bounds)) lower_warn_too_far(cursor);
    return bounds_is_finite(container->bounds);
}

static shape_t *read_isosurface(cursor_t *cursor, uint16_t *depth) {
    diag_t *diag = cursor->lowering->diag;
    builder_t builder = {default_plan()};
    builder.plan.field.function = read_function(cursor);
    lower_take_shape_options(cursor, &ISOSURFACE_SCHEMA, &builder);
    isosurface_options_t plan = builder.plan;
    if (!plan.field.function || diag->failed || !is_within_reach(cursor, &plan.container)) return NULL;
    vec3_t size = container_size(&plan.container);
    if (!(size.x > 0 && size.y > 0 && size.z > 0)) {
        diag_warning(diag, cursor->block->span,
                     "this isosurface's container has no volume, so there is nothing to draw");
        return NULL;
    }
    double slope = builder.adapts ? 0 : field_proven_slope(&plan.field, plan.container.bounds);
    if (slope > plan.max_gradient * GRADIENT_MARGIN)
        diag_warning(diag, cursor->block->span,
                     "max_gradient is %g, but this function's gradient reaches at least %.3g; using measured gradients",
                     plan.max_gradient, slope);
    *depth = (uint16_t)(plan.field.function->depth * OBJECT_LEVELS_PER_PATTERN);
    return isosurface_create(cursor->lowering->arena, &plan);
}

static shape_t *read_parametric(cursor_t *cursor) {
    parametric_options_t plan;
    for (int i = 0; i < 3; i++) plan.coordinates[i] = read_function(cursor);
    plan.from = cursor_vector(cursor, "the first u and v");
    plan.to = cursor_vector(cursor, "the last u and v");
    builder_t shared = {default_plan()};
    lower_take_shape_options(cursor, &PARAMETRIC_SCHEMA, &shared);
    plan.container = shared.plan.container;
    plan.accuracy = shared.plan.accuracy;
    bool complete =
        plan.coordinates[0] && plan.coordinates[1] && plan.coordinates[2] && is_within_reach(cursor, &plan.container);
    return complete && !cursor->lowering->diag->failed ? parametric_create(cursor->lowering->arena, &plan) : NULL;
}

bool lower_function_shape(cursor_t *cursor, object_t *object) {
    keyword_t word = cursor->block->word;
    if (word != KW_isosurface && word != KW_parametric) return false;
    object->solid.shape =
        word == KW_isosurface ? read_isosurface(cursor, &object->solid.limit_depth) : read_parametric(cursor);
    return true;
}
