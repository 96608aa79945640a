/* Commands and keys for taking lessons, and the commands in which lessons are written. */
#include "app/class/class_step.h"
#include "app/class/follower.h"
#include "app/commands/commands.h"
#include "app/script/answers.h"
#include "app/script/facts.h"
#include "app/script/lesson.h"
#include "app/script/open.h"
#include "app/script/poll.h"
#include "app/script/recording.h"
#include "app/script/recovery.h"
#include "app/script/runner.h"
#include "app/script/tally.h"
#include "core/base/number.h"
#include "io/write/output.h"

#include <string.h>
#include <unistd.h>

/* A finished built-in lesson has an empty file in the state folder, so that visits at the same time
 * lose nothing. False for a guest, whose ticks last only for the visit. */
static bool find_path(const app *self, size_t lesson, char path[MAX_PATH])
{
    char folder[RECOVERY_MAX_FOLDER];
    if (self->restricted || !recovery_folder(folder)) {
        return false;
    }
    snprintf(path, MAX_PATH, "%s/finished/%s", folder, built_in_lessons[lesson].about.name);
    return true;
}

/* Adds the lessons that were finished in other visits to `finished_lessons`. */
static void progress_load(app *self)
{
    for (size_t i = 0; i < lesson_built_in_count(); i++) {
        char path[MAX_PATH];
        if (find_path(self, i, path) && access(path, F_OK) == 0) {
            self->finished_lessons |= BIT(i);
        }
    }
}

/* On failure the lesson is still ticked for this visit. */
static fcidc_status progress_tick(app *self, size_t lesson, fcidc_error *error)
{
    char path[MAX_PATH];
    self->finished_lessons |= BIT(lesson);
    /* A script writes no file. */
    if (runner_is_busy(&self->runner) || !find_path(self, lesson, path)) {
        return FCIDC_OK;
    }
    output_file file;
    output_make_folders(path);
    TRY(output_open(&file, path, OUTPUT_REPLACE, error));
    return output_commit(&file, error);
}

/* The built-in lessons are listed first, then the one that was left. */
static size_t last_row(const app *self)
{
    return lesson_built_in_count() - (self->lesson.source == NULL);
}

static void open_list(app *self, size_t row)
{
    progress_load(self);
    self->overlay = SCOPE_LESSONS;
    self->overlay_row = row;
}

static fcidc_status do_lessons(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    open_list(self, self->lesson.source != NULL ? last_row(self) : 0);
    return FCIDC_OK;
}

static fcidc_status lessons_choose(app *self, fcidc_error *error)
{
    if (self->overlay_row < lesson_built_in_count()) {
        return lesson_open_built_in(self, built_in_lessons[self->overlay_row].about.name, error);
    }
    if (self->lesson.source != NULL) {
        lesson_go_to(self, self->lesson.step);
    }
    return FCIDC_OK;
}

static fcidc_status do_lesson(app *self, const statement *call, fcidc_error *error)
{
    return lesson_open_built_in(self, call->words[1], error);
}

static fcidc_status do_lesson_text(app *self, const statement *call, fcidc_error *error)
{
    return lesson_open(self, call->words[1], call->block != NULL ? call->block : "", error);
}

static const char *earlier_work_of(const app *self)
{
    return history_earlier_work(&self->past, &self->state) != NULL
               ? " K returns to your earlier hand work."
               : "";
}

/* A step forgets its exercise when it is left, or when its solution is shown. */
static void remember_solved(lesson_state *lesson)
{
    if (lesson->exercise == EXERCISE_SOLVED && lesson->reached - 1 < LESSON_SOLVED_STEPS) {
        lesson->solved |= UINT64_C(1) << (lesson->reached - 1);
    }
}

/* The first step whose exercise the student has not solved, or 0. */
static size_t first_unsolved(const lesson_state *lesson)
{
    for (size_t step = 1; step <= MIN_OF(lesson->steps, LESSON_SOLVED_STEPS); step++) {
        const size_t caption = lesson_step_end(lesson->source, step) - 1;
        if (statement_is(&lesson->source->statements[caption], "exercise") &&
            (lesson->solved >> (step - 1) & 1) == 0) {
            return step;
        }
    }
    return 0;
}

/* After the last step the list of lessons opens: on the one that follows, or on the way back to an
 * exercise that stands between the student and the tick. */
static void finish_lesson(app *self)
{
    size_t row = 0;
    while (row < lesson_built_in_count() &&
           strcmp(built_in_lessons[row].about.name, self->lesson.source->name) != 0) {
        row++;
    }
    const size_t unsolved = row < lesson_built_in_count() ? first_unsolved(&self->lesson) : 0;
    if (unsolved > 0) {
        app_tell(self, "No tick yet: the exercise of step %zu is still to solve. Enter opens it.%s",
                 unsolved, earlier_work_of(self));
        self->lesson.step = unsolved;
        self->lesson.shown = false;
        open_list(self, last_row(self));
        return;
    }
    fcidc_error error;
    if (row < lesson_built_in_count() && progress_tick(self, row, &error) != FCIDC_OK) {
        app_tell(self, "The tick lasts for this visit only: %s", error.message);
    } else if (earlier_work_of(self)[0] != '\0') {
        app_tell(self, "The lesson is finished.%s", earlier_work_of(self));
    }
    lesson_clear(&self->lesson);
    open_list(self, row + 1 < lesson_built_in_count() ? row + 1 : 0);
}

/* Takes away a step that the teacher typed. False if there is none. */
static bool end_impromptu(app *self)
{
    const bool ends = self->lesson.impromptu != 0;
    if (ends) {
        self->lesson = self->interrupted;
    }
    return ends;
}

/* True the first time that the user would skip an open question or exercise. */
static bool warns_of_skipping(app *self)
{
    lesson_state *const lesson = &self->lesson;
    const bool open = lesson_is_waiting(lesson) || lesson_is_asking(lesson);
    if (!open || lesson->warned || runner_is_busy(&self->runner)) {
        return false;
    }
    lesson->warned = true;
    app_tell(self, "%s; > again skips it.",
             lesson_is_waiting(lesson)    ? "This exercise is not solved yet. I gives a hint"
             : self->class.server != NULL ? "The question is open. G reveals the answers"
                                          : "The question has no answer yet");
    return true;
}

static fcidc_status do_lesson_step(app *self, const statement *call, fcidc_error *error)
{
    lesson_state *const lesson = &self->lesson;
    uint64_t step = 0;
    const bool onwards = strcmp(call->words[1], "next") == 0;
    const bool back = strcmp(call->words[1], "back") == 0;
    if (lesson_is_from_class(lesson)) {
        return FAIL(error, FCIDC_BAD_INPUT, "in a class, the teacher takes the steps");
    }
    if ((onwards && warns_of_skipping(self)) || (end_impromptu(self) && (onwards || back))) {
        return FCIDC_OK;
    }
    if (lesson->source == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "no lesson is open; L lists them");
    }
    if (onwards) {
        step = lesson->step + 1;
    } else if (back) {
        step = MAX_OF(lesson->step - 1, 1);
    } else {
        TRY(number_parse("the step", call->words[1], 1, lesson->steps, &step, error));
    }
    remember_solved(lesson);
    if (step <= lesson->steps) {
        lesson_go_to(self, (size_t)step);
    } else if (self->runner.runs[LEVEL_LESSON].source == NULL) {
        finish_lesson(self);
    }
    return FCIDC_OK;
}

static fcidc_status do_leave(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    if (end_impromptu(self) && !runner_is_busy(&self->runner)) {
        return FCIDC_OK;
    }
    if (self->lesson.shown && !runner_is_busy(&self->runner)) {
        app_tell(self, "You have left the lesson. L takes you back to this step.%s",
                 earlier_work_of(self));
    }
    remember_solved(&self->lesson);
    self->lesson.shown = false;
    return FCIDC_OK;
}

static fcidc_status do_answer(app *self, const statement *call, fcidc_error *error)
{
    lesson_state *const lesson = &self->lesson;
    fact_text letter;
    const char *given = call->rests[1];
    if (lesson->shown && lesson->choices > 0) {
        TRY(poll_require_choice(given, lesson->choices, &letter, error));
        given = letter.text;
    }
    if (lesson_is_from_class(lesson)) {
        return follower_answer(self, given, error);
    }
    if (!lesson->shown || lesson->asks == ASKS_NOTHING) {
        return FAIL(error, FCIDC_BAD_INPUT, "nothing has been asked%s",
                    lesson_is_waiting(lesson) ? "; an exercise is solved in the panes" : "");
    }
    snprintf(lesson->given.text, sizeof lesson->given.text, "%s", given);
    lesson->tries = MIN_OF(lesson->tries + 1, LESSON_TRIES);
    if (lesson_has_no_answer(lesson) ||
        answers_agree(lesson->given.text, lesson->answer.text, lesson->kind)) {
        lesson->asks = ASKS_RIGHT;
    } else if (lesson->asks == ASKS_OPEN && lesson->tries < LESSON_TRIES) {
        lesson->hinted = true;
    } else {
        lesson->asks = ASKS_WRONG;
    }
    return FCIDC_OK;
}

static fcidc_status show_solution(app *self, fcidc_error *error)
{
    lesson_state *const lesson = &self->lesson;
    if (lesson_is_asking(lesson)) {
        lesson->asks = ASKS_WRONG;
    } else if (lesson->has_solution) {
        remember_solved(lesson);
        runner_replay(self, lesson->source, lesson_solution_end(lesson->source, lesson->step));
        self->runner.replayed = false; /* the step stays, so undo returns to the student's try */
    } else if (lesson->asks == ASKS_NOTHING) {
        return FAIL(error, FCIDC_BAD_INPUT, "this step has no solution to show");
    } else if (!runner_is_busy(&self->runner)) {
        app_tell(self, "The answer is shown already. > goes on.");
    }
    return FCIDC_OK;
}

enum { SHOW_HINT, SHOW_DETAILS, SHOW_SOLUTION };

static CHOICE_LIST(part_choice, {"hint", "for the question or exercise"},
                   {"details", "the technical terms; again to hide them"},
                   {"solution", "of the question or exercise"});

static fcidc_status do_lesson_show(app *self, const statement *call, fcidc_error *error)
{
    lesson_state *const lesson = &self->lesson;
    size_t part = 0;
    TRY(fcidc_choose(part_choice, "part of a step", call->words[1], &part, error));
    if (!lesson->shown || lesson->step != lesson->reached) {
        return FAIL(error, FCIDC_BAD_INPUT, "no step of a lesson is on the screen");
    }
    /* The panes offer their technical lines to a follower too. */
    if (lesson_is_from_class(lesson) && part != SHOW_DETAILS) {
        return FAIL(error, FCIDC_BAD_INPUT, "in a class, the teacher shows the %s",
                    part_choice(part)->name);
    }
    if (part == SHOW_SOLUTION) {
        return show_solution(self, error);
    }
    if (part == SHOW_DETAILS) {
        lesson->detailed = !lesson->detailed;
    } else if (lesson_is_asking(lesson) || lesson_is_waiting(lesson)) {
        if (lesson->hinted && !runner_is_busy(&self->runner)) {
            app_tell(self, "The hint is shown already, and there is no other.");
        }
        lesson->hinted = true;
    } else {
        return FAIL(error, FCIDC_BAD_INPUT, "no question or exercise is open");
    }
    return FCIDC_OK;
}

static fcidc_status do_details(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    self->lesson.detailed = !self->lesson.detailed;
    return FCIDC_OK;
}

static fcidc_status do_lesson_solved(app *self, const statement *call, fcidc_error *error)
{
    if (call->count > 1) {
        uint64_t step = 0;
        TRY(number_parse("the step", call->words[1], 1, LESSON_SOLVED_STEPS, &step, error));
        self->lesson.solved |= UINT64_C(1) << (step - 1);
        return FCIDC_OK;
    }
    if (self->lesson.exercise == EXERCISE_NONE) {
        return FAIL(error, FCIDC_BAD_INPUT, "this step is no exercise");
    }
    self->lesson.exercise = EXERCISE_SOLVED;
    return FCIDC_OK;
}

static const command commands[] = {
    {"lessons", "list the lessons", "", NO_LESSON, NULL, do_lessons},
    {"lesson", "start a built-in lesson", "NAME", NO_LESSON, NULL, do_lesson},
    {"lesson-text", "start the lesson on the lines that follow", "NAME", FROM_SCRIPT, NULL,
     do_lesson_text},
    {"lesson-step", "go to a step of the lesson", "next|back|N", NO_LESSON, NULL, do_lesson_step},
    {"answer", "answer the lesson's question", "TEXT", NO_LESSON | TAKES_REST, NULL, do_answer},
    {"leave", "leave the lesson", "", NO_LESSON, NULL, do_leave},
    {"lesson-show", "the step's hint, details or solution", "PART", NO_LESSON, part_choice,
     do_lesson_show},
    {"details", "show or hide the technical details", "", NO_LESSON, NULL, do_details},
    {"lesson-solved", "restore that an exercise was solved", "[STEP]", FROM_SCRIPT | UNLISTED, NULL,
     do_lesson_solved},
};

static const binding keys[] = {
    ARROWS("choose"),
    {PRESS_ENTER, "choose", "start"},
    {'L', "cancel", NULL},
};

const pane_controls lessons_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .last_row = last_row,
    .choose = lessons_choose,
};

/* The commands in which lessons are written. */

/* A title is read from the lesson's text, and a note by the caption that it follows. */
static fcidc_status do_nothing(app *self, const statement *call, fcidc_error *error)
{
    (void)self;
    (void)call;
    (void)error;
    return FCIDC_OK;
}

static fcidc_status expand_block(app *self, const char *text, char expanded[LESSON_MAX_CAPTION],
                                 fcidc_error *error)
{
    return text != NULL ? facts_expand(self, text, expanded, LESSON_MAX_CAPTION, error)
                        : FAIL(error, FCIDC_BAD_INPUT,
                               "the caption must follow, on lines that begin with '|'");
}

static fcidc_status expand_text(app *self, const statement *call, char expanded[LESSON_MAX_CAPTION],
                                fcidc_error *error)
{
    if (call->count > 1 && call->block != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "a caption goes after `%s` or on '|' lines, not both",
                    call->words[0]);
    }
    return expand_block(self, call->count > 1 ? call->rests[1] : call->block, expanded, error);
}

/* The open lesson, before anything of the new step is known. */
static lesson_state blank_step(const lesson_state *lesson)
{
    return (lesson_state){.source = lesson->source,
                          .text = lesson->text,
                          .step = lesson->step,
                          .steps = lesson->steps,
                          .reached = lesson->step,
                          .changes_before = lesson->changes_before,
                          .solved = lesson->solved,
                          .shown = lesson->shown};
}

/* Whether the command being run was typed, and is no line of a lesson. */
static bool is_typed(const app *self)
{
    return !self->runner.passing;
}

/* Refuses a typed step that has nowhere to go, and holds one back until the screen has settled. */
static fcidc_status admit_step(app *self, const statement *call, const char *example,
                               fcidc_error *error)
{
    if (!is_typed(self)) {
        return FCIDC_OK;
    }
    if (self->class.server == NULL && self->recorded.path[0] == '\0') {
        return FAIL(
            error, FCIDC_BAD_INPUT,
            "%s is for a class (--present) or for a lesson that is being written (:record FILE)",
            call->words[0]);
    }
    if (statement_is(call, "say") ? call->count < 2
                                  : call->block == NULL || call->block[0] == '\n') {
        return FAIL(error, FCIDC_BAD_INPUT, "type it as in :%s %s", call->words[0], example);
    }
    self->waiting = runner_is_busy(&self->runner) || jobs_changing_state(self);
    return self->waiting ? FAIL(error, FCIDC_BAD_INPUT, "the screen is still changing") : FCIDC_OK;
}

/* Puts a typed step to the class, in front of the lesson's, and records it. */
static fcidc_status show_impromptu(app *self, const statement *call, lesson_state *step,
                                   fcidc_error *error)
{
    if (self->class.server != NULL) {
        /* A question that is asked again is a new one, as when a class votes twice. The identifier
         * leaves out a poll's own line, or a follower could work out from it which choice has the
         * '*'. */
        step->impromptu =
            step_id_of(step->caption) ^ (step->choices > 0 ? 0 : step_id_of(call->rests[0]) << 1);
        while (step->impromptu == 0 || tally_find(&self->class.tallies, step->impromptu) != NULL) {
            step->impromptu++;
        }
        end_impromptu(self);
        self->interrupted = self->lesson;
        self->lesson = *step;
        self->lesson.shown = true;
        self->lesson.detailed = self->interrupted.detailed;
        self->playing = false;
    }
    self->overlay = 0;
    if (self->recorded.path[0] == '\0') {
        return FCIDC_OK;
    }
    fcidc_error why;
    if (recording_add(&self->recorded, &self->state, call, &why) != FCIDC_OK) {
        return FAIL(error, why.status, "the step was not recorded: %s", why.message);
    }
    if (self->class.server == NULL) {
        app_tell(self, "Step %zu: %s", self->recorded.steps, step->caption);
    }
    return FCIDC_OK;
}

/* Adds the notes that follow the caption. The step appears whole or not at all. */
static fcidc_status show_step(app *self, const statement *call, lesson_state *step,
                              fcidc_error *error)
{
    if (is_typed(self)) {
        return show_impromptu(self, call, step, error);
    }
    const script *const source = step->source;
    for (size_t i = lesson_step_end(source, step->step);
         i < source->count && lesson_is_note(&source->statements[i]); i++) {
        const statement *const note = &source->statements[i];
        self->runner.blamed_line = note->line;
        TRY(expand_text(self, note,
                        strcmp(note->words[0], "with-hint") == 0 ? step->hint : step->details,
                        error));
    }
    self->lesson = *step;
    self->input.sheet_stopped = self->input.inserting = false;
    return FCIDC_OK;
}

static fcidc_status do_say(app *self, const statement *call, fcidc_error *error)
{
    lesson_state step = blank_step(&self->lesson);
    TRY(admit_step(self, call, "The code needs {r} bits.", error));
    TRY(expand_text(self, call, step.caption, error));
    return show_step(self, call, &step, error);
}

static fcidc_status do_ask(app *self, const statement *call, fcidc_error *error)
{
    lesson_state step = blank_step(&self->lesson);
    TRY(admit_step(self, call, "distance | How far apart are they?", error));
    TRY(fact_find(self, call->rests[1], strlen(call->rests[1]), &step.answer, error));
    TRY(expand_block(self, call->block, step.caption, error));
    const question_type *const type = fact_question(call->words[1]);
    const bool own = self->state.metric == FCIDC_HAMMING && type->hamming_hint != NULL;
    snprintf(step.hint, sizeof step.hint, "%s",
             wording_in(app_alphabet(self), own ? type->hamming_hint : type->hint).text);
    answer_set_of(self, call, &step.possible);
    step.kind = type->kind;
    step.hidden = type->topics;
    step.asks = ASKS_OPEN;
    return show_step(self, call, &step, error);
}

static fcidc_status do_poll(app *self, const statement *call, fcidc_error *error)
{
    lesson_state step = blank_step(&self->lesson);
    TRY(admit_step(self, call, "Is it valid? | *yes | no", error));
    TRY(poll_read(self, call, &step, error));
    snprintf(step.hint, sizeof step.hint, "Rule out the choices that cannot be right.");
    step.kind = ANSWER_LABEL;
    step.asks = ASKS_OPEN;
    return show_step(self, call, &step, error);
}

static fcidc_status do_exercise(app *self, const statement *call, fcidc_error *error)
{
    lesson_state step = blank_step(&self->lesson);
    TRY(admit_step(self, call, "loss = 2 | Find a pair that loses 2.", error));
    TRY(expand_block(self, call->rests[1], step.goal, error));
    TRY(exercise_check_goal(step.goal, error));
    TRY(expand_block(self, call->block, step.caption, error));
    if (is_typed(self) && exercise_require(self, step.goal, error) == FCIDC_OK) {
        return FAIL(error, FCIDC_BAD_INPUT, "this screen meets that goal already");
    }
    TRY(self->waiting ? FCIDC_BAD_INPUT : FCIDC_OK);
    step.exercise = EXERCISE_OPEN;
    step.has_solution = !is_typed(self) && lesson_solution_end(step.source, step.step) > 0;
    return show_step(self, call, &step, error);
}

static fcidc_status do_solution(app *self, const statement *call, fcidc_error *error)
{
    char text[LESSON_MAX_CAPTION] = "";
    fcidc_error why;
    if (exercise_require(self, self->lesson.goal, &why) != FCIDC_OK) {
        return FAIL(error, FCIDC_BAD_INPUT, "the solution misses the goal: %.200s", why.message);
    }
    if (call->count > 1 || call->block != NULL) {
        TRY(expand_text(self, call, text, error));
    }
    memcpy(self->lesson.solution, text, sizeof text);
    self->lesson.exercise = EXERCISE_SHOWN;
    self->lesson.detailed = false;
    return FCIDC_OK;
}

static const command step_commands[] = {
    {"title", "name a lesson", "TEXT", IN_FILES | NO_JOBS | TAKES_REST, NULL, do_nothing},
    {"say", "show or record a caption", "[TEXT]", FROM_LESSON | FROM_USER | TAKES_REST, NULL,
     do_say},
    {"ask", "ask for a fact; then | and the question", "FACT", FROM_LESSON | FROM_USER | TAKES_REST,
     fact_choice, do_ask},
    {"exercise", "set a goal; then | and the task", "GOAL", FROM_LESSON | FROM_USER | TAKES_REST,
     fact_choice, do_exercise},
    {"poll", "then | before each choice; * is the right one", "TEXT",
     FROM_LESSON | FROM_USER | TAKES_REST, NULL, do_poll},
    {"with-hint", "give that question or exercise a hint", "[TEXT]",
     FROM_LESSON | NO_JOBS | TAKES_REST, NULL, do_nothing},
    {"with-details", "give that step details behind a key", "[TEXT]",
     FROM_LESSON | NO_JOBS | TAKES_REST, NULL, do_nothing},
    {"solution", "end the commands that solve that exercise", "[TEXT]", FROM_LESSON | TAKES_REST,
     NULL, do_solution},
};

const command_list lesson_step_commands = LIST_OF(step_commands);
