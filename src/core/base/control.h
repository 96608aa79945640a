/* Honouring a caller's fcidc_control, which may be NULL everywhere. */
#ifndef CORE_BASE_CONTROL_H
#define CORE_BASE_CONTROL_H

#include <fcidc/base.h>

enum { CONTROL_MAX_THREADS = 256 };
#define CONTROL_DEFAULT_MEMORY ((size_t)2048 << 20)

bool control_keep_going(const fcidc_control *control, const char *phase, uint64_t done,
                        uint64_t total);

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

#endif
