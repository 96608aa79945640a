/* The program, from its arguments to its exit status. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "cli/run/exit_status.h"

exit_status cli_run(int argc, char **argv);

#endif
