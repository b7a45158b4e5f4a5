#include "cli/options/options.h"

#include <string.h>

void options_free(options_t *options) {
    if (options->solution_cache) radiosity_free(&options->solution_cache->solution);
    memory_free(options->scene.libraries.items);
    memory_free(options->scene.declarations.items);
    memory_free(options->scene.ini_files.items);
    memory_free(options->files.items);
    arena_free(&options->arena);
}

char *options_head_of(options_t *options, const char *text, char separator) {
    char *head = arena_copy(&options->arena, text, strlen(text) + 1), *end = strchr(head, separator);
    if (end) *end = '\0';
    return head;
}
