/* Honouring a caller's fcidc_control, which may be NULL everywhere. */
#ifndef CORE_BASE_CONTROL_H
#define CORE_BASE_CONTROL_H

#include "core/base/error.h"

#include <fcidc/base.h>

enum { CONTROL_MAX_THREADS = 256 };
#define CONTROL_DEFAULT_MEMORY ((size_t)2048 << 20)

/* Asks the control at once. A loop whose steps are too short for that uses a poller. */
bool control_keep_going(const fcidc_control *control, const char *phase, uint64_t done,
                        uint64_t total);

/* The same for use with TRY: FCIDC_STOPPED if the control says to stop. */
static inline fcidc_status control_check(const fcidc_control *control, const char *phase,
                                         uint64_t done, uint64_t total, fcidc_error *error)
{
    return control_keep_going(control, phase, done, total) ? FCIDC_OK : FAIL_STOPPED(error);
}

/* A copy in which a limit can be changed. */
static inline fcidc_control control_copy(const fcidc_control *control)
{
    return control != NULL ? *control : (fcidc_control){0};
}

/* A unit of work is a few nanoseconds, so a period is a fraction of a millisecond. */
enum { POLL_PERIOD = 1 << 17 };

/* Asks a control at the first work that it counts, and then once a period. For one thread. */
typedef struct {
    const fcidc_control *control;
    fcidc_progress progress;
    uint64_t spent; /* may be added to directly, where stopping is not possible */
    uint64_t next_poll;
    bool stopped;
} control_poller;

static inline control_poller poller_start(const fcidc_control *control, const char *phase,
                                          uint64_t total)
{
    return (control_poller){.control = control, .progress = {phase, 0, total}};
}

/* Asks first after a whole period, so that a short loop finishes even after a stop. */
static inline control_poller poller_start_late(const fcidc_control *control, const char *phase,
                                               uint64_t total)
{
    control_poller poller = poller_start(control, phase, total);
    poller.next_poll = POLL_PERIOD;
    return poller;
}

/* Counts work. Returns false from the moment that the control has said to stop. */
static inline bool poller_spend(control_poller *poller, uint64_t units)
{
    poller->spent += units;
    if (poller->spent >= poller->next_poll && !poller->stopped) {
        poller->next_poll = poller->spent + POLL_PERIOD;
        poller->stopped = !control_keep_going(poller->control, poller->progress.phase,
                                              poller->progress.done, poller->progress.total);
    }
    return !poller->stopped;
}

/* Counts step number `done` of a loop that asks once in `steps` steps, at most POLL_PERIOD. */
static inline bool poller_step(control_poller *poller, uint64_t done, unsigned steps)
{
    poller->progress.done = done;
    return poller_spend(poller, POLL_PERIOD / steps);
}

unsigned control_threads(const fcidc_control *control);
size_t control_memory(const fcidc_control *control);

/* Refuses work before its memory is taken. `bytes` is a double so that estimates cannot wrap. */
fcidc_status control_afford(const fcidc_control *control, double bytes, const char *what,
                            fcidc_error *error);

/* `worker` is below control_threads(), and no two concurrent calls share one. */
typedef void control_task(void *context, size_t index, unsigned worker);

/* Runs tasks 0 … count − 1, started in that order, and asks the control before each. Returns false
 * if it was stopped. */
bool control_run_tasks(const fcidc_control *control, const char *phase, size_t count,
                       control_task *task, void *context);

/* Seconds since some fixed moment. */
double control_clock(void);

/* A timeout for poll that lasts until that clock reads `due`; -1 for HUGE_VAL. */
int control_timeout(double due);

#endif
