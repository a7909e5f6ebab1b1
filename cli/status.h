// The exit status of every command.
#ifndef CLI_STATUS_H
#define CLI_STATUS_H

typedef enum {
    STATUS_OK = 0,
    STATUS_FAILED = 1, // a sentence had no reading, or a test or check failed
    STATUS_ERROR = 2,  // a wrong call, a faulty grammar, or a file that cannot be read or written
    STATUS_LIMIT = 3,  // a limit was reached
} Status;

// The status of a run in which both happened: an error, else a limit, else a failure.
static inline Status status_worse(Status a, Status b) {
    if (a == STATUS_ERROR || b == STATUS_ERROR)
        return STATUS_ERROR;
    return a > b ? a : b;
}

#endif
