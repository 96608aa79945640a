/* The subcommands: the one list of them, which cli.c passes down to parsing, help and completion,
 * and the function that runs each. run_NAME is in cmd_NAME.c. */
#ifndef CLI_COMMANDS_COMMAND_LIST_H
#define CLI_COMMANDS_COMMAND_LIST_H

#include "cli/args/request.h"

extern const command command_list[];

command_function run_explore, run_function, run_matrix, run_build, run_verify, run_align, run_loss,
    run_ball, run_encode, run_decode, run_bounds, run_claims, run_length, run_optimal, run_rule,
    run_table, run_check, run_handout, run_help;

#endif
