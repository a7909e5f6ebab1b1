// A grammar's lifetime, and saving it. The program's way to write files is not for a library: it
// prints, sets signal handlers and changes the umask.
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/library/library.h"

const char *precede_version(void) {
    return PRECEDE_VERSION;
}

PrecedeGrammar *library_grammar_new(Grammar *grammar) {
    PrecedeGrammar *self = mem_alloc(1, sizeof *self);
    self->grammar = grammar;
    atomic_init(&self->users, 1);
    return self;
}

PrecedeGrammar *library_grammar_retain(const PrecedeGrammar *self) {
    PrecedeGrammar *shared = (PrecedeGrammar *)self;
    atomic_fetch_add(&shared->users, 1);
    return shared;
}

void precede_grammar_delete(PrecedeGrammar *self) {
    if (!self || atomic_fetch_sub(&self->users, 1) > 1)
        return;
    grammar_delete(self->grammar);
    free(self);
}

const void *precede_grammar_image(const PrecedeGrammar *self, size_t *length) {
    *length = self->grammar->image_size;
    return self->grammar->image;
}

// Takes what `open` returned, and closes it.
static int write_image(int descriptor, const Grammar *grammar) {
    if (descriptor < 0)
        return errno;
    int cause = 0;
    for (size_t done = 0; !cause && done < grammar->image_size;) {
        ssize_t length =
            write(descriptor, (const char *)grammar->image + done, grammar->image_size - done);
        if (length >= 0)
            done += (size_t)length;
        else if (errno != EINTR)
            cause = errno;
    }
    if (!cause && fsync(descriptor) && errno != EINVAL)
        cause = errno;
    return close(descriptor) && !cause ? errno : cause;
}

// Makes a new file beside `target`. Unlike mkstemp, it gets the mode that the umask asks for.
static int open_temporary(const char *target, char name[PATH_MAX]) {
    const char *slash = strrchr(target, '/');
    int folder_length = slash ? (int)(slash + 1 - target) : 0;
    for (unsigned attempt = 0;; attempt++) {
        if (snprintf(name, PATH_MAX, "%.*s.precede-%ld-%u", folder_length, target, (long)getpid(),
                     attempt) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return -1;
        }
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
}

int precede_grammar_save(const PrecedeGrammar *self, const char *path) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_image(open(path, O_WRONLY | O_CLOEXEC), self->grammar);
    char resolved[PATH_MAX];
    if (exists && (access(path, W_OK) || !realpath(path, resolved)))
        return errno;
    const char *target = exists ? resolved : path;
    char temporary[PATH_MAX];
    int descriptor = open_temporary(target, temporary);
    if (descriptor < 0)
        return errno;
    if (exists)
        fchmod(descriptor, old.st_mode & 0777);
    int cause = write_image(descriptor, self->grammar);
    if (!cause && rename(temporary, target))
        cause = errno;
    if (cause)
        unlink(temporary);
    return cause;
}
