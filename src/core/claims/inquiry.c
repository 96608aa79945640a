#include "core/claims/inquiry.h"

#include "core/base/control.h"
#include "core/claims/exhibit.h"

#include <stdarg.h>
#include <stdio.h>

#define FORMAT_INTO(text, format)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(text, sizeof(text), format, arguments);                                          \
        va_end(arguments);                                                                         \
    } while (0)

bool inquiry_ok(inquiry *q, fcidc_status status)
{
    if (q->status == FCIDC_OK) {
        q->status = status;
    }
    return q->status == FCIDC_OK;
}

bool inquiry_open(const inquiry *q)
{
    return q->status == FCIDC_OK && q->finding->holds;
}

bool inquiry_poll(inquiry *q)
{
    if (inquiry_open(q) && !control_keep_going(q->control, "checking claims", 0, 0)) {
        q->status = FAIL_STOPPED(q->error);
    }
    return inquiry_open(q);
}

static void end_part(inquiry *q)
{
    if (q->finding == NULL || q->status != FCIDC_OK) {
        return;
    }
    if (q->expectations == 0) {
        q->status = FAIL(q->error, FCIDC_SELF_CHECK_FAILED, "%s, %s: no case was checked",
                         q->claim->info->id, q->finding->part);
    }
    if (q->finding->exhibit.command[0] == '\0') {
        exhibit_write_command(&q->finding->exhibit);
    }
}

void inquiry_part(inquiry *q, const char *part, fcidc_exhibit exhibit)
{
    end_part(q);
    if (q->claim->finding_count < FCIDC_MAX_FINDINGS) {
        q->finding = &q->claim->findings[q->claim->finding_count++];
    } else {
        inquiry_ok(q, FAIL(q->error, FCIDC_SELF_CHECK_FAILED, "a claim has too many parts"));
    }
    *q->finding = (fcidc_finding){.part = part, .holds = true, .exhibit = exhibit};
    q->expectations = 0;
    inquiry_poll(q);
}

fcidc_status inquiry_finish(inquiry *q)
{
    end_part(q);
    fcidc_claim *claim = q->claim;
    claim->holds = true;
    for (size_t i = 0; claim->holds && i < claim->finding_count; i++) {
        claim->holds = claim->findings[i].holds;
        claim->chief = claim->holds ? 0 : i;
    }
    return q->status;
}

void inquiry_refute(inquiry *q, const char *format, ...)
{
    if (inquiry_open(q)) {
        q->finding->holds = false;
        FORMAT_INTO(q->finding->counterexample, format);
    }
}

void inquiry_range(inquiry *q, const char *format, ...)
{
    FORMAT_INTO(q->finding->range, format);
}

void inquiry_note(inquiry *q, const char *format, ...)
{
    FORMAT_INTO(q->finding->note, format);
}

void inquiry_command(inquiry *q, const char *format, ...)
{
    FORMAT_INTO(q->finding->exhibit.command, format);
}
