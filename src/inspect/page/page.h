// The page that --explain writes. Its HTML, style and script are in page/; what it shows is written here, as trees.
#ifndef SCNRAY_INSPECT_PAGE_PAGE_H
#define SCNRAY_INSPECT_PAGE_PAGE_H

#include "inspect/dump/dump.h"
#include "inspect/ray_tree/ray_tree.h"

// PAGE_MAIN has the files, the pictures and the owner of each pixel.
typedef enum {
    PAGE_TOKENS,
    PAGE_EXPANDED,
    PAGE_PARSE,
    PAGE_AST,
    PAGE_SCENE,
    PAGE_RAYS,
    PAGE_MAIN,
    PAGE_TREES
} page_tree_t;

extern const char *const PAGE_TREE_NAMES[PAGE_TREES];

typedef struct {
    struct {
        tree_t tree;
        char *json;
        size_t length;
    } parts[PAGE_TREES];
} page_t;

// The page must not move until it ends.
void page_begin(page_t *page, source_map_t *sources);

static inline dumps_t page_dumps(page_t *page) {
    return (dumps_t){&page->parts[PAGE_TOKENS].tree, &page->parts[PAGE_EXPANDED].tree, &page->parts[PAGE_PARSE].tree,
                     &page->parts[PAGE_AST].tree};
}

// Brings each part's `json` up to date.
void page_flush(const page_t *page);

// Every tree must be complete.
void page_append_html(const page_t *page, text_t *html); // page_html.c

void page_end(page_t *page);

// A scene, and how its picture is drawn.
typedef struct {
    const scene_t *scene;
    const render_options_t *render;
    int width, height;
    encoding_t encoding;
} page_view_t;

enum { PAGE_MAX_TRACED_PIXELS = 800 };

// The pixels that have ray trees.
typedef struct {
    int spacing;
    int pixels[PAGE_MAX_TRACED_PIXELS][2];
} page_grid_t;

ray_request_t page_plan_rays(page_grid_t *grid, const page_view_t *view);
void page_write_rays(tree_t *tree, const page_grid_t *grid, ray_trees_t *rays);

// False after an error.
bool page_write_main(tree_t *tree, const film_t *film, const page_view_t *view, diag_t *diag);

// ---- Its parts, which add nodes beneath the open one.

void page_add_picture(tree_t *tree, const char *kind, const char *label, const film_t *film, const page_view_t *view);
void page_add_owners(tree_t *tree, const page_view_t *view);                  // page_owners.c
bool page_add_radiosity(tree_t *tree, const page_view_t *view, diag_t *diag); // page_radiosity.c

#endif
