// Writing a tree as it is walked, as text, JSON or Graphviz DOT. Every dump and every ray tree goes through this.
//
// A node has a kind, a label, a span, named fields and children. Open it, give its fields, then its children, and
// close it. doc/inspecting.md describes the three formats.
#ifndef SCNRAY_INSPECT_TREE_H
#define SCNRAY_INSPECT_TREE_H

#include "base/diag/source.h"

typedef enum { TREE_TEXT, TREE_JSON, TREE_DOT } tree_format_t;

typedef struct {
    size_t number;
    bool has_fields, has_children;
} tree_level_t;

// Takes a tree in place of a stream. A number that is no list has `is_list` false and a count of 1.
typedef struct {
    void (*open)(void *listener, const char *kind, const char *label, span_t span);
    void (*text)(void *listener, const char *name, const char *text, size_t length);
    void (*numbers)(void *listener, const char *name, const double *numbers, size_t count, bool is_list);
    void (*flag)(void *listener, const char *name, bool flag);
    void (*close)(void *listener);
    void *listener;
} tree_sink_t;

// A caller sets the first six members and zeroes the rest.
typedef struct {
    FILE *out;
    tree_format_t format;
    source_map_t *sources;
    size_t most_nodes;       // those beyond are only counted; 0 for no limit
    bool is_brief;           // JSON's numbers have six digits, as the other formats' do
    const tree_sink_t *sink; // if not NULL, it gets every node, and the members above are not used

    LIST(tree_level_t) open;
    size_t written, omitted;
    size_t open_omitted; // how many of the open nodes are beyond the limit
    size_t column;       // in text, about how long the line is so far
} tree_t;

// The first node is the root. Closing it ends the output and frees the tree's memory.
void tree_open(tree_t *tree, const char *kind, span_t span, const char *label, ...) PRINTF_LIKE(4, 5);
void tree_close(tree_t *tree);

void tree_text(tree_t *tree, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);
void tree_number(tree_t *tree, const char *name, double number);
void tree_numbers(tree_t *tree, const char *name, const double *numbers, size_t count);
void tree_flag(tree_t *tree, const char *name, bool flag);

// Whether further nodes would be left out, so that a walk may stop early.
static inline bool tree_is_full(const tree_t *tree) {
    return tree->most_nodes > 0 && tree->written >= tree->most_nodes;
}

#endif
