#include "cli/commands/command_list.h"

#include "app/state/state.h"

#include <fcidc/bounds.h>
#include <fcidc/codec.h>
#include <fcidc/matrix.h>

enum { UP_TO_CSV = FORMAT_CSV + 1, UP_TO_LATEX = FORMAT_LATEX + 1, ALL_FORMATS = FORMAT_SVG + 1 };

const command command_list[] = {
    {"explore", "[FILE]", "the explorer; this is what runs with no command",
     "Opens the explorer, in which ? lists the keys, on a saved state or a lesson if FILE is "
     "given. With --render, or with no terminal, it prints the screen as text.",
     "fcidc -f vt -k 6 -c greedy-type1", .run = run_explore, .most = 1, .max_k = STATE_MAX_K,
     .operands_are = OPERANDS_FILES,
     .options = OPTIONS(CODE_OPTIONS, REQUIREMENT_OPTIONS, EXPLORER_OPTIONS)},
    {"function", "[X]", "a function's values, classes and function balls",
     "Shows each value with its class, λ, and whether the function balls of radius 2t are "
     "contiguous; then the ball of every message, or of X alone.",
     "fcidc function -f 'weight / 2' -k 6 --summary", .run = run_function,
     .options = OPTIONS(FUNCTION_OPTIONS, OPTION_SUMMARY), .format_count = ALL_FORMATS, .most = 1,
     .topic = "Functions", .topic_choices = option_function_choice},
    {"matrix", "", "a matrix of distances, requirements or losses",
     "Prints a matrix; in SVG, as a heatmap. The kinds encoded, loss and slack are those of the "
     "code from -c or --code. --summary covers all ordered pairs without storing them.",
     "fcidc matrix --kind loss -c greedy-type1 --format svg -o loss.svg", .run = run_matrix,
     .options = OPTIONS(CODE_OPTIONS, OPTION_KIND, OPTION_OVER, OPTION_ORDER, OPTION_SUMMARY),
     .format_count = ALL_FORMATS, .topic = "Kinds", .topic_choices = fcidc_matrix_kind_choice},
    {"build", "", "construct a code, then verify it",
     "Builds a code and verifies it; an invalid one is printed too, with status 1. With -M and -d, "
     "or --matrix, it runs the greedy on that matrix.",
     "fcidc build -f runs -k 6 -t 1 --format csv -o code.csv", .run = run_build,
     .options = OPTIONS(FUNCTION_OPTIONS, RECIPE_OPTIONS, REQUIREMENT_OPTIONS, OPTION_SUMMARY,
                        OPTION_TRACE, OPTION_STRIDE),
     .format_count = ALL_FORMATS, .topic = "Constructions",
     .topic_choices = fcidc_construction_choice},
    {"verify", "FILE", "check a code, and name a pair that fails",
     "Checks that words of different values are at least 2t + 2 apart, or under substitutions "
     "2t + 1. FILE is a code as build "
     "writes it, or a bare list of words, each then its own value, such as barcodes in FASTA or a "
     "sample sheet; - is standard input. It may also be a saved state, or the text that a guest "
     "was given on leaving. A rule is proved for every k, or with -k checked at that "
     "k.",
     "fcidc verify code.csv -t 1", .run = run_verify,
     .options = OPTIONS(OPTION_K, OPTION_T, OPTION_R, OPTION_ALPHABET, OPTION_METRIC,
                        READING_OPTIONS, OPTION_LARGEST_T),
     .format_count = UP_TO_LATEX, .least = 1, .most = 1, .operands_are = OPERANDS_FILES},
    {"align", "A B", "an optimal alignment of two words",
     "Aligns two words, each given as it is or in a file such as FASTA. A comma, | or │ splits "
     "each into message and redundancy, A = x,p and B = y,q, and brings in the cross-block "
     "loss. With -t the distance is set against 2t + 2. Under substitutions each place "
     "is compared with itself, and the distance with 2t + 1.",
     "fcidc align 0000,101110 1111,000000 -t 4", .run = run_align,
     .options = OPTIONS(OPTION_ALPHABET, OPTION_METRIC, OPTION_T, OPTION_INDEX, OPTION_LCS_TABLE),
     .format_count = ALL_FORMATS, .least = 2, .most = 2, .operands_are = OPERANDS_WORDS_OR_FILES},
    {"loss", "", "the cross-block loss of a code, and its fatal pairs",
     "Counts the pairs of different value by their loss, d(x,y) + d(p,q) − d(xp,yq). A pair is "
     "fatal if it is at least 2t + 2 apart with the blocks aligned separately, but closer "
     "joined. At the time limit or Ctrl-C it prints a random sample instead. Under "
     "substitutions nothing is lost.",
     "fcidc loss -f runs -k 4 -c greedy-type1", .run = run_loss, .options = OPTIONS(CODE_OPTIONS),
     .format_count = ALL_FORMATS, .topic = "Constructions",
     .topic_choices = fcidc_construction_choice},
    {"ball", "X", "the words that errors make of a word, and its ball",
     "Counts and lists the words that t deletions make of X, those that t insertions make, and "
     "those of its length within distance 2t. Under substitutions, the words within t and "
     "within 2t.",
     "fcidc ball 0110 -t 1", .run = run_ball,
     .options = OPTIONS(OPTION_ALPHABET, OPTION_METRIC, OPTION_T, OPTION_SUMMARY),
     .format_count = UP_TO_LATEX, .least = 1, .most = 1},
    {"encode", "[X]", "the codeword of a message, or of each in a file",
     "Prints the codeword of X, whose length is k. With --noise the first line is the word as it "
     "arrives. With --input it writes the form that it read. For messages of over 20 bits or 10 "
     "bases, give -c rule, append or runs-residue.",
     "fcidc encode 0110 --noise 1 --seed 7", .run = run_encode,
     .options = OPTIONS(CODE_OPTIONS, OPTION_INPUT, OPTION_NOISE, OPTION_FINGERPRINT),
     .format_count = UP_TO_CSV, .most = 1, .max_k = FCIDC_MAX_MESSAGE},
    {"decode", "[W]", "the value of a received word, or of each in a file",
     "Finds the codewords within t errors of W and gives their value; status 1 if there are none "
     "or they disagree. Give the options that the word was encoded with, and to be sure of them, "
     "the fingerprint that encode printed. With --input it writes each word's name, outcome and "
     "value.",
     "fcidc decode 011001 -k 4", .run = run_decode,
     .options = OPTIONS(CODE_OPTIONS, OPTION_INPUT, OPTION_ALL, OPTION_SIMULATE, OPTION_TRIALS,
                        OPTION_FINGERPRINT),
     .format_count = UP_TO_CSV, .most = 1, .max_k = FCIDC_MAX_MESSAGE},
    {"bounds", "[NAME...]", "lower and upper bounds on the redundancy",
     "Evaluates every bound that applies, tries every construction and a short search, and gives "
     "the best interval beside the cost of protecting the whole message. A NAME opens that bound's "
     "formula.",
     "fcidc bounds -f runs -k 8 -t 2", .run = run_bounds,
     .options = OPTIONS(FUNCTION_OPTIONS, OPTION_FORMULAS), .format_count = UP_TO_LATEX,
     .most = SIZE_MAX, .operands_are = OPERANDS_BOUNDS, .max_k = FCIDC_MAX_BOUND_K},
    {"claims", "[ID...]", "the paper's statements, checked by computation",
     "Checks every statement, or those numbered, over a stated range, and gives a smallest "
     "counterexample where one fails. The status is 0 whatever the verdicts.",
     "fcidc claims 5.5 3.39", .run = run_claims, .options = OPTIONS(OPTION_METRIC),
     .format_count = UP_TO_LATEX, .most = SIZE_MAX, .operands_are = OPERANDS_CLAIMS},
    {"length", "", "the shortest words that meet a matrix of requirements",
     "Searches for N⁽¹⁾ of the matrix from -M and -d or from --matrix; with --at-least, for N⁽²⁾.",
     "fcidc length -M 10 -d 4", .run = run_length,
     .options =
         OPTIONS(REQUIREMENT_OPTIONS, OPTION_LIST, OPTION_ALPHABET, OPTION_METRIC, OPTION_SUMMARY),
     .format_count = ALL_FORMATS, .searches = true},
    {"optimal", "", "the optimal redundancy, with a code",
     "Narrows a proved lower bound and a verified code until they meet; at the time limit or "
     "Ctrl-C it prints the best so far. With -r it decides that one length.",
     "fcidc optimal -f maxrun -k 6 -t 2", .run = run_optimal,
     .options = OPTIONS(FUNCTION_OPTIONS, OPTION_R, OPTION_SUMMARY, OPTION_DIMACS, OPTION_SUBSET,
                        OPTION_MODEL),
     .format_count = ALL_FORMATS, .searches = true},
    {"rule", "", "a small table that is a code for every k, with its proof",
     "Finds a short rule for runs, weight, gc, an expression of one of them, or a threshold such "
     "as 'maxrun > 3', proves it valid for every k, and gives a lower bound with the k from which "
     "it "
     "holds. Its JSON is a file for verify and --code.",
     "fcidc rule -f runs -t 2 -o rule.json", .run = run_rule,
     .options = OPTIONS(OPTION_FUNCTION, OPTION_ALPHABET, OPTION_METRIC, OPTION_T),
     .format_count = ALL_FORMATS},
    {"table", "[STATE...]", "the optimal redundancy over a grid of f, k and t",
     "Runs optimal on each cell, with the time limit for each. -k and -t take ranges and lists, "
     "such as 2..6,8, and -f a list. With --state, a cell left open is tried again only under a "
     "longer time limit.",
     "fcidc table -f vt,runs -k 2..6 -t 1..2 --state grid.jsonl", .run = run_table,
     .options = OPTIONS(FUNCTION_OPTIONS, OPTION_STATE, OPTION_SHARD, OPTION_MERGE, OPTION_CODES),
     .format_count = UP_TO_LATEX, .most = SIZE_MAX, .operands_are = OPERANDS_FILES,
     .on_grid = true},
    {"check", "LESSON...", "run a lesson with no screen, and list its faults",
     "Runs every step, fact, goal and solution of each lesson, a file or a built-in name, and "
     "lists "
     "every fault with its line; status 1 if there is one.",
     "fcidc check distance", .run = run_check, .format_count = FORMAT_JSON + 1, .least = 1,
     .most = SIZE_MAX, .operands_are = OPERANDS_FILES},
    {"handout", "LESSON", "a lesson as one HTML page, for the screen or for paper",
     "Writes each step's screen in colour, with its caption, question or exercise. The page needs "
     "no other file. Hints, answers and solutions are left out unless --answers is given.",
     "fcidc handout distance -o distance.html", .run = run_handout,
     .options = OPTIONS(OPTION_ANSWERS, OPTION_OUTPUT), .least = 1, .most = 1,
     .operands_are = OPERANDS_FILES},
    {"help", "[COMMAND]", "explain a command and its options",
     "Explains the program, or one command.", "fcidc help build", .run = run_help, .most = 1,
     .operands_are = OPERANDS_COMMANDS},
    {0},
};
