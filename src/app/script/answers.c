#include "app/script/answers.h"

#include "app/jobs/scheduler.h"
#include "app/script/facts.h"
#include "app/script/script.h"
#include "core/base/error.h"
#include "core/base/nearest.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The place of a word among words separated by spaces, from 0; or -1. */
static int place_in(const char *list, const char *word, size_t length)
{
    for (int place = 0; *list != '\0'; place++) {
        const size_t each = strcspn(list, " ");
        if (each == length && memcmp(list, word, length) == 0) {
            return place;
        }
        list += each + (list[each] == ' ');
    }
    return -1;
}

/* Lower case and single spaces, without quotes or closing punctuation. */
static fact_text tidy(const char *given)
{
    fact_text plain = {""};
    const char *const end = strchr(given, '\0');
    size_t used = 0;
    for (size_t size = 0; given < end; given += size) {
        const glyph_kind kind = typography_kind(given, end, &size);
        if (used + size >= sizeof plain.text) {
            break;
        }
        if (kind == GLYPH_BLANK || kind == GLYPH_SPACE) {
            plain.text[used] = ' ';
            used += used > 0 && plain.text[used - 1] != ' ';
        } else if (strncmp(given, "−", size) == 0 && size == strlen("−")) {
            plain.text[used++] = '-';
        } else if (*given >= 'A' && *given <= 'Z') {
            plain.text[used++] = (char)(*given - 'A' + 'a');
        } else if (kind == GLYPH_OTHER && *given != '"') {
            memcpy(plain.text + used, given, size);
            used += size;
        }
    }
    /* One character stays, since a value of the user's may be nothing but punctuation. */
    while (used > 1 && strchr(" .!?", plain.text[used - 1]) != NULL) {
        used--;
    }
    plain.text[used] = '\0';
    return plain;
}

/* Reads an English number below a thousand, and moves past it; or gives -1. */
static int take_number_words(const char **text)
{
    static const char units[] = "zero one two three four five six seven eight nine ten eleven "
                                "twelve thirteen fourteen fifteen sixteen seventeen eighteen "
                                "nineteen";
    static const char tens[] = "twenty thirty forty fifty sixty seventy eighty ninety";
    int total = -1;
    int room = 100; /* the next word must be worth less */
    for (const char *next = *text; *next != '\0'; next += *next != '\0') {
        const size_t length = strcspn(next, " -");
        const int ten = place_in(tens, next, length);
        const int worth = ten >= 0 ? 10 * (ten + 2) : place_in(units, next, length);
        if (place_in("hundred", next, length) == 0 && total != 0 && total < 10) {
            total = total < 0 ? 100 : 100 * total;
            room = 100;
        } else if (worth >= 0 && worth < room && (worth > 0 || total < 0)) {
            total = total < 0 ? worth : total + worth;
            room = ten >= 0 ? 10 : 0;
        } else if (total < 100 || place_in("and", next, length) != 0) {
            break;
        }
        *text = next += length;
    }
    return total;
}

/* Rewrites a whole number, in words or digits and with any unit, as plain digits. */
static void write_number(fact_text *answer, bool drop_zeros)
{
    const fact_text given = *answer;
    const bool spelt = text_starts_with(given.text, "minus ");
    const char *rest = given.text + (spelt ? strlen("minus ") : given.text[0] == '-');
    const char *const sign = rest > given.text ? "-" : "";
    while (drop_zeros && rest[0] == '0' && rest[1] >= '0' && rest[1] <= '9') {
        rest++;
    }
    const char *const digits = rest;
    const int length = (int)strspn(digits, TEXT_DIGITS);
    rest += length;
    const int value = length == 0 ? take_number_words(&rest) : -1;
    rest += *rest == ' ';
    if (*rest != '\0' &&
        place_in("bit bits base bases run runs edit edits error errors pair pairs apart", rest,
                 strlen(rest)) < 0) {
        return;
    }
    if (length > 0) {
        snprintf(answer->text, sizeof answer->text, "%s%.*s", sign, length, digits);
    } else if (value >= 0) {
        snprintf(answer->text, sizeof answer->text, "%s%d", sign, value);
    }
}

static void drop_separators(char *word)
{
    char *out = word;
    while (*word != '\0') {
        if (text_starts_with(word, "│")) {
            word += strlen("│");
        } else if (strchr(" |,", *word++) == NULL) {
            *out++ = word[-1];
        }
    }
    *out = '\0';
}

fact_text answer_normal_form(const char *given, answer_kind kind)
{
    static const char *const synonyms[][2] = {
        {"y", "yes"},      {"valid", "yes"},    {"true", "yes"}, {"n", "no"},
        {"invalid", "no"}, {"not valid", "no"}, {"false", "no"}, {"nothing", "none"}};
    fact_text answer = tidy(given);
    const size_t name = strspn(answer.text, "abcdefghijklmnopqrstuvwxyz ");
    if (name > 0 && answer.text[name] == '=' && answer.text[name + 1] != '\0') {
        answer = tidy(answer.text + name + 1);
    }
    for (size_t i = 0; i < COUNT_OF(synonyms); i++) {
        if (strcmp(answer.text, synonyms[i][0]) == 0) {
            answer = tidy(synonyms[i][1]);
        }
    }
    if (kind == ANSWER_WORD) {
        drop_separators(answer.text);
    } else if (kind == ANSWER_NUMBER && strcmp(answer.text, "none") == 0) {
        answer = (fact_text){"0"};
    } else {
        write_number(&answer, kind == ANSWER_NUMBER);
    }
    return answer;
}

bool answers_agree(const char *a, const char *b, answer_kind kind)
{
    return strcmp(answer_normal_form(a, kind).text, answer_normal_form(b, kind).text) == 0;
}

static void add_name(answer_set *possible, const char *name)
{
    const fact_text form = answer_normal_form(name, ANSWER_LABEL);
    const size_t used = strlen(possible->names);
    if (used + strlen(form.text) + 2 < sizeof possible->names) {
        snprintf(possible->names + used, sizeof possible->names - used, "%s%s\n",
                 used == 0 ? "\n" : "", form.text);
    }
}

void answer_set_of(const app *self, const statement *ask, answer_set *possible)
{
    enum { MOST_LABELS = 256 };
    const char *const fact = ask->words[1];
    const answer_kind kind = fact_question(fact)->kind;
    const fcidc_function *const function = current_function(self);
    const setting *which = NULL;
    *possible = (answer_set){.numbers = kind != ANSWER_WORD};
    if (strcmp(fact, "valid") == 0) {
        *possible = (answer_set){.names = "\nyes\nno\npartial\n"};
    } else if (kind == ANSWER_WORD) {
        *possible = (answer_set){.names = "\nnone\n"};
        snprintf(possible->symbols, sizeof possible->symbols, "%s",
                 self->state.alphabet == FCIDC_DNA ? "ACGT" : "01");
    } else if (kind == ANSWER_LABEL &&
               setting_find(ask->words[ask->count - 1], &which, NULL) == FCIDC_OK) {
        possible->numbers = which->choices == NULL;
        for (size_t i = 0; which->choices != NULL && which->choices(i) != NULL; i++) {
            add_name(possible, settings_choice(&self->state, which->choices, i)->name);
        }
        if (which->has_auto) {
            add_name(possible, "auto");
        }
    } else if (kind == ANSWER_LABEL) {
        add_name(possible, "none");
        const size_t labels = function != NULL ? fcidc_function_value_count(function) : 0;
        for (uint32_t i = 0; i < MIN_OF(labels, MOST_LABELS); i++) {
            add_name(possible, fcidc_function_label(function, i).text);
        }
    }
}

bool answer_is_possible(const answer_set *possible, fact_text *form)
{
    enum { MOST_DIGITS = 20 };
    char line[sizeof form->text + 2];
    snprintf(line, sizeof line, "\n%s\n", form->text);
    if (strstr(possible->names, line) != NULL) {
        return true;
    }
    if (possible->numbers) {
        const char *const digits = form->text + (form->text[0] == '-');
        const size_t length = strspn(digits, TEXT_DIGITS);
        return length > 0 && length <= MOST_DIGITS && digits[length] == '\0';
    }
    for (char *symbol = form->text; *symbol != '\0'; symbol++) {
        *symbol = (char)toupper((unsigned char)*symbol);
    }
    return form->text[0] != '\0' && form->text[strspn(form->text, possible->symbols)] == '\0';
}

/* Refuses a value that the fact can never have, such as "yse" for valid. */
static fcidc_status answer_check(const char *query, const char *value, fcidc_error *error)
{
    const answer_kind kind = fact_question(query)->kind;
    const fact_text plain = answer_normal_form(value, kind);
    const char *allowed = NULL;
    name_search search = {.typed = value};
    if (strcmp(query, "valid") == 0) {
        nearest_offer(&search, "yes");
        nearest_offer(&search, "no");
        nearest_offer(&search, "partial");
        allowed = place_in("yes no partial", plain.text, strlen(plain.text)) < 0
                      ? "yes, no or partial"
                      : NULL;
    } else if (kind == ANSWER_NUMBER && strpbrk(plain.text, TEXT_DIGITS) == NULL) {
        allowed = "a number";
    } else if (kind == ANSWER_WORD && strcmp(plain.text, "none") != 0 &&
               plain.text[strspn(plain.text, "01acgtu")] != '\0') {
        allowed = "a word";
    }
    return allowed == NULL ? FCIDC_OK
                           : FAIL(error, FCIDC_BAD_INPUT, "%s is %s, and never %s", query, allowed,
                                  nearest_quote(&search).text);
}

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
        TRY(take_comparison(&goal, &test, error));
        test.query.text[strcspn(test.query.text, " \t")] = '\0';
        TRY(fact_check(test.query.text, strlen(test.query.text), error));
        TRY(answer_check(test.query.text, test.wanted.text, error));
    }
    return FCIDC_OK;
}

static bool holds(const comparison *test, const char *value)
{
    if (!asks_order(test)) {
        return answers_agree(value, test->wanted.text, fact_question(test->query.text)->kind) ==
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
