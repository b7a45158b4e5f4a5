#include "base/runtime/runtime.h"

#include <setjmp.h>

enum { CHECKS_PER_POLL = 16 }; // a poll reads the clock

// One runtime_run on one thread.
typedef struct {
    runtime_t *runtime;
    runtime_cleanup_t *cleanups;
    unsigned checks;
    jmp_buf escape;
} protected_call_t;

static THREAD_LOCAL protected_call_t *innermost;

static void call_protected(protected_call_t *call, void (*task)(void *context), void *context) {
    if (setjmp(call->escape) == 0) task(context);
}

runtime_status_t runtime_run(runtime_t *runtime, void (*task)(void *context), void *context) {
    if (!runtime) {
        task(context);
        return RUNTIME_OK;
    }
    protected_call_t call = {.runtime = runtime}, *outer = innermost;
    locale_t outer_locale = uselocale(runtime->locale);
    innermost = &call;
    call_protected(&call, task, context);
    innermost = outer;
    uselocale(outer_locale);
    return runtime->status;
}

runtime_t *runtime_current(void) { return innermost ? innermost->runtime : NULL; }

_Noreturn void runtime_fail(runtime_status_t status) {
    protected_call_t *call = innermost;
    if (!call) __builtin_trap();
    runtime_t *runtime = call->runtime;
    if (runtime->on_failure) runtime->on_failure(runtime->owner, status);
    runtime_status_t none = RUNTIME_OK;
    atomic_compare_exchange_strong(&runtime->status, &none, status);
    while (call->cleanups) runtime_pop_cleanup(call->cleanups);
    longjmp(call->escape, 1);
}

void runtime_check(void) {
    protected_call_t *call = innermost;
    if (!call) return;
    runtime_t *runtime = call->runtime;
    runtime_status_t status = atomic_load_explicit(&runtime->status, memory_order_relaxed);
    if (status != RUNTIME_OK) runtime_fail(status);
    if (runtime->poll && call->checks++ % CHECKS_PER_POLL == 0) runtime->poll(runtime->owner);
}

void runtime_push_cleanup(runtime_cleanup_t *cleanup, void (*release)(void *resource), void *resource) {
    *cleanup = (runtime_cleanup_t){release, resource, innermost ? innermost->cleanups : NULL};
    if (innermost) innermost->cleanups = cleanup;
}

void runtime_pop_cleanup(const runtime_cleanup_t *cleanup) {
    if (innermost) innermost->cleanups = cleanup->outer;
    cleanup->release(cleanup->resource);
}
