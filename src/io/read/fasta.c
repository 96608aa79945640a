#include "io/read/fasta.h"

#include "core/base/error.h"
#include "io/read/cell.h"

#include <string.h>

/* Goes to the first character of the next line that is neither empty nor a comment. */
static char peek_line(scanner *s)
{
    for (;; s->at += strcspn(s->at, "\n")) {
        scanner_skip_comments(s);
        s->at += strspn(s->at, " \t");
        if (*s->at != ';') {
            return *s->at;
        }
    }
}

bool fasta_detect(const fcidc_alphabet *alphabet, scanner s)
{
    if (peek_line(&s) != '>' || s.at[1] == '>') {
        return false;
    }
    while (peek_line(&s) == '>') {
        s.at += strcspn(s.at, "\n");
    }
    const size_t size = strcspn(s.at, " \t\n");
    return size > 0 &&
           (2 * cell_count_bases(s.at, size) > size || fcidc_alphabet_span(alphabet, s.at) == size);
}

static fcidc_status take_bases(const fcidc_alphabet *alphabet, scanner *s, buffer *word,
                               fcidc_error *error)
{
    while (*s->at != '\n' && *s->at != '\0') {
        TRY(scanner_poll(s, error));
        const size_t size = fcidc_alphabet_span(alphabet, s->at);
        if (size == 0) {
            s->row_line = s->line;
            return cell_refuse_letter(alphabet, s->at, scanner_column(s), error);
        }
        buffer_append(word, s->at, size);
        s->at += size + strspn(s->at + size, " \t");
    }
    return FCIDC_OK;
}

fcidc_status fasta_next(const fcidc_alphabet *alphabet, scanner *s, string_list *fields,
                        fcidc_error *error)
{
    const bool is_first = s->at == s->start;
    if (peek_line(s) == '\0') {
        return FCIDC_OK;
    }
    s->row_line = s->line;
    s->at += 1 + strspn(s->at + 1, " \t");
    string_list_add(fields, s->at, strcspn(s->at, " \t\n"));
    s->at += strcspn(s->at, "\n");
    size_t lines = 0;
    for (; peek_line(s) != '>' && *s->at != '\0'; lines++) {
        TRY(take_bases(alphabet, s, &fields->text, error));
    }
    string_list_end(fields);
    if (lines == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the record has no bases");
    }
    if (is_first && *s->at == '\0' && lines > 1) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "read as FASTA, all lines are one word; if each is a word, put # before this "
                    "line");
    }
    return FCIDC_OK;
}
