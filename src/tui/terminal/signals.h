/* The signals that concern a terminal program, as something that poll can wait for. The handler may
 * run on any thread: it only sets a flag and writes to a pipe. */
#ifndef TUI_TERMINAL_SIGNALS_H
#define TUI_TERMINAL_SIGNALS_H

#include <fcidc/base.h>

/* Also catches crashes, on any thread, to save the work and restore the terminal. Call it on the
 * main thread, while the terminal still has the shell's modes. */
fcidc_status signals_catch(fcidc_error *error);

/* Puts back what was there before. */
void signals_release(void);

/* Readable from the arrival of a signal until it is drained. */
int signals_descriptor(void);

/* Whether SIGWINCH, SIGTSTP or SIGCONT has come since it was last taken. */
bool signals_take(int number);

/* The signal that has asked the program to end, or 0. */
int signals_ending(void);

/* False if the program was started with SIGTSTP ignored, as it is where there is no job control. */
bool signals_can_stop(void);

/* Stops this process, or its whole job as Ctrl-Z would, and returns once it is continued. */
void signals_stop(bool whole_job);

/* The bytes with which a crash restores the screen. They must stay valid; NULL while the shell has
 * the screen. */
void signals_set_crash_reset(const char *reset);

#endif
