/* The one table of commands. Each has a file of its own, named after it. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/options.h"
#include "io/write/writer.h"

typedef struct job job;

/* A failure is described in the job's error; any other exit status goes in its verdict. */
typedef fcidc_status command_function(job *work);

typedef enum {
    OPERANDS_WORDS,
    OPERANDS_FILES,
    OPERANDS_BOUNDS,
    OPERANDS_CLAIMS,
    OPERANDS_COMMANDS
} operand_kind;

typedef struct {
    const char *name;
    const char *operands; /* as the usage line shows them */
    const char *summary;
    const char *description;
    const char *example;
    command_function *run;
    option_set options;  /* besides the universal ones and, if it has formats, those of output */
    size_t format_count; /* it writes the first so many formats */
    size_t least, most;  /* operands */
    operand_kind operands_are;
    bool searches; /* it has a time limit by default */
    bool on_grid;  /* -f, -k and -t may give several */
} command;

/* Command `index`, or NULL past the last. The first is the explorer, which needs no name. */
const command *command_of(size_t index);
fcidc_status command_find(const char *name, const command **found, fcidc_error *error);

/* All the options that it takes. */
option_set command_options(const command *chosen);

command_function run_explore, run_function, run_matrix, run_build, run_verify, run_align, run_ball,
    run_encode, run_decode, run_bounds, run_claims, run_length, run_optimal, run_table, run_help;

#endif
