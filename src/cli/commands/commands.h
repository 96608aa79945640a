/* The subcommands. Each has a file of its own, named after it. */
#ifndef CLI_COMMANDS_COMMANDS_H
#define CLI_COMMANDS_COMMANDS_H

#include "cli/args/command.h"

command_function run_explore, run_function, run_matrix, run_build, run_verify, run_align, run_loss,
    run_ball, run_encode, run_decode, run_bounds, run_claims, run_length, run_optimal, run_rule,
    run_table, run_help;

#endif
