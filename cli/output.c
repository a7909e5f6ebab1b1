// The temporary file lies beside its target, so that renaming is atomic. Devices and pipes are
// written in place. A fatal signal removes the temporary files before it takes its usual course.
#include "cli/output.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/print/message.h"
#include "cli/print/terminal.h"
#include "lpcompile/text/file.h"

enum { MOST_OPEN = 8, MOST_LINKS = 40 };

// A signal handler has no other way to learn these names.
static char *_Atomic unfinished[MOST_OPEN];

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGABRT};

void output_remove_unfinished(void) {
    for (size_t i = 0; i < MOST_OPEN; i++) {
        const char *path = atomic_exchange(&unfinished[i], NULL);
        if (path)
            unlink(path);
    }
}

static void die_tidily(int number) {
    output_remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

// Signals that are ignored, as under nohup, or that have a handler, stay as they are.
static void catch_signals(sigset_t *caught) {
    sigemptyset(caught);
    for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) {
        struct sigaction old;
        sigaddset(caught, fatal_signals[i]);
        if (sigaction(fatal_signals[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            signal(fatal_signals[i], die_tidily);
    }
    signal(SIGXFSZ, SIG_IGN); // then writing past `ulimit -f` fails as on a full disk
}

static bool swap_unfinished(char *old, char *new) {
    for (size_t i = 0; i < MOST_OPEN; i++) {
        char *expected = old;
        if (atomic_compare_exchange_strong(&unfinished[i], &expected, new))
            return true;
    }
    return false;
}

// Unlike realpath, this also follows a link to a file that is yet to be made.
static char *follow_links(const char *path) {
    char *current = mem_string(path, strlen(path));
    char link[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        Text next = {0};
        path_add_relative(&next, current, link);
        text_string(&next);
        free(current);
        current = next.items;
    }
    return current;
}

static mode_t usual_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(Output *self, mode_t mode) {
    self->target = follow_links(self->path);
    Text name = {0};
    path_add_relative(&name, self->target, ".precede-XXXXXX");
    text_string(&name);

    // No signal may come between making the file and noting its name.
    sigset_t caught;
    sigset_t before;
    catch_signals(&caught);
    pthread_sigmask(SIG_BLOCK, &caught, &before);
    int descriptor = mkstemp(name.items);
    int cause = errno;
    if (descriptor >= 0)
        swap_unfinished(NULL, self->temporary = name.items);
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    if (descriptor < 0) {
        array_delete(&name);
        errno = cause;
        return NULL;
    }
    fchmod(descriptor, mode); // some file systems have no modes, which does no harm
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream)
        close(descriptor);
    return stream;
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static FILE *open_file(Output *self) {
    struct stat old;
    if (stat(self->path, &old) != 0)
        return errno == ENOENT ? open_temporary(self, usual_mode()) : NULL;
    if (!S_ISREG(old.st_mode))
        return fopen(self->path, "wb");
    return access(self->path, W_OK) == 0 ? open_temporary(self, old.st_mode & 0777) : NULL;
}

bool output_open(Output *self, const char *path) {
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        *self = (Output){.stream = stdout,
                         .is_terminal = terminal_is_live(stdout),
                         .colour = terminal_has_colour(stdout)};
        return true;
    }
    *self = (Output){.path = path};
    self->stream = open_file(self);
    if (self->stream)
        return true;
    self->cause = errno;
    output_close(self, STATUS_ERROR);
    return false;
}

// False once anything has failed: stop then, and output_close tells why.
static bool output_write(Output *self, const void *bytes, size_t length) {
    if (!self->cause && length && fwrite(bytes, 1, length, self->stream) != length)
        self->cause = errno;
    return !self->cause;
}

bool output_drain(Output *self, Text *text) {
    bool written = output_write(self, text->items, text->count);
    text->count = 0;
    return written;
}

static void note_failure(Output *self, bool failed) {
    if (failed && !self->cause)
        self->cause = errno ? errno : EIO;
}

bool output_flush(Output *self) {
    note_failure(self, fflush(self->stream) != 0 || ferror(self->stream));
    return !self->cause;
}

// A reader that has seen enough, such as `head`, needs no message.
static Status report(const Output *self) {
    if (self->cause == EPIPE)
        return STATUS_ERROR;
    if (!self->path)
        return message_error("cannot write to standard output: %s", strerror(self->cause));
    return message_error("cannot write '%s': %s", self->path, strerror(self->cause));
}

Status output_close(Output *self, Status status) {
    bool keep = self->temporary && status != STATUS_ERROR && !self->is_partial;
    if (self->stream) {
        output_flush(self);
        note_failure(self, keep && fsync(fileno(self->stream)) != 0 && errno != EINVAL);
        note_failure(self, self->path && fclose(self->stream) != 0);
    }
    note_failure(self, keep && !self->cause && rename(self->temporary, self->target) != 0);
    if (self->temporary) {
        if (!keep || self->cause)
            unlink(self->temporary);
        swap_unfinished(self->temporary, NULL);
    }
    if (self->cause)
        status = report(self);
    clearerr(stdout);
    free(self->target);
    free(self->temporary);
    *self = (Output){0};
    return status;
}

Status output_save(const char *path, const void *bytes, size_t length) {
    Output output;
    if (!output_open(&output, path))
        return STATUS_ERROR;
    output_write(&output, bytes, length);
    return output_close(&output, STATUS_OK);
}

bool output_would_replace(const char *path, const char *input) {
    struct stat a;
    struct stat b;
    return path && input && stat(path, &a) == 0 && stat(input, &b) == 0 && S_ISREG(a.st_mode) &&
           is_same_file(&a, &b);
}

Status output_flush_standard(void) {
    Output standard = {.stream = stdout};
    return output_close(&standard, STATUS_OK);
}
