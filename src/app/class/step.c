#include "app/class/step.h"

#include "app/script/script.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <inttypes.h>
#include <string.h>

static const char *const kind_names[] = {[STEP_CAPTION] = "caption",
                                         [STEP_QUESTION] = "question",
                                         [STEP_REVEALED] = "revealed",
                                         [STEP_EXERCISE] = "exercise",
                                         [STEP_SOLVED] = "solved"};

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
    if (step->kind == STEP_REVEALED) {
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
    script_free(lines);
    return status;
}
