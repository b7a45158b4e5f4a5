// isosurface and parametric.
#include "geometry/isosurface.h"
#include "geometry/parametric.h"
#include "lower/lowering.h"

// A max_gradient is called too low only when the function is this many times steeper, for most are rough guesses.
#define GRADIENT_LENIENCY 1.1

static const function_t *read_function(cursor_t *cursor) {
    const node_t *block = cursor_take_block(cursor, KW_function);
    if (!block) cursor_expected(cursor, "function { }", NULL);
    return block ? lower_function_of_space(cursor->lowering, block) : NULL;
}

static container_t read_container(lowering_t *lowering, const node_t *block) {
    container_t container = {bounds_around(vec3_all(0), vec3_all(1)), false};
    cursor_t outer = cursor_enter(lowering, block);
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
    if (!bounds_is_finite(container.bounds)) diag_error(lowering->diag, shape->span, "this container is too large");
    return container;
}

static double read_positive(cursor_t *cursor) {
    double value = cursor_float(cursor, NULL);
    if (!(value > 0)) diag_error(cursor->lowering->diag, cursor->last, "this must be more than 0");
    return value;
}

// The items that both shapes have.
static bool take_shared(cursor_t *cursor, isosurface_plan_t *plan) {
    const node_t *block = cursor_take_block(cursor, KW_contained_by);
    if (block) plan->container = read_container(cursor->lowering, block);
    else if (cursor_take_word(cursor, KW_accuracy)) plan->accuracy = read_positive(cursor);
    else if (cursor_take_word(cursor, KW_max_gradient)) plan->max_gradient = read_positive(cursor);
    else return false;
    return true;
}

static isosurface_plan_t default_plan(void) {
    return (isosurface_plan_t){
        .container = {bounds_around(vec3_all(0), vec3_all(1)), false}, .accuracy = 0.001, .max_gradient = 1.1};
}

static shape_t *read_isosurface(cursor_t *cursor) {
    diag_t *diag = cursor->lowering->diag;
    isosurface_plan_t plan = default_plan();
    plan.field.function = read_function(cursor);
    bool adapts = false;
    for (;;) {
        if (cursor_take_word(cursor, KW_threshold)) plan.field.threshold = cursor_float(cursor, NULL);
        else if (cursor_take_word(cursor, KW_open)) plan.open = cursor_flag(cursor);
        else if (cursor_take_word(cursor, KW_max_trace)) cursor_float(cursor, NULL); // all hits are always found
        else if (cursor_take_word(cursor, KW_evaluate)) {
            adapts = true;
            for (int i = 0; i < 3; i++) cursor_float(cursor, "each of its three numbers");
        } else if (!cursor_take_word(cursor, KW_all_intersections) && !take_shared(cursor, &plan)) break;
    }
    if (!plan.field.function || diag->failed) return NULL;
    vec3_t size = container_size(&plan.container);
    if (!(size.x > 0 && size.y > 0 && size.z > 0)) {
        diag_warning(diag, cursor->block->span,
                     "this isosurface's container has no volume, so there is nothing to draw");
        return NULL;
    }
    double slope = adapts ? 0 : field_proven_slope(&plan.field, plan.container.bounds);
    if (slope > plan.max_gradient * GRADIENT_LENIENCY)
        diag_warning(diag, cursor->block->span,
                     "max_gradient is %g, but this function's gradient reaches at least %.3g; using measured gradients",
                     plan.max_gradient, slope);
    return isosurface_create(cursor->lowering->arena, &plan);
}

static shape_t *read_parametric(cursor_t *cursor) {
    parametric_plan_t plan;
    for (int i = 0; i < 3; i++) plan.coordinates[i] = read_function(cursor);
    plan.from = cursor_vector(cursor, "the first u and v");
    plan.to = cursor_vector(cursor, "the last u and v");
    isosurface_plan_t shared = default_plan();
    for (;;) {
        if (cursor_take_word(cursor, KW_precompute)) { // the whole surface always is
            cursor_float(cursor, "its depth");
            while (cursor_has_numbers(cursor)) cursor_take(cursor);
        } else if (!take_shared(cursor, &shared)) break;
    }
    plan.container = shared.container;
    plan.accuracy = shared.accuracy;
    bool complete = plan.coordinates[0] && plan.coordinates[1] && plan.coordinates[2];
    return complete && !cursor->lowering->diag->failed ? parametric_create(cursor->lowering->arena, &plan) : NULL;
}

bool lower_function_shape(cursor_t *cursor, object_t *object) {
    keyword_t word = cursor->block->word;
    if (word != KW_isosurface && word != KW_parametric) return false;
    object->solid.shape = word == KW_isosurface ? read_isosurface(cursor) : read_parametric(cursor);
    return true;
}
