// The linker's --wrap sends the library's calls here.
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

#include "client.h"

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
typedef void *thread_main_t(void *);
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size), *__wrap_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *block), __wrap_free(void *block);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_main_t *run, void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_main_t *run, void *argument);

static atomic_long allowed, live_blocks, threads_started;
static atomic_bool is_armed, refuses_all, has_refused;

void allocator_refuse_after(long count, bool is_lasting) {
    allowed = count;
    is_armed = count >= 0;
    refuses_all = is_lasting;
    has_refused = false;
}

bool allocator_has_refused(void) { return has_refused; }
long allocator_live_blocks(void) { return live_blocks; }
long allocator_threads_started(void) { return threads_started; }

static bool refuses(void) {
    if (!is_armed) return false;
    long left = allowed--;
    if (left > 0 || (left < 0 && !refuses_all)) return false;
    has_refused = true;
    return true;
}

static void *counted(void *block) {
    if (block) atomic_fetch_add_explicit(&live_blocks, 1, memory_order_relaxed);
    return block;
}

void *__wrap_malloc(size_t size) { return refuses() ? NULL : counted(__real_malloc(size)); }
void *__wrap_calloc(size_t count, size_t size) { return refuses() ? NULL : counted(__real_calloc(count, size)); }

void *__wrap_realloc(void *block, size_t size) {
    if (!block) return __wrap_malloc(size);
    return refuses() ? NULL : __real_realloc(block, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return refuses() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

void __wrap_free(void *block) {
    if (block) atomic_fetch_sub_explicit(&live_blocks, 1, memory_order_relaxed);
    __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_main_t *run, void *argument) {
    atomic_fetch_add_explicit(&threads_started, 1, memory_order_relaxed);
    return refuses() ? EAGAIN : __real_pthread_create(thread, attributes, run, argument);
}
// NOLINTEND(bugprone-reserved-identifier)
