// The child and its parent take turns on a socket. The child asks for files by name and ends with its result, and the
// parent answers each request with a file or its absence.
#include "cli/process/isolate.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "base/runtime/runtime.h"
#include "cli/process/usage.h"

// A child's allowances grow with the files that it is given. They are far beyond what a sound file needs, even a
// compressed one, and are there to stop a parser that a damaged count has sent into a loop.
#define BASE_SECONDS 5.0
#define SECONDS_PER_MEGABYTE 10.0
#define BASE_MEGABYTES 1024.0
#define MEMORY_PER_BYTE 500.0

enum { EXIT_NO_MEMORY = 3, CHUNK_BYTES = 1 << 16 };

typedef enum { MESSAGE_REQUEST, MESSAGE_FILE, MESSAGE_NO_FILE, MESSAGE_RESULT, MESSAGE_LOST } message_t;

static double most_seconds, most_megabytes;
static _Atomic double seconds_used;

void isolate_set_limits(double seconds, double megabytes) {
    most_seconds = ceil(seconds);
    most_megabytes = megabytes;
}

double isolate_seconds_used(void) { return seconds_used; }

// ---- Messages.

static bool send_all(int socket, const void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t sent = send(socket, (const char *)bytes + done, count - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        if (sent > 0) done += (size_t)sent;
    }
    return true;
}

static bool receive_all(int socket, void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t got = recv(socket, (char *)bytes + done, count - done, 0);
        if (got == 0 || (got < 0 && errno != EINTR)) return false;
        if (got > 0) done += (size_t)got;
    }
    return true;
}

static bool send_message(int socket, message_t kind, const void *bytes, size_t count) {
    const size_t header[] = {kind, count};
    return send_all(socket, header, sizeof header) && send_all(socket, bytes, count);
}

// Memory is taken as the bytes arrive, so a wrong length costs none.
static message_t receive_message(int socket, text_t *body) {
    size_t header[2];
    char chunk[CHUNK_BYTES];
    if (!receive_all(socket, header, sizeof header) || header[0] >= MESSAGE_LOST) return MESSAGE_LOST;
    text_append(body, "", 0);
    for (size_t left = header[1], count; left > 0; left -= count) {
        count = left < sizeof chunk ? left : sizeof chunk;
        if (!receive_all(socket, chunk, count)) return MESSAGE_LOST;
        text_append(body, chunk, count);
    }
    return (message_t)header[0];
}

// ---- The child.

typedef struct {
    const isolation_task_t *task;
    int socket;
    double inherited_bytes; // of address space; 0 if that is not known, and memory is then not limited
    double given_megabytes;
} child_t;

// A macro, since the type of a resource differs from one C library to another.
#define SET_SOFT_LIMIT(resource, amount)                                                        \
    do {                                                                                        \
        struct rlimit limit;                                                                    \
        if (getrlimit(resource, &limit) != 0) break;                                            \
        limit.rlim_cur = (amount) < (double)limit.rlim_max ? (rlim_t)(amount) : limit.rlim_max; \
        setrlimit(resource, &limit);                                                            \
    } while (0)

static double capped(double amount, double most) { return most > 0 && most < amount ? most : amount; }

static void set_allowances(const child_t *child) {
    SET_SOFT_LIMIT(RLIMIT_CPU, capped(BASE_SECONDS + SECONDS_PER_MEGABYTE * child->given_megabytes, most_seconds));
    double megabytes = capped(BASE_MEGABYTES + MEMORY_PER_BYTE * child->given_megabytes, most_megabytes);
    if (child->inherited_bytes > 0) SET_SOFT_LIMIT(RLIMIT_AS, child->inherited_bytes + megabytes * MEGABYTE);
}

static bool ask_parent(void *context, const char *name, text_t *bytes) {
    child_t *child = context;
    message_t answer = send_message(child->socket, MESSAGE_REQUEST, name, strlen(name))
                           ? receive_message(child->socket, bytes)
                           : MESSAGE_LOST;
    if (answer == MESSAGE_LOST) _exit(EXIT_FAILURE);
    child->given_megabytes += (double)bytes->count / MEGABYTE;
    set_allowances(child);
    return answer == MESSAGE_FILE;
}

static void work(void *context) {
    child_t *child = context;
    text_t result = {0};
    child->task->run(child->task->argument, (isolation_files_t){ask_parent, child}, &result);
    _exit(send_message(child->socket, MESSAGE_RESULT, result.items, result.count) ? EXIT_SUCCESS : EXIT_FAILURE);
}

// The child prints nothing, dumps no core, and does not outlive its parent.
static _Noreturn void run_child(child_t *child) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
        if (stream != child->socket) dup2(nowhere, stream);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGXCPU, SIG_DFL);
    SET_SOFT_LIMIT(RLIMIT_CORE, 0);
    set_allowances(child);
    runtime_run(&(runtime_t){0}, work, child);
    _exit(EXIT_NO_MEMORY);
}

// ---- The parent.

static bool serve(int socket, const isolation_files_t *files, text_t *result) {
    for (;;) {
        result->count = 0;
        message_t kind = receive_message(socket, result);
        if (kind != MESSAGE_REQUEST) return kind == MESSAGE_RESULT;
        text_t bytes = {0};
        bool exists = files->read(files->context, result->items, &bytes);
        bool is_sent = send_message(socket, exists ? MESSAGE_FILE : MESSAGE_NO_FILE, bytes.items, bytes.count);
        memory_free(bytes.items);
        if (!is_sent) return false;
    }
}

static const char *await_child(pid_t child) {
    int status = 0;
    struct rusage usage = {0};
    while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) continue;
    seconds_used = seconds_used + (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                   (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU) return "ran out of time";
    return WIFEXITED(status) && WEXITSTATUS(status) == EXIT_NO_MEMORY ? "ran out of memory" : "crashed";
}

const char *isolate_in_child(const isolation_task_t *task, void *result) {
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0) return "could not be started";
    child_t child = {task, sockets[1], usage_address_space()};
    pid_t id = fork();
    if (id == 0) {
        close(sockets[0]);
        run_child(&child);
    }
    close(sockets[1]);
    bool is_done = id > 0 && serve(sockets[0], &task->files, result);
    close(sockets[0]);
    const char *failure = id > 0 ? await_child(id) : "could not be started";
    return is_done ? NULL : failure;
}
