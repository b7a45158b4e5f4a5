// The symbol table: names and their values. Every include file and macro call opens a scope, and sees into all those
// around it.
//
// A symbol points straight at its innermost binding, which hides the others, so looking a name up costs nothing.
#ifndef SCNRAY_SYNTAX_EVAL_SCOPE_H
#define SCNRAY_SYNTAX_EVAL_SCOPE_H

#include "syntax/eval/value.h"

enum { PLACE_MAX_DEPTH = 7 }; // arrays and dictionaries within one another that one name may reach through

// Several names share a variable when it is passed to a macro by reference.
typedef struct variable {
    value_t value;
    size_t references;
    struct variable *next_free;
} variable_t;

// A variable, or an element within it.
typedef struct {
    variable_t *variable;
    uint32_t depth, index[PLACE_MAX_DEPTH];
} place_t;

struct binding {
    place_t place;
    symbol_t *symbol;
    binding_t *hidden, *next_in_scope;
    int level;        // 0 is global
    bool is_constant; // POV-Ray has these as keywords, so they count as not defined
    bool deprecated_once;
    const char *deprecation; // a warning for each use
};

typedef struct {
    LIST(binding_t *) levels; // the bindings of each scope
    binding_t *free_bindings;
    variable_t *free_variables;
    table_t keys; // from the symbol that spells a dictionary's key to its index
    arena_t arena;
} scopes_t;

static inline int scopes_level(const scopes_t *scopes) { return (int)scopes->levels.count - 1; }

void scopes_open(scopes_t *scopes);
void scopes_close(scopes_t *scopes);
void scopes_free(scopes_t *scopes);

// Gives the name this value in the scope at `level`. These functions take over the reference that they are given.
binding_t *scopes_assign(scopes_t *scopes, symbol_t *symbol, int level, const value_t *value);
binding_t *scopes_bind(scopes_t *scopes, symbol_t *symbol, int level, const place_t *place);
void scopes_undefine(scopes_t *scopes, symbol_t *symbol); // its innermost binding
void scopes_unbind(scopes_t *scopes, binding_t *binding);

// What the name means in just the scope at `level`, or NULL.
binding_t *scopes_find(symbol_t *symbol, int level);

place_t place_create(scopes_t *scopes, const value_t *value);
void place_release(scopes_t *scopes, const place_t *place);

// Reading gives VALUE_NONE, and writing fails, if the place was in an array that has since been replaced.
const value_t *place_read_element(const place_t *place);
bool place_write(const place_t *place, const value_t *value);

static inline const value_t *place_read(const place_t *place) {
    return place->depth == 0 ? &place->variable->value : place_read_element(place);
}

#endif
