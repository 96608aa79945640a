#include "io/read/scanner.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <string.h>

scanner scanner_start(const char *text, control_poller *poller)
{
    return (scanner){text, text, text + strlen(text), 1, 1, false, false, text, poller, false};
}

void scanner_move(scanner *s, const char *to)
{
    for (; s->at < to; s->at++) {
        s->line += *s->at == '\n';
    }
}

bool scanner_keep_going(scanner *s)
{
    enum { BYTES_BETWEEN_POLLS = 1 << 15 };
    if (s->at >= s->next_poll) {
        s->next_poll = s->at + MIN_OF(s->end - s->at, BYTES_BETWEEN_POLLS);
        s->poller->progress.done = (uint64_t)(s->at - s->start);
        s->poller->progress.total = (uint64_t)(s->end - s->start);
        poller_spend(s->poller, POLL_PERIOD);
    }
    s->at = s->poller->stopped ? s->end : s->at;
    return !s->poller->stopped;
}

fcidc_status scanner_poll(scanner *s, fcidc_error *error)
{
    return scanner_keep_going(s) ? FCIDC_OK : FAIL_STOPPED(error);
}

bool scanner_take(scanner *s, const char *prefix)
{
    const bool found = *s->at == *prefix && text_starts_with(s->at, prefix);
    s->at += found ? strlen(prefix) : 0;
    return found;
}

size_t scanner_column(const scanner *s)
{
    size_t column = 1;
    for (const char *at = s->at; at > s->start && at[-1] != '\n'; at--) {
        column += ((unsigned char)at[-1] & 0xC0) != 0x80; /* not the rest of a UTF-8 character */
    }
    return column;
}

bool scanner_is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

bool scanner_is_comment(const char *line)
{
    /* Not comments: a spreadsheet's error values, as skipping their row would hide that a cell is
     * lost, and the start of the header of a QIIME mapping file.
     */
    static const char *const cells[] = {"#DIV/0!", "#N/A",  "#NAME?",  "#NULL!",
                                        "#NUM!",   "#REF!", "#VALUE!", "#SampleID\t"};
    if (line[0] == '#') {
        bool is_cell = false;
        for (size_t i = 0; i < COUNT_OF(cells); i++) {
            is_cell |= text_starts_with(line, cells[i]);
        }
        return !is_cell;
    }
    if (line[0] == '`') { /* a Markdown fence */
        const char *end = line + strspn(line, "`abcdefghijklmnopqrstuvwxyz ");
        return text_starts_with(line, "```") && (*end == '\n' || *end == '\0');
    }
    return text_starts_with(line, "// ");
}

void scanner_skip_comments(scanner *s)
{
    while (scanner_keep_going(s)) {
        const char *first = s->at + strspn(s->at, " \t");
        const char *content = first + strspn(first, " \t,;|");
        const bool may_be_row =
            s->keeps_marked && *first == '#' && !scanner_is_one_of(first[1], " \t");
        if (s->at == s->end || may_be_row ||
            (*content != '\n' && *content != '\0' && !scanner_is_comment(first))) {
            return;
        }
        const char *line_end = first + strcspn(first, "\n");
        scanner_move(s, line_end + (*line_end == '\n'));
    }
}
