#include "syntax/eval/declaration.h"

bool evaluate_declaration(frontend_t *frontend, const node_t *declaration, const ast_mark_t *mark) {
    const value_t *value = &ast_last(declaration->children)->value;
    value_retain(value);
    // In `A[dimension_size(A, 1)] = 0` the subscript refers to A, which would have to be copied for it.
    if (!frontend->compound_is_unread) ast_release_arrays(&frontend->tree, mark);
    return evaluate_assignment(frontend, declaration->assignee, value);
}

bool evaluate_assignment(frontend_t *frontend, const assignee_t *assignee, const value_t *value) {
    observer_notify(frontend->tree.observer, (event_t){EVENT_ASSIGNMENT, assignee->span, .value = value});
    if (assignee->element.variable)
        return place_write(&assignee->element, value) ||
               diag_error(frontend->diag, assignee->span, "the array was replaced while this element's value was read");
    int innermost = scopes_level(&frontend->scopes), level = assignee->name.level;
    binding_t *binding =
        scopes_assign(&frontend->scopes, assignee->name.symbol, level < innermost ? level : innermost, value);
    binding->deprecation = assignee->deprecation;
    binding->deprecated_once = assignee->deprecated_once;
    return true;
}
