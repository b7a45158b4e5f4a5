#include "inspect/page/page.h"

#include "base/os/file.h"
#include "image/formats/png_write.h"

// These keep the page within a few megabytes, and quick to point at, whatever the scene.
enum {
    MAX_NODES = 8000,            // of each dump
    MAX_FILE_BYTES = 100 * 1000, // of each source
    MAX_SOURCE_BYTES = 2000 * 1000,
    MAX_PIXEL_NODES = 60,
};

const char *const PAGE_TREE_NAMES[PAGE_TREES] = {"tokens", "expanded", "parse", "ast", "scene", "rays", "page"};

void page_begin(page_t *page, source_map_t *sources) {
    for (int i = 0; i < PAGE_TREES; i++) {
        FILE *out = open_memstream(&page->parts[i].json, &page->parts[i].length);
        if (!out) memory_exhausted();
        page->parts[i].tree = (tree_t){out, TREE_JSON, sources, i <= PAGE_SCENE ? MAX_NODES : 0, i != PAGE_MAIN};
    }
}

void page_flush(const page_t *page) {
    for (int i = 0; i < PAGE_TREES; i++)
        if (fflush(page->parts[i].tree.out) != 0 || ferror(page->parts[i].tree.out)) memory_exhausted();
}

void page_end(page_t *page) {
    for (int i = 0; i < PAGE_TREES; i++) {
        fclose(page->parts[i].tree.out);
        memory_free(page->parts[i].json);
    }
}

static void add_files(tree_t *tree) {
    size_t room = MAX_SOURCE_BYTES;
    for (size_t i = 0; i < tree->sources->files.count; i++) {
        const source_t *file = tree->sources->files.items[i];
        source_place(tree->sources, file->start); // fetches the text again if it was set aside
        size_t length = file->text ? (size_t)lesser(file->length, lesser((double)room, MAX_FILE_BYTES)) : 0;
        while (length > 0 && length < file->length && ((uint8_t)file->text[length] & 0xc0) == 0x80) length--;
        room -= length;
        tree_open(tree, "file", (span_t){0}, "%s", file->path);
        tree_text(tree, "text", "%.*s", (int)length, length > 0 ? file->text : "");
        tree_flag(tree, "is_cut", length < file->length);
        tree_close(tree);
    }
}

static void append_base64(text_t *out, const text_t *bytes) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->count; at += 3) {
        size_t left = bytes->count - at;
        uint32_t bits = 0;
        for (size_t k = 0; k < 3; k++) bits = bits << 8 | (k < left ? (uint8_t)bytes->items[at + k] : 0U);
        for (size_t k = 0; k < 4; k++) text_append(out, k <= left ? &DIGITS[bits >> (18 - 6 * k) & 63] : "=", 1);
    }
}

void page_add_picture(tree_t *tree, const char *kind, const char *label, const film_t *film, const page_view_t *view) {
    text_t png = {0}, digits = {0};
    if (!png_encode_film(film, &view->encoding, &view->render->thread_pool, &png)) memory_exhausted();
    append_base64(&digits, &png);
    tree_open(tree, kind, (span_t){0}, "%s", label);
    tree_number(tree, "width", film->width);
    tree_number(tree, "height", film->height);
    tree_text(tree, "png", "data:image/png;base64,%s", digits.items);
    tree_close(tree);
    memory_free(png.items);
    memory_free(digits.items);
}

bool page_write_main(tree_t *tree, const film_t *film, const page_view_t *view, diag_t *diag) {
    tree_open(tree, "page", (span_t){0}, "%s", file_base_name(tree->sources->files.items[0]->path));
    add_files(tree);
    page_add_picture(tree, "picture", "", film, view);
    page_add_owners(tree, view);
    bool ok = view->scene->settings.method != METHOD_RADIOSITY || page_add_radiosity(tree, view, diag);
    tree_close(tree);
    return ok;
}

// One pixel of the grid is in the middle of the region.
ray_request_t page_plan_rays(page_grid_t *grid, const page_view_t *view) {
    tile_t region = view->render->region;
    int width = region.x1 - region.x0, height = region.y1 - region.y0, spacing = 1;
    while ((int64_t)(width / spacing + 1) * (height / spacing + 1) > PAGE_MAX_TRACED_PIXELS) spacing++;
    size_t count = 0;
    for (int y = region.y0 + height / 2 % spacing; y < region.y1; y += spacing)
        for (int x = region.x0 + width / 2 % spacing; x < region.x1; x += spacing, count++) {
            grid->pixels[count][0] = x;
            grid->pixels[count][1] = y;
        }
    grid->spacing = spacing;
    return (ray_request_t){(const int(*)[2])grid->pixels, count, MAX_PIXEL_NODES, true, view->encoding.file};
}

void page_write_rays(tree_t *tree, const page_grid_t *grid, ray_trees_t *rays) {
    tree_open(tree, "rays", (span_t){0}, "on a grid");
    tree_number(tree, "spacing", grid->spacing);
    ray_trees_write(rays, tree);
    tree_close(tree);
}
