// The nodes of the syntax tree that is dumped. The parser's own nodes would not do: they keep only the values of
// expressions, and some are freed before their statement ends.
#ifndef SCNRAY_INSPECT_DUMP_DUMP_TWIG_H
#define SCNRAY_INSPECT_DUMP_DUMP_TWIG_H

#include "inspect/dump/dump_parts.h"

typedef struct twig twig_t;

typedef struct {
    twig_t *first, *last;
    size_t count, weight; // of the twigs in the list, and of those with all that is beneath them
} twigs_t;

struct twig {
    const char *kind;      // NULL for punctuation, which is dropped unless a rule makes something of it
    const char *directive; // begins the label, after a '#'; or NULL
    const char *label;     // if NULL, the text of `word`
    span_t word, span;
    value_t value;
    size_t more; // values of a long list that this one stands for
    twigs_t children;
    twig_t *next;
};

twig_t *twig_create(const char *kind, span_t span);
void twig_set_value(twig_t *twig, const value_t *value);

// A twig's children must be complete before it enters a list.
static inline twigs_t twigs_of(twig_t *twig) { return (twigs_t){twig, twig, 1, 1 + twig->children.weight}; }

// These three leave the list that they are given empty.
void twigs_move(twigs_t *to, twigs_t *from);
void twigs_write(twigs_t *twigs, tree_t *tree);
void twigs_free(twigs_t *twigs);

#endif
