#include "cli/args/options.h"

#include "app/state/settings.h"
#include "core/base/control.h"
#include "io/write/writer.h"

#include <fcidc/greedy.h>

#include <string.h>

enum {
    MAX_SCREEN_SIDE = 1000,
    MAX_SHARDS = 100000,
    MAX_MEGABYTES = 1 << 24,
    MAX_SECONDS = 1000000000
};

static const fcidc_choice *stride_choice(size_t index)
{
    static const fcidc_choice strides[] = {
        [FCIDC_BY_CANDIDATE] = {"candidate", "every candidate tried"},
        [FCIDC_BY_CODEWORD] = {"codeword", "only the words kept, dead ends and restarts"}};
    return index < COUNT_OF(strides) ? &strides[index] : NULL;
}

const fcidc_choice *option_function_choice(size_t index)
{
    fcidc_choice_list *const on_bits = fcidc_function_choices(&fcidc_binary);
    /* After the binary built-ins comes gc, which in the list for DNA has the index of vt. */
    return index == FCIDC_FUNCTION_CUSTOM ? fcidc_function_choices(&fcidc_dna)(FCIDC_FUNCTION_VT)
                                          : on_bits(index);
}

#define OWN_FUNCTION OPTION_FUNCTION, OPTION_FUNCTION_FILE

static const option options[OPTION_COUNT] = {
    [OPTION_FUNCTION] = {"function", "F", "an expression such as 'runs % 3', or built in",
                         .kind = TAKES_TEXT, 'f', "runs", option_function_choice},
    [OPTION_FUNCTION_FILE] = {"function-file", "FILE",
                              "a table of message and value; k follows from it", .kind = TAKES_FILE,
                              .excludes = OPTIONS(OPTION_FUNCTION)},
    [OPTION_ALPHABET] = {"alphabet", "A",
                         "unless a word, a file or gc tells it (dna also reads 0 to 3 as bases)",
                         .kind = TAKES_CHOICE, .choices = fcidc_alphabet_choice,
                         .noun = "alphabet"},
    [OPTION_METRIC] = {"metric", "M", "what an error is; a JSON code or a state tells its own",
                       .kind = TAKES_CHOICE, 0, "insdel", fcidc_metric_choice, "metric"},
    [OPTION_K] = {"message-length", "N", "bits or bases in a message", .kind = TAKES_NUMBER, 'k',
                  "4", .noun = "k", .low = 1, .high = FCIDC_MAX_K},
    [OPTION_T] = {"errors", "N", "errors to survive, as --metric counts them", .kind = TAKES_NUMBER,
                  't', "1", .noun = "t", .low = 1, .high = FCIDC_MAX_T},
    [OPTION_CONSTRUCTION] = {"construction", "C", "how the code is built", .kind = TAKES_CHOICE,
                             'c', "greedy-direct", fcidc_construction_choice, "construction"},
    [OPTION_R] = {"redundancy", "N", "exactly this many redundancy bits or bases",
                  .kind = TAKES_NUMBER, 'r', .noun = "r", .high = FCIDC_MAX_LENGTH},
    [OPTION_ROWS] = {"rows", "ORDER", "the order of the greedy's rows", .kind = TAKES_CHOICE, 0,
                     "counting", fcidc_row_order_choice, "row order"},
    [OPTION_CANDIDATES] = {"candidates", "ORDER", "the order of the greedy's candidates",
                           .kind = TAKES_CHOICE, 0, "counting", fcidc_candidate_order_choice,
                           "candidate order"},
    [OPTION_CODE] = {"code", "FILE", "a code of your own, in place of a construction",
                     .kind = TAKES_FILE,
                     .excludes = OPTIONS(OWN_FUNCTION, OPTION_CONSTRUCTION, OPTION_ROWS,
                                         OPTION_CANDIDATES)},
    [OPTION_SIZE] = {"size", "M", "the number of words in a uniform matrix", .kind = TAKES_NUMBER,
                     'M', .noun = "M", .low = 1, .high = FCIDC_MAX_CODE_SIZE,
                     .excludes = OPTIONS(OWN_FUNCTION, OPTION_CODE),
                     .needs = OPTIONS(OPTION_DISTANCE)},
    [OPTION_DISTANCE] = {"distance", "D", "the distance between those words", .kind = TAKES_NUMBER,
                         'd', .noun = "d", .high = FCIDC_MAX_ENTRY, .needs = OPTIONS(OPTION_SIZE)},
    [OPTION_MATRIX] = {"matrix", "FILE", "a matrix of distance requirements of your own",
                       .kind = TAKES_FILE,
                       .excludes = OPTIONS(OWN_FUNCTION, OPTION_CODE, OPTION_SIZE)},
    [OPTION_AT_LEAST] = {"at-least", "K", "the least length of that matrix's words",
                         .kind = TAKES_NUMBER, .high = FCIDC_MAX_LENGTH,
                         .needs = OPTIONS(OPTION_SIZE, OPTION_MATRIX)},
    [OPTION_DECIMAL] = {"decimal", "N", "words in files are decimal numbers of length N",
                        .kind = TAKES_NUMBER, .low = 1, .high = FCIDC_MAX_LENGTH,
                        .needs = OPTIONS(OPTION_FUNCTION_FILE, OPTION_CODE)},
    [OPTION_ONE_BASED] = {"one-based", NULL, "those numbers count from 1, as a graph's nodes do",
                          .kind = TAKES_NOTHING, .needs = OPTIONS(OPTION_DECIMAL)},
    [OPTION_COLUMNS] = {"columns", "NAMES", "a file's columns, such as word,value; - ignores one",
                        .kind = TAKES_TEXT, .needs = OPTIONS(OPTION_FUNCTION_FILE, OPTION_CODE)},
    [OPTION_LIST] = {"list", "NAME", "which of a file's named lists or [headings] to read",
                     .kind = TAKES_TEXT,
                     .needs = OPTIONS(OPTION_FUNCTION_FILE, OPTION_CODE, OPTION_MATRIX)},
    [OPTION_KIND] = {"kind", "KIND", "what the entries are", .kind = TAKES_CHOICE, 0, "distance",
                     fcidc_matrix_kind_choice, "kind of matrix"},
    [OPTION_OVER] = {"over", "ROWS", "what the rows are", .kind = TAKES_CHOICE, 0, "messages",
                     fcidc_matrix_over_choice, "set of rows"},
    [OPTION_ORDER] = {"order", "ORDER", "the order of the rows", .kind = TAKES_CHOICE, 0,
                      "counting", fcidc_matrix_order_choice, "order"},
    [OPTION_LARGEST_T] = {"largest-t", NULL, "also find the largest t that the code corrects",
                          .kind = TAKES_NOTHING},
    [OPTION_SUMMARY] = {"summary", NULL, "the figures alone, without the long list",
                        .kind = TAKES_NOTHING},
    [OPTION_TRACE] = {"trace", NULL, "also show the steps; in CSV, LaTeX and SVG, only them",
                      .kind = TAKES_NOTHING},
    [OPTION_STRIDE] = {"stride", "STEP", "what a line of the trace is", .kind = TAKES_CHOICE, 0,
                       "candidate", stride_choice, "stride", .needs = OPTIONS(OPTION_TRACE)},
    [OPTION_INDEX] = {"index", "N", "which optimal alignment, fewest crossings first",
                      .kind = TAKES_NUMBER, 0, "1", .low = 1, .high = INT64_MAX},
    [OPTION_LCS_TABLE] = {"lcs-table", NULL, "the LCS table, with the matches marked",
                          .kind = TAKES_NOTHING},
    [OPTION_INPUT] = {"input", "FILE", "many words: lines, FASTA or FASTQ, gzipped or not",
                      .kind = TAKES_FILE, .excludes = OPTIONS(OPTION_ALL, OPTION_SIMULATE)},
    [OPTION_NOISE] = {"noise", "N", "make N random errors, from --seed", .kind = TAKES_NUMBER,
                      .high = FCIDC_MAX_LENGTH},
    [OPTION_ALL] = {"all", NULL, "try every pattern of up to t errors on every codeword",
                    .kind = TAKES_NOTHING},
    [OPTION_SIMULATE] = {"simulate", "D,I,S",
                         "try these rates of deletion, insertion, substitution", .kind = TAKES_TEXT,
                         .excludes = OPTIONS(OPTION_ALL)},
    [OPTION_TRIALS] = {"trials", "N", "random messages to simulate", .kind = TAKES_NUMBER, 0,
                       "10000", .low = 1, .high = UINT32_MAX, .needs = OPTIONS(OPTION_SIMULATE)},
    [OPTION_FINGERPRINT] = {"fingerprint", "HEX", "refuse unless the code has this fingerprint",
                            .kind = TAKES_FINGERPRINT},
    [OPTION_FORMULAS] = {"formulas", NULL, "show each formula with its numbers and conditions",
                         .kind = TAKES_NOTHING},
    [OPTION_DIMACS] = {"dimacs", "FILE", "write the instance of length -r for any SAT solver",
                       .kind = TAKES_FILE, .excludes = OPTIONS(OPTION_MODEL),
                       .needs = OPTIONS(OPTION_R)},
    [OPTION_SUBSET] = {"subset", "FILE", "only for the messages of this result's certificate",
                       .kind = TAKES_FILE, .needs = OPTIONS(OPTION_DIMACS)},
    [OPTION_MODEL] = {"model", "FILE", "turn a solver's answer into a verified code",
                      .kind = TAKES_FILE, .needs = OPTIONS(OPTION_R)},
    [OPTION_STATE] = {"state", "FILE", "save each cell here as it ends, and resume from it",
                      .kind = TAKES_FILE},
    [OPTION_SHARD] = {"shard", "I/N", "do only part I of N of the cells", .kind = TAKES_PAIR,
                      .low = 1, .high = MAX_SHARDS},
    [OPTION_MERGE] = {"merge", NULL, "search nothing: combine the state files named",
                      .kind = TAKES_NOTHING, .excludes = OPTIONS(OPTION_SHARD)},
    [OPTION_CODES] = {"codes", "FOLDER", "write each cell's code there, as CSV for verify",
                      .kind = TAKES_FILE},
    [OPTION_ANSWERS] = {"answers", NULL, "with the hints, answers and solutions",
                        .kind = TAKES_NOTHING},
    [OPTION_LESSON] = {"lesson", "NAME", "start a built-in lesson, or one from a file",
                       .kind = TAKES_TEXT},
    [OPTION_SCRIPT] = {"script", "FILE", "run these explorer commands at the start",
                       .kind = TAKES_FILE},
    [OPTION_PRESENT] = {"present", "SOCKET", "also show a class your screen, by this Unix socket",
                        .kind = TAKES_FILE, .excludes = OPTIONS(OPTION_FOLLOW, OPTION_RENDER)},
    [OPTION_FOLLOW] = {"follow", "SOCKET", "show what the presenter on that socket shows",
                       .kind = TAKES_FILE, .excludes = OPTIONS(OPTION_LESSON, OPTION_SCRIPT)},
    [OPTION_RENDER] = {"render", "WxH", "print the screen as text, at this size, and end",
                       .kind = TAKES_PAIR, .low = 1, .high = MAX_SCREEN_SIDE},
    [OPTION_THEME] = {"theme", "THEME", "the colours", .kind = TAKES_CHOICE,
                      .choices = theme_choice, .noun = "theme"},
    [OPTION_NO_MOUSE] = {"no-mouse", NULL, "leave the mouse to the terminal",
                         .kind = TAKES_NOTHING},
    [OPTION_FORMAT] = {"format", "F", "the form of the result", .kind = TAKES_CHOICE, 0, "text",
                       format_choice, "format"},
    [OPTION_OUTPUT] = {"output", "FILE", "write the result there, whole or not at all",
                       .kind = TAKES_FILE, 'o'},
    [OPTION_TIME_LIMIT] = {"time-limit", "SECONDS",
                           "stop then and print what is known (searches: 60)",
                           .kind = TAKES_SECONDS, .high = MAX_SECONDS},
    [OPTION_MEMORY_LIMIT] = {"memory-limit", "MB", "refuse work that needs more",
                             .kind = TAKES_NUMBER, 0, "2048", .low = 1, .high = MAX_MEGABYTES},
    [OPTION_THREADS] = {"threads", "N", "threads to use (default: one a core)",
                        .kind = TAKES_NUMBER, .low = 1, .high = CONTROL_MAX_THREADS},
    [OPTION_SEED] = {"seed", "N", "the seed of every random choice", .kind = TAKES_NUMBER, 0, "0",
                     .high = UINT64_MAX},
    [OPTION_ASCII] = {"ascii", NULL, "use only ASCII, whatever the locale", .kind = TAKES_NOTHING},
    [OPTION_RESTRICTED] = {"restricted", NULL,
                           "for guests: no files; time, memory and threads capped",
                           .kind = TAKES_NOTHING},
    [OPTION_HELP] = {"help", NULL, "explain the program, or the command", .kind = TAKES_NOTHING,
                     'h'},
    [OPTION_VERSION] = {"version", NULL, "print the version", .kind = TAKES_NOTHING},
};

const option *option_of(option_id id)
{
    return &options[id];
}

bool option_is_in(option_id id, option_list list)
{
    for (; list != NULL && *list != OPTION_COUNT; list++) {
        if (*list == id) {
            return true;
        }
    }
    return false;
}

option_spelling option_spell(option_id id)
{
    option_spelling spelling;
    if (options[id].letter != 0) {
        snprintf(spelling.text, sizeof spelling.text, "-%c", options[id].letter);
    } else {
        snprintf(spelling.text, sizeof spelling.text, "--%s", options[id].name);
    }
    return spelling;
}

bool option_find(const char *typed, option_id *id)
{
    for (*id = 0; *id < OPTION_COUNT; (*id)++) {
        if (strcmp(typed, option_spell(*id).text) == 0 ||
            (strncmp(typed, "--", 2) == 0 && strcmp(typed + 2, options[*id].name) == 0)) {
            return true;
        }
    }
    return false;
}
