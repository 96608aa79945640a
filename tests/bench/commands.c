/* Whole commands, from the start of the process to its end. */
#include "bench/baseline.h"
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/error.h"
#include "core/metric/bits.h"

#include <fcidc/construct.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef enum { SUMMARY, DISTANCES, BUILD } command_kind;

typedef struct {
    const char *function;
    command_kind kind;
    unsigned k, t;
    fcidc_construction construction;
    double seconds, megabytes; /* the target; 0 MB for none */
} command_case;

typedef struct {
    char text[96];
} command_text;

static command_text arguments_of(const command_case *command)
{
    command_text arguments;
    if (command->kind == BUILD) {
        snprintf(arguments.text, sizeof arguments.text, "build -c %s -k %u -t %u --summary",
                 fcidc_construction_choice(command->construction)->name, command->k, command->t);
    } else if (command->kind == DISTANCES) {
        snprintf(arguments.text, sizeof arguments.text, "matrix -f %s -k %u --over values",
                 command->function, command->k);
    } else {
        snprintf(arguments.text, sizeof arguments.text, "matrix -k %u --summary", command->k);
    }
    return arguments;
}

static measurement run_program(const char *arguments, const bench_options *options)
{
    char line[1024];
    const int length = snprintf(line, sizeof line, "exec '%s' %s --threads %u", options->program,
                                arguments, options->threads);
    insist(length < (int)sizeof line, "the program's path is too long");
    return measure_command(line);
}

static measurement run_command(const command_case *command, const bench_options *options)
{
    return run_program(arguments_of(command).text, options);
}

/* Checking the code by pairs, and one comparison for each candidate that first fit passed over at
 * the final length: the least that a plain program would do. */
static double plain_build(const command_case *command, const fcidc_function *function)
{
    const fcidc_recipe recipe = {.construction = command->construction, .t = command->t};
    fcidc_code *code = NULL;
    insist(fcidc_construct(function, &recipe, NULL, &code, NULL) == FCIDC_OK, "building a code");
    const unsigned r = fcidc_code_r(code);
    const uint64_t *words = fcidc_code_words(code);
    const double by_codeword = scalar_seconds(fcidc_code_length(code));
    double seconds = differing_pairs(function) * by_codeword;
    if (command->construction == FCIDC_GREEDY_DIRECT) {
        for (size_t x = 0; x < fcidc_code_size(code); x++) {
            seconds += (double)(words[x] & bits_mask(r)) * by_codeword;
        }
    } else if (command->construction == FCIDC_GREEDY_VALUES) {
        const double by_redundancy = scalar_seconds(r);
        for (uint32_t value = 0; value < fcidc_function_value_count(function); value++) {
            const uint64_t word = words[fcidc_function_representative(function, value).bits];
            seconds += (double)(word & bits_mask(r)) * by_redundancy;
        }
    }
    fcidc_code_release(code);
    return seconds;
}

static double plain_seconds(const void *argument)
{
    const command_case *command = argument;
    if (command->kind == SUMMARY) {
        return exp2(2 * command->k - 1) * scalar_seconds(command->k);
    }
    fcidc_function *function = NULL;
    insist(fcidc_function_new(command->function, command->k, NULL, &function, NULL) == FCIDC_OK,
           "tabulating a function");
    const double seconds = command->kind == BUILD
                               ? plain_build(command, function)
                               : differing_pairs(function) * scalar_seconds(command->k);
    fcidc_function_release(function);
    return seconds;
}

void bench_commands(const bench_options *options)
{
    static const command_case commands[] = {
        {"runs", SUMMARY, 16, 1, 0, 0.5, 50},
        {"runs", BUILD, 20, 1, FCIDC_RUNS_RESIDUE, 1, 0},
        {"runs", BUILD, 16, 1, FCIDC_GREEDY_DIRECT, 1, 0},
        {"runs", BUILD, 12, 2, FCIDC_GREEDY_DIRECT, 1, 0},
        {"runs", BUILD, 10, 1, FCIDC_GREEDY_VALUES, 0.5, 0},
        {"vt", DISTANCES, 20, 1, 0, 1, 0},
        {"runs", DISTANCES, 20, 1, 0, 1, 0},
        {"maxrun", DISTANCES, 20, 1, 0, 1, 0},
        {"weight", DISTANCES, 20, 1, 0, 1, 0},
    };
    printf("%-43s %7s %7s %9s %8s %6s  %s\n", "Command", "seconds", "CPU", "baseline", "gain", "MB",
           "target");
    for (const command_case *each = commands; each < commands + COUNT_OF(commands); each++) {
        const measurement run = run_command(each, options);
        const double baseline = measure_work(plain_seconds, each).value;
        printf("%-43s %7.3f %7.3f %9.2f %7.0fx %6.1f  %g s", arguments_of(each).text, run.value,
               run.cpu_seconds, baseline, baseline / run.value, run.megabytes, each->seconds);
        if (each->megabytes > 0) {
            printf(", %g MB", each->megabytes);
        }
        printf(" %s\n", verdict_on(run.value < each->seconds &&
                                   (each->megabytes == 0 || run.megabytes < each->megabytes)));
    }
}

void bench_greedy(const bench_options *options)
{
    static const struct {
        unsigned k;
        double seconds; /* the target; 0 for none */
    } sizes[] = {{8, 0}, {9, 2}, {10, 20}};
    printf("%-43s %7s %7s %6s  %s\n", "The paper's greedy", "seconds", "CPU", "MB", "target");
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const command_case command = {"runs",           BUILD, sizes[i].k, 1, FCIDC_GREEDY_TYPE2,
                                      sizes[i].seconds, 0};
        const measurement run = run_command(&command, options);
        printf("%-43s %7.3f %7.3f %6.1f", arguments_of(&command).text, run.value, run.cpu_seconds,
               run.megabytes);
        if (command.seconds > 0) {
            printf("  %g s %s", command.seconds, verdict_on(run.value < command.seconds));
        }
        putchar('\n');
    }
}

void bench_growth(const bench_options *options)
{
    enum { SMALL_K = 16 };
    static const command_case commands[] = {
        {"runs", SUMMARY, FCIDC_MAX_K, 1, 0, 0, 0},
        {"runs", BUILD, FCIDC_MAX_K, 1, FCIDC_RUNS_RESIDUE, 0, 0},
        {"runs", BUILD, FCIDC_MAX_K, 1, FCIDC_GREEDY_DIRECT, 0, 0},
        {"runs", DISTANCES, FCIDC_MAX_K, 1, 0, 0, 0},
    };
    printf("%-43s %7s %6s %7s %7s %7s\n", "Growth from k = 16", "CPU", "MB", "time", "memory",
           "job");
    for (const command_case *large = commands; large < commands + COUNT_OF(commands); large++) {
        command_case small = *large;
        small.k = SMALL_K;
        const measurement before = run_command(&small, options);
        const measurement after = run_command(large, options);
        /* The bits of all pairs for a summary, and otherwise the bits of all messages. */
        const double job =
            exp2((large->kind == SUMMARY ? 2 : 1) * (large->k - small.k)) * large->k / small.k;
        const double time = after.cpu_seconds / before.cpu_seconds;
        const double memory = after.megabytes / before.megabytes;
        printf("%-43s %7.3f %6.1f %6.1fx %6.1fx %6.0fx  %s\n", arguments_of(large).text,
               after.cpu_seconds, after.megabytes, time, memory, job,
               verdict_on(time <= job && memory <= job));
    }
}

#define RANDOM_WORD "0110001100000011001111001011010010100011100010011100001101011010"

void bench_slowest(const bench_options *options)
{
    static const char *const commands[] = {
        "matrix -k 16 --kind loss --over values",
        "decode --all -k 16 -t 1",
        "decode --all -k 12 -t 2",
        "ball -t 12 --summary " RANDOM_WORD,
        "ball -t 16 --summary " RANDOM_WORD,
    };
    printf("%-43s %7s %7s %6s\n", "Slow work that has no target", "seconds", "CPU", "MB");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const measurement run = run_program(commands[i], options);
        printf("%-40.40s%-3s %7.3f %7.3f %6.1f\n", commands[i],
               strlen(commands[i]) > 40 ? "..." : "", run.value, run.cpu_seconds, run.megabytes);
    }
}
