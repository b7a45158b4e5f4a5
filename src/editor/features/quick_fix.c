#include "editor/features/quick_fix.h"

#include "editor/names/standard_names.h"

quick_fix_t quick_fix_of(workspace_t *workspace, document_t *document, text_range_t range, const char *replacement,
                         const char *include) {
    if (replacement)
        return (quick_fix_t){workspace_format(workspace, "Change to '%s'", replacement), {range, replacement}};
    if (!include) return (quick_fix_t){0};
    return (quick_fix_t){workspace_format(workspace, "Add #include \"%s\"", include),
                         standard_include_edit(workspace, document, range.begin, include)};
}
