#include "core/claims/context.h"

#include "core/base/control.h"
#include "core/claims/witness.h"

#include <stdarg.h>
#include <stdio.h>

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

/* A counterexample to the paper is never trivial. One to a mutation counts only if it is not. */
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
