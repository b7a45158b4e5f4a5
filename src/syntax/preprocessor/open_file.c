#include "syntax/preprocessor/open_file.h"

#include <errno.h>
#include <stdlib.h>

#include "base/files/search.h"
#include "base/os/file.h"
#include "syntax/preprocessor/directive.h"
#include "syntax/preprocessor/named_file.h"
#include "syntax/preprocessor/preprocessor.h"

static bool is_open(const open_file_t *file) { return file->lexer || file->path; }

static bool begin_reading(frontend_t *frontend, open_file_t *file, const char *name) {
    char *path = named_file_find(frontend, name, NULL, file->span);
    source_t *source = path ? source_open(&frontend->diag->sources, path) : NULL;
    if (!source) diag_error(frontend->diag, file->span, "cannot read '%s': %s", name, strerror(path ? errno : ENOENT));
    if (!path) search_mention_sandbox(frontend->diag);
    memory_free(path);
    if (!source) return false;
    file->lexer = lexer_create(source, &frontend->symbols);
    file->ahead.end = source->start;
    open_file_advance(file);
    return true;
}

// Neither file need exist yet.
static bool is_same_place(const char *path, const char *other) {
    char *folder = file_folder(path), *other_folder = file_folder(other);
    bool is_same = strcmp(file_base_name(path), file_base_name(other)) == 0 && file_is_same(folder, other_folder);
    memory_free(folder);
    memory_free(other_folder);
    return is_same;
}

static void warn_of_other_writer(const frontend_t *frontend, const char *path, span_t span) {
    for (size_t i = 0; i < frontend->open_files.count; i++) {
        const open_file_t *other = frontend->open_files.items[i];
        if (!other->path || !is_same_place(path, other->path)) continue;
        diag_warning(frontend->diag, span, "'%s' is already open to write; only what is closed last will be kept",
                     path);
        diag_note(frontend->diag, other->span, "it was opened here");
        return;
    }
}

static bool begin_writing(frontend_t *frontend, open_file_t *file, const char *name, bool appends) {
    char *path = named_file_writable(frontend, name, file->span);
    if (!path) return false;
    warn_of_other_writer(frontend, path, file->span);
    if (!file_can_replace(path) ||
        (appends && file_exists(path) && !file_read(path, OPEN_FILE_MAX_BYTES, &file->written)))
        diag_error(frontend->diag, file->span, "cannot write '%s': %s", name, strerror(errno));
    file->path = path;
    return !frontend->diag->failed;
}

static open_file_t *file_of(const symbol_t *symbol) {
    const value_t *value = symbol->binding ? place_read(&symbol->binding->place) : NULL;
    return value && value_is_block(value, KW_fopen) && is_open(value->block.data) ? (open_file_t *)value->block.data
                                                                                  : NULL;
}

bool open_file_open(frontend_t *frontend) {
    span_t span;
    parse_t parse = {0};
    symbol_t *symbol = directive_target(frontend, "for the file", &span);
    if (!symbol || (file_of(symbol) && !open_file_finish(frontend, file_of(symbol), symbol)) ||
        !parse_run(&parse, frontend, TOKEN_START_STRING))
        return false;
    lexeme_t mode = preprocessor_next(frontend);
    keyword_t word = mode.kind == TOKEN_WORD ? mode.symbol->keyword : KW_NONE;
    if (word != KW_read && word != KW_write && word != KW_append)
        return diag_error(frontend->diag, mode.span, "expected read, write or append after the file's name");
    if (frontend->open_files.count == OPEN_FILE_MAX_COUNT)
        return diag_error(frontend->diag, span, "more than %d files are open; is an #fclose missing?",
                          OPEN_FILE_MAX_COUNT);

    open_file_t *file = ARENA_NEW(&frontend->scopes.arena, open_file_t);
    file->span = parse.nodes.first->span;
    LIST_PUSH(frontend->open_files, file);
    const char *name = named_file_name(frontend, parse.nodes.first->value.string);
    bool ok =
        word == KW_read ? begin_reading(frontend, file, name) : begin_writing(frontend, file, name, word == KW_append);
    value_t handle = value_block(KW_fopen, file, NULL, 0);
    scopes_assign(&frontend->scopes, symbol, symbol->binding ? symbol->binding->level : 0, &handle);
    return ok;
}

open_file_t *open_file_named(frontend_t *frontend, keyword_t purpose, symbol_t **symbol) {
    span_t span;
    *symbol = preprocessor_name(frontend, "of a file", &span);
    open_file_t *file = *symbol ? file_of(*symbol) : NULL;
    if (file && (purpose == KW_read) == (file->lexer != NULL)) return file;
    if (*symbol)
        diag_error(frontend->diag, span, "'%s' is not a file that is open to %s%s", (*symbol)->text,
                   keyword_name(purpose),
                   purpose == KW_read && !file ? "; one closes at its end, which defined() can tell" : "");
    return NULL;
}

static bool close_file(frontend_t *frontend, open_file_t *file, bool keep) {
    bool ok = true;
    if (file->lexer) lexer_destroy(file->lexer);
    if (file->path && keep) {
        source_outdate(&frontend->diag->sources, file->path);
        ok = file_replace(file->path, file->written.items ? file->written.items : "", file->written.count) ||
             diag_error(frontend->diag, file->span, "cannot write '%s': %s", file->path, strerror(errno));
    }
    memory_free(file->path);
    memory_free(file->written.items);
    *file = (open_file_t){0};
    for (size_t i = 0; i < frontend->open_files.count; i++)
        if (frontend->open_files.items[i] == file)
            frontend->open_files.items[i] = frontend->open_files.items[--frontend->open_files.count];
    return ok;
}

bool open_file_finish(frontend_t *frontend, open_file_t *file, symbol_t *symbol) {
    if (file_of(symbol) == file) scopes_undefine(&frontend->scopes, symbol);
    return close_file(frontend, file, true);
}

bool open_file_undefine(frontend_t *frontend, symbol_t *symbol) {
    if (file_of(symbol)) return open_file_finish(frontend, file_of(symbol), symbol);
    scopes_undefine(&frontend->scopes, symbol);
    return true;
}

// A file that was read to its end has closed itself already.
bool open_file_close(frontend_t *frontend) {
    span_t span;
    symbol_t *symbol = preprocessor_name(frontend, "of a file", &span);
    return symbol && (!file_of(symbol) || open_file_finish(frontend, file_of(symbol), symbol));
}

bool open_files_finish(frontend_t *frontend, bool keep) {
    while (frontend->open_files.count > 0) keep = close_file(frontend, frontend->open_files.items[0], keep) && keep;
    return keep;
}
