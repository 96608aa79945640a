#include "app/class/footprint.h"

#include "core/base/number.h"

#include <sched.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { NICENESS = 14 /* jobs run lower still */, MAPPED_BYTES = 32 << 10 };

void footprint_reduce(void)
{
    setpriority(PRIO_PROCESS, 0, MAX_OF(getpriority(PRIO_PROCESS, 0), NICENESS));
#ifdef SCHED_BATCH
    /* Linux may weigh niceness only within one login. With this, waking preempts no other. */
    sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0});
#endif
#ifdef __GLIBC__
    /* Large blocks then go back to the system when they are freed. */
    mallopt(M_MMAP_THRESHOLD, MAPPED_BYTES);
    mallopt(M_ARENA_MAX, 1); /* or each job's thread keeps free pages of its own */
#endif
}
