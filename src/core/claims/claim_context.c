#include "core/claims/claim_context.h"

#include "core/base/control.h"

#include <stdarg.h>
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

/* Fills in the command that shows the same as the view. */
static void witness_write_command(fcidc_exhibit *witness)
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

#define FORMAT_INTO(text, format)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(text, sizeof(text), format, arguments);                                          \
        va_end(arguments);                                                                         \
    } while (0)

bool context_ok(claim_context *ctx, fcidc_status status)
{
    if (ctx->status == FCIDC_OK) {
        ctx->status = status;
    }
    return ctx->status == FCIDC_OK;
}

bool context_open(const claim_context *ctx)
{
    return ctx->status == FCIDC_OK && ctx->finding->holds && !ctx->skipped;
}

bool context_poll(claim_context *ctx)
{
    if (context_open(ctx) && !control_keep_going(ctx->control, "checking claims", 0, 0)) {
        ctx->status = FAIL_STOPPED(ctx->error);
    }
    return context_open(ctx);
}

static void fail_self_check(claim_context *ctx, const char *fault)
{
    if (ctx->status == FCIDC_OK) {
        ctx->status = FAIL(ctx->error, FCIDC_SELF_CHECK_FAILED, "%s, %s: %s",
                           ctx->report->claim.info->id, ctx->finding->part, fault);
    }
}

static void end_part(claim_context *ctx)
{
    if (ctx->finding == NULL || ctx->skipped) {
        return;
    }
    fcidc_evidence *evidence = ctx->evidence;
    if (evidence->nontrivial == 0) {
        fail_self_check(ctx, "no non-trivial case was checked");
    }
    if (!ctx->finding->holds) {
        /* The counterexample shows that the check can fail. */
        evidence->verdict = FCIDC_CLAIM_FAILS;
        evidence->mutation_count = 0;
    } else if (evidence->mutation_count == 0) {
        fail_self_check(ctx, "no mutation shows that the check can fail");
    }
    if (ctx->repaired) {
        fcidc_evidence *printed = evidence - 1;
        if (ctx->finding->holds && printed->verdict == FCIDC_CLAIM_FAILS) {
            printed->verdict = FCIDC_CLAIM_REPAIRED;
        } else {
            printed->repair = NULL;
        }
    }
    if (ctx->finding->exhibit.command[0] == '\0') {
        witness_write_command(&ctx->finding->exhibit);
    }
}

void context_part(claim_context *ctx, const char *part, const char *nontrivial_if,
                  fcidc_exhibit witness)
{
    end_part(ctx);
    fcidc_claim *claim = &ctx->report->claim;
    if (claim->finding_count < FCIDC_MAX_FINDINGS) {
        claim->finding_count++;
    } else {
        fail_self_check(ctx, "too many parts follow");
    }
    const size_t index = claim->finding_count - 1;
    ctx->finding = &claim->findings[index];
    ctx->evidence = &ctx->report->evidence[index];
    *ctx->finding = (fcidc_finding){.part = part, .holds = true, .exhibit = witness};
    *ctx->evidence = (fcidc_evidence){.nontrivial_if = nontrivial_if};
    ctx->repaired = false;
    ctx->skipped = ctx->mutation.name != NULL && ctx->mutation.part != index;
    context_poll(ctx);
}

void context_repair(claim_context *ctx, const char *repair, fcidc_exhibit witness)
{
    ctx->evidence->repair = repair;
    context_part(ctx, "the same with the repair", ctx->evidence->nontrivial_if, witness);
    ctx->repaired = true;
}

fcidc_status context_finish(claim_context *ctx)
{
    end_part(ctx);
    fcidc_claim_report *report = ctx->report;
    for (size_t i = 0; i < report->claim.finding_count; i++) {
        const fcidc_evidence *evidence = &report->evidence[i];
        report->nontrivial += evidence->nontrivial;
        if (evidence->verdict > report->verdict) {
            report->verdict = evidence->verdict;
            report->repair = evidence->repair;
            report->claim.chief = i;
        }
    }
    report->claim.holds = report->verdict == FCIDC_CLAIM_HOLDS;
    return ctx->status;
}

unsigned mutated(claim_context *ctx, const char *name)
{
    fcidc_evidence *evidence = ctx->evidence;
    size_t i = 0;
    while (i < evidence->mutation_count && evidence->mutations[i] != name) {
        i++;
    }
    if (i == FCIDC_MAX_MUTATIONS) {
        fail_self_check(ctx, "too many mutations");
    } else if (i == evidence->mutation_count) {
        evidence->mutations[evidence->mutation_count++] = name;
    }
    return name == ctx->mutation.name && !ctx->skipped;
}

/* A counterexample to the paper always counts as non-trivial. Under a mutation, trivial cases
 * that fail are ignored. */
bool context_count(claim_context *ctx, bool nontrivial, bool met)
{
    if (!context_open(ctx)) {
        return false;
    }
    const bool refuted = !met && (nontrivial || ctx->mutation.name == NULL);
    ctx->evidence->cases++;
    ctx->evidence->nontrivial += nontrivial || refuted;
    return refuted;
}

void context_refute(claim_context *ctx, const char *format, ...)
{
    ctx->finding->holds = false;
    FORMAT_INTO(ctx->finding->counterexample, format);
}

void context_untested(claim_context *ctx, const char *format, ...)
{
    FORMAT_INTO(ctx->evidence->untested, format);
}

void context_range(claim_context *ctx, const char *format, ...)
{
    FORMAT_INTO(ctx->finding->range, format);
}

void context_note(claim_context *ctx, const char *format, ...)
{
    FORMAT_INTO(ctx->finding->note, format);
}

void context_command(claim_context *ctx, const char *format, ...)
{
    FORMAT_INTO(ctx->finding->exhibit.command, format);
}
