/* The program's exit statuses. */
#ifndef CLI_RUN_EXIT_STATUS_H
#define CLI_RUN_EXIT_STATUS_H

typedef enum {
    EXIT_DONE,
    EXIT_WANTING,  /* an invalid code, an undecodable word, a construction that does not apply */
    EXIT_BAD_CALL, /* also bad input, a limit, or a failed write */
    EXIT_UNDECIDED /* stopped by the time limit or by Ctrl-C */
} exit_status;

#endif
