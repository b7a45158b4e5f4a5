#include "pipeline/call.h"

#include <fenv.h>
#include <math.h>

#include "base/os/clock.h"
#include "pipeline/dispatch.h"

#define REPORT_SECONDS 0.01 // so that cancelling seems immediate

bool instance_init(instance_t *instance, const scnray_options *options) {
    *instance = (instance_t){.options = *options,
                             .heap = heap_create(),
                             .files = {host_ask_for_file, &instance->options, options->flags & SCNRAY_WRITE_FILES}};
    return instance->heap != NULL;
}

void instance_free(instance_t *instance) { heap_destroy(instance->heap); }

// ---- Progress, cancellation and time

// The lock is held. It is released before any unwinding.
static void report_and_unlock(call_t *call, bool is_due) {
    const scnray_options *options = &call->instance->options;
    if (is_due && !call->is_cancelled) {
        call->is_cancelled = !options->on_progress(options->user, call->phase, call->done, call->total);
        call->next_report = clock_seconds() + REPORT_SECONDS;
    }
    bool is_cancelled = call->is_cancelled;
    pthread_mutex_unlock(&call->progress_lock);
    if (is_cancelled) runtime_fail(RUNTIME_CANCELLED);
}

static void report_progress(void *listener, const char *phase, size_t done, size_t total) {
    call_t *call = listener;
    pthread_mutex_lock(&call->progress_lock);
    call->phase = phase;
    call->done = done;
    call->total = total;
    report_and_unlock(call, true);
}

// Any thread repeats the last report, since the one that reports may be waiting for the others.
static void poll(void *owner) {
    call_t *call = owner;
    double now = clock_seconds();
    if (now > call->deadline) runtime_fail(RUNTIME_TIME_LIMIT);
    if (call->progress.report && pthread_mutex_trylock(&call->progress_lock) == 0)
        report_and_unlock(call, now >= call->next_report);
}

// ---- Failure

static const char *describe(runtime_status_t failure) {
    return failure == RUNTIME_MEMORY_LIMIT ? "this takes more memory than max_bytes allows"
           : failure == RUNTIME_TIME_LIMIT ? "this takes more time than max_seconds allows"
                                           : "out of memory";
}

typedef struct {
    call_t *call;
    runtime_status_t failure;
} failure_report_t;

// An earlier error may still be held.
static void report_with_place(void *context) {
    const failure_report_t *report = context;
    call_t *call = report->call;
    diag_flush(&call->diag);
    diagnostic_t error = {SEVERITY_ERROR, call->failed_at, (char *)describe(report->failure)};
    call->diag.sink.receive(call->diag.sink.listener, &error);
}

// Finding a line takes memory. If there is none, the message goes without its place.
static scnray_status report_failure(call_t *call, runtime_status_t failure) {
    if (failure == RUNTIME_CANCELLED) return SCNRAY_CANCELLED;
    scnray_status status = failure == RUNTIME_OUT_OF_MEMORY ? SCNRAY_OUT_OF_MEMORY : SCNRAY_OVER_LIMIT;
    call->runtime.status = RUNTIME_OK;
    call->runtime.poll = NULL;
    heap_set_limit(call->runtime.heap, 0);
    if (runtime_run(&call->runtime, report_with_place, &(failure_report_t){call, failure}) == RUNTIME_OK) return status;
    return library_refuse(&call->instance->options, status, describe(failure));
}

// ---- The call

// As a cleanup, this runs while the reader's frames still stand.
static void note_place(void *resource) {
    call_t *call = resource;
    call->failed_at = diag_reading_place(&call->diag);
}

static void perform(void *context) {
    call_t *call = context;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, note_place, call);
    call->status = call->task(call, call->context);
    runtime_pop_cleanup(&cleanup);
    diag_flush(&call->diag);
    table_free(&call->diag.warned);
    host_free(&call->host);
}

// Threads inherit the rounding mode and the enabled traps, so they are set here, once.
static void transact(void *context) {
    call_t *call = context;
    instance_t *instance = call->instance;
    fenv_t hosts_environment;
    fegetenv(&hosts_environment);
    fesetenv(FE_DFL_ENV);
    heap_set_limit(instance->heap, instance->options.max_bytes);
    runtime_status_t failure = runtime_run(&call->runtime, perform, call);
    if (failure == RUNTIME_OK) {
        instance->sources = call->diag.sources;
        heap_commit(instance->heap);
    } else {
        call->status = report_failure(call, failure);
        heap_roll_back(instance->heap);
    }
    fesetenv(&hosts_environment);
}

static bool start(call_t *call) {
    if (!(call->instance->options.flags & SCNRAY_CALLER_STACK)) return parallel_call_on_large_stack(transact, call);
    transact(call);
    return true;
}

scnray_status call_run(instance_t *instance, const char *phase, double *deadline, call_task_t *task, void *context) {
    const scnray_options *options = &instance->options;
    if (*deadline == 0) *deadline = options->max_seconds > 0 ? clock_seconds() + options->max_seconds : INFINITY;
    call_t call = {
        .instance = instance,
        .diag = {.sink = host_diag_sink(&call.host), .sources = instance->sources},
        .host = {options, &call.diag.sources},
        .progress = {options->on_progress ? report_progress : NULL, &call},
        .task = task,
        .context = context,
        .runtime = {instance->heap, &instance->files, newlocale(LC_ALL_MASK, "C", (locale_t)0), poll, .owner = &call},
        .deadline = *deadline,
        .progress_lock = PTHREAD_MUTEX_INITIALIZER,
        .phase = phase,
    };
    bool has_run = call.runtime.locale && start(&call);
    if (call.runtime.locale) freelocale(call.runtime.locale);
    pthread_mutex_destroy(&call.progress_lock);
    return has_run ? call.status : library_refuse(options, SCNRAY_OUT_OF_MEMORY, describe(RUNTIME_OUT_OF_MEMORY));
}
