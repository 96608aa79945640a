#include "app/class/tally.h"

#include "app/script/answers.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    fact_text form;
    const answer_text *typed;
} ballot;

/* The order of joining shows nowhere, and digits stand for their names. */
static int by_form(const void *first, const void *second)
{
    const ballot *const a = first;
    const ballot *const b = second;
    const int order = strcmp(a->form.text, b->form.text);
    return order != 0 ? order : strcmp(a->typed->text, b->typed->text);
}

static void add_wrong(class_tally *tally, const answer_text *answer, size_t count)
{
    size_t row = tally->rows;
    if (row == CLASS_TALLY_ROWS && count <= tally->wrong[row - 1].count) {
        tally->others += count;
        return;
    }
    if (row == CLASS_TALLY_ROWS) {
        tally->others += tally->wrong[--row].count;
    } else {
        tally->rows++;
    }
    for (; row > 0 && tally->wrong[row - 1].count < count; row--) {
        tally->wrong[row] = tally->wrong[row - 1];
    }
    tally->wrong[row].count = count;
    tally->wrong[row].answer = *answer;
}

bool tally_count(const answer_text *answers, size_t count, class_step *step)
{
    ballot *const ballots = calloc(count + 1, sizeof *ballots);
    if (ballots == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        ballots[i] = (ballot){answer_normal_form(answers[i].text, step->answer_kind), &answers[i]};
    }
    qsort(ballots, count, sizeof *ballots, by_form);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(ballots[end].form.text, ballots[first].form.text) == 0) {
            end++;
        }
        if (answers_agree(ballots[first].typed->text, step->solution, step->answer_kind)) {
            step->tally.right += end - first;
        } else {
            add_wrong(&step->tally, ballots[first].typed, end - first);
        }
    }
    free(ballots);
    return true;
}
