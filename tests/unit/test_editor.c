// What editors are told, against the tables of the reference and against plain computations.
#include "editor/features/completion.h"
#include "editor/features/format.h"
#include "editor/features/hover.h"
#include "editor/features/outline.h"
#include "support.h"

static document_t *open_with(workspace_t *workspace, const char *text) {
    workspace_begin_request(workspace);
    document_t *document = workspace_open(workspace, "unsaved.scn");
    document_replace(document, (text_range_t){0}, text, strlen(text));
    return document;
}

static bool is_offered(const completions_t *completions, const char *word) {
    for (size_t i = 0; i < completions->items.count; i++)
        if (strcmp(completions->items.items[i].label, word) == 0) return true;
    return false;
}

// Each table of the reference comes with a scene in which its words are accepted.
static void every_table_is_offered_in_its_block(void **state) {
    workspace_t workspace = {0};
    for (const section_t *section = SECTIONS; section->page; section++) {
        uint32_t hole = (uint32_t)strcspn(section->scene, "@");
        document_t *document = open_with(&workspace, section->scene);
        document_replace(document, (text_range_t){hole, (uint32_t)document->text.count}, "", 0);
        project_t project = project_from(&workspace, document);
        completions_t completions = completion_at(&project, document, hole);
        for (size_t i = 0; i < section->schema->count; i++) {
            const attribute_t *row = &section->schema->rows[i];
            if (row->values && !is_offered(&completions, keyword_name(row->word)))
                fail_msg("'%s' is not offered in %s", keyword_name(row->word), section->scene);
        }
    }
    workspace_free(&workspace);
}

static void every_keyword_has_a_hover(void **state) {
    workspace_t workspace = {0};
    int lacking = 0;
    for (keyword_t word = 1; word < KEYWORD_COUNT; word++) {
        document_t *document = open_with(&workspace, keyword_name(word));
        project_t project = project_from(&workspace, document);
        if (hover_at(&project, (site_t){document, 1}, NULL)) continue;
        print_error("'%s' has no hover\n", keyword_name(word));
        lacking++;
    }
    workspace_free(&workspace);
    assert_int_equal(lacking, 0);
}

static char *random_text(const char *const *pieces, size_t kinds, int count, uint64_t seed) {
    text_t text = {0};
    text_append(&text, "", 0);
    for (int i = 0; i < count; i++) text_printf(&text, "%s", pieces[random_key(seed, (uint64_t)i) % kinds]);
    return text.items;
}

static void positions_survive_edits(void **state) {
    static const char *const PIECES[] = {"a", "bcdefg", "\xc3\xa9", "\xf0\x9f\x99\x82", "\n", "\r\n"};
    workspace_t workspace = {0};
    document_t *document = open_with(&workspace, "");
    for (uint64_t round = 1; round <= 40; round++) {
        char *inserted = random_text(PIECES, COUNT_OF(PIECES) - 2 * (round % 2), 60, round);
        uint32_t at = document_offset(document, (text_position_t){(uint32_t)(random_key(round, 99) % 300), 3});
        document_replace(document, (text_range_t){at, at}, inserted, strlen(inserted));
        text_position_t wanted = {0};
        for (uint32_t i = 0; i < document->text.count; i++) {
            uint8_t byte = (uint8_t)document->text.items[i];
            if ((byte & 0xc0) == 0x80 || (byte == '\n' && i > 0 && document->text.items[i - 1] == '\r')) continue;
            text_position_t got = document_position(document, i);
            assert_true(got.line == wanted.line && got.column == wanted.column && document_offset(document, got) == i);
            wanted.column += byte >= 0xf0 ? 2 : 1;
            if (byte == '\n' || byte == '\r') wanted = (text_position_t){wanted.line + 1, 0};
        }
        memory_free(inserted);
    }
    workspace_free(&workspace);
}

// Formatting refuses a text whose tokens it would change, so success says that it kept them.
static void any_run_of_tokens_is_formatted_once_and_for_all(void **state) {
    static const char *const PIECES[] = {
        "{",        "}",         "(",         ")",          "[",       "]",           "<",     ">",       "=",
        ",",        ";",         "-",         "+",          "* ",      "/ ",          ".",     "!",       ":",
        "?",        " ",         "  ",        "\n",         "\n",      "\r\n",        "\t",    "A",       "1",
        "x ",       " sphere",   " function", "\"s\"",      "%",       "# ",          " #if ", " #else ", " #end ",
        " #macro ", " #switch ", " #case ",   " #declare ", "// c \n", " /* c\n d */"};
    workspace_t workspace = {0};
    for (uint64_t seed = 1; seed <= 1500; seed++) {
        char *text = random_text(PIECES, COUNT_OF(PIECES), 40, seed);
        document_t *document = open_with(&workspace, text);
        project_t project = project_from(&workspace, document);
        edit_list_t first = {0}, second = {0};
        text_t once = {0};
        if (format_edits(&document->text, "  ", &first, &workspace.arena)) fail_msg("refused:\n%s", text);
        format_apply(&document->text, &first, &once);
        if (format_edits(&once, "  ", &second, &workspace.arena) || second.count > 0)
            fail_msg("not idempotent:\n%s", text);
        completion_at(&project, document, (uint32_t)(seed % document->text.count));
        outline_t outline = outline_of(&workspace, document);
        for (size_t i = 0; i < outline.count; i++)
            assert_true(outline.items[i].whole.begin <= outline.items[i].selection.begin &&
                        outline.items[i].selection.end <= outline.items[i].whole.end);
        memory_free(first.items);
        memory_free(once.items);
        memory_free(text);
    }
    workspace_free(&workspace);
}

int test_editor(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_table_is_offered_in_its_block),
        cmocka_unit_test(every_keyword_has_a_hover),
        cmocka_unit_test(positions_survive_edits),
        cmocka_unit_test(any_run_of_tokens_is_formatted_once_and_for_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
