// The file cache and its stamps. tests/file_cache.sh covers whole animations.
#include <fcntl.h>
#include <time.h>

#include "base/os/file.h"
#include "base/os/file_cache.h"
#include "base/os/file_stamp.h"
#include "scratch.h"
#include "support.h"

typedef struct {
    file_cache_t *cache;
    source_map_t sources;
    int decodes, alive, notices;
} bench_t;

typedef struct {
    bench_t *bench;
    const char *path;
} decoding_t;

static void count_release(void *bench) { ((bench_t *)bench)->alive--; }
static void count_notice(void *bench, const char *path, file_use_t use) { ((bench_t *)bench)->notices++; }

static const void *decode_text(const void *context, arena_t *arena) {
    const decoding_t *decoding = context;
    decoding->bench->decodes++;
    decoding->bench->alive++;
    arena_defer(arena, count_release, decoding->bench);
    text_t text = {0};
    bool ok = file_read(decoding->path, INT32_MAX, &text);
    arena_defer(arena, free, text.items);
    return ok ? text.items : NULL;
}

static const char *get(bench_t *bench, const char *path, uint64_t variant) {
    file_request_t request = {path, decode_text, variant, &(decoding_t){bench, path}};
    return file_cache_get(bench->cache, &request, NULL, &bench->sources);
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
    bench_t bench = {file_cache_create(), {.witness = {count_notice, &bench}}};
    scratch_write("a", "one");
    for (int frame = 0; frame < 3; frame++) {
        assert_string_equal(get(&bench, "a", 0), "one");
        assert_string_equal(get(&bench, "a", 1), "one");
        file_cache_end_frame(bench.cache);
    }
    assert_int_equal(bench.decodes, 2);
    assert_int_equal(bench.notices, 6);
    overwrite("a", "two");
    assert_string_equal(get(&bench, "a", 0), "two");
    assert_int_equal(bench.alive, 1);
    file_cache_free(bench.cache);
    assert_int_equal(bench.alive, 0);
}

static void file_cache_keeps_exactly_what_the_frame_uses(void **state) {
    bench_t bench = {file_cache_create()};
    scratch_write("b", "one");
    const char *first = get(&bench, "b", 0);
    overwrite("b", "two");
    assert_string_equal(get(&bench, "b", 0), "two");
    assert_null(get(&bench, "missing", 0));
    file_cache_end_frame(bench.cache);
    assert_string_equal(first, "one");
    assert_int_equal(bench.alive, 2);
    assert_string_equal(get(&bench, "b", 0), "two");
    file_cache_end_frame(bench.cache);
    assert_int_equal(bench.alive, 1);
    file_cache_end_frame(bench.cache);
    assert_int_equal(bench.alive, 0);
    file_cache_free(bench.cache);
}

static void file_cache_outdates_the_text_of_a_changed_file(void **state) {
    bench_t bench = {file_cache_create()};
    scratch_write("c", "one");
    file_cache_revalidate(bench.cache, "c", &bench.sources);
    const source_t *first = source_open(&bench.sources, "c");
    file_cache_revalidate(bench.cache, "c", &bench.sources);
    assert_ptr_equal(source_open(&bench.sources, "c"), first);
    overwrite("c", "two");
    file_cache_revalidate(bench.cache, "c", &bench.sources);
    assert_string_equal(source_open(&bench.sources, "c")->text, "two");
    source_map_free(&bench.sources);
    file_cache_free(bench.cache);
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
