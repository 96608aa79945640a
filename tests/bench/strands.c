/* A million strands through encode and decode, beside seqtk copying the same file. */
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/error.h"

#include <fcidc/sequence.h>

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STRANDS = 1000000, BASES = 110, ENCODING_TARGET = 2, DECODING_TARGET = 10 };

static measurement PRINTF_LIKE(1, 2) timed(const char *format, ...)
{
    char line[2048];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    insist(length < (int)sizeof line, "a path is too long");
    return measure_command(line);
}

static void write_strands(const char *folder, bool fastq)
{
    char path[1024];
    snprintf(path, sizeof path, "%s/sent", folder);
    FILE *file = fopen(path, "w");
    insist(file != NULL, "making the file of strands");
    fcidc_random random = {1};
    fcidc_sequence strand = {0};
    char bases[BASES + 1];
    char quality[BASES + 1] = "";
    memset(quality, 'F', BASES);
    for (unsigned i = 0; i < STRANDS; i++) {
        insist(fcidc_sequence_random(&fcidc_dna, BASES, &random, &strand, NULL) == FCIDC_OK,
               "drawing a strand");
        fcidc_sequence_format(&fcidc_dna, &strand, bases);
        fprintf(file, "%cstrand%u\n%s\n", fastq ? '@' : '>', i, bases);
        if (fastq) {
            fprintf(file, "+\n%s\n", quality);
        }
    }
    fcidc_sequence_free(&strand);
    insist(fclose(file) == 0, "writing the file of strands");
}

static void print_row(const char *form, const char *job, const char *code, measurement run,
                      double baseline, int target)
{
    printf("%-6s %-7s %-14s %6.2f %6.1f", form, job, code, run.cpu_seconds, run.megabytes);
    if (baseline > 0) {
        printf(" %8.2f %6.1f  %2d %s", baseline, run.cpu_seconds / baseline, target,
               verdict_on(run.cpu_seconds <= target * baseline));
    }
    putchar('\n');
}

static void time_form(const bench_options *options, const char *folder, bool fastq, bool has_seqtk)
{
    static const struct {
        const char *function;
        unsigned t;
    } codes[] = {{"gc", 1}, {"gc", 2}, {"runs", 1}, {"runs", 2}};
    const char *form = fastq ? "FASTQ" : "FASTA";
    write_strands(folder, fastq);
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        /* Timed for each code, so that both see the machine under the same load. */
        const double baseline =
            has_seqtk ? timed("exec seqtk seq '%s/sent'", folder).cpu_seconds : 0;
        char code[32];
        char call[1024];
        snprintf(code, sizeof code, "-f %s -t %u", codes[i].function, codes[i].t);
        snprintf(call, sizeof call, "exec '%s' -c rule %s -k %d --threads 1 2>/dev/null",
                 options->program, code, BASES);
        print_row(form, "encode", code, timed("%s encode --input '%s/sent'", call, folder),
                  baseline, ENCODING_TARGET);
        timed("%s encode --input '%s/sent' --noise %u >'%s/received'", call, folder, codes[i].t,
              folder);
        /* Its status is 0 only if every strand is decoded. */
        print_row(form, "decode", code,
                  timed("%s decode --input '%s/received' --format csv", call, folder), baseline,
                  DECODING_TARGET);
    }
}

void bench_strands(const bench_options *options)
{
    char folder[] = "bench-strands-XXXXXX";
    insist(mkdtemp(folder) != NULL, "making a folder");
    const bool has_seqtk = system("command -v seqtk >/dev/null") == 0; /* NOLINT(cert-env33-c) */
    printf("strands: a million of %d bases, -c rule, t errors in each, processor time%s\n", BASES,
           has_seqtk ? "" : "; install seqtk for the baseline");
    printf("%-6s %-7s %-14s %6s %6s %8s %6s  %s\n", "form", "job", "code", "s", "MB", "seqtk, s",
           "ratio", "target");
    time_form(options, folder, false, has_seqtk);
    time_form(options, folder, true, has_seqtk);
    timed("rm -rf '%s'", folder);
}
