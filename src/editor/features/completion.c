#include "editor/features/completion.h"

#include <ctype.h>
#include <strings.h>

#include "base/os/file.h"
#include "editor/features/hover.h"
#include "editor/files/comment.h"
#include "editor/names/declaration_text.h"
#include "editor/names/names.h"
#include "editor/names/standard_names.h"
#include "editor/reference/notation.h"
#include "syntax/eval/builtin.h"

// An editor asks again as the word grows, so a long list only costs time.
enum { MOST_NAMES = 1000, MOST_NAMES_DOCUMENTED = 100, MOST_STANDARD_NAMES = 200, MOST_FILES = 1000 };

// A standard name is offered if it begins with what is typed, or from this length on if any of its words does.
enum { SHORTEST_INFIX = 3 };

typedef struct {
    const project_t *project;
    workspace_t *workspace;
    document_t *document;
    token_index_t *index;
    uint32_t before;   // the token before the word that is being typed
    const char *typed; // of that word
    table_t offered;
    completions_t result;
} completer_t;

// As editors filter: the typed letters in order, in either case.
static bool is_subsequence(const char *typed, const char *label) {
    for (; *typed && *label; label++) typed += tolower((uint8_t)*typed) == tolower((uint8_t)*label);
    return *typed == '\0';
}

// Whether the label is to be offered, which it then is not again.
static bool admit(completer_t *completer, const char *label) {
    uint64_t key = table_key_of_text(label, strlen(label));
    if (!is_subsequence(completer->typed, label) || table_get(&completer->offered, key)) return false;
    table_set(&completer->offered, key, 1);
    return true;
}

static void add(completer_t *completer, completion_t item) { LIST_PUSH(completer->result.items, item); }

// ---- Keywords

static void add_usages(completer_t *completer, const usage_t *list, completion_kind_t kind, const char *mark) {
    for (; list->word; list++)
        for (const char *at = list->word; *at; at += strspn(at, " ")) {
            size_t length = strcspn(at, " ");
            const char *label = workspace_format(completer->workspace, "%s%.*s", mark, (int)length, at);
            if (admit(completer, label))
                add(completer, (completion_t){kind, label, list->meaning, hover_of_usage(completer->workspace, list)});
            at += length;
        }
}

static void add_plain_words(completer_t *completer, const char *words, completion_kind_t kind) {
    for (const char *at = words; *at; at += strspn(at, " ")) {
        const char *label = workspace_format(completer->workspace, "%.*s", (int)strcspn(at, " "), at);
        if (admit(completer, label)) add(completer, (completion_t){kind, label});
        at += strlen(label);
    }
}

static void add_block_words(completer_t *completer) {
    uint32_t next = token_before(completer->index, completer->result.range.end) + 1;
    word_entries_t words = {0};
    block_words_after(completer->index, completer->before, &words);
    for (size_t i = 0; i < words.count; i++) {
        const word_entry_t *entry = &words.items[i];
        if (!admit(completer, entry->spelling)) continue;
        bool opens = word_needs_braces(entry) && token_kind(completer->index, next) != TOKEN_OPEN_BRACE;
        add(completer,
            (completion_t){opens ? COMPLETION_BLOCK : COMPLETION_KEYWORD, entry->spelling,
                           hover_syntax(completer->workspace, entry), hover_of_entry(completer->workspace, entry)});
    }
    memory_free(words.items);
}

static void add_expression_words(completer_t *completer) {
    workspace_t *workspace = completer->workspace;
    for (const usage_t *usage = VALUE_WORDS; usage->word; usage++)
        if (!usage->is_special) add_usages(completer, (usage_t[]){*usage, {0}}, COMPLETION_KEYWORD, "");
    add_plain_words(completer, FIXED_CONSTANTS, COMPLETION_CONSTANT);
    add_usages(completer, CONSTANTS, COMPLETION_CONSTANT, "");
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++) {
        const builtin_t *builtin = builtin_find(word);
        if (!builtin || !admit(completer, keyword_name(word))) continue;
        const char *parameters = workspace_keep(workspace, notation_parameters(builtin->signature));
        add(completer,
            (completion_t){COMPLETION_FUNCTION, keyword_name(word),
                           workspace_format(workspace, "%s(%s)", keyword_name(word), parameters), builtin->meaning});
    }
}

// ---- Names

static completion_t item_of_name(workspace_t *workspace, site_t name, bool is_documented) {
    return (completion_t){declaration_is_callable(name) ? COMPLETION_FUNCTION : COMPLETION_VARIABLE, site_name(name),
                          declaration_source(workspace, name, 1),
                          is_documented ? hover_of_declaration(workspace, name) : NULL};
}

static void add_names(completer_t *completer) {
    site_list_t names = names_visible(completer->project, (site_t){completer->document, completer->before});
    size_t added = 0;
    for (size_t i = 0; i < names.count && added < MOST_NAMES; i++) {
        if (!admit(completer, site_name(names.items[i])) ||
            standard_name_is_internal(completer->workspace, names.items[i]))
            continue;
        add(completer, item_of_name(completer->workspace, names.items[i], added++ < MOST_NAMES_DOCUMENTED));
    }
    completer->result.is_incomplete |= added > MOST_NAMES_DOCUMENTED;
}

// A word of a name begins after a '_' or at a capital, as in T_Wood1 and SkyBlue.
static bool has_word_beginning(const char *name, const char *typed) {
    for (const char *at = name; (at = strcasestr(at, typed)); at++)
        if (at == name || at[-1] == '_' || isupper((uint8_t)*at)) return true;
    return false;
}

static void add_standard_names(completer_t *completer) {
    workspace_t *workspace = completer->workspace;
    size_t length = strlen(completer->typed), added = 0;
    site_list_t names = length > 0 ? standard_names(completer->project) : (site_list_t){0};
    for (size_t i = 0; i < names.count && added < MOST_STANDARD_NAMES; i++) {
        const char *name = site_name(names.items[i]), *file = file_base_name(names.items[i].document->path);
        bool fits = length < SHORTEST_INFIX ? strncasecmp(name, completer->typed, length) == 0
                                            : has_word_beginning(name, completer->typed);
        if (!fits || !admit(completer, name)) continue;
        completion_t item = item_of_name(workspace, names.items[i], true);
        item.detail = workspace_format(workspace, "adds #include \"%s\"", file);
        item.include = standard_include_edit(workspace, completer->document, completer->result.range.begin, file);
        add(completer, item);
        added++;
    }
    completer->result.is_incomplete |= length < SHORTEST_INFIX || added == MOST_STANDARD_NAMES;
}

// A dictionary's keys are known only when the scene runs, so every key that the file has is offered.
static void add_members(completer_t *completer) {
    add_plain_words(completer, "x y z t u v red green blue filter transmit gray", COMPLETION_MEMBER);
    for (uint32_t i = 1; i < completer->index->tokens.count; i++)
        if (token_role(completer->index, i) == ROLE_MEMBER && i != completer->before + 1)
            add_plain_words(completer, token_at(completer->index, i)->token.symbol->text, COMPLETION_MEMBER);
}

// ---- File names

// The extensions of the files that may be named in a string after the token: "" for any, and NULL if it names none.
static const char *extensions_after(const token_index_t *index, uint32_t token) {
    static const char IMAGES[] = ".png .jpg .jpeg .gif .tga .ppm .pgm .hdr .bmp .tif .tiff .exr .iff .pot .webp";
    static const struct {
        const char *words, *extensions;
    } FILES[] = {
        {"include", ".inc .mcr .map .scn .pov"},
        {"png jpeg gif tga ppm pgm hdr bmp sys tiff exr iff pot", IMAGES},
        {"image_map bump_map image_pattern material_map height_field", IMAGES},
        {"obj", ".obj"},
        {"ttf", ".ttf .otf .ttc"},
        {"df3", ".df3"},
        {"model load_file save_file file_exists fopen", ""},
    };
    bool is_second = token_role(index, token) == ROLE_OPENER || token_directive(index, token - 1) == KW_fopen;
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        if (text_has_word(FILES[i].words, keyword_name(token_keyword(index, token - is_second))))
            return FILES[i].extensions;
    return NULL;
}

static bool has_extension_among(workspace_t *workspace, const char *name, const char *extensions) {
    char *extension = workspace_keep(workspace, memory_copy_string(file_extension(name)));
    for (char *c = extension; *c; c++) *c = (char)tolower((uint8_t)*c);
    return !*extensions || text_has_word(extensions, extension);
}

static void add_files_in(completer_t *completer, const char *folder, const char *subfolder, const char *extensions) {
    workspace_t *workspace = completer->workspace;
    const char *path = workspace_keep(workspace, file_join(folder, subfolder));
    word_list_t names = workspace_list_folder(workspace, *path ? path : ".");
    for (size_t i = 0; i < names.count && completer->result.items.count < MOST_FILES; i++) {
        const char *name = names.items[i];
        bool is_folder = name[strlen(name) - 1] == '/';
        bool is_itself = strcmp(workspace_keep(workspace, file_join(path, name)), completer->document->path) == 0;
        if (strpbrk(name, "\"\\\n") || is_itself || !(is_folder || has_extension_among(workspace, name, extensions)))
            continue;
        if (admit(completer, name))
            add(completer, (completion_t){is_folder ? COMPLETION_FOLDER : COMPLETION_FILE, name, path});
    }
}

static void add_files(completer_t *completer, uint32_t string, uint32_t offset) {
    const char *text = completer->document->text.items, *extensions = extensions_after(completer->index, string - 1);
    uint32_t begin = token_range(completer->index, string).begin + 1, name = offset;
    if (!extensions) return;
    while (name > begin && text[name - 1] != '/') name--;
    const char *subfolder = workspace_format(completer->workspace, "%.*s", (int)(name - begin), text + begin);
    completer->typed = workspace_format(completer->workspace, "%.*s", (int)(offset - name), text + name);
    completer->result.range = (text_range_t){name, offset};
    word_list_t own = project_folders(completer->project, completer->document),
                libraries = completer->workspace->libraries;
    for (size_t i = 0; i < own.count + libraries.count; i++)
        add_files_in(completer, i < own.count ? own.items[i] : libraries.items[i - own.count], subfolder, extensions);
    completer->result.is_incomplete = true;
}

// ---- Where the cursor is

// The token whose quote opens the string that the cursor is in, or 0. It need not be closed.
static uint32_t string_around(const completer_t *completer, uint32_t offset) {
    const token_index_t *index = completer->index;
    uint32_t i = token_before(index, offset), line = document_line_start(completer->document, offset);
    if (token_kind(index, i) == TOKEN_STRING && offset < token_range(index, i).end)
        return token_range(index, i).begin >= line ? i : 0;
    for (; i > 0 && token_range(index, i).begin >= line; i--)
        if (token_kind(index, i) == TOKEN_MISTAKE &&
            completer->document->text.items[token_range(index, i).begin] == '"')
            return i;
    return 0;
}

static bool is_in_comment(const completer_t *completer, uint32_t offset) {
    const char *text = completer->document->text.items;
    uint32_t last = token_before(completer->index, offset);
    text_range_t range = token_range(completer->index, last);
    comment_state_t state = {0};
    uint32_t from = token_kind(completer->index, last) == TOKEN_MISTAKE ? range.begin : range.end;
    if (from < offset) comment_scan(&state, text + from, offset - from);
    return state.depth > 0 || state.is_in_line_comment;
}

static void add_for_word(completer_t *completer) {
    const token_index_t *index = completer->index;
    uint32_t before = completer->before, bracket = token_inner_bracket(index, before);
    keyword_t directive = token_directive(index, before), owner = token_directive(index, bracket - 1);
    bool is_scoped = token_keyword(index, before - 1) == KW_local || token_keyword(index, before - 1) == KW_global;
    if (directive == KW_macro || token_role(index, bracket - 1) == ROLE_MACRO) return;
    if (token_kind(index, before) == TOKEN_DOT && !is_scoped) {
        add_members(completer);
    } else if (token_directive(index, before - 2) == KW_fopen && token_kind(index, before) == TOKEN_STRING) {
        add_plain_words(completer, "read write append", COMPLETION_KEYWORD);
    } else if (directive == KW_declare || directive == KW_local || directive == KW_undef || owner == KW_ifdef ||
               owner == KW_ifndef || token_kind(index, before) == TOKEN_DOT) {
        add_names(completer);
    } else {
        add_block_words(completer);
        add_names(completer);
        bool begins_statement =
            bracket == 0 && token_inner_macro(index, before) == 0 &&
            (before == 0 || token_kind(index, before) == TOKEN_CLOSE_BRACE ||
             token_kind(index, before) == TOKEN_SEMICOLON || token_role(index, before) == ROLE_INCLUDE ||
             directive == KW_end || directive == KW_else);
        if (!begins_statement) add_expression_words(completer);
        add_standard_names(completer);
    }
}

completions_t completion_at(const project_t *project, document_t *document, uint32_t offset) {
    completer_t completer = {project, project->workspace, document, document_index(document)};
    const char *text = document->text.items;
    uint32_t begin = offset;
    if (offset > DOCUMENT_INDEXED_BYTES) return completer.result;
    while (begin > 0 && byte_is_in_word(text[begin - 1])) begin--;
    bool is_directive = begin > 0 && text[begin - 1] == '#';
    begin -= is_directive;
    completer.before = token_before(completer.index, begin);
    completer.typed = workspace_format(completer.workspace, "%.*s", (int)(offset - begin), text + begin);
    completer.result.range = (text_range_t){begin, offset};
    uint32_t string = string_around(&completer, offset), last = token_before(completer.index, offset);
    bool is_in_literal =
        (token_kind(completer.index, last) == TOKEN_NUMBER && token_range(completer.index, last).end >= offset) ||
        (token_kind(completer.index, last) == TOKEN_STRING && token_range(completer.index, last).end > offset);
    if (string != 0) add_files(&completer, string, offset);
    else if (is_in_literal || is_in_comment(&completer, offset)) return completer.result;
    else if (is_directive) add_usages(&completer, DIRECTIVES, COMPLETION_KEYWORD, "#");
    else add_for_word(&completer);
    table_free(&completer.offered);
    workspace_keep(completer.workspace, completer.result.items.items);
    return completer.result;
}
