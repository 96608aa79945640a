/* The one table of options, which parsing, help and completion all read. To add an option, give
 * it an id here and a row in options.c, and name it in the commands that take it. */
#ifndef CLI_ARGS_OPTIONS_H
#define CLI_ARGS_OPTIONS_H

#include <fcidc/base.h>

/* In the order of the help. */
typedef enum {
    OPTION_FUNCTION,
    OPTION_FUNCTION_FILE,
    OPTION_ALPHABET,
    OPTION_METRIC,
    OPTION_K,
    OPTION_T,
    OPTION_CONSTRUCTION,
    OPTION_R,
    OPTION_ROWS,
    OPTION_CANDIDATES,
    OPTION_CODE,
    OPTION_SIZE,
    OPTION_DISTANCE,
    OPTION_MATRIX,
    OPTION_AT_LEAST,
    OPTION_DECIMAL,
    OPTION_ONE_BASED,
    OPTION_COLUMNS,
    OPTION_LIST,
    OPTION_KIND,
    OPTION_OVER,
    OPTION_ORDER,
    OPTION_LARGEST_T,
    OPTION_SUMMARY,
    OPTION_TRACE,
    OPTION_STRIDE,
    OPTION_INDEX,
    OPTION_LCS_TABLE,
    OPTION_INPUT,
    OPTION_NOISE,
    OPTION_ALL,
    OPTION_SIMULATE,
    OPTION_TRIALS,
    OPTION_FINGERPRINT,
    OPTION_FORMULAS,
    OPTION_DIMACS,
    OPTION_SUBSET,
    OPTION_MODEL,
    OPTION_STATE,
    OPTION_SHARD,
    OPTION_MERGE,
    OPTION_CODES,
    OPTION_ANSWERS,
    OPTION_LESSON,
    OPTION_SCRIPT,
    OPTION_PRESENT,
    OPTION_FOLLOW,
    OPTION_RENDER,
    OPTION_THEME,
    OPTION_NO_MOUSE,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_TIME_LIMIT,
    OPTION_MEMORY_LIMIT,
    OPTION_THREADS,
    OPTION_SEED,
    OPTION_ASCII,
    OPTION_RESTRICTED,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option_id;

/* Some options, in any order, as in OPTIONS(OPTION_K, OUTPUT_OPTIONS). OPTION_COUNT ends the list,
 * and NULL is the empty one. A list written inside a function lives until its block ends. */
typedef const option_id *option_list;

#define OPTIONS(...) ((const option_id[]){__VA_ARGS__, OPTION_COUNT})

bool option_is_in(option_id id, option_list list);

/* Groups of options that go together, for use inside OPTIONS. */
#define READING_OPTIONS OPTION_DECIMAL, OPTION_ONE_BASED, OPTION_COLUMNS, OPTION_LIST
#define FUNCTION_OPTIONS                                                                           \
    OPTION_FUNCTION, OPTION_FUNCTION_FILE, OPTION_ALPHABET, OPTION_METRIC, OPTION_K, OPTION_T,     \
        READING_OPTIONS
#define RECIPE_OPTIONS OPTION_CONSTRUCTION, OPTION_R, OPTION_ROWS, OPTION_CANDIDATES
#define CODE_OPTIONS FUNCTION_OPTIONS, RECIPE_OPTIONS, OPTION_CODE
#define REQUIREMENT_OPTIONS OPTION_SIZE, OPTION_DISTANCE, OPTION_MATRIX, OPTION_AT_LEAST
#define EXPLORER_OPTIONS                                                                           \
    OPTION_LESSON, OPTION_SCRIPT, OPTION_RENDER, OPTION_PRESENT, OPTION_FOLLOW, OPTION_THEME,      \
        OPTION_NO_MOUSE
#define INPUT_FILE_OPTIONS                                                                         \
    OPTION_FUNCTION_FILE, OPTION_CODE, OPTION_MATRIX, OPTION_INPUT, OPTION_SUBSET, OPTION_MODEL,   \
        OPTION_SCRIPT
#define OUTPUT_OPTIONS OPTION_FORMAT, OPTION_OUTPUT
#define UNIVERSAL_OPTIONS                                                                          \
    OPTION_TIME_LIMIT, OPTION_MEMORY_LIMIT, OPTION_THREADS, OPTION_SEED, OPTION_ASCII,             \
        OPTION_RESTRICTED, OPTION_HELP, OPTION_VERSION

typedef enum {
    TAKES_NOTHING,
    TAKES_TEXT, /* any text; its choices, if it has any, are only suggestions */
    TAKES_FILE,
    TAKES_CHOICE,
    TAKES_NUMBER,
    TAKES_SECONDS,
    TAKES_FINGERPRINT,
    TAKES_PAIR /* two numbers, joined by the second character of the placeholder: I/N */
} option_kind;

typedef struct {
    const char *name;
    const char *placeholder; /* for its value in the help, such as FILE; NULL if it takes none */
    const char *help;
    option_kind kind;
    char letter;          /* 0 if it has no short form */
    const char *fallback; /* the default, as it would be typed */
    fcidc_choice_list *choices;
    const char *noun;     /* what errors call its value; NULL to use the option itself */
    uint64_t low, high;   /* the range of a number */
    option_list excludes; /* none of these may be given with it */
    option_list needs;    /* at least one of these, among those that the command takes */
} option;

const option *option_of(option_id id);

typedef struct {
    char text[32];
} option_spelling;

/* As it is usually typed: "-k" or "--kind". */
option_spelling option_spell(option_id id);

/* The built-in functions of both alphabets. */
const fcidc_choice *option_function_choice(size_t index);

/* Finds "-k" or "--kind", typed in full. */
bool option_find(const char *typed, option_id *id);

#endif
