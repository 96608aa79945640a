/* What parsing, help and completion know of a command. */
#ifndef CLI_ARGS_COMMAND_H
#define CLI_ARGS_COMMAND_H

#include "cli/args/options.h"
#include "io/write/writer.h"

typedef struct invocation invocation;

/* A failure is described in the invocation's error; any other exit status goes in its verdict. */
typedef fcidc_status command_function(invocation *work);

typedef enum {
    OPERANDS_WORDS,
    OPERANDS_FILES,
    OPERANDS_WORDS_OR_FILES,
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
    unsigned max_k;    /* if it takes longer messages than a table holds */
    bool searches;     /* it has a time limit by default */
    bool on_grid;      /* -f, -k and -t may give several */
    const char *topic; /* the heading of a list that ends its help, or NULL */
    fcidc_choice_list *topic_choices;
} command;

/* A list of commands starts with the explorer, which needs no name, and ends with a NULL name. */
fcidc_status command_find(const command *commands, const char *name, const command **found,
                          fcidc_error *error);

/* All the options that it takes. */
option_set command_options(const command *chosen);

#endif
