#include "app/script/tally.h"

#include "app/script/answers.h"
#include "app/script/poll.h"
#include "core/base/number.h"
#include "io/write/tabular.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TALLIES = 4096 };

static question_tally *tally_at(const buffer *tallies, size_t index)
{
    return index < tallies->size / sizeof(question_tally) ? (question_tally *)tallies->data + index
                                                          : NULL;
}

question_tally *tally_find(const buffer *tallies, uint64_t id)
{
    question_tally *each = NULL;
    for (size_t i = 0; (each = tally_at(tallies, i)) != NULL && each->id != id; i++) {
    }
    return each;
}

const tally_row *tally_rows(const question_tally *tally, size_t *count)
{
    *count = tally->rows.size / sizeof(tally_row);
    return tally->rows.data;
}

void tallies_free(buffer *tallies)
{
    for (size_t i = 0; tally_at(tallies, i) != NULL; i++) {
        buffer_free(&tally_at(tallies, i)->rows);
    }
    buffer_free(tallies);
}

static void add_row(question_tally *tally, size_t count, bool right, const char *text, int length)
{
    tally_row row = {.count = count, .right = right};
    snprintf(row.answer.text, sizeof row.answer.text, "%.*s", length, text);
    buffer_append(&tally->rows, &row, sizeof row);
}

/* The row of an answer, which is added if need be. NULL if it is no possible answer. */
static tally_row *row_of(const lesson_state *lesson, const char *answer, const fact_text *right,
                         question_tally *tally)
{
    tally_row *const rows = tally->rows.data;
    if (lesson->choices > 0) {
        const unsigned choice = poll_choice_of(answer, lesson->choices);
        return choice > 0 ? &rows[choice - 1] : NULL;
    }
    fact_text form = answer_normal_form(answer, lesson->kind);
    if (strcmp(form.text, right->text) == 0) {
        return rows;
    }
    if (!answer_is_possible(&lesson->possible, &form)) {
        return NULL;
    }
    const size_t count = tally->rows.size / sizeof *rows;
    for (size_t i = 1; i < count; i++) {
        if (strcmp(rows[i].answer.text, form.text) == 0) {
            return &rows[i];
        }
    }
    add_row(tally, 0, false, form.text, CLASS_MAX_ANSWER);
    return tally->rows.failed ? NULL : (tally_row *)tally->rows.data + count;
}

/* Ties go by the text, so that the tally does not depend on who joined first. */
static int by_falling_count(const void *first, const void *second)
{
    const tally_row *const a = first;
    const tally_row *const b = second;
    return a->count != b->count ? (a->count < b->count ? 1 : -1)
                                : strcmp(a->answer.text, b->answer.text);
}

bool tally_count(const lesson_state *lesson, const answer_text *answers, size_t count,
                 question_tally *tally)
{
    const char *const solution = lesson->asks != ASKS_NOTHING ? lesson->answer.text : "solved";
    const fact_text right = answer_normal_form(solution, lesson->kind);
    int length = LESSON_MAX_CAPTION;
    for (unsigned choice = 1; choice <= lesson->choices; choice++) {
        const char *const text = poll_part(lesson->caption, choice, &length);
        add_row(tally, 0, text[0] == solution[0], text, length);
    }
    if (lesson->choices > 0) {
        poll_part(lesson->caption, 0, &length);
    } else {
        add_row(tally, 0, true, solution, CLASS_MAX_ANSWER);
    }
    snprintf(tally->question, sizeof tally->question, "%.*s", length, lesson->caption);
    tally->total = count;
    for (size_t i = 0; i < count && !tally->rows.failed && tally->rows.data != NULL; i++) {
        tally_row *const row = row_of(lesson, answers[i].text, &right, tally);
        ++*(row != NULL ? &row->count : &tally->others);
    }
    if (tally->rows.failed || tally->rows.data == NULL) {
        buffer_free(&tally->rows);
        return false;
    }
    if (lesson->choices == 0) {
        qsort((tally_row *)tally->rows.data + 1, tally->rows.size / sizeof(tally_row) - 1,
              sizeof(tally_row), by_falling_count);
    }
    return true;
}

question_tally *tally_keep(buffer *tallies, question_tally *fresh)
{
    question_tally *const old = tally_find(tallies, fresh->id);
    if (old != NULL && (old->closed || old->total > fresh->total)) {
        old->closed |= fresh->closed;
        buffer_free(&fresh->rows);
    } else if (old != NULL) {
        buffer_free(&old->rows);
        *old = *fresh;
    } else if (buffer_reserve(tallies, sizeof *fresh) != NULL) {
        buffer_append(tallies, fresh, sizeof *fresh);
    } else {
        buffer_free(&fresh->rows);
    }
    return tally_find(tallies, fresh->id);
}

void tallies_save(const buffer *tallies, FILE *stream)
{
    const question_tally *each = NULL;
    for (size_t i = 0; (each = tally_at(tallies, i)) != NULL; i++) {
        fprintf(stream, "tally %" PRIu64 " %s %zu %zu\n| %s\n", each->id,
                each->closed ? "closed" : "open", each->others, each->gone, each->question);
        size_t count = 0;
        for (const tally_row *row = tally_rows(each, &count); count > 0; count--, row++) {
            fprintf(stream, "| %zu%c %s\n", row->count, row->right ? '*' : ':', row->answer.text);
        }
    }
}

static fcidc_status parse_count(const char *text, size_t length, size_t *count, fcidc_error *error)
{
    char word[24];
    uint64_t value = 0;
    snprintf(word, sizeof word, "%.*s", (int)length, text);
    TRY(number_parse("a count", word, 0, SCRIPT_MAX_STATEMENTS, &value, error));
    *count = (size_t)value;
    return FCIDC_OK;
}

static fcidc_status parse_tally(const statement *call, question_tally *tally, fcidc_error *error)
{
    const char *line = call->block != NULL ? call->block : "\n";
    tally->closed = strcmp(call->words[2], "closed") == 0;
    if (!tally->closed && strcmp(call->words[2], "open") != 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "a tally is open or closed");
    }
    TRY(number_parse("the step", call->words[1], 0, UINT64_MAX, &tally->id, error));
    TRY(parse_count(call->words[3], strlen(call->words[3]), &tally->others, error));
    TRY(parse_count(call->words[4], strlen(call->words[4]), &tally->gone, error));
    snprintf(tally->question, sizeof tally->question, "%.*s", (int)strcspn(line, "\n"), line);
    tally->total = tally->others;
    while (*(line = strchr(line, '\n') + 1) != '\0') {
        const size_t digits = strcspn(line, "*:\n");
        size_t count = 0;
        if (line[digits] == '\n' || line[digits + 1] != ' ') {
            return FAIL(error, FCIDC_BAD_INPUT, "a row of a tally is COUNT: ANSWER");
        }
        TRY(parse_count(line, digits, &count, error));
        const char *const text = line + digits + 2;
        add_row(tally, count, line[digits] == '*', text, (int)strcspn(text, "\n"));
        tally->total += count;
    }
    return tally->rows.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}

fcidc_status tally_restore(buffer *tallies, const statement *call, fcidc_error *error)
{
    question_tally fresh = {0};
    if (tally_at(tallies, MAX_TALLIES - 1) != NULL) {
        return FAIL(error, FCIDC_PAST_LIMIT, "a class has at most %d tallies", MAX_TALLIES);
    }
    const fcidc_status status = parse_tally(call, &fresh, error);
    if (status != FCIDC_OK) {
        buffer_free(&fresh.rows);
        return status;
    }
    return tally_keep(tallies, &fresh) != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

enum { COLUMN_QUESTION = 1, COLUMN_ANSWER = 4 };

/* The last row is "other". It is neither right nor wrong, nor is any row if none is right. */
static void export_rows(const question_tally *tally, size_t number, tabular *table)
{
    size_t count = 0;
    const tally_row *const rows = tally_rows(tally, &count);
    bool judged = false;
    for (size_t i = 0; i < count; i++) {
        judged |= rows[i].right;
    }
    for (size_t i = 0; i < count + (tally->others > 0) && tabular_keep_going(table); i++) {
        if (table->out->format != FORMAT_TEXT) {
            tabular_count(table, number);
            tabular_text(table, tally->question);
            tabular_count(table, tally->total);
            tabular_count(table, tally->gone);
        }
        tabular_text(table, i < count ? rows[i].answer.text : "other");
        tabular_count(table, i < count ? rows[i].count : tally->others);
        if (i < count && judged) {
            tabular_flag(table, rows[i].right);
        } else {
            tabular_blank(table);
        }
    }
}

void tallies_export(const buffer *tallies, writer *out)
{
    tabular_column columns[] = {{"number", COLUMN_NUMBER, 0},   {"question", COLUMN_TEXT, 0},
                                {"answered", COLUMN_NUMBER, 0}, {"gone", COLUMN_NUMBER, 0},
                                {"answer", COLUMN_TEXT, 0},     {"count", COLUMN_NUMBER, 0},
                                {"right", COLUMN_TEXT, 0}};
    const question_tally *each = NULL;
    size_t rows = 0;
    for (size_t i = 0; (each = tally_at(tallies, i)) != NULL; i++) {
        unsigned *const asked = &columns[COLUMN_QUESTION].width;
        unsigned *const answered = &columns[COLUMN_ANSWER].width;
        *asked = MAX_OF(*asked, writer_width(out, each->question));
        size_t count = 0;
        for (const tally_row *row = tally_rows(each, &count); count > 0; count--, row++, rows++) {
            *answered = MAX_OF(*answered, writer_width(out, row->answer.text));
        }
        rows += each->others > 0;
    }
    tabular table;
    if (out->format != FORMAT_TEXT) {
        tabular_begin(&table, out, "tally", columns, COUNT_OF(columns), rows);
        for (size_t i = 0; (each = tally_at(tallies, i)) != NULL; i++) {
            export_rows(each, i + 1, &table);
        }
        tabular_end(&table);
        return;
    }
    /* A question would make the table too wide, so each heads a table of its own. */
    for (size_t i = 0; (each = tally_at(tallies, i)) != NULL; i++) {
        writer_say(out, "%zu. %s", i + 1, each->question);
        writer_say(out, "%zu answered, and %zu of them had gone.", each->total, each->gone);
        tabular_begin(&table, out, "tally", columns + COLUMN_ANSWER,
                      COUNT_OF(columns) - COLUMN_ANSWER, 0);
        export_rows(each, i + 1, &table);
        tabular_end(&table);
        writer_blank_line(out);
    }
}
