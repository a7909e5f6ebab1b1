// The line first shows after half a second, so that short runs never flicker.
#include "cli/print/progress.h"

#include <inttypes.h>
#include <time.h>

#include "cli/print/terminal.h"

#define FIRST_DELAY 0.5
#define INTERVAL 0.1

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Progress progress_new(const char *unit) {
    double now = clock_seconds();
    return (Progress){
        .unit = unit, .wanted = terminal_is_live(stderr), .started = now, .due = now + FIRST_DELAY};
}

void progress_update(Progress *self, uint64_t done, double share) {
    if (!self->wanted || clock_seconds() < self->due)
        return;
    double elapsed = clock_seconds() - self->started;
    self->due = self->started + elapsed + INTERVAL;
    self->shown = true;
    fprintf(stderr, "\r%" PRIu64 " %s, %.0f a second", done, self->unit, (double)done / elapsed);
    if (share > 0 && share < 1)
        fprintf(stderr, ", %.0f%%, %.0f s to go", 100 * share, elapsed * (1 - share) / share);
    fputs("\033[K", stderr);
}

void progress_clear(Progress *self) {
    if (self->shown)
        fputs("\r\033[K", stderr);
    self->shown = false;
}
