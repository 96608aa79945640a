/* Asks a control whether to go on, once for each fraction of a millisecond of counted work. */
#ifndef CORE_CODE_METER_H
#define CORE_CODE_METER_H

#include "core/base/control.h"

enum { METER_PERIOD = 1 << 17 }; /* a unit of work is a few nanoseconds */

typedef struct {
    const fcidc_control *control;
    fcidc_progress progress;
    uint64_t spent, next_poll;
    bool stopped;
} work_meter;

/* Counts work, and returns false once the control has said to stop. */
static inline bool meter_spend(work_meter *meter, uint64_t work)
{
    meter->spent += work;
    if (meter->spent >= meter->next_poll && !meter->stopped) {
        meter->next_poll = meter->spent + METER_PERIOD;
        meter->stopped = !control_keep_going(meter->control, meter->progress.phase,
                                             meter->progress.done, meter->progress.total);
    }
    return !meter->stopped;
}

#endif
