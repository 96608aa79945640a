#include "app/class/class_step.h"

#include "app/script/answers.h"
#include "app/script/lesson.h"
#include "app/script/script.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* FNV-1a. It depends only on the lesson, so answers still count when a presenter starts again. */
static uint64_t id_of(const lesson_state *lesson)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (const char *byte = lesson->text; *byte != '\0'; byte++) {
        hash = (hash ^ (unsigned char)*byte) * UINT64_C(0x100000001b3);
    }
    return hash + lesson->step;
}

static step_kind kind_of(const lesson_state *lesson)
{
    if (lesson->asks != ASKS_NOTHING) {
        return lesson->asks == ASKS_OPEN ? STEP_QUESTION : STEP_REVEALED;
    }
    if (lesson->exercise != EXERCISE_NONE) {
        return lesson->exercise == EXERCISE_OPEN ? STEP_EXERCISE : STEP_SOLVED;
    }
    return STEP_CAPTION;
}

static void copy_if(bool wanted, char to[LESSON_MAX_CAPTION], const char *from)
{
    snprintf(to, LESSON_MAX_CAPTION, "%s", wanted ? from : "");
}

void caption_describe(const lesson_state *lesson, class_step *step)
{
    memset(step, 0, sizeof *step);
    if (!lesson->shown) {
        return;
    }
    step->kind = kind_of(lesson);
    step->id = id_of(lesson);
    step->number = lesson->step;
    step->count = lesson->steps;
    step->hinted = lesson->hinted;
    step->detailed = lesson->detailed;
    step->answer_kind = lesson->kind;
    step->visible = step->kind == STEP_QUESTION ? EVERY_TOPIC & ~lesson->hidden : 0;
    snprintf(step->title, sizeof step->title, "%s", lesson_title_of(lesson->text).text);
    copy_if(true, step->caption, lesson->caption);
    copy_if(lesson->hinted, step->hint, lesson->hint);
    copy_if(lesson->detailed, step->details, lesson->details);
    copy_if(step->kind == STEP_EXERCISE, step->goal, lesson->goal);
    copy_if(step->kind == STEP_REVEALED || step->kind == STEP_SOLVED, step->solution,
            step->kind == STEP_REVEALED ? lesson->answer.text : lesson->solution);
}

void caption_show(const class_step *step, lesson_state *lesson)
{
    lesson_clear(lesson);
    lesson->shown = step->kind != STEP_NONE;
    lesson->step = lesson->reached = step->number;
    lesson->steps = step->count;
    lesson->hinted = step->hinted;
    lesson->detailed = step->detailed;
    lesson->kind = ANSWER_WORD; /* it may be one: a follower learns the kind only afterwards */
    lesson->hidden = ~step->visible;
    copy_if(true, lesson->caption, step->caption);
    copy_if(true, lesson->hint, step->hint);
    copy_if(true, lesson->details, step->details);
    copy_if(true, lesson->goal, step->goal);
    copy_if(step->kind == STEP_SOLVED, lesson->solution, step->solution);
    if (step->kind == STEP_QUESTION || step->kind == STEP_REVEALED) {
        lesson->asks = step->kind == STEP_QUESTION ? ASKS_OPEN : ASKS_RIGHT;
    } else if (step->kind == STEP_EXERCISE || step->kind == STEP_SOLVED) {
        lesson->exercise = step->kind == STEP_EXERCISE ? EXERCISE_OPEN : EXERCISE_SHOWN;
    }
}

typedef struct {
    fact_text form;
    const answer_text *typed;
} given_answer;

/* Equal answers are sorted by their typed text. So the tally does not depend on who joined first,
 * and shows "2" rather than "two". */
static int by_form(const void *first, const void *second)
{
    const given_answer *const a = first;
    const given_answer *const b = second;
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
    given_answer *const sorted = calloc(count + 1, sizeof *sorted);
    if (sorted == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        sorted[i] =
            (given_answer){answer_normal_form(answers[i].text, step->answer_kind), &answers[i]};
    }
    qsort(sorted, count, sizeof *sorted, by_form);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(sorted[end].form.text, sorted[first].form.text) == 0) {
            end++;
        }
        if (answers_agree(sorted[first].typed->text, step->solution, step->answer_kind)) {
            step->tally.right += end - first;
        } else {
            add_wrong(&step->tally, sorted[first].typed, end - first);
        }
    }
    free(sorted);
    return true;
}

static const char *const kind_names[] = {[STEP_CAPTION] = "caption",
                                         [STEP_QUESTION] = "question",
                                         [STEP_REVEALED] = "revealed",
                                         [STEP_EXERCISE] = "exercise",
                                         [STEP_SOLVED] = "solved"};

/* The last line of a question. It is a comment, since a follower refuses a line it does not know.
 */
static const char visible_mark[] = "# visible ";

static void end_with_word(FILE *stream, const char *word)
{
    fputc(' ', stream);
    script_write_word(stream, word);
    fputc('\n', stream);
}

static void write_text(FILE *stream, bool wanted, const char *name, const char *text)
{
    if (wanted) {
        fprintf(stream, "%s\n", name);
        script_write_block(stream, text);
    }
}

void step_write(const class_step *step, FILE *stream)
{
    if (step->kind == STEP_NONE) {
        return;
    }
    fprintf(stream, "%s %" PRIu64 " %zu %zu", kind_names[step->kind], step->id, step->number,
            step->count);
    end_with_word(stream, step->title);
    script_write_block(stream, step->caption);
    write_text(stream, step->hinted, "hint", step->hint);
    write_text(stream, step->detailed, "details", step->details);
    write_text(stream, step->goal[0] != '\0', "goal", step->goal);
    write_text(stream, step->solution[0] != '\0', "solution", step->solution);
    if (step->kind == STEP_QUESTION) {
        fprintf(stream, "%s%u\n", visible_mark, step->visible);
    } else if (step->kind == STEP_REVEALED) {
        fprintf(stream, "tally %zu %zu %d\n", step->tally.right, step->tally.others,
                (int)step->answer_kind);
        for (size_t i = 0; i < step->tally.rows; i++) {
            fprintf(stream, "wrong %zu", step->tally.wrong[i].count);
            end_with_word(stream, step->tally.wrong[i].answer.text);
        }
    }
}

static bool is_line(const statement *line, const char *name, size_t arguments)
{
    return strcmp(line->words[0], name) == 0 && line->count == arguments + 1;
}

static bool take_count(const char *word, size_t *count)
{
    uint64_t value = 0;
    const bool parsed = number_parse("", word, 0, SCRIPT_MAX_STATEMENTS, &value, NULL) == FCIDC_OK;
    *count = (size_t)value;
    return parsed;
}

/* Without the end of its last line. */
static void copy_block(const statement *line, char text[LESSON_MAX_CAPTION])
{
    const char *const block = line->block != NULL ? line->block : "\n";
    snprintf(text, LESSON_MAX_CAPTION, "%.*s", (int)strlen(block) - 1, block);
}

static bool take_text(const statement *line, const char *name, char text[LESSON_MAX_CAPTION])
{
    if (is_line(line, name, 0)) {
        copy_block(line, text);
    }
    return is_line(line, name, 0);
}

static bool take_heading(const statement *line, class_step *step)
{
    for (step_kind kind = STEP_CAPTION; kind < COUNT_OF(kind_names); kind++) {
        step->kind = is_line(line, kind_names[kind], 4) ? kind : step->kind;
    }
    if (step->kind == STEP_NONE) {
        return false;
    }
    snprintf(step->title, sizeof step->title, "%s", line->words[4]);
    copy_block(line, step->caption);
    return number_parse("", line->words[1], 0, UINT64_MAX, &step->id, NULL) == FCIDC_OK &&
           take_count(line->words[2], &step->number) && take_count(line->words[3], &step->count);
}

static bool take_line(const statement *line, class_step *step)
{
    class_tally *const tally = &step->tally;
    if (step->kind == STEP_NONE) {
        return take_heading(line, step);
    }
    if (is_line(line, "tally", 3)) {
        uint64_t kind = 0;
        const bool known =
            number_parse("", line->words[3], 0, ANSWER_LABEL, &kind, NULL) == FCIDC_OK;
        step->answer_kind = (answer_kind)kind;
        return known && take_count(line->words[1], &tally->right) &&
               take_count(line->words[2], &tally->others);
    }
    if (is_line(line, "wrong", 2) && tally->rows < CLASS_TALLY_ROWS) {
        snprintf(tally->wrong[tally->rows].answer.text, sizeof(answer_text), "%s", line->words[2]);
        return take_count(line->words[1], &tally->wrong[tally->rows++].count);
    }
    step->hinted |= is_line(line, "hint", 0);
    step->detailed |= is_line(line, "details", 0);
    return take_text(line, "hint", step->hint) || take_text(line, "details", step->details) ||
           take_text(line, "goal", step->goal) || take_text(line, "solution", step->solution);
}

static unsigned visible_topics(const char *text, size_t size)
{
    size_t start = size > 0 ? size - 1 : 0;
    while (start > 0 && text[start - 1] != '\n') {
        start--;
    }
    const size_t digits = start + strlen(visible_mark);
    if (digits >= size || memcmp(text + start, visible_mark, strlen(visible_mark)) != 0) {
        return 0;
    }
    char word[24];
    uint64_t topics = 0;
    snprintf(word, sizeof word, "%.*s", (int)(size - 1 - digits), text + digits);
    return number_parse("", word, 0, UINT64_MAX, &topics, NULL) == FCIDC_OK
               ? (unsigned)(topics & EVERY_TOPIC)
               : 0;
}

fcidc_status step_parse(const char *text, size_t size, class_step *step, fcidc_error *error)
{
    script *lines = NULL;
    TRY(script_parse("the teacher's step", text, size, &lines, error));
    memset(step, 0, sizeof *step);
    step->visible = visible_topics(text, size);
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < lines->count && status == FCIDC_OK; i++) {
        if (!take_line(&lines->statements[i], step)) {
            status = FAIL(error, FCIDC_BAD_INPUT, "%s:%u: this line does not belong here",
                          lines->name, lines->statements[i].line);
        }
    }
    script_free(lines);
    return status;
}
