#include "lsp/job.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NICENESS = 5 }; // typing comes first

static _Noreturn void be_child(int descriptor, json_t *(*work)(void *context), void *context, double seconds) {
    // Nothing that another library prints may reach the editor, and a crash leaves no core file.
    close(STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
    signal(SIGALRM, SIG_DFL);
    alarm(seconds < UINT_MAX ? (unsigned)seconds : 0);
    transport_write(descriptor, NULL, work(context));
    _Exit(EXIT_SUCCESS);
}

bool job_start(job_t *job, json_t *(*work)(void *context), void *context, double seconds) {
    int ends[2];
    if (pipe(ends) != 0) return false;
    pid_t process = fork();
    if (process <= 0) close(ends[0]);
    if (process == 0) be_child(ends[1], work, context, seconds);
    close(ends[1]);
    if (process > 0) *job = (job_t){process, ends[0]};
    return process > 0;
}

bool job_read(job_t *job, json_t **result) {
    if (transport_read(job->descriptor, &job->output)) return false;
    *result = json_loadb(job->output.items, job->output.count, 0, NULL);
    job_cancel(job);
    return true;
}

void job_cancel(job_t *job) {
    if (!job_is_running(job)) return;
    kill(job->process, SIGKILL);
    while (waitpid(job->process, NULL, 0) < 0 && errno == EINTR) continue;
    close(job->descriptor);
    memory_free(job->output.items);
    *job = (job_t){0};
}
