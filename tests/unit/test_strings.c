// Strings that share buffers, against plain copies.
#include "support.h"
#include "syntax/eval/string_value.h"

static void joined_strings_keep_their_text(void **state) {
    enum { SLOTS = 6, ROUNDS = 4000, LONGEST = 200 };
    string_t *strings[SLOTS];
    char plain[SLOTS][2 * LONGEST + 1] = {{0}};
    for (int i = 0; i < SLOTS; i++) strings[i] = string_create("", 0);
    uint64_t stream = 7;
    for (int round = 0; round < ROUNDS; round++) {
        int to = (int)(random_next(&stream) * SLOTS), a = (int)(random_next(&stream) * SLOTS),
            b = (int)(random_next(&stream) * SLOTS);
        char text[sizeof plain[0]] = {(char)('a' + round % 26)};
        bool joins = random_next(&stream) < 0.7 && strings[a]->length + strings[b]->length <= LONGEST;
        if (joins) snprintf(text, sizeof text, "%.*s%.*s", LONGEST, plain[a], LONGEST, plain[b]);
        string_t *made = joins ? string_join(strings[a], strings[b]) : string_create(text, 1);
        counted_release(&strings[to]->counted);
        strings[to] = made;
        memcpy(plain[to], text, sizeof text);
        for (int i = 0; i < SLOTS; i++) assert_memory_equal(string_bytes(strings[i]), plain[i], strlen(plain[i]));
        assert_string_equal(string_text(strings[b]), plain[b]);
    }
    for (int i = 0; i < SLOTS; i++) counted_release(&strings[i]->counted);
}

// The bytes that are copied add up to a small multiple of the final length.
static void appending_seldom_copies(void **state) {
    enum { LENGTH = 100000 };
    string_t *string = string_create("", 0), *letter = string_create("x", 1);
    size_t copied = 0;
    for (int i = 0; i < LENGTH; i++) {
        string_t *longer = string_join(string, letter);
        if (string_text(longer) != string_bytes(string)) copied += string->length;
        counted_release(&string->counted);
        string = longer;
    }
    assert_int_equal(strlen(string_text(string)), LENGTH);
    assert_true(copied < (size_t)4 * LENGTH);
    counted_release(&string->counted);
    counted_release(&letter->counted);
}

int test_strings(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(joined_strings_keep_their_text),
        cmocka_unit_test(appending_seldom_copies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
