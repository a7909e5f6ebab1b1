#include "parser/limits.h"

#include <time.h>

const char *limit_describe(Limit limit) {
    switch (limit) {
    case LIMIT_EDGES:
        return "the limit on edges was reached; --max-edges raises it";
    case LIMIT_MEMORY:
        return "the limit on memory was reached; --max-memory raises it";
    case LIMIT_TIME:
        return "the limit on time was reached; --max-time raises it";
    case LIMIT_STOPPED:
        return "it was interrupted";
    case LIMIT_TOKENS:
        return "the limit of 2000 words in a sentence was reached";
    case LIMIT_GROWTH:
        return "a category or a tree outgrew its limit; a rule probably feeds itself without end";
    case LIMIT_SET:
        return "a rule picks from a set past the limit on its members; `option set-limit = N;` "
               "raises it";
    case LIMIT_BAG:
        return "the limit of 40 words in a bag was reached";
    case LIMIT_DAMAGE:
        return "the image is damaged; compile the grammar again";
    case LIMIT_LENGTH:
        return "the limit of 1000 words in a generated sentence was reached";
    case LIMIT_DRAWS:
        return "many draws in a row gave no sentence within the bounds";
    default:
        return "no limit was reached";
    }
}

static bool is_out_of_time(Budget *self) {
    struct timespec time;
    if (self->limits.seconds <= 0 || clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time))
        return false;
    double now = (double)time.tv_sec + (double)time.tv_nsec / 1e9;
    if (self->deadline <= 0)
        self->deadline = now + self->limits.seconds;
    return now > self->deadline;
}

bool budget_allows(Budget *self, uint64_t edges, size_t bytes) {
    if (self->reached)
        return false;
    if (edges > self->limits.edges)
        self->reached = LIMIT_EDGES;
    else if (bytes > self->limits.bytes)
        self->reached = LIMIT_MEMORY;
    else if (self->limits.stop && atomic_load(self->limits.stop))
        self->reached = LIMIT_STOPPED;
    else if (is_out_of_time(self))
        self->reached = LIMIT_TIME;
    return !self->reached;
}
