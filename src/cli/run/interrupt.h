/* The signals that stop long work. */
#ifndef CLI_RUN_INTERRUPT_H
#define CLI_RUN_INTERRUPT_H

#include <stdbool.h>

/* From here on SIGINT, SIGTERM and SIGHUP ask the work to stop; asked again a second later, they
 * end the process. One that is ignored stays so, as nohup and a script's background jobs expect.
 * A closed pipe and a file size limit become failed writes. */
void interrupt_catch(void);

/* While it may be waiting for input there is nothing to save, and a signal ends the process. */
void interrupt_set_reading(bool is_reading);

bool interrupt_received(void);
bool interrupt_pipe_closed(void);

#endif
