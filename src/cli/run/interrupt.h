/* Signals. Ctrl-C and the like only set a flag, which long work polls, so that a command can
 * stop and still print what it knows. */
#ifndef CLI_RUN_INTERRUPT_H
#define CLI_RUN_INTERRUPT_H

#include <stdbool.h>

/* From here on SIGINT, SIGTERM and SIGHUP ask the work to stop. Another, over a second after the
 * first, ends the process at once. A signal that was ignored at the start stays ignored, as
 * nohup and background jobs expect. A closed pipe and a file size limit become failed writes. */
void interrupt_catch(void);

/* Set this around a read that may block. There is no result to save yet, so a signal then ends
 * the process at once. */
void interrupt_set_reading(bool is_reading);

bool interrupt_received(void);
bool interrupt_pipe_closed(void);

#endif
