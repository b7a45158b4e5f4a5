// Protected calls: work that can be abandoned at any depth, when memory runs out, a limit is passed or it is cancelled.
//
// An error in a scene is returned from function to function. These failures are not, since a test after every
// allocation would bury the code. As in Lua's pcall, they unwind by longjmp to the call that began the work, and the
// heap (heap.h) knows what to free. So the rules for code beneath a protected call are few:
// - Allocate through base/memory/memory.h.
// - Push a cleanup for anything else that is held, or changed for a while, across an allocation or runtime_check.
// - Call runtime_check in a loop that may take long without allocating.
//
// Each thread knows the runtime that it works under.
#ifndef SCNRAY_BASE_RUNTIME_RUNTIME_H
#define SCNRAY_BASE_RUNTIME_RUNTIME_H

#include <locale.h>
#include <stdatomic.h>

#include "base/runtime/heap.h"

// In a library that is loaded by dlopen, glibc would allocate a plain one at its first use, and abort if it could not.
#ifdef __GLIBC__
#define THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))
#else
#define THREAD_LOCAL _Thread_local
#endif

typedef enum {
    RUNTIME_OK,
    RUNTIME_OUT_OF_MEMORY,
    RUNTIME_MEMORY_LIMIT,
    RUNTIME_TIME_LIMIT,
    RUNTIME_CANCELLED
} runtime_status_t;

struct isolation_task;

// What all the threads of one piece of work share. Any member may be zero.
typedef struct {
    heap_t *heap;
    struct file_overlay *files; // see base/os/file_overlay.h
    locale_t locale;

    // Called now and then by runtime_check, on any thread. It may call runtime_fail.
    void (*poll)(void *owner);
    // Called by runtime_fail before anything is unwound. A program may end itself here.
    void (*on_failure)(void *owner, runtime_status_t status);
    // Brackets the life of a temporary file, during which a program should put off a request to stop.
    void (*on_temporary_file)(void *owner, bool exists);
    void *owner;
    // Runs a task apart from the program, and appends its result to a text_t; see base/os/isolation.h.
    const char *(*isolate)(const struct isolation_task *task, void *result);

    _Atomic runtime_status_t status; // the first failure on any thread
} runtime_t;

// Calls the task on this thread under the runtime, which may be NULL. Returns the runtime's status afterwards.
runtime_status_t runtime_run(runtime_t *runtime, void (*task)(void *context), void *context);

// This thread's, or NULL.
runtime_t *runtime_current(void);

// Runs this thread's cleanups, and returns from its innermost runtime_run. Without a runtime, as in a test, it traps.
_Noreturn void runtime_fail(runtime_status_t status);

// Fails if another thread has, or if the runtime's `poll` does. It costs a few nanoseconds.
void runtime_check(void);

// It lives in the caller's frame. `release` must not fail.
typedef struct runtime_cleanup {
    void (*release)(void *resource);
    void *resource;
    struct runtime_cleanup *outer;
} runtime_cleanup_t;

// As pthread_cleanup_push and pthread_cleanup_pop: the resource is released by the pop, or by a failure before it.
void runtime_push_cleanup(runtime_cleanup_t *cleanup, void (*release)(void *resource), void *resource);
void runtime_pop_cleanup(const runtime_cleanup_t *cleanup);

#endif
