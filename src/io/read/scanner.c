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

/* The bytes of the blank at one end of a text, or 0. Pasted text brings the invisible ones: the
 * no-break, narrow no-break and zero-width spaces. */
static size_t blank_at_edge(const char *text, size_t size, bool at_end)
{
    static const char *const blanks[] = {" ", "\t", "\n", "\u00A0", "\u202F", "\u200B"};
    if (size == 0 || (text[at_end ? size - 1 : 0] > ' ' && text[at_end ? size - 1 : 0] <= '~')) {
        return 0;
    }
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        const size_t length = strlen(blanks[i]);
        if (length <= size &&
            memcmp(at_end ? text + size - length : text, blanks[i], length) == 0) {
            return length;
        }
    }
    return 0;
}

void field_end(string_list *fields, size_t first)
{
    if (fields->text.size > first) {
        char *field = (char *)fields->text.data + first;
        const char *kept = field;
        size_t size = fields->text.size - first;
        for (size_t blank; (blank = blank_at_edge(kept, size, false)) > 0; size -= blank) {
            kept += blank;
        }
        for (size_t blank; (blank = blank_at_edge(kept, size, true)) > 0;) {
            size -= blank;
        }
        memmove(field, kept, size);
        fields->text.size = first + size;
    }
    string_list_add(fields, "", 0);
}
