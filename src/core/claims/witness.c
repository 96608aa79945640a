#include "core/claims/witness.h"

#include <stdio.h>
#include <string.h>

static fcidc_exhibit witness_of(fcidc_view view)
{
    return (fcidc_exhibit){
        .view = view, .function = "runs", .k = 4, .t = 1, .construction = FCIDC_GREEDY_DIRECT};
}

fcidc_exhibit witness_matrix(fcidc_matrix_kind kind, fcidc_matrix_over over)
{
    fcidc_exhibit witness = witness_of(FCIDC_VIEW_MATRIX);
    witness.kind = kind;
    witness.over = over;
    witness.column = 1; /* the diagonal shows nothing */
    return witness;
}

fcidc_exhibit witness_nothing(void)
{
    return witness_of(FCIDC_VIEW_NONE);
}

fcidc_exhibit witness_build(fcidc_construction construction)
{
    fcidc_exhibit witness = witness_of(FCIDC_VIEW_BUILD);
    witness.construction = construction;
    return witness;
}

fcidc_exhibit witness_bound(const char *name)
{
    fcidc_exhibit witness = witness_of(FCIDC_VIEW_BOUNDS);
    witness.bound = name;
    return witness;
}

fcidc_exhibit witness_align(const char *a, const char *b)
{
    fcidc_exhibit witness = witness_of(FCIDC_VIEW_ALIGN);
    fcidc_blocks_parse_in(&fcidc_binary, a, &witness.a, NULL);
    fcidc_blocks_parse_in(&fcidc_binary, b, &witness.b, NULL);
    return witness;
}

fcidc_exhibit witness_command(const char *arguments)
{
    fcidc_exhibit witness = witness_nothing();
    snprintf(witness.command, sizeof witness.command, "fcidc %s", arguments);
    return witness;
}

fcidc_exhibit witness_at(fcidc_exhibit witness, const char *function, unsigned k, unsigned t)
{
    witness.function = function;
    witness.k = k;
    witness.t = t;
    return witness;
}

typedef struct {
    char text[FCIDC_MAX_LENGTH + 2];
} blocks_text;

static blocks_text format_blocks(fcidc_blocks blocks)
{
    const fcidc_word_text bits = fcidc_word_format_in(&fcidc_binary, blocks.word);
    blocks_text written;
    snprintf(written.text, sizeof written.text, "%.*s%s%s", (int)blocks.split, bits.text,
             blocks.split < blocks.word.length ? "," : "", bits.text + blocks.split);
    return written;
}

void witness_write_command(fcidc_exhibit *witness)
{
    char *command = witness->command;
    const size_t size = sizeof witness->command;
    const char *quote = strchr(witness->function, ' ') != NULL ? "'" : "";
    char setting[96];
    snprintf(setting, sizeof setting, "-f %s%s%s -k %u -t %u", quote, witness->function, quote,
             witness->k, witness->t);
    switch (witness->view) {
    case FCIDC_VIEW_MATRIX:
        snprintf(command, size, "fcidc matrix %s --kind %s --over %s", setting,
                 fcidc_matrix_kind_choice(witness->kind)->name,
                 fcidc_matrix_over_choice(witness->over)->name);
        break;
    case FCIDC_VIEW_BUILD:
        snprintf(command, size, "fcidc build %s -c %s", setting,
                 fcidc_construction_choice(witness->construction)->name);
        break;
    case FCIDC_VIEW_ALIGN:
        snprintf(command, size, "fcidc align %s %s -t %u", format_blocks(witness->a).text,
                 format_blocks(witness->b).text, witness->t);
        break;
    case FCIDC_VIEW_BOUNDS:
        snprintf(command, size, "fcidc bounds %s", setting);
        break;
    case FCIDC_VIEW_NONE:
        break;
    }
}
