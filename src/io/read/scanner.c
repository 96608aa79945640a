#include "io/read/scanner.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

scanner scanner_start(const char *text, const fcidc_control *control)
{
    return (scanner){text, text, text + strlen(text), 1, 1, text, control};
}

void scanner_move(scanner *s, const char *to)
{
    for (; s->at < to; s->at++) {
        s->line += *s->at == '\n';
    }
}

fcidc_status scanner_poll(scanner *s, fcidc_error *error)
{
    enum { BYTES_BETWEEN_POLLS = 1 << 15 };
    if (s->at < s->next_poll) {
        return FCIDC_OK;
    }
    s->next_poll = s->at + MIN_OF(s->end - s->at, BYTES_BETWEEN_POLLS);
    return control_keep_going(s->control, "reading", (uint64_t)(s->at - s->start),
                              (uint64_t)(s->end - s->start))
               ? FCIDC_OK
               : FAIL_STOPPED(error);
}

void scanner_skip_comments(scanner *s)
{
    for (;;) {
        const char *first = s->at + strspn(s->at, " \t");
        if (*first != '#' && *first != '\n') {
            return;
        }
        const char *line_end = first + strcspn(first, "\n");
        scanner_move(s, line_end + (*line_end == '\n'));
    }
}
