/* Parsing the command line. A `command` describes what one subcommand accepts. A `request` is
 * the arguments, parsed and checked against that and against the table of options. */
#ifndef CLI_ARGS_REQUEST_H
#define CLI_ARGS_REQUEST_H

#include "cli/args/options.h"
#include "io/write/writer.h"

typedef struct invocation invocation;

/* Runs a command. On failure it fills the invocation's `error`. A command that succeeds but
 * should not exit with 0, as for an invalid code, sets the invocation's `verdict`. */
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
    option_list options; /* its own; see command_general_options for the rest */
    size_t format_count; /* it writes the output_formats below this number */
    size_t least, most;  /* how many operands it takes */
    operand_kind operands_are;
    unsigned max_k;    /* its limit on -k, if above FCIDC_MAX_K; otherwise 0 */
    bool searches;     /* it has a time limit by default */
    bool on_grid;      /* -f, -k and -t may each give a list, as for table */
    const char *topic; /* the heading of a list that ends its help, or NULL */
    fcidc_choice_list *topic_choices;
} command;

/* A list of commands starts with the explorer, which needs no name, and ends with a NULL name. */
fcidc_status command_find(const command *commands, const char *name, const command **found,
                          fcidc_error *error);

/* What a command takes besides its own options: the universal ones, and those of output if it has
 * formats. */
option_list command_general_options(const command *chosen);

/* Whether the option is one of its own or a general one. */
bool command_takes(const command *chosen, option_id id);

enum { REQUEST_MAX_FUNCTIONS = 64 };

/* The value of one option, or its default if it was not given. */
typedef struct {
    bool given;
    const char *text;
    /* Also the index of a choice, or the first of a pair. For the -k and -t of a command that is
     * `on_grid`, a set: bit n stands for the number n. */
    uint64_t number;
    uint64_t second; /* of a pair */
    double seconds;
} option_value;

typedef struct {
    const command *commands; /* all that there are */
    const command *command;
    bool command_named;
    option_value values[OPTION_COUNT];
    const char *functions[REQUEST_MAX_FUNCTIONS]; /* every -f; only table uses more than the last */
    size_t function_count;
    const char **operands;
    size_t operand_count;
} request;

/* Whether it succeeds or not, end with request_free. */
fcidc_status request_parse(request *asked, const command *commands, int argc, char **argv,
                           fcidc_error *error);
void request_free(request *asked);

/* Whether the text has only symbols, and the marks that divide message from redundancy. */
bool request_is_word(const char *text);

/* Whether an operand names a file. For a command that takes words or files, a text that could be
 * a word counts as one. */
bool request_operand_is_file(const request *asked, size_t index);

bool request_has_any(const request *asked, option_list options);

/* Fails if one of `options` was given. The message is that option, a space and `why`. */
fcidc_status request_refuse(const request *asked, option_list options, const char *why,
                            fcidc_error *error);

#endif
