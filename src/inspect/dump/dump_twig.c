// A long sum is as deep as it is long, so nothing here recurses.
#include "inspect/dump/dump_twig.h"

#include <stdlib.h>

twig_t *twig_create(const char *kind, span_t span) {
    twig_t *twig = memory_alloc(1, sizeof *twig);
    *twig = (twig_t){.kind = kind, .word = span, .span = span};
    return twig;
}

// Only strings are held on to. To hold an array would make the scene copy it at its next change.
void twig_set_value(twig_t *twig, const value_t *value) {
    if (value->kind == VALUE_STRING) value_retain(value);
    if (twig->value.kind == VALUE_STRING) value_release(&twig->value);
    twig->value = *value;
}

void twigs_move(twigs_t *to, twigs_t *from) {
    if (!from->first) return;
    if (to->last) to->last->next = from->first;
    *to =
        (twigs_t){to->first ? to->first : from->first, from->last, to->count + from->count, to->weight + from->weight};
    *from = (twigs_t){0};
}

void twigs_free(twigs_t *twigs) {
    for (twig_t *twig = twigs->first, *next; twig; twig = next) {
        if (twig->children.last) twig->children.last->next = twig->next;
        next = twig->children.first ? twig->children.first : twig->next;
        twig_set_value(twig, &(value_t){VALUE_NONE});
        memory_free(twig);
    }
    *twigs = (twigs_t){0};
}

static void open_twig(const twig_t *twig, tree_t *tree) {
    excerpt_t text =
        twig->label ? (excerpt_t){(int)strlen(twig->label), twig->label} : dump_excerpt(tree->sources, twig->word);
    if (twig->directive)
        tree_open(tree, twig->kind, twig->span, "#%s%s%.*s", twig->directive, text.length > 0 ? " " : "", text.length,
                  text.bytes);
    else tree_open(tree, twig->kind, twig->span, "%.*s", text.length, text.bytes);
    dump_value(tree, &twig->value);
    if (twig->more > 0) tree_number(tree, "values", (double)twig->more);
}

void twigs_write(twigs_t *twigs, tree_t *tree) {
    LIST(const twig_t *) open = {0};
    for (const twig_t *twig = twigs->first; twig || open.count > 0;) {
        if (twig) {
            open_twig(twig, tree);
            LIST_PUSH(open, twig);
            twig = twig->children.first;
        } else {
            tree_close(tree);
            twig = open.items[--open.count]->next;
        }
    }
    memory_free(open.items);
    twigs_free(twigs);
}
