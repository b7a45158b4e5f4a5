#include "base/diag/pasted_cause.h"

#include <string.h>

#include "base/text/pasted.h"

enum { LONGEST_SEARCHED_SPAN = 80 }; // in a longer one, such a character is unlikely to be the cause

static const char *find_quoted(const char *message) {
    for (const char *open = strchr(message, '\''), *close; open && (close = strchr(open + 1, '\''));
         open = strchr(close + 1, '\'')) {
        const char *found = pasted_find(open, (size_t)(close - open));
        if (found) return found;
    }
    return NULL;
}

static const char *find_in_span(source_map_t *sources, span_t span) {
    if (span.begin == 0 || span.end - span.begin > LONGEST_SEARCHED_SPAN) return NULL;
    position_t position = source_locate(sources, span.begin);
    if (!position.line_text) return NULL;
    size_t left = position.line_length - position.byte_column, wanted = span.end - span.begin + 1;
    return pasted_find(position.line_text + position.byte_column, wanted < left ? wanted : left);
}

const char *pasted_cause(source_map_t *sources, span_t span, const char *message) {
    const char *found = find_quoted(message);
    return found ? found : find_in_span(sources, span);
}
