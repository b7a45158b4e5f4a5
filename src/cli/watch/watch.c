// Each round runs in a child process, which starts from the arguments and so reads even the INI files again. To abandon
// a round, whatever it is doing, is to end that process; and nothing that a scene does can bring the watcher down.
#include "cli/watch/watch.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "base/os/clock.h"
#include "cli/output/output.h"
#include "cli/terminal/terminal.h"
#include "cli/watch/watch_list.h"

enum { POLL_MILLISECONDS = 50 };  // between polls of the files: less than a person notices
enum { MAX_SETTLING_POLLS = 20 }; // after which a file that is still empty, or still changing, is taken as it is

typedef struct {
    const options_t *options;
    sigset_t stop_signals, usual_mask;
    watch_list_t files;
    int round; // from 1
    double began;
    pid_t child; // 0 between rounds
    int pipe;    // from the child; -1 between rounds
    bool has_lost_reader;
} watcher_t;

static bool can_watch(const options_t *options, diag_t *diag) {
    struct stat status;
    const char *scene = options->scene.path;
    if (strcmp(scene, "-") == 0 || strcmp(scene, "/dev/stdin") == 0 ||
        (stat(scene, &status) == 0 && !S_ISREG(status.st_mode)))
        return diag_error(diag, (span_t){0}, "'--watch' needs a scene in a file, which can be read again");
    if (options->task == TASK_RENDER && output_goes_to(options, stdout))
        return diag_error(diag, (span_t){0}, "'--watch' cannot replace a picture on standard output; name a file");
    if (options->resumes)
        return diag_error(diag, (span_t){0}, "'--watch' starts afresh each time, so it cannot resume");
    return true;
}

// ---- The child

// Ctrl-C reaches both processes, and is left to the watcher.
static void set_child_signals(pid_t watcher, const sigset_t *usual_mask) {
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_DFL);
    sigset_t mask = *usual_mask;
    sigdelset(&mask, SIGTERM);
    sigprocmask(SIG_SETMASK, &mask, NULL);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGTERM); // in case the watcher is killed outright
#endif
    if (getppid() != watcher) raise(SIGTERM);
}

// The pipe is left for the process's exit to close, which is how the watcher learns of it.
static int run_round(const watch_call_t *call, int pipe, bool is_first) {
    watch_reporter_t reporter = {fdopen(pipe, "wb")};
    if (!reporter.pipe) memory_exhausted();
    // The first time, warnings about the options have just been given.
    diag_t diag = {.out = stderr, .sources.observer = {watch_report, &reporter}, .quiet = is_first};
    program_t program;
    const options_t *options = &program.options;
    int status = EXIT_ERROR;
    if (program_prepare(&program, call->argc, call->argv, &diag) && can_watch(options, &diag)) {
        if (options->movie) watch_report(&reporter, options->movie, FILE_WRITTEN);
        if (options->page) watch_report(&reporter, options->page, FILE_WRITTEN);
        status = call->run_program(&program, &diag);
    }
    options_free(&program.options);
    diag_free(&diag);
    table_free(&reporter.reported);
    return status;
}

// ---- What the watcher says

static bool uses_json(const watcher_t *watcher) { return watcher->options->report == TREE_JSON; }

// One line: the `event` for a program, or the `sentence` for a person.
static void say(const watcher_t *watcher, const char *event, const char *sentence) {
    if (watcher->options->quiet) return;
    if (uses_json(watcher)) {
        fprintf(stderr, "{\"watch\":\"%s\",\"round\":%d}\n", event, watcher->round);
        return;
    }
    fprintf(stderr, "[%d] ", watcher->round);
    text_print_safely(stderr, sentence, strlen(sentence), watcher->options->is_povray);
    fputc('\n', stderr);
}

static void say_start(const watcher_t *watcher, const char *changed) {
    if (terminal_is_screen(stderr) && !uses_json(watcher)) fputs("\033[H\033[2J", stderr);
    char *sentence = changed ? text_format("%s has changed", changed)
                             : text_format("watching %s; Ctrl-C stops", watcher->options->scene.path);
    say(watcher, "started", sentence);
    memory_free(sentence);
}

static void say_end(const watcher_t *watcher, int status) {
    bool ok = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SUCCESS;
    char *sentence = ok ? text_format("done in %.2f s; waiting for a change", clock_seconds() - watcher->began)
                     : WIFSIGNALED(status)
                         ? text_format("failed (%s); waiting for a change", strsignal(WTERMSIG(status)))
                         : text_format("failed; waiting for a change");
    say(watcher, ok ? "done" : "failed", sentence);
    memory_free(sentence);
}

// A child may have been stopped within an escape sequence, a colour or the progress bar, or above its draft.
static void tidy_screen(const watcher_t *watcher) {
    if (terminal_is_screen(stderr) && !uses_json(watcher)) fputs("\033\\\033[0m\r\033[J", stderr);
}

// ---- The watcher

// The signals are held back and looked for, so there is no handler, and none can arrive at an awkward time.
static void hold_stop_signals(watcher_t *watcher) {
    sigemptyset(&watcher->stop_signals);
    sigaddset(&watcher->stop_signals, SIGINT);
    sigaddset(&watcher->stop_signals, SIGTERM);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) { // as it is under nohup
        signal(SIGHUP, SIG_DFL);
        sigaddset(&watcher->stop_signals, SIGHUP);
    }
    sigprocmask(SIG_BLOCK, &watcher->stop_signals, &watcher->usual_mask);
    signal(SIGINT, SIG_DFL);
    signal(SIGCHLD, SIG_DFL);
}

static bool must_stop(const watcher_t *watcher) {
    sigset_t pending;
    sigpending(&pending);
    return watcher->has_lost_reader || sigismember(&pending, SIGINT) || sigismember(&pending, SIGTERM) ||
           sigismember(&pending, SIGHUP);
}

// Returns the child's status, as waitpid gives it.
static int collect_child(watcher_t *watcher) {
    int status = 0;
    waitpid(watcher->child, &status, 0);
    watch_list_receive(&watcher->files, watcher->pipe);
    close(watcher->pipe);
    watcher->child = 0;
    watcher->pipe = -1;
    watch_list_accept_writes(&watcher->files);
    if (status != 0) tidy_screen(watcher);
    return status;
}

// SIGTERM, unlike SIGKILL, waits for a temporary file to be renamed (cli/process/fatal.c).
static void abandon_round(watcher_t *watcher) {
    if (watcher->child == 0) return;
    kill(watcher->child, SIGTERM);
    kill(watcher->child, SIGCONT);
    collect_child(watcher);
    say(watcher, "abandoned", "abandoned");
}

// Attends to the child until it is time for the next poll.
static void wait_for_next_poll(watcher_t *watcher) {
    double until = clock_seconds() + POLL_MILLISECONDS / 1000.0;
    for (int left = POLL_MILLISECONDS; left > 0; left = (int)((until - clock_seconds()) * 1000)) {
        if (poll(&(struct pollfd){watcher->pipe, POLLIN}, 1, left) <= 0) return;
        if (watch_list_receive(&watcher->files, watcher->pipe)) continue;
        int status = collect_child(watcher);
        watcher->has_lost_reader = WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE;
        if (!watcher->has_lost_reader) say_end(watcher, status);
    }
}

// A save can take several steps, and an editor may save several files.
static void let_files_settle(watcher_t *watcher) {
    for (int polls = 0; polls < MAX_SETTLING_POLLS && !must_stop(watcher); polls++) {
        wait_for_next_poll(watcher);
        if (!watch_list_changed(&watcher->files, -1) && !watch_list_has_emptied(&watcher->files)) return;
    }
}

// Returns the file that calls for another round, or NULL if the watch is over. Either way no child is left.
static const char *await_change(watcher_t *watcher) {
    const char *changed = NULL;
    while (!changed && !must_stop(watcher)) {
        wait_for_next_poll(watcher);
        changed = watch_list_changed(&watcher->files, watcher->pipe);
    }
    abandon_round(watcher);
    let_files_settle(watcher);
    return must_stop(watcher) ? NULL : changed;
}

// Returns as fork does. Each process is left with its own end of the pipe.
static pid_t start_round(watcher_t *watcher) {
    int ends[2];
    if (pipe(ends) != 0) return -1;
    watcher->began = clock_seconds();
    pid_t parent = getpid(), child = fork();
    if (child < 0) return -1;
    close(ends[child == 0 ? 0 : 1]);
    watcher->pipe = ends[child == 0 ? 1 : 0];
    watcher->child = child;
    if (child == 0) set_child_signals(parent, &watcher->usual_mask);
    else fcntl(watcher->pipe, F_SETFL, O_NONBLOCK);
    return child;
}

int watch_run(const watch_call_t *call, const options_t *options, diag_t *diag) {
    if (!can_watch(options, diag)) return EXIT_USAGE;
    watcher_t watcher = {.options = options, .pipe = -1};
    hold_stop_signals(&watcher);
    const char *changed = NULL;
    do {
        watcher.round++;
        say_start(&watcher, changed);
        watch_list_free(&watcher.files);
        pid_t child = start_round(&watcher);
        if (child == 0) return run_round(call, watcher.pipe, watcher.round == 1);
        if (child < 0) {
            diag_error(diag, (span_t){0}, "cannot start a process: %s", strerror(errno));
            return EXIT_ERROR;
        }
        changed = await_change(&watcher);
    } while (changed);
    tidy_screen(&watcher);
    watch_list_free(&watcher.files);
    return watcher.has_lost_reader ? EXIT_ERROR : EXIT_SUCCESS;
}
