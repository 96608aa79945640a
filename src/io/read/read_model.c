/* A SAT solver's answer: the variables that are true in its model. */
#include "core/base/control.h"
#include "core/base/text.h"
#include "io/read/read.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

typedef struct {
    buffer literals;
    bool begun, ended; /* the literals, which end with 0 */
} model;

static bool starts_with_word(const char *line, const char *word)
{
    const size_t length = strlen(word);
    return strncmp(line, word, length) == 0 && strchr(BLANKS, line[length]) != NULL;
}

static fcidc_status read_literals(model *m, const char *at, fcidc_error *error)
{
    for (at += strspn(at, BLANKS); *at != '\0'; at += strspn(at, BLANKS)) {
        char *end = NULL;
        const long long literal = strtoll(at, &end, 10);
        if (end == at || strchr(BLANKS, *end) == NULL || literal > INT32_MAX ||
            literal < -INT32_MAX) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "'%.40s' is not part of a solver's answer, which has lines that begin with "
                        "c, s or v, or is MiniSat's result file",
                        at);
        }
        if (m->ended) {
            return FAIL(error, FCIDC_BAD_INPUT, "more literals follow the 0 that ends the model");
        }
        if (literal > 0) {
            const int32_t variable = (int32_t)literal;
            buffer_append(&m->literals, &variable, sizeof variable);
        }
        m->begun = true;
        m->ended = literal == 0;
        at = end;
    }
    return FCIDC_OK;
}

static fcidc_status read_line(model *m, const char *line, fcidc_error *error)
{
    line += strspn(line, BLANKS);
    if (line[0] == 'c' || line[0] == '#') {
        return FCIDC_OK;
    }
    if (starts_with_word(line, "p")) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "this is a SAT instance; give the solver's answer to it");
    }
    if (starts_with_word(line, "s") || starts_with_word(line, "v")) {
        line += 1 + strspn(line + 1, BLANKS);
    }
    if (starts_with_word(line, "UNSATISFIABLE") || starts_with_word(line, "UNSAT")) {
        return FAIL(error, FCIDC_NO_CODE,
                    "the solver's answer is unsatisfiable: by its word, there is no such code");
    }
    if (starts_with_word(line, "UNKNOWN") || text_starts_with(line, "INDET")) {
        return FAIL(error, FCIDC_BAD_INPUT, "the solver stopped without an answer");
    }
    if (starts_with_word(line, "SATISFIABLE") || starts_with_word(line, "SAT")) {
        return FCIDC_OK;
    }
    return read_literals(m, line, error);
}

static fcidc_status read_lines(model *m, char *text, const char *name, const fcidc_control *control,
                               fcidc_error *error)
{
    size_t number = 0;
    control_poller poller = poller_start_late(control, "reading", 0);
    for (char *line = text; *line != '\0';) {
        char *end = line + strcspn(line, "\n");
        const bool last = *end == '\0';
        *end = '\0';
        number++;
        if (!poller_spend(&poller, (uint64_t)(end - line) + 1)) {
            return FAIL_STOPPED(error);
        }
        const fcidc_status status = read_line(m, line, error);
        if (status != FCIDC_OK) {
            read_locate(name, number, error);
            return status;
        }
        line = end + !last;
    }
    if (!m->ended) {
        return READ_FAIL(name, number, error, FCIDC_BAD_INPUT, "%s",
                         m->begun ? "the model does not end with 0: the file is cut short"
                                  : "there is no model: have the solver print it");
    }
    return buffer_reserve(&m->literals, 0) != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

fcidc_status read_model(read_source source, const fcidc_control *control, int32_t **literals,
                        size_t *count, fcidc_error *error)
{
    char *text = NULL;
    TRY(read_text(source, READ_MAX_BYTES, control, NULL, &text, error));
    model m = {0};
    const fcidc_status status = read_lines(&m, text, read_source_name(source), control, error);
    free(text);
    if (status != FCIDC_OK) {
        buffer_free(&m.literals);
        return status;
    }
    *literals = m.literals.data;
    *count = m.literals.size / sizeof **literals;
    return FCIDC_OK;
}
