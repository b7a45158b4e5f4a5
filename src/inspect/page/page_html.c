// The page as one HTML file: its template, with the style, the trees and the script filled in.
#include "inspect/page/page.h"

extern const unsigned char PAGE_HTML[], PAGE_STYLE[], PAGE_SCRIPT[]; // made by page/page.am

// The JSON holds no '<', so nothing in it can end its element.
static void append_trees(const page_t *page, text_t *html) {
    for (int i = 0; i < PAGE_TREES; i++) {
        text_printf(html, "<script type=\"application/json\" id=\"%s-data\">\n", PAGE_TREE_NAMES[i]);
        text_append(html, page->parts[i].json, page->parts[i].length);
        text_printf(html, "</script>\n");
    }
}

// Copies the template up to the mark, and returns what follows the mark.
static const char *append_up_to(text_t *html, const char *rest, const char *mark) {
    const char *at = strstr(rest, mark);
    text_append(html, rest, (size_t)(at - rest));
    return at + strlen(mark);
}

void page_append_html(const page_t *page, text_t *html) {
    page_flush(page);
    const char *rest = append_up_to(html, (const char *)PAGE_HTML, "{{style}}");
    text_printf(html, "%s", (const char *)PAGE_STYLE);
    rest = append_up_to(html, rest, "{{data}}");
    append_trees(page, html);
    rest = append_up_to(html, rest, "{{script}}");
    text_printf(html, "%s%s", (const char *)PAGE_SCRIPT, rest);
}
