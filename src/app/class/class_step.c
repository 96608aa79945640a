#include "app/class/class_step.h"

#include "app/script/lesson.h"
#include "app/script/script.h"
#include "app/script/tally.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* FNV-1a. It depends only on the text, so answers still count when a presenter starts again. */
uint64_t step_id_of(const char *text)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *text != '\0'; text++) {
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    }
    return hash;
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
    const bool alone = lesson->impromptu != 0;
    step->id = alone ? lesson->impromptu : step_id_of(lesson->text) + lesson->step;
    step->number = alone ? 1 : lesson->step;
    step->count = alone ? 1 : lesson->steps;
    step->choices = lesson->choices;
    step->hinted = lesson->hinted;
    step->detailed = lesson->detailed;
    step->answer_kind = lesson->kind;
    step->visible = step->kind == STEP_QUESTION ? EVERY_TOPIC & ~lesson->hidden : 0;
    snprintf(step->title, sizeof step->title, "%s", lesson_step_title(lesson).text);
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
    lesson->choices = step->choices;
    /* It may be a word: a follower learns the kind only afterwards. */
    lesson->kind = step->choices > 0 ? ANSWER_LABEL : ANSWER_WORD;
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

void tally_describe(const question_tally *counted, class_step *step)
{
    class_tally *const tally = &step->tally;
    size_t count = 0;
    const tally_row *const rows = tally_rows(counted, &count);
    tally->others = counted->others;
    tally->gone = counted->gone;
    for (size_t i = 0; i < count; i++) {
        if (i < step->choices) {
            tally->votes[i] = rows[i].count;
        } else if (rows[i].right) {
            tally->right = rows[i].count;
        } else if (tally->rows < CLASS_TALLY_ROWS) {
            tally->wrong[tally->rows].count = rows[i].count;
            tally->wrong[tally->rows++].answer = rows[i].answer;
        } else {
            tally->others += rows[i].count;
        }
    }
}

static const char *const kind_names[] = {[STEP_CAPTION] = "caption",
                                         [STEP_QUESTION] = "question",
                                         [STEP_REVEALED] = "revealed",
                                         [STEP_EXERCISE] = "exercise",
                                         [STEP_SOLVED] = "solved"};

/* What release 1.1 does not know is sent in comments, since a follower refuses an unknown line. */
static const char visible_mark[] = "# visible", gone_mark[] = "# gone", poll_mark[] = "# poll";

/* The numbers after poll_mark. All but the first are sent only once the poll is revealed. */
enum { POLL_CHOICES, POLL_CAPTION_SIZE, POLL_RIGHT, POLL_OTHERS, POLL_VOTES };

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

/* Release 1.1 would take a choice's number for wrong, and every choice if none is right. So it is
 * sent a plain caption that ends with the counts. */
static void write_revealed_poll(const class_step *step, FILE *stream)
{
    fprintf(stream, "| %s  Votes:", step->caption);
    for (unsigned i = 0; i < step->choices; i++) {
        fprintf(stream, "%s %c %zu%s", i > 0 ? "," : "", 'A' + (int)i, step->tally.votes[i],
                step->solution[0] == 'A' + (int)i ? " (right)" : "");
    }
    fprintf(stream, ", other %zu.\n%s %u %zu %d %zu", step->tally.others, poll_mark, step->choices,
            strlen(step->caption), step->solution[0] != '\0' ? step->solution[0] - 'A' + 1 : 0,
            step->tally.others);
    for (unsigned i = 0; i < step->choices; i++) {
        fprintf(stream, " %zu", step->tally.votes[i]);
    }
    fputc('\n', stream);
}

void step_write(const class_step *step, FILE *stream)
{
    if (step->kind == STEP_NONE) {
        return;
    }
    const bool has_votes = step->kind == STEP_REVEALED && step->choices > 0;
    fprintf(stream, "%s %" PRIu64 " %zu %zu", kind_names[has_votes ? STEP_CAPTION : step->kind],
            step->id, step->number, step->count);
    end_with_word(stream, step->title);
    if (has_votes) {
        write_revealed_poll(step, stream);
    } else {
        script_write_block(stream, step->caption);
    }
    write_text(stream, step->hinted, "hint", step->hint);
    write_text(stream, step->detailed, "details", step->details);
    write_text(stream, step->goal[0] != '\0', "goal", step->goal);
    write_text(stream, step->solution[0] != '\0' && !has_votes, "solution", step->solution);
    if (step->tally.gone > 0) {
        fprintf(stream, "%s %zu\n", gone_mark, step->tally.gone);
    }
    if (step->kind == STEP_QUESTION) {
        if (step->choices > 0) {
            fprintf(stream, "%s %u\n", poll_mark, step->choices);
        }
        /* Release 1.1 looks for this on the last line. */
        fprintf(stream, "%s %u\n", visible_mark, step->visible);
    } else if (step->kind == STEP_REVEALED && !has_votes) {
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

/* Reads up to `room` numbers from the line that begins with `mark`, and returns how many. */
static size_t read_comment(const char *text, size_t size, const char *mark, size_t *numbers,
                           size_t room)
{
    size_t count = 0;
    for (const char *end; count == 0 && (end = memchr(text, '\n', size)) != NULL; text = end + 1) {
        char line[160];
        char *rest = NULL;
        snprintf(line, sizeof line, "%.*s", (int)MIN_OF((size_t)(end - text), sizeof line), text);
        size -= (size_t)(end + 1 - text);
        const char *word =
            text_starts_with(line, mark) ? strtok_r(line + strlen(mark), " ", &rest) : NULL;
        for (; word != NULL && count < room && take_count(word, &numbers[count]); count++) {
            word = strtok_r(NULL, " ", &rest);
        }
    }
    return count;
}

static void read_comments(const char *text, size_t size, class_step *step)
{
    size_t topics = 0;
    size_t poll[POLL_VOTES + POLL_MAX_CHOICES] = {0};
    read_comment(text, size, visible_mark, &topics, 1);
    read_comment(text, size, gone_mark, &step->tally.gone, 1);
    const size_t count = read_comment(text, size, poll_mark, poll, COUNT_OF(poll));
    step->visible = (unsigned)(topics & EVERY_TOPIC);
    step->choices = (unsigned)MIN_OF(poll[POLL_CHOICES], POLL_MAX_CHOICES);
    if (count > POLL_VOTES && step->choices > 0 && step->kind == STEP_CAPTION) {
        step->kind = STEP_REVEALED;
        step->caption[MIN_OF(poll[POLL_CAPTION_SIZE], LESSON_MAX_CAPTION - 1)] = '\0';
        step->solution[0] =
            poll[POLL_RIGHT] - 1 < step->choices ? (char)('A' + poll[POLL_RIGHT] - 1) : '\0';
        step->tally.others = poll[POLL_OTHERS];
        memcpy(step->tally.votes, poll + POLL_VOTES, sizeof step->tally.votes);
    }
}

fcidc_status step_parse(const char *text, size_t size, class_step *step, fcidc_error *error)
{
    script *lines = NULL;
    TRY(script_parse("the teacher's step", text, size, &lines, error));
    memset(step, 0, sizeof *step);
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < lines->count && status == FCIDC_OK; i++) {
        if (!take_line(&lines->statements[i], step)) {
            status = FAIL(error, FCIDC_BAD_INPUT, "%s:%u: this line does not belong here",
                          lines->name, lines->statements[i].line);
        }
    }
    read_comments(text, size, step);
    script_free(lines);
    return status;
}
