/* The command line, parsed and checked against the options and commands. */
#ifndef CLI_ARGS_REQUEST_H
#define CLI_ARGS_REQUEST_H

#include "cli/args/command.h"

enum { REQUEST_MAX_FUNCTIONS = 64 };

/* Where an option is not given, these hold its default. */
typedef struct {
    const char *text;
    uint64_t number; /* also a choice, the first of a pair, or on a grid a bit for each number */
    uint64_t second;
    double seconds;
} option_value;

typedef struct {
    const command *commands; /* all that there are */
    const command *command;
    bool command_named;
    option_set given;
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

/* Fails if one of `options` was given: "-k " and then `why`. */
fcidc_status request_refuse(const request *asked, option_set options, const char *why,
                            fcidc_error *error);

#endif
