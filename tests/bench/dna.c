/* Work on bases, through the library. */
#include "bench/baseline.h"
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/control.h"
#include "core/base/error.h"

#include <fcidc/greedy.h>

#include <stdio.h>

enum { BARCODES = 100000, BARCODE_LENGTH = 16, SUMMARY_K = 8, TILES = 128, STRETCHES = 16 };

static fcidc_function *gc_of(unsigned k)
{
    fcidc_function *function = NULL;
    insist(fcidc_function_new_in(&fcidc_dna, "gc", k, NULL, &function, NULL) == FCIDC_OK, "gc");
    return function;
}

static fcidc_matrix *distances_at(unsigned k)
{
    fcidc_function *function = gc_of(k);
    fcidc_matrix *matrix = NULL;
    insist(fcidc_matrix_new(&(fcidc_matrix_spec){.function = function}, NULL, &matrix, NULL) ==
               FCIDC_OK,
           "the matrix");
    fcidc_function_release(function);
    return matrix;
}

static double summarise(const void *control)
{
    fcidc_matrix *matrix = distances_at(SUMMARY_K);
    fcidc_matrix_summary summary;
    const double start = control_clock();
    insist(fcidc_matrix_summarise(matrix, control, &summary, NULL) == FCIDC_OK &&
               summary.histogram[-FCIDC_MIN_ENTRY] == fcidc_matrix_size(matrix),
           "a summary with zeros on the diagonal alone");
    fcidc_matrix_release(matrix);
    return control_clock() - start;
}

/* Tenengolts' code for one deletion: the sum of the bases is 0 mod 4, and the positions at which
 * the word does not fall add up to 0 mod its length. */
static bool is_barcode(fcidc_word word)
{
    unsigned sum = 0;
    unsigned syndrome = 0;
    for (unsigned i = 0, before = 0; i < word.length; i++) {
        const unsigned base = fcidc_word_symbol_in(&fcidc_dna, word, i);
        sum += base;
        syndrome += base >= before ? i : 0;
        before = base;
    }
    return sum % 4 == 0 && syndrome % word.length == 0;
}

/* A valid set is the worst case, since nothing ends the work early. */
static double verify_barcodes(const void *control)
{
    static uint64_t words[BARCODES];
    /* An odd step goes through all words of 32 bits before it repeats one. */
    for (uint32_t count = 0, bits = 0; count < BARCODES; bits += 0x9e3779b9) {
        words[count] = bits;
        count += is_barcode((fcidc_word){bits, BARCODE_LENGTH});
    }
    fcidc_code *code = NULL;
    fcidc_verdict verdict;
    const double start = control_clock();
    insist(fcidc_code_from_words_in(&fcidc_dna, words, NULL, BARCODES, BARCODE_LENGTH,
                                    BARCODE_LENGTH, &code, NULL) == FCIDC_OK &&
               fcidc_verify(code, 1, control, &verdict, NULL) == FCIDC_OK && verdict.valid,
           "verifying the barcodes");
    fcidc_code_release(code);
    return control_clock() - start;
}

static double sample_heatmap(const void *control)
{
    static fcidc_tile tiles[TILES * TILES];
    fcidc_matrix *matrix = distances_at(fcidc_dna.max_k);
    const fcidc_window window = {0, 0, fcidc_matrix_size(matrix) / TILES, TILES, TILES, 4};
    const double start = control_clock();
    insist(fcidc_matrix_tiles(matrix, &window, control, tiles, NULL) == FCIDC_OK, "sampling");
    fcidc_matrix_release(matrix);
    return control_clock() - start;
}

static double step_and_map(const void *control)
{
    enum { R = 2, ROW = 1000000 };
    const fcidc_recipe recipe = {FCIDC_GREEDY_DIRECT, 1, .fixed_length = true, .r = R};
    fcidc_function *function = gc_of(fcidc_dna.max_k);
    fcidc_greedy *greedy = NULL;
    insist(fcidc_greedy_new(function, &recipe, control, &greedy, NULL) == FCIDC_OK &&
               fcidc_greedy_go_to(greedy, (fcidc_position){R, ROW, 0}, control, NULL) == FCIDC_OK &&
               fcidc_greedy_state_of(greedy).position.row == ROW,
           "reaching the row");
    fcidc_frame *frame = NULL;
    fcidc_stretch stretches[STRETCHES];
    const double start = control_clock();
    insist(fcidc_greedy_move(greedy, FCIDC_BY_CODEWORD, 1, control, NULL) == FCIDC_OK &&
               fcidc_greedy_frame(greedy, &frame, NULL) == FCIDC_OK &&
               fcidc_frame_map(frame, STRETCHES, control, stretches, NULL) == FCIDC_OK,
           "a step");
    const double seconds = control_clock() - start;
    fcidc_frame_release(frame);
    fcidc_greedy_free(greedy);
    fcidc_function_release(function);
    return seconds;
}

void bench_dna(const bench_options *options)
{
    static const struct {
        const char *name;
        measured_work *work;
        double seconds; /* the target; 0 for none */
        double pairs;   /* that a plain program would compare; 0 for no baseline */
        unsigned length;
    } cases[] = {
        {"summary of all pairs of 8 bases", summarise, 1, 0x1p31, SUMMARY_K},
        {"verify 100,000 barcodes of 16 bases, t = 1", verify_barcodes, 0.5,
         0.5 * BARCODES * BARCODES, BARCODE_LENGTH},
        {"sampled heatmap, k = 10", sample_heatmap, 0, 0, 0},
        {"a greedy-direct word and its map, k = 10", step_and_map, 0.016, 0, 0},
    };
    const fcidc_control control = {.threads = options->threads};
    printf("%-43s %7s %9s %7s %6s  %s\n", "DNA", "seconds", "baseline", "gain", "MB", "target");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const measurement run = measure_work(cases[i].work, &control);
        printf("%-43s %7.5f", cases[i].name, run.value);
        if (cases[i].pairs > 0) {
            const double baseline = cases[i].pairs * scalar_seconds_in(&fcidc_dna, cases[i].length);
            printf(" %9.1f %6.0fx", baseline, baseline / run.value);
        } else {
            printf(" %17s", "");
        }
        printf(" %6.1f", run.megabytes);
        if (cases[i].seconds > 0) {
            printf("  %g s %s", cases[i].seconds, verdict_on(run.value < cases[i].seconds));
        }
        putchar('\n');
    }
}
