// Host threads, progress, cancellation, signals and the memory limit, on an input that is large enough to start
// workers.
#define _POSIX_C_SOURCE 200809L
#include <dirent.h>
#include <pthread.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "support.h"

enum { SIDE = 70, HOSTS = 8, QUERIES = 4 };

static flange_complex *image;
static flange_presentation *phi;
static flange_token *token;
static double queries[4 * QUERIES];
static size_t ranks[QUERIES];

static unsigned shade(unsigned x, unsigned y, unsigned k) {
    return ((x * 73u + y * 151u + k) * 2654435761u >> 13) % 16;
}

// A cell of the grid enters with the last of its corners.
static void cell(FILE *file, unsigned x, unsigned y, unsigned width, unsigned height) {
    for (unsigned k = 0; k < 2; k++) {
        unsigned last = 0;
        for (unsigned corner = 0; corner < 4; corner++) {
            const unsigned value = shade(x + (corner & 1) * width, y + (corner >> 1) * height, 1000 * k);
            if (value > last) last = value;
        }
        fprintf(file, "%u ", last);
    }
    fputs(";", file);
}

// The cubical complex of an image with two channels.
static void read_image(void) {
    const unsigned across = SIDE * (SIDE - 1);
    FILE *file = fopen("image.scc", "w");
    fprintf(file, "scc2020\n2\n%u %u %u\n", (SIDE - 1u) * (SIDE - 1), 2 * across, 1u * SIDE * SIDE);
    for (unsigned y = 0; y + 1 < SIDE; y++)
        for (unsigned x = 0; x + 1 < SIDE; x++) {
            const unsigned below = y * (SIDE - 1) + x, left = across + y * SIDE + x;
            cell(file, x, y, 1, 1), fprintf(file, " %u %u %u %u\n", below, below + SIDE - 1, left, left + 1);
        }
    for (unsigned up = 0; up < 2; up++)
        for (unsigned y = 0; y + up < SIDE; y++)
            for (unsigned x = 0; x + !up < SIDE; x++)
                cell(file, x, y, !up, up), fprintf(file, " %u %u\n", y * SIDE + x, (y + up) * SIDE + x + !up);
    for (unsigned i = 0; i < SIDE * SIDE; i++) cell(file, i % SIDE, i / SIDE, 0, 0), fputs("\n", file);
    CHECK(fclose(file) == 0);
    OK(flange_complex_read("image.scc", NULL, &image));
}

static size_t threads_now(void) {
    size_t count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks));) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

typedef struct {
    pthread_t caller;
    size_t calls, cancel_at, most_threads;
    void (*instead_of_false)(void);
} Watch;

static bool watch(void *context, const char *stage, uint64_t done, uint64_t total) {
    Watch *seen = context;
    size_t generators, cogenerators, entries;
    CHECK(pthread_equal(pthread_self(), seen->caller) && *stage && (total == 0 || done <= total));
    CHECK(seen->calls < seen->cancel_at);
    if (phi) OK(flange_presentation_shape(phi, &generators, &cogenerators, &entries));
    if (threads_now() > seen->most_threads) seen->most_threads = threads_now();
    if (++seen->calls < seen->cancel_at) return true;
    if (seen->instead_of_false) seen->instead_of_false();
    return seen->instead_of_false != NULL;
}

// Presents the image, and checks that the result is `phi` or, after a failure, not written.
static flange_status present(size_t threads, size_t memory, Watch *seen) {
    flange_options *options;
    flange_presentation *result = NULL;
    bool same = false;
    OK(flange_options_new(&options));
    OK(flange_options_set_threads(options, threads));
    OK(flange_options_set_memory_limit(options, memory));
    if (token) OK(flange_options_set_token(options, token));
    if (seen) OK(flange_options_set_progress(options, watch, seen));
    const flange_status status = flange_complex_present(image, 1, options, &result);
    if (status == FLANGE_OK) OK(flange_presentation_equals(result, phi, &same));
    CHECK(status == FLANGE_OK ? same : result == NULL);
    flange_presentation_free(result);
    flange_options_free(options);
    return status;
}

static void the_callback_cancels(void) {
    Watch alone = {pthread_self(), 0, SIZE_MAX, 0, NULL}, helped = alone;
    // The system may list a thread for a moment after it was joined.
    for (int wait = 0; wait < 1000 && threads_now() > 1; wait++) nanosleep(&(struct timespec){0, 10000000}, NULL);
    OK(present(1, 0, &alone));
    OK(present(3, 0, &helped));
    CHECK(alone.calls >= 3 && alone.most_threads == 1);
    CHECK(helped.most_threads == 2 || helped.most_threads == 3);
    // The number of calls depends on the clock, so go on until the work ends before the callback cancels it.
    for (size_t at = 1;; at *= 3) {
        Watch seen = {pthread_self(), 0, at, 0, NULL};
        const flange_status status = present(3, 0, &seen);
        if (status == FLANGE_OK && at > 3) break;
        CHECK(status == FLANGE_ERROR_CANCELLED && seen.calls == at);
    }
}

static void *cancel(void *unused) { return flange_token_cancel(token), unused; }
static void on_signal(int number) { (void)number, flange_token_cancel(token); }
static void cancel_from_a_handler(void) { signal(SIGUSR1, on_signal), raise(SIGUSR1); }
static void cancel_from_a_thread(void) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, cancel, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

static void the_token_cancels(void (*how)(void)) {
    Watch seen = {pthread_self(), 0, 2, 0, how};
    OK(flange_token_new(&token));
    CHECK(present(3, 0, &seen) == FLANGE_ERROR_CANCELLED && seen.calls == 2);
    flange_token_free(token);
    token = NULL;
}

static void null_removes_the_callback_and_the_token(void) {
    Watch seen = {pthread_self(), 0, 1, 0, NULL};
    flange_options *options;
    flange_token *set;
    const double at[] = {12, 12};
    size_t dimension;
    OK(flange_options_new(&options));
    OK(flange_token_new(&set));
    OK(flange_token_cancel(set));
    OK(flange_options_set_progress(options, watch, &seen));
    CHECK(flange_presentation_dimension(phi, ARRAY(at), options, &dimension) == FLANGE_ERROR_CANCELLED);
    OK(flange_options_set_progress(options, NULL, NULL));
    OK(flange_options_set_token(options, set));
    CHECK(flange_presentation_dimension(phi, ARRAY(at), options, &dimension) == FLANGE_ERROR_CANCELLED);
    OK(flange_options_set_token(options, NULL));
    OK(flange_presentation_dimension(phi, ARRAY(at), options, &dimension));
    CHECK(seen.calls == 1);
    flange_token_free(set);
    flange_options_free(options);
}

static void a_closed_pipe_is_an_error(void) {
    int ends[2], taken;
    sigset_t set;
    const int output = dup(STDOUT_FILENO);
    signal(SIGPIPE, SIG_DFL);
    CHECK(pipe(ends) == 0 && close(ends[0]) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0 && close(ends[1]) == 0);
    CHECK(flange_presentation_write(phi, FLANGE_FORMAT_FLANGE, "/dev/stdout", NULL) == FLANGE_ERROR_IO);
    CHECK(pthread_sigmask(SIG_BLOCK, NULL, &set) == 0 && !sigismember(&set, SIGPIPE));

    // A host that blocks the signal keeps its mask, and the signal that it had pending.
    sigemptyset(&set), sigaddset(&set, SIGPIPE);
    CHECK(pthread_sigmask(SIG_BLOCK, &set, NULL) == 0 && write(STDOUT_FILENO, "x", 1) < 0);
    CHECK(flange_presentation_write(phi, FLANGE_FORMAT_FLANGE, "/dev/stdout", NULL) == FLANGE_ERROR_IO);
    taken = sigtimedwait(&set, NULL, &(struct timespec){0, 0});
    CHECK(taken == SIGPIPE && dup2(output, STDOUT_FILENO) >= 0 && close(output) == 0);
}

static void the_memory_limit_is_an_error(void) {
    size_t limit = 1 << 12;
    flange_status status;
    while ((status = present(2, limit, NULL)) != FLANGE_OK) {
        CHECK(status == FLANGE_ERROR_OUT_OF_MEMORY && error_says("memory limit"));
        limit *= 8;
    }
    CHECK(limit > 1 << 16);

    flange_options *options;
    flange_buffer *bytes;
    OK(flange_options_new(&options));
    OK(flange_options_set_memory_limit(options, 1 << 17));
    CHECK(flange_complex_to_buffer(image, 1, FLANGE_FORMAT_SCC2020, options, &bytes) == FLANGE_ERROR_OUT_OF_MEMORY);
    flange_options_free(options);
}

static pthread_barrier_t together;

static void *query(void *options) {
    size_t own[QUERIES], rank;
    char name[40];
    double coordinate;
    sprintf(name, "host %p", (void *)own);
    CHECK(flange_parse_coordinate(name, &coordinate) != FLANGE_OK);
    pthread_barrier_wait(&together);
    OK(flange_presentation_ranks(phi, ARRAY(queries), options, ARRAY(own)));
    for (size_t i = 0; i < QUERIES; i++) {
        OK(flange_presentation_rank(phi, queries + 4 * i, 2, queries + 4 * i + 2, 2, options, &rank));
        CHECK(rank == ranks[i] && own[i] == ranks[i]);
    }
    CHECK(error_says(name));
    return NULL;
}

static void eight_hosts_query_one_handle(void) {
    pthread_t hosts[HOSTS];
    flange_options *shared;
    size_t sum = 0;
    for (unsigned i = 0; i < LENGTH(queries); i++) queries[i] = 11 + shade(i / 4, i % 2, 0) % 4 + (i % 4 == 3 && i % 3);
    OK(flange_presentation_ranks(phi, ARRAY(queries), NULL, ARRAY(ranks)));
    for (size_t i = 0; i < QUERIES; i++) sum += ranks[i];
    CHECK(sum > 0);
    OK(flange_options_new(&shared));
    pthread_barrier_init(&together, NULL, HOSTS);
    for (size_t i = 0; i < HOSTS; i++) CHECK(pthread_create(hosts + i, NULL, query, shared) == 0);
    for (size_t i = 0; i < HOSTS; i++) CHECK(pthread_join(hosts[i], NULL) == 0);
    flange_options_free(shared);
}

int main(void) {
    read_image();
    OK(flange_complex_present(image, 1, NULL, &phi));
    the_callback_cancels();
    the_token_cancels(cancel_from_a_thread);
    the_token_cancels(cancel_from_a_handler);
    null_removes_the_callback_and_the_token();
    a_closed_pipe_is_an_error();
    the_memory_limit_is_an_error();
    eight_hosts_query_one_handle();
    flange_complex_free(image);
    flange_presentation_free(phi);
    return 0;
}
