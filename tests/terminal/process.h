/* What another process is doing, from Linux's /proc. */
#ifndef TESTS_TERMINAL_PROCESS_H
#define TESTS_TERMINAL_PROCESS_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct {
    bool asleep; /* no thread is running or waiting for a processor */
    bool stopped, ended;
    uint64_t switches; /* over all threads: it grows whenever one wakes */
} process_activity;

process_activity process_observe(pid_t process);

/* Processor time so far. */
double process_seconds(pid_t process);
/* A figure of its status file, such as "VmHWM:". */
double process_megabytes(pid_t process, const char *field);

#endif
