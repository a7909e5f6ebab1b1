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

ProgressLine progress_new(const char *unit) {
    double now = clock_seconds();
    return (ProgressLine){
        .unit = unit, .wanted = terminal_is_live(stderr), .started = now, .due = now + FIRST_DELAY};
}

static bool take_turn(ProgressLine *self) {
    if (!self->wanted || clock_seconds() < self->due)
        return false;
    self->due = clock_seconds() + INTERVAL;
    self->shown = true;
    return true;
}

void progress_update_step(ProgressLine *self, const char *step, double share) {
    if (take_turn(self))
        fprintf(stderr, "\r%s: %.0f%%\033[K", step, 100 * share);
}

void progress_update(ProgressLine *self, uint64_t done, double share) {
    if (!take_turn(self))
        return;
    double elapsed = clock_seconds() - self->started;
    fprintf(stderr, "\r%" PRIu64 " %s, %.0f a second", done, self->unit, (double)done / elapsed);
    if (share > 0 && share < 1)
        fprintf(stderr, ", %.0f%%, %.0f s to go", 100 * share, elapsed * (1 - share) / share);
    fputs("\033[K", stderr);
}

void progress_clear(ProgressLine *self) {
    if (self->shown)
        fputs("\r\033[K", stderr);
    self->shown = false;
}
