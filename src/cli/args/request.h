/* The command line, parsed and checked against the options and commands. */
#ifndef CLI_ARGS_REQUEST_H
#define CLI_ARGS_REQUEST_H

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
    option_list options; /* besides the universal ones and, if it has formats, those of output */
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

/* What a command takes besides its own options: the universal ones, and those of output if it has
 * formats. */
option_list command_general_options(const command *chosen);

/* Whether the option is one of its own or a general one. */
bool command_takes(const command *chosen, option_id id);

enum { REQUEST_MAX_FUNCTIONS = 64 };

/* Where an option is not given, these hold its default. */
typedef struct {
    bool given;
    const char *text;
    uint64_t number; /* also a choice, the first of a pair, or on a grid a bit for each number */
    uint64_t second;
    double seconds;
} option_value;

typedef struct {
    const command *commands; /* all that there are */
    const command *command;
    bool command_named;
    option_value values[OPTION_COUNT];
    const char *functions[REQUEST_MAX_FUNCTIONS]; /* every -f; off a grid the last one counts */
    size_t function_count;
    const char **operands;
    size_t operand_count;
} request;

/* Whether it succeeds or not, end with request_free. */
fcidc_status request_parse(request *asked, const command *commands, int argc, char **argv,
                           fcidc_error *error);
void request_free(request *asked);

/* Whether the text has only what words are made of: symbols and the marks of a split. */
bool request_is_word(const char *text);

/* Where either may stand, a text that could be a word is one. */
bool request_operand_is_file(const request *asked, size_t index);

bool request_has_any(const request *asked, option_list options);

/* Fails if one of `options` was given: "-k " and then `why`. */
fcidc_status request_refuse(const request *asked, option_list options, const char *why,
                            fcidc_error *error);

#endif
