#include "syntax/eval/scope.h"

#include <stdlib.h>

place_t place_create(scopes_t *scopes, const value_t *value) {
    variable_t *variable = scopes->free_variables;
    if (variable) scopes->free_variables = variable->next_free;
    else variable = ARENA_ARRAY(&scopes->arena, variable_t, 1);
    *variable = (variable_t){*value, 1, NULL};
    return (place_t){.variable = variable};
}

void place_release(scopes_t *scopes, const place_t *place) {
    variable_t *variable = place->variable;
    if (--variable->references > 0) return;
    value_release(&variable->value);
    variable->value.kind = VALUE_NONE;
    variable->next_free = scopes->free_variables;
    scopes->free_variables = variable;
}

const value_t *place_read_element(const place_t *place) {
    static const value_t NOTHING = {VALUE_NONE};
    const value_t *value = &place->variable->value;
    for (uint32_t i = 0; i < place->depth; i++) {
        value = value_element(value, place->index[i]);
        if (!value) return &NOTHING;
    }
    return value;
}

bool place_write(const place_t *place, const value_t *value) {
    value_t *target = &place->variable->value;
    for (uint32_t i = 0; i < place->depth; i++) {
        target = value_own_element(target, place->index[i]);
        if (!target) {
            value_release(value);
            return false;
        }
    }
    value_release(target);
    *target = *value;
    return true;
}

void scopes_open(scopes_t *scopes) { LIST_PUSH(scopes->levels, NULL); }

// Bindings leave their scope's list only here; one that was undefined earlier has no symbol any more.
void scopes_close(scopes_t *scopes) {
    for (binding_t *binding = scopes->levels.items[--scopes->levels.count], *next; binding; binding = next) {
        next = binding->next_in_scope;
        if (binding->symbol) scopes_undefine(scopes, binding->symbol);
        binding->next_in_scope = scopes->free_bindings;
        scopes->free_bindings = binding;
    }
}

void scopes_free(scopes_t *scopes) {
    while (scopes->levels.count > 0) scopes_close(scopes);
    memory_free(scopes->levels.items);
    table_free(&scopes->keys);
    arena_free(&scopes->arena);
}

// A declaration can finish while a macro that gave its value is still running, so `level` need not be the innermost.
static binding_t **link_at(symbol_t *symbol, int level) {
    binding_t **link = &symbol->binding;
    while (*link && (*link)->level > level) link = &(*link)->hidden;
    return link;
}

binding_t *scopes_bind(scopes_t *scopes, symbol_t *symbol, int level, const place_t *place) {
    binding_t **link = link_at(symbol, level), *binding = *link;
    if (binding && binding->level == level) {
        place_release(scopes, &binding->place);
        binding->place = *place;
        return binding;
    }
    binding = scopes->free_bindings;
    if (binding) scopes->free_bindings = binding->next_in_scope;
    else binding = ARENA_ARRAY(&scopes->arena, binding_t, 1);
    *binding = (binding_t){*place, symbol, *link, scopes->levels.items[level], .level = level};
    return *link = scopes->levels.items[level] = binding;
}

binding_t *scopes_assign(scopes_t *scopes, symbol_t *symbol, int level, const value_t *value) {
    binding_t *binding = *link_at(symbol, level);
    if (binding && binding->level == level) {
        place_write(&binding->place, value);
        return binding;
    }
    place_t place = place_create(scopes, value);
    return scopes_bind(scopes, symbol, level, &place);
}

binding_t *scopes_find(symbol_t *symbol, int level) {
    binding_t *binding = *link_at(symbol, level);
    return binding && binding->level == level ? binding : NULL;
}

void scopes_undefine(scopes_t *scopes, symbol_t *symbol) { scopes_unbind(scopes, symbol->binding); }

void scopes_unbind(scopes_t *scopes, binding_t *binding) {
    *link_at(binding->symbol, binding->level) = binding->hidden;
    binding->symbol = NULL;
    place_release(scopes, &binding->place);
}
