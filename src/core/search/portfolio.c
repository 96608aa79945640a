#include "core/search/portfolio.h"

#include "core/base/control.h"
#include "core/base/number.h"
#include "core/base/thread.h"

#include <assert.h>
#include <stdlib.h>

enum {
    MAX_MEMBERS = 64,
    MILLISECOND = 1000000, /* of counted work: a unit of effort */
    REPORT_EVERY = MILLISECOND / 4,
    SHORTEST_SLICE = MILLISECOND / 2, /* slices grow with the search, as each switch cools caches */
    LONGEST_SLICE = 40 * MILLISECOND
};

typedef enum { MEMBER_READY, MEMBER_RUNNING, MEMBER_ASLEEP, MEMBER_DONE } member_state;

typedef struct {
    search_worker worker; /* first, so that a worker leads to its member */
    const search_strategy *strategy;
    member_state state;
    unsigned seen;       /* the version that it sleeps on */
    uint64_t served;     /* its work divided by its share */
    uint64_t this_slice; /* its work since it was last chosen */
    bool has_thread;
    pthread_t thread;
    pthread_cond_t chosen;
} search_member;

struct search_portfolio {
    search_incumbent *incumbent;
    const fcidc_control *control;
    uint64_t allowed; /* work */
    atomic_size_t memory_left;

    pthread_mutex_t lock; /* guards the rest, and the members apart from their workers */
    pthread_cond_t over;
    bool halted;
    unsigned slots, running;
    uint64_t spent;
    size_t count;
    search_member members[MAX_MEMBERS];
};

struct worker_block {
    worker_block *earlier;
    size_t bytes;
    max_align_t data[];
};

static void halt(search_portfolio *portfolio)
{
    portfolio->halted = true;
    portfolio->incumbent->sealed = true;
    for (size_t i = 0; i < portfolio->count; i++) {
        pthread_cond_signal(&portfolio->members[i].chosen);
    }
    pthread_cond_signal(&portfolio->over);
}

/* The ready member that has had the least time for its share. One that wakes starts from `now`,
 * so that it does not take over to make up for its sleep. */
static search_member *least_served(search_portfolio *portfolio, uint64_t now)
{
    search_member *best = NULL;
    for (size_t i = 0; i < portfolio->count; i++) {
        search_member *member = &portfolio->members[i];
        if (member->state == MEMBER_ASLEEP && member->seen != portfolio->incumbent->version) {
            member->state = MEMBER_READY;
            member->served = MAX_OF(member->served, now);
        }
        if (member->state == MEMBER_READY && (best == NULL || member->served < best->served)) {
            best = member;
        }
    }
    return best;
}

static void *run_member(void *argument);

static void fill_slots(search_portfolio *portfolio, uint64_t now)
{
    search_member *member;
    while (!portfolio->halted && portfolio->running < portfolio->slots &&
           (member = least_served(portfolio, now)) != NULL) {
        member->state = MEMBER_RUNNING;
        member->this_slice = 0;
        portfolio->running++;
        if (member->has_thread) {
            pthread_cond_signal(&member->chosen);
        } else if (thread_start(&member->thread, run_member, member)) {
            member->has_thread = true;
        } else {
            incumbent_fail(portfolio->incumbent,
                           &(fcidc_error){FCIDC_NO_MEMORY, "the search could not start a thread"});
            halt(portfolio);
        }
    }
    if (portfolio->running == 0) {
        halt(portfolio);
    }
}

/* Adds a member's work to the portfolio's. If its slice is over or `next` says so, it leaves its
 * slot. */
static bool report(search_member *member, member_state next)
{
    search_worker *worker = &member->worker;
    search_portfolio *portfolio = worker->portfolio;
    pthread_mutex_lock(&portfolio->lock);
    portfolio->spent += worker->unreported;
    member->this_slice += worker->unreported;
    member->served += worker->unreported / member->strategy->share;
    worker->unreported = 0;
    if (portfolio->spent >= portfolio->allowed || incumbent_closed(portfolio->incumbent)) {
        halt(portfolio);
    }
    const uint64_t slice = MIN_OF(SHORTEST_SLICE + portfolio->spent / 64, (uint64_t)LONGEST_SLICE);
    if (!portfolio->halted && (next != MEMBER_READY || member->this_slice >= slice)) {
        member->state = next;
        portfolio->running--;
        fill_slots(portfolio, member->served);
    }
    while (!portfolio->halted &&
           (member->state == MEMBER_READY || member->state == MEMBER_ASLEEP)) {
        pthread_cond_wait(&member->chosen, &portfolio->lock);
    }
    worker->halted = portfolio->halted;
    const uint64_t spent = portfolio->spent;
    pthread_mutex_unlock(&portfolio->lock);

    if (!worker->halted && next != MEMBER_DONE &&
        !control_keep_going(portfolio->control, member->strategy->phase, spent / MILLISECOND,
                            portfolio->incumbent->options.effort)) {
        pthread_mutex_lock(&portfolio->lock);
        halt(portfolio);
        pthread_mutex_unlock(&portfolio->lock);
        worker->halted = true;
    }
    return !worker->halted;
}

static void *run_member(void *argument)
{
    search_member *member = argument;
    if (report(member, MEMBER_READY)) {
        member->strategy->run(&member->worker);
    }
    worker_release(&member->worker, NULL);
    report(member, MEMBER_DONE);
    return NULL;
}

bool worker_spend(search_worker *worker, uint64_t work)
{
    worker->spent += work;
    worker->unreported += work;
    if (worker->halted || worker->unreported < REPORT_EVERY) {
        return !worker->halted;
    }
    return report((search_member *)worker, MEMBER_READY);
}

bool worker_spend_at(search_worker *worker, unsigned r, uint64_t work)
{
    return worker_spend(worker, work) && incumbent_open_at(worker->incumbent, r);
}

bool worker_await_change(search_worker *worker, unsigned seen)
{
    search_member *member = (search_member *)worker;
    member->seen = seen;
    return report(member, MEMBER_ASLEEP);
}

/* Each poll counts as work, so a change in how often the greedy polls would change the codes
 * that a fixed effort finds. */
static bool count_poll(void *worker, const fcidc_progress *progress)
{
    (void)progress;
    return worker_spend(worker, REPORT_EVERY);
}

void worker_offer(search_worker *worker, unsigned r, const uint64_t *words, const char *source)
{
    /* Verifying is not counted, so the end of the effort cannot lose a code that was found. */
    fcidc_control control = control_copy(worker->portfolio->control);
    control.threads = 1;
    control.memory_limit = worker->control.memory_limit;
    incumbent_offer(worker->incumbent, r, words, source, &control);
    worker_spend(worker, REPORT_EVERY);
}

static worker_block *add_block(search_worker *worker, double counted, size_t allocated)
{
    atomic_size_t *left = &worker->portfolio->memory_left;
    size_t before = *left;
    do {
        if (counted >= (double)before) {
            return NULL;
        }
    } while (!atomic_compare_exchange_weak(left, &before, before - (size_t)counted));
    worker_block *block = calloc(1, sizeof *block + allocated);
    if (block == NULL) {
        *left += (size_t)counted;
        return NULL;
    }
    block->earlier = worker->blocks;
    block->bytes = (size_t)counted;
    worker->blocks = block;
    return block;
}

void *worker_alloc(search_worker *worker, size_t count, size_t size)
{
    worker_block *block = add_block(worker, (double)count * (double)size, count * size);
    return block != NULL ? block->data : NULL;
}

bool worker_reserve(search_worker *worker, double bytes)
{
    return add_block(worker, bytes, 0) != NULL;
}

const worker_block *worker_mark(const search_worker *worker)
{
    return worker->blocks;
}

void worker_release(search_worker *worker, const worker_block *mark)
{
    while (worker->blocks != mark) {
        worker_block *block = worker->blocks;
        assert(block != NULL); /* marks are released in the reverse of their order */
        worker->blocks = block->earlier;
        worker->portfolio->memory_left += block->bytes;
        free(block);
    }
}

static void add_member(search_portfolio *portfolio, const search_strategy *strategy,
                       fcidc_random *seeds)
{
    assert(portfolio->count < MAX_MEMBERS && strategy->share > 0);
    search_member *member = &portfolio->members[portfolio->count++];
    *member = (search_member){.strategy = strategy, .chosen = PTHREAD_COND_INITIALIZER};
    member->worker = (search_worker){
        .incumbent = portfolio->incumbent,
        .problem = &portfolio->incumbent->problem,
        .random = {fcidc_random_next(seeds)},
        .control = {count_poll, &member->worker, 1, control_memory(portfolio->control) / 4 + 1},
        .portfolio = portfolio};
}

void portfolio_run(search_incumbent *incumbent, const search_strategy *strategies, size_t count,
                   const fcidc_control *control)
{
    if (incumbent_closed(incumbent)) {
        return;
    }
    const uint64_t effort = incumbent->options.effort;
    search_portfolio portfolio = {
        .incumbent = incumbent,
        .control = control,
        .allowed =
            effort > 0 && effort < UINT64_MAX / MILLISECOND ? effort * MILLISECOND : UINT64_MAX,
        /* The other half is for the codes, the verifier and the constructions. */
        .memory_left = control_memory(control) / 2,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .over = PTHREAD_COND_INITIALIZER,
        .slots = effort > 0 ? 1 : control_threads(control)};
    fcidc_random seeds = {incumbent->options.seed};
    for (size_t i = 0; i < count * MAX_MEMBERS; i++) {
        const bool spare_slot = portfolio.count < MIN_OF(portfolio.slots, (unsigned)MAX_MEMBERS);
        if (i < count || (spare_slot && strategies[i % count].random)) {
            add_member(&portfolio, &strategies[i % count], &seeds);
        }
    }
    pthread_mutex_lock(&portfolio.lock);
    fill_slots(&portfolio, 0);
    while (!portfolio.halted) {
        pthread_cond_wait(&portfolio.over, &portfolio.lock);
    }
    pthread_mutex_unlock(&portfolio.lock);
    for (size_t i = 0; i < portfolio.count; i++) {
        if (portfolio.members[i].has_thread) {
            pthread_join(portfolio.members[i].thread, NULL);
        }
    }
    for (size_t i = 0; i < portfolio.count; i++) {
        pthread_cond_destroy(&portfolio.members[i].chosen);
    }
    assert(portfolio.memory_left == control_memory(control) / 2);
    pthread_cond_destroy(&portfolio.over);
    pthread_mutex_destroy(&portfolio.lock);
}
