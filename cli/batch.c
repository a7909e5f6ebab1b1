// All threads are alike, and none only directs. Each reads a line into a ring of tasks, works on
// it, and then writes whatever is done at the ring's front. A full ring holds the readers back.
#include "cli/batch.h"

#include <pthread.h>
#include <unistd.h>

#include "cli/print/message.h"
#include "cli/print/progress.h"

enum {
    TASKS_PER_THREAD = 128, // how far the others may run ahead of one slow line
    SPILL_BYTES = 1 << 16,
    STACK_BYTES = 8 << 20, // as the main thread has; some systems give others far less
};

typedef struct {
    Task task;
    bool is_done;
    bool is_end;  // it holds no line, only the input's last messages
    double share; // of the input, up to this line
} Place;

struct Batch {
    const Job *job;
    Place *ring;
    size_t ring_size;

    pthread_mutex_t reading; // guards the next three
    Input *input;
    uint64_t read_count;
    bool has_ended;

    pthread_mutex_t writing; // guards the rest, and `is_done`; taken after `reading`
    pthread_cond_t advanced;
    Output *output;
    uint64_t written_count;
    bool awaits_input, is_stopped;
    Status status;
    ProgressLine progress;
};

// One thread's state.
typedef struct {
    Batch *batch;
    Analyser *analyser;
    Place *place;
} Hand;

static void stop(Batch *self, Status status) {
    self->is_stopped = true;
    self->status = status_worse(self->status, status);
    pthread_cond_broadcast(&self->advanced);
}

static void write_task(Batch *self, Task *task) {
    if (task->input.messages.count || (task->out.count && self->output->is_terminal))
        progress_clear(&self->progress);
    message_drain(&task->input.messages);
    if (!output_drain(self->output, &task->out))
        stop(self, STATUS_ERROR);
}

static void write_front(void *context) {
    Batch *self = context;
    while (!self->is_stopped && self->ring[self->written_count % self->ring_size].is_done) {
        Place *place = &self->ring[self->written_count++ % self->ring_size];
        if (!place->is_end && self->job->finish)
            self->job->finish(self->job->context, &place->task);
        write_task(self, &place->task);
        self->status = status_worse(self->status, place->task.status);
        place->is_done = false;
        if (place->task.input.text.capacity > SPILL_BYTES)
            array_delete(&place->task.input.text);
        if (place->task.out.capacity > 2 * SPILL_BYTES)
            array_delete(&place->task.out);
        progress_update(&self->progress, self->written_count, place->share);
    }
    if (self->awaits_input && !output_flush(self->output))
        stop(self, STATUS_ERROR);
}

bool task_spill(Task *self) {
    if (self->out.count < SPILL_BYTES)
        return true;
    Batch *batch = self->batch;
    pthread_mutex_lock(&batch->writing);
    while (!batch->is_stopped && batch->written_count + 1 != self->number)
        pthread_cond_wait(&batch->advanced, &batch->writing);
    if (!batch->is_stopped)
        write_task(batch, self);
    bool goes_on = !batch->is_stopped;
    pthread_mutex_unlock(&batch->writing);
    return goes_on;
}

// Waits for room in the ring. Whoever feeds us may want the answers before sending more.
static bool prepare_to_read(Batch *self, bool may_wait) {
    pthread_mutex_lock(&self->writing);
    while (!self->is_stopped && self->read_count - self->written_count == self->ring_size)
        pthread_cond_wait(&self->advanced, &self->writing);
    self->awaits_input = may_wait;
    if (may_wait && !output_flush(self->output))
        stop(self, STATUS_ERROR);
    bool goes_on = !self->is_stopped;
    pthread_mutex_unlock(&self->writing);
    return goes_on;
}

static void read_place(void *context) {
    Hand *hand = context;
    Batch *batch = hand->batch;
    Task *task = &hand->place->task;
    task->status = STATUS_OK;
    task->number = ++batch->read_count;
    memset(task->result, 0, batch->job->result_size);
    batch->has_ended = hand->place->is_end = !input_next(batch->input, &task->input, &task->status);
    hand->place->share = input_progress(batch->input);
}

static void run_out_of_memory(Batch *self) {
    pthread_mutex_lock(&self->writing);
    if (!self->is_stopped)
        fputs("precede: error: out of memory\n", stderr);
    stop(self, STATUS_LIMIT);
    self->output->is_partial = true;
    pthread_mutex_unlock(&self->writing);
}

static bool take_place(Hand *hand) {
    Batch *batch = hand->batch;
    pthread_mutex_lock(&batch->reading);
    bool taken = !batch->has_ended && prepare_to_read(batch, !input_is_ready(batch->input));
    hand->place = &batch->ring[batch->read_count % batch->ring_size];
    if (taken && !mem_guard(read_place, hand)) {
        run_out_of_memory(batch);
        taken = false;
    }
    pthread_mutex_unlock(&batch->reading);
    return taken;
}

static void work(void *context) {
    Hand *hand = context;
    const Job *job = hand->batch->job;
    if (!hand->analyser)
        hand->analyser = analyser_new(job->loaded);
    job->work(job->context, hand->analyser, &hand->place->task);
}

// The analyser was cut short in some state, so the next line gets a new one.
static void give_up(void *context) {
    Hand *hand = context;
    const Job *job = hand->batch->job;
    if (hand->analyser)
        analyser_delete(hand->analyser);
    hand->analyser = NULL;
    hand->place->task.out.count = 0;
    job->give_up(job->context, &hand->place->task);
}

static void *run_hand(void *context) {
    Batch *batch = context;
    Hand hand = {.batch = batch};
    while (take_place(&hand)) {
        if (!hand.place->is_end && !mem_guard(work, &hand) && !mem_guard(give_up, &hand))
            run_out_of_memory(batch);
        pthread_mutex_lock(&batch->writing);
        hand.place->is_done = true;
        bool written = mem_guard(write_front, batch);
        pthread_cond_broadcast(&batch->advanced);
        pthread_mutex_unlock(&batch->writing);
        if (!written)
            run_out_of_memory(batch);
    }
    if (hand.analyser)
        analyser_delete(hand.analyser);
    return NULL;
}

// If the system refuses a thread, the others do its share.
static void run_hands(Batch *self, size_t count) {
    pthread_t others[MOST_THREADS];
    size_t started = 0;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (started + 1 < count &&
           pthread_create(&others[started], &attributes, run_hand, self) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    run_hand(self);
    while (started)
        pthread_join(others[--started], NULL);
}

static size_t thread_count(uint64_t asked) {
    long cores = asked ? (long)asked : sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : cores > MOST_THREADS ? MOST_THREADS : (size_t)cores;
}

Status batch_run(const Job *job, Input *input, Output *output, uint64_t threads) {
    size_t count = thread_count(threads);
    Batch self = {.job = job,
                  .ring_size = count == 1 ? 1 : count * TASKS_PER_THREAD,
                  .reading = PTHREAD_MUTEX_INITIALIZER,
                  .input = input,
                  .writing = PTHREAD_MUTEX_INITIALIZER,
                  .advanced = PTHREAD_COND_INITIALIZER,
                  .output = output,
                  .progress = progress_new("lines")};
    self.progress.wanted &= !input_is_typed(input);
    self.ring = mem_zeroed(self.ring_size, sizeof *self.ring);
    char *results = mem_alloc(self.ring_size, job->result_size);
    for (size_t i = 0; i < self.ring_size; i++)
        self.ring[i].task = (Task){.result = results + i * job->result_size, .batch = &self};
    run_hands(&self, count);
    progress_clear(&self.progress);
    for (size_t i = 0; i < self.ring_size; i++) {
        array_delete(&self.ring[i].task.input.text);
        array_delete(&self.ring[i].task.input.messages);
        array_delete(&self.ring[i].task.out);
    }
    free(results);
    free(self.ring);
    return self.status;
}
