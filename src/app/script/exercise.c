#include "app/script/exercise.h"

#include "app/jobs/scheduler.h"
#include "app/script/answers.h"
#include "app/script/facts.h"

#include <stdlib.h>
#include <string.h>

enum { LESS = 1, EQUAL = 2, GREATER = 4 };

typedef struct {
    fact_text query, wanted;
    unsigned accepts; /* the outcomes of comparing the fact with `wanted` */
} comparison;

static fact_text trimmed(const char *start, const char *end)
{
    fact_text part;
    while (start < end && strchr(" \t", *start) != NULL) {
        start++;
    }
    while (end > start && strchr(" \t", end[-1]) != NULL) {
        end--;
    }
    snprintf(part.text, sizeof part.text, "%.*s", (int)(end - start), start);
    return part;
}

static bool read_integer(const char *text, long long *value)
{
    const fact_text plain = answer_normal_form(text, ANSWER_LABEL);
    char *end = NULL;
    *value = strtoll(plain.text, &end, 10);
    return end > plain.text && *end == '\0';
}

static bool asks_order(const comparison *test)
{
    return ((test->accepts & LESS) != 0) != ((test->accepts & GREATER) != 0);
}

/* Moves past the comparison and its "and". After the last, *goal is NULL. */
static fcidc_status take_comparison(const char **goal, comparison *test, fcidc_error *error)
{
    static const struct {
        const char *sign;
        unsigned accepts;
    } signs[] = {{"<=", LESS | EQUAL},
                 {">=", GREATER | EQUAL},
                 {"!=", LESS | GREATER},
                 {"==", EQUAL},
                 {"<", LESS},
                 {">", GREATER},
                 {"=", EQUAL}};
    const char *const start = *goal;
    const char *const joint = strstr(start, " and ");
    const char *const end = joint != NULL ? joint : strchr(start, '\0');
    const char *const sign = start + strcspn(start, "<>!=");
    *goal = joint != NULL ? joint + strlen(" and ") : NULL;
    *test = (comparison){0};
    for (size_t i = 0; i < COUNT_OF(signs) && test->accepts == 0 && sign < end; i++) {
        const size_t length = strlen(signs[i].sign);
        if (strncmp(sign, signs[i].sign, length) == 0) {
            *test =
                (comparison){trimmed(start, sign), trimmed(sign + length, end), signs[i].accepts};
        }
    }
    if (test->wanted.text[0] == '\0' || strpbrk(test->wanted.text, "<>=") != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "'%.60s' is no comparison; a goal is such as: valid = yes and r <= 3",
                    trimmed(start, end).text);
    }
    long long number = 0;
    return !asks_order(test) || read_integer(test->wanted.text, &number)
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "< and > need a whole number, not '%.60s'",
                      test->wanted.text);
}

fcidc_status exercise_check_goal(const char *goal, fcidc_error *error)
{
    while (goal != NULL) {
        comparison test;
        size_t index = 0;
        TRY(take_comparison(&goal, &test, error));
        test.query.text[strcspn(test.query.text, " \t")] = '\0';
        TRY(fcidc_choose(fact_choice, "fact", test.query.text, &index, error));
        TRY(answer_check(test.query.text, test.wanted.text, error));
    }
    return FCIDC_OK;
}

static bool holds(const comparison *test, const char *value)
{
    if (!asks_order(test)) {
        return answers_agree(value, test->wanted.text, answer_kind_of(test->query.text)) ==
               (test->accepts == EQUAL);
    }
    long long found = 0;
    long long wanted = 0;
    if (!read_integer(value, &found) || !read_integer(test->wanted.text, &wanted)) {
        return false;
    }
    return found == wanted ? (test->accepts & EQUAL) != 0
                           : (test->accepts & (found < wanted ? LESS : GREATER)) != 0;
}

fcidc_status exercise_require(app *self, const char *goal, fcidc_error *error)
{
    while (goal != NULL) {
        comparison test;
        fact_text value;
        TRY(take_comparison(&goal, &test, error));
        TRY(fact_find(self, test.query.text, strlen(test.query.text), &value, error));
        if (!holds(&test, value.text)) {
            return FAIL(error, FCIDC_BAD_INPUT, "%.60s is %.60s", test.query.text, value.text);
        }
    }
    return FCIDC_OK;
}

void exercise_watch(app *self)
{
    lesson_state *const lesson = &self->lesson;
    if (!lesson_is_waiting(lesson)) {
        self->jobs.watched = 0;
    } else if (!jobs_changing_state(self)) {
        fcidc_error why;
        self->waiting = false;
        if (exercise_require(self, lesson->goal, &why) == FCIDC_OK) {
            lesson->exercise = EXERCISE_SOLVED;
        } else if (!self->waiting) {
            lesson->unmet = why;
        }
        self->jobs.watched |= self->jobs.awaited;
        self->waiting = false;
    }
}
