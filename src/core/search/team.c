#include "core/search/team.h"

#include "core/base/control.h"
#include "core/base/number.h"

#include <stdlib.h>

enum {
    MAX_LANES = 64,
    MILLISECOND = 1000000, /* of counted work: a unit of effort */
    REPORT_EVERY = MILLISECOND / 4,
    SHORTEST_TURN = MILLISECOND / 2, /* turns grow with the search, as each switch cools caches */
    LONGEST_TURN = 40 * MILLISECOND
};

typedef enum { LANE_READY, LANE_RUNNING, LANE_ASLEEP, LANE_DONE } lane_state;

typedef struct {
    search_worker worker; /* first, so that a worker leads to its lane */
    const search_strategy *strategy;
    lane_state state;
    unsigned seen;      /* the version that it sleeps on */
    uint64_t served;    /* its work divided by its share */
    uint64_t this_turn; /* its work since it was last chosen */
    bool has_thread;
    pthread_t thread;
    pthread_cond_t chosen;
} search_lane;

struct search_team {
    search_board *board;
    const fcidc_control *control;
    uint64_t allowed; /* work */
    atomic_size_t memory_left;

    pthread_mutex_t lock; /* guards the rest, and the lanes apart from their workers */
    pthread_cond_t over;
    bool halted;
    unsigned seats, running;
    uint64_t spent;
    size_t count;
    search_lane lanes[MAX_LANES];
};

struct worker_block {
    worker_block *earlier;
    size_t bytes;
    max_align_t data[];
};

static void halt(search_team *team)
{
    team->halted = true;
    team->board->sealed = true;
    for (size_t i = 0; i < team->count; i++) {
        pthread_cond_signal(&team->lanes[i].chosen);
    }
    pthread_cond_signal(&team->over);
}

/* The ready lane that has had least. One that wakes gets no credit for its sleep. */
static search_lane *most_deserving(search_team *team, uint64_t now)
{
    search_lane *best = NULL;
    for (size_t i = 0; i < team->count; i++) {
        search_lane *lane = &team->lanes[i];
        if (lane->state == LANE_ASLEEP && lane->seen != team->board->version) {
            lane->state = LANE_READY;
            lane->served = MAX_OF(lane->served, now);
        }
        if (lane->state == LANE_READY && (best == NULL || lane->served < best->served)) {
            best = lane;
        }
    }
    return best;
}

static void *run_lane(void *argument);

static void fill_seats(search_team *team, uint64_t now)
{
    search_lane *lane;
    while (!team->halted && team->running < team->seats &&
           (lane = most_deserving(team, now)) != NULL) {
        lane->state = LANE_RUNNING;
        lane->this_turn = 0;
        team->running++;
        if (lane->has_thread) {
            pthread_cond_signal(&lane->chosen);
        } else if (pthread_create(&lane->thread, NULL, run_lane, lane) == 0) {
            lane->has_thread = true;
        } else {
            board_fail(team->board,
                       &(fcidc_error){FCIDC_NO_MEMORY, "the search could not start a thread"});
            halt(team);
        }
    }
    if (team->running == 0) {
        halt(team);
    }
}

/* Adds a lane's work to the team's. If its turn is over or `next` says so, it leaves its seat. */
static bool report(search_lane *lane, lane_state next)
{
    search_worker *worker = &lane->worker;
    search_team *team = worker->team;
    pthread_mutex_lock(&team->lock);
    team->spent += worker->unreported;
    lane->this_turn += worker->unreported;
    lane->served += worker->unreported / lane->strategy->share;
    worker->unreported = 0;
    if (team->spent >= team->allowed || board_closed(team->board)) {
        halt(team);
    }
    const uint64_t turn = MIN_OF(SHORTEST_TURN + team->spent / 64, (uint64_t)LONGEST_TURN);
    if (!team->halted && (next != LANE_READY || lane->this_turn >= turn)) {
        lane->state = next;
        team->running--;
        fill_seats(team, lane->served);
    }
    while (!team->halted && (lane->state == LANE_READY || lane->state == LANE_ASLEEP)) {
        pthread_cond_wait(&lane->chosen, &team->lock);
    }
    worker->halted = team->halted;
    const uint64_t spent = team->spent;
    pthread_mutex_unlock(&team->lock);

    if (!worker->halted && next != LANE_DONE &&
        !control_keep_going(team->control, lane->strategy->phase, spent / MILLISECOND,
                            team->board->options.effort)) {
        pthread_mutex_lock(&team->lock);
        halt(team);
        pthread_mutex_unlock(&team->lock);
        worker->halted = true;
    }
    return !worker->halted;
}

static void *run_lane(void *argument)
{
    search_lane *lane = argument;
    if (report(lane, LANE_READY)) {
        lane->strategy->run(&lane->worker);
    }
    worker_release(&lane->worker, NULL);
    report(lane, LANE_DONE);
    return NULL;
}

bool worker_spend(search_worker *worker, uint64_t work)
{
    worker->spent += work;
    worker->unreported += work;
    if (worker->halted || worker->unreported < REPORT_EVERY) {
        return !worker->halted;
    }
    return report((search_lane *)worker, LANE_READY);
}

bool worker_spend_at(search_worker *worker, unsigned r, uint64_t work)
{
    return worker_spend(worker, work) && board_open_at(worker->board, r);
}

bool worker_await_news(search_worker *worker, unsigned seen)
{
    search_lane *lane = (search_lane *)worker;
    lane->seen = seen;
    return report(lane, LANE_ASLEEP);
}

static bool count_poll(void *worker, const fcidc_progress *progress)
{
    (void)progress;
    return worker_spend(worker, REPORT_EVERY);
}

void worker_offer(search_worker *worker, unsigned r, const uint64_t *words, const char *source)
{
    /* Verifying is not counted, so the end of the effort cannot lose a code that was found. */
    fcidc_control control =
        worker->team->control != NULL ? *worker->team->control : (fcidc_control){0};
    control.threads = 1;
    control.memory_limit = worker->control.memory_limit;
    board_offer(worker->board, r, words, source, &control);
    worker_spend(worker, REPORT_EVERY);
}

static worker_block *add_block(search_worker *worker, double counted, size_t allocated)
{
    atomic_size_t *left = &worker->team->memory_left;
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

void *worker_take(search_worker *worker, size_t count, size_t size)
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
        worker->blocks = block->earlier;
        worker->team->memory_left += block->bytes;
        free(block);
    }
}

static void add_lane(search_team *team, const search_strategy *strategy, fcidc_random *seeds)
{
    search_lane *lane = &team->lanes[team->count++];
    *lane = (search_lane){.strategy = strategy, .chosen = PTHREAD_COND_INITIALIZER};
    lane->worker = (search_worker){
        .board = team->board,
        .problem = &team->board->problem,
        .random = {fcidc_random_next(seeds)},
        .control = {count_poll, &lane->worker, 1, control_memory(team->control) / 4 + 1},
        .team = team};
}

void team_run(search_board *board, const search_strategy *strategies, size_t count,
              const fcidc_control *control)
{
    if (board_closed(board)) {
        return;
    }
    const uint64_t effort = board->options.effort;
    search_team team = {.board = board,
                        .control = control,
                        .allowed = effort > 0 && effort < UINT64_MAX / MILLISECOND
                                       ? effort * MILLISECOND
                                       : UINT64_MAX,
                        /* The other half is for the codes, the verifier and the constructions. */
                        .memory_left = control_memory(control) / 2,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .over = PTHREAD_COND_INITIALIZER,
                        .seats = effort > 0 ? 1 : control_threads(control)};
    fcidc_random seeds = {board->options.seed};
    for (size_t i = 0; i < count * MAX_LANES; i++) {
        const bool spare_seat = team.count < MIN_OF(team.seats, (unsigned)MAX_LANES);
        if (i < count || (spare_seat && strategies[i % count].random)) {
            add_lane(&team, &strategies[i % count], &seeds);
        }
    }
    pthread_mutex_lock(&team.lock);
    fill_seats(&team, 0);
    while (!team.halted) {
        pthread_cond_wait(&team.over, &team.lock);
    }
    pthread_mutex_unlock(&team.lock);
    for (size_t i = 0; i < team.count; i++) {
        if (team.lanes[i].has_thread) {
            pthread_join(team.lanes[i].thread, NULL);
        }
    }
    for (size_t i = 0; i < team.count; i++) {
        pthread_cond_destroy(&team.lanes[i].chosen);
    }
    pthread_cond_destroy(&team.over);
    pthread_mutex_destroy(&team.lock);
}
