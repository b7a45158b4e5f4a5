// The file cache and its stamps. tests/file_cache.sh covers whole animations.
#include <fcntl.h>
#include <time.h>

#include "base/files/file_cache.h"
#include "base/os/file.h"
#include "base/os/file_stamp.h"
#include "scratch.h"
#include "support.h"

typedef struct {
    file_cache_t *cache;
    source_map_t sources;
    int decodes, alive, notices;
} fixture_t;

typedef struct {
    fixture_t *fixture;
    const char *path;
} decoding_t;

static void count_release(void *fixture) { ((fixture_t *)fixture)->alive--; }
static void count_notice(void *fixture, const char *path, file_use_t use) { ((fixture_t *)fixture)->notices++; }

static const void *decode_text(const void *context, arena_t *arena) {
    const decoding_t *decoding = context;
    decoding->fixture->decodes++;
    decoding->fixture->alive++;
    arena_defer(arena, count_release, decoding->fixture);
    text_t text = {0};
    bool ok = file_read(decoding->path, INT32_MAX, &text);
    arena_defer(arena, free, text.items);
    return ok ? text.items : NULL;
}

static const char *get(fixture_t *fixture, const char *path, uint64_t variant) {
    file_request_t request = {path, decode_text, variant, &(decoding_t){fixture, path}};
    return file_cache_get(fixture->cache, &request, NULL, &fixture->sources);
}

// Keeps the inode, the size and the modification time.
static void overwrite(const char *path, const char *text) {
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    FILE *file = fopen(path, "r+");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
    assert_int_equal(utimensat(AT_FDCWD, path, (struct timespec[]){status.st_atim, status.st_mtim}, 0), 0);
}

static void file_cache_decodes_once_for_each_version_and_variant(void **state) {
    fixture_t fixture = {file_cache_create(), {.observer = {count_notice, &fixture}}};
    scratch_write("a", "one");
    for (int frame = 0; frame < 3; frame++) {
        assert_string_equal(get(&fixture, "a", 0), "one");
        assert_string_equal(get(&fixture, "a", 1), "one");
        file_cache_end_frame(fixture.cache);
    }
    assert_int_equal(fixture.decodes, 2);
    assert_int_equal(fixture.notices, 6);
    overwrite("a", "two");
    assert_string_equal(get(&fixture, "a", 0), "two");
    assert_int_equal(fixture.alive, 1);
    file_cache_free(fixture.cache);
    assert_int_equal(fixture.alive, 0);
}

static void file_cache_keeps_exactly_what_the_frame_uses(void **state) {
    fixture_t fixture = {file_cache_create()};
    scratch_write("b", "one");
    const char *first = get(&fixture, "b", 0);
    overwrite("b", "two");
    assert_string_equal(get(&fixture, "b", 0), "two");
    assert_null(get(&fixture, "missing", 0));
    file_cache_end_frame(fixture.cache);
    assert_string_equal(first, "one");
    assert_int_equal(fixture.alive, 2);
    assert_string_equal(get(&fixture, "b", 0), "two");
    file_cache_end_frame(fixture.cache);
    assert_int_equal(fixture.alive, 1);
    file_cache_end_frame(fixture.cache);
    assert_int_equal(fixture.alive, 0);
    file_cache_free(fixture.cache);
}

static void file_cache_outdates_the_text_of_a_changed_file(void **state) {
    fixture_t fixture = {file_cache_create()};
    scratch_write("c", "one");
    file_cache_revalidate(fixture.cache, "c", &fixture.sources);
    const source_t *first = source_open(&fixture.sources, "c");
    file_cache_revalidate(fixture.cache, "c", &fixture.sources);
    assert_ptr_equal(source_open(&fixture.sources, "c"), first);
    overwrite("c", "two");
    file_cache_revalidate(fixture.cache, "c", &fixture.sources);
    assert_string_equal(source_open(&fixture.sources, "c")->text, "two");
    source_map_free(&fixture.sources);
    file_cache_free(fixture.cache);
}

// A wrong hash of the contents shows whether the file was read.
static void file_stamp_trusts_only_the_status_of_an_old_file(void **state) {
    scratch_write("d", "one");
    time_t later = time(NULL) + 3600;
    assert_int_equal(utimensat(AT_FDCWD, "d", (struct timespec[]){{later}, {later}}, 0), 0);
    file_stamp_t stamp = {0};
    assert_true(file_stamp_update(&stamp, "d"));
    assert_false(file_stamp_update(&stamp, "d"));
    stamp.contents++;
    assert_true(file_stamp_update(&stamp, "d"));

    stamp.trusts_status = true;
    stamp.contents++;
    assert_false(file_stamp_update(&stamp, "d"));
    stamp.contents--;
    assert_true(file_replace("d", "two", 3));
    assert_true(file_stamp_update(&stamp, "d"));
}

int test_file_cache(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(file_cache_decodes_once_for_each_version_and_variant),
        cmocka_unit_test(file_cache_keeps_exactly_what_the_frame_uses),
        cmocka_unit_test(file_cache_outdates_the_text_of_a_changed_file),
        cmocka_unit_test(file_stamp_trusts_only_the_status_of_an_old_file),
    };
    return cmocka_run_group_tests_name("file cache", tests, scratch_enter, scratch_leave);
}
