// motion { TRANSFORMS }
#include "lower/lowering.h"

enum { MAX_MOVES = 100 }; // all are worked out again for each ray

static const move_t *add_move(lowering_t *lowering, const move_t *last, move_t move) {
    move.earlier = last;
    return ARENA_CLONE(lowering->arena, &move);
}

const move_t *lower_motion(lowering_t *lowering, const node_t *block) {
    const move_t *last = NULL;
    cursor_t cursor = cursor_enter(lowering, block);
    for (int count = 0; cursor.node; count++) {
        move_t move = {.kind = cursor_take_word(&cursor, KW_translate) ? MOVE_TRANSLATE
                               : cursor_take_word(&cursor, KW_rotate)  ? MOVE_ROTATE
                                                                       : MOVE_MATRIX};
        if (move.kind != MOVE_MATRIX) move.amount = cursor_vector(&cursor, NULL);
        else if (!lower_take_transform(&cursor, &move.transform)) attribute_reject(&cursor, NULL);
        if (count == MAX_MOVES)
            diag_error(lowering->diag, cursor.last, "a motion has at most %d transforms", MAX_MOVES);
        last = add_move(lowering, last, move);
    }
    lowering->scene->has_motion |= last != NULL;
    return last;
}

// The object has been transformed already. So that is undone, then the motion is made, and then it is done again.
object_t lower_moving_object(lowering_t *lowering, const object_t *object, const move_t *last, const transform_t *after,
                             span_t span) {
    if (object->light || object->flags & (OBJECT_HOLDS_LIGHTS | OBJECT_LIGHT_GROUP))
        lower_refuse(lowering, "motion of a light", span, false);
    if (lowering->diag->failed || lowering->refusal) return *object;
    if (after) {
        const move_t *moves = add_move(lowering, last, (move_t){MOVE_FIXED, .transform = *after}), **link = &moves;
        for (move_t *copy; *link; link = &copy->earlier) *link = copy = ARENA_CLONE(lowering->arena, *link);
        *link = add_move(lowering, NULL, (move_t){MOVE_FIXED, .transform = transform_inverted(after)});
        last = moves;
    }
    object_t moving = motion_apply(lowering->arena, object, last);
    lower_check_depth(lowering, &moving.solid, span);
    return moving;
}
