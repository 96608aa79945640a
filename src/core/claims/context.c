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
    return ctx->status == FCIDC_OK && ctx->finding->holds;
}

bool context_poll(claim_context *ctx)
{
    if (context_open(ctx) && !control_keep_going(ctx->control, "checking claims", 0, 0)) {
        ctx->status = FAIL_STOPPED(ctx->error);
    }
    return context_open(ctx);
}

static void end_part(claim_context *ctx)
{
    if (ctx->finding == NULL || ctx->status != FCIDC_OK) {
        return;
    }
    if (ctx->expectations == 0) {
        ctx->status = FAIL(ctx->error, FCIDC_SELF_CHECK_FAILED, "%s, %s: no case was checked",
                           ctx->claim->info->id, ctx->finding->part);
    }
    if (ctx->finding->exhibit.command[0] == '\0') {
        witness_write_command(&ctx->finding->exhibit);
    }
}

void context_part(claim_context *ctx, const char *part, fcidc_exhibit exhibit)
{
    end_part(ctx);
    if (ctx->claim->finding_count < FCIDC_MAX_FINDINGS) {
        ctx->finding = &ctx->claim->findings[ctx->claim->finding_count++];
    } else {
        context_ok(ctx, FAIL(ctx->error, FCIDC_SELF_CHECK_FAILED, "a claim has too many parts"));
    }
    *ctx->finding = (fcidc_finding){.part = part, .holds = true, .exhibit = exhibit};
    ctx->expectations = 0;
    context_poll(ctx);
}

fcidc_status context_finish(claim_context *ctx)
{
    end_part(ctx);
    fcidc_claim *claim = ctx->claim;
    claim->holds = true;
    for (size_t i = 0; claim->holds && i < claim->finding_count; i++) {
        claim->holds = claim->findings[i].holds;
        claim->chief = claim->holds ? 0 : i;
    }
    return ctx->status;
}

void context_refute(claim_context *ctx, const char *format, ...)
{
    if (context_open(ctx)) {
        ctx->finding->holds = false;
        FORMAT_INTO(ctx->finding->counterexample, format);
    }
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
