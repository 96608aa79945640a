#include "app/script/command.h"

#include "app/commands/handlers.h"
#include "app/state/settings.h"

#include <string.h>

enum {
    REST = SCRIPT_MAX_WORDS,
    NO_LESSON = FROM_USER | FROM_SCRIPT,
    IN_FILES = FROM_SCRIPT | FROM_LESSON
};

static const command commands[] = {
    {{"set", "change a setting"}, "NAME VALUE", 2, REST, ANYWHERE, setting_choice, do_set},
    {{"next", "the next value of a setting"},
     "NAME",
     1,
     1,
     ANYWHERE | UNLISTED,
     setting_choice,
     do_next},
    {{"previous", "the value before"},
     "NAME",
     1,
     1,
     ANYWHERE | UNLISTED,
     setting_choice,
     do_previous},
    {{"pane", "show a pane"}, "NAME", 1, 1, ANYWHERE, pane_choice, do_pane},
    {{"move", "move the cursor"},
     "DIRECTION [N]",
     1,
     2,
     ANYWHERE | UNLISTED,
     direction_choice,
     do_move},
    {{"choose", "what Enter does"}, "", 0, 0, ANYWHERE | UNLISTED, NULL, do_choose},
    {{"pair", "select two messages, or align two words"}, "A B", 2, 2, ANYWHERE, NULL, do_pair},
    {{"words", "align two words as they are"},
     "A B [NEEDED]",
     2,
     3,
     ANYWHERE | UNLISTED,
     NULL,
     do_words},
    {{"select", "select by place in counting order, from 0"},
     "A [B]",
     1,
     2,
     ANYWHERE | UNLISTED,
     NULL,
     do_select},
    {{"swap", "swap the pair"}, "", 0, 0, ANYWHERE, NULL, do_swap},
    {{"goto", "go to a row, and a column, of the matrix"},
     "WORD [WORD]",
     1,
     2,
     ANYWHERE,
     NULL,
     do_goto},
    {{"cell", "the same by number, from 1"}, "ROW COLUMN", 2, 2, ANYWHERE, NULL, do_cell},
    {{"zoom", "zoom the heatmap"}, "in|out", 1, 1, ANYWHERE, zoom_choice, do_zoom},
    {{"find", "the next violation, or the worst loss"},
     "violation|loss",
     1,
     1,
     ANYWHERE,
     target_choice,
     do_find},
    {{"step", "on by candidate, codeword or length"},
     "[STRIDE] [N]",
     0,
     2,
     ANYWHERE,
     stride_choice,
     do_step},
    {{"back", "back likewise"}, "[STRIDE] [N]", 0, 2, ANYWHERE, stride_choice, do_back},
    {{"end", "run to the end"}, "", 0, 0, ANYWHERE, NULL, do_end},
    {{"jump", "go to any step of the construction"}, "STEP", 1, 1, ANYWHERE, NULL, do_jump},
    {{"position", "go to a length, rows filled, words tried"},
     "R ROWS TRIED",
     3,
     3,
     ANYWHERE | UNLISTED,
     NULL,
     do_position},
    {{"play", "play or pause the construction"}, "", 0, 0, FROM_USER, NULL, do_play},
    {{"pick", "give this row a redundancy by hand"}, "[WORD]", 0, 1, ANYWHERE, NULL, do_pick},
    {{"point", "ask whether a candidate is free"}, "WORD", 1, 1, ANYWHERE, NULL, do_point},
    {{"uniform", "run the greedy for M words, D apart"}, "M D", 2, 2, ANYWHERE, NULL, do_uniform},
    {{"delete", "delete a bit in the channel"}, "[before|PLACE]", 0, 1, ANYWHERE, NULL, do_delete},
    {{"insert", "insert a bit in the channel"}, "BIT [PLACE]", 1, 2, ANYWHERE, NULL, do_insert},
    {{"corrupt", "send afresh with N random errors, or t"},
     "[N]",
     0,
     1,
     ANYWHERE,
     NULL,
     do_corrupt},
    {{"receive", "say what arrives"}, "WORD", 1, 1, ANYWHERE, NULL, do_receive},
    {{"try", "try every pattern of up to t errors"}, "", 0, 0, ANYWHERE, NULL, do_try},
    {{"example", "a case that fails, or where several fit"}, "", 0, 0, ANYWHERE, NULL, do_example},
    {{"ball", "list the balls of any word"}, "WORD", 1, 1, ANYWHERE, NULL, do_ball},
    {{"bound", "choose a row of Bounds"}, "NAME", 1, 1, ANYWHERE, NULL, do_bound},
    {{"claim", "choose a statement, such as 5.5"}, "NUMBER", 1, 1, ANYWHERE, NULL, do_claim},
    {{"undo", "take back a pick, an error or a change"}, "", 0, 0, ANYWHERE, NULL, do_undo},
    {{"redo", "make it again"}, "", 0, 0, ANYWHERE, NULL, do_redo},
    {{"reset", "return to the first screen"}, "", 0, 0, ANYWHERE, NULL, do_reset},
    {{"save", "write the whole state as a script"},
     "FILE",
     1,
     REST,
     FROM_USER | USES_FILES,
     NULL,
     do_save},
    {{"open", "run a saved state, a script or a lesson"},
     "FILE",
     1,
     REST,
     FROM_USER | USES_FILES,
     NULL,
     do_open},
    {{"resume", "take up a visit that was cut off"},
     "[no]",
     0,
     1,
     FROM_USER | USES_FILES | UNLISTED,
     NULL,
     do_resume},
    {{"load", "read your function, code or matrix"},
     "WHAT FILE [BITS]",
     2,
     3,
     FROM_USER | USES_FILES,
     user_data_kind_choice,
     do_load},
    {{"data", "the same from the lines that follow"},
     "WHAT [NAME]",
     1,
     2,
     IN_FILES,
     user_data_kind_choice,
     do_data},
    {{"export", "write .txt, .csv, .json, .tex or .svg"},
     "WHAT FILE",
     2,
     REST,
     FROM_USER | USES_FILES,
     export_choice,
     do_export},
    {{"lessons", "list the lessons"}, "", 0, 0, NO_LESSON, NULL, do_lessons},
    {{"lesson", "start a built-in lesson"}, "NAME", 1, 1, NO_LESSON, NULL, do_lesson},
    {{"lesson-text", "start the lesson on the lines that follow"},
     "NAME",
     1,
     1,
     FROM_SCRIPT,
     NULL,
     do_lesson_text},
    {{"lesson-step", "go to a step of the lesson"},
     "next|back|N",
     1,
     1,
     NO_LESSON,
     NULL,
     do_lesson_step},
    {{"answer", "answer the lesson's question"}, "TEXT", 1, REST, NO_LESSON, NULL, do_answer},
    {{"leave", "leave the lesson"}, "", 0, 0, NO_LESSON, NULL, do_leave},
    {{"title", "name a lesson"}, "TEXT", 1, REST, IN_FILES, NULL, do_title},
    {{"say", "end a step with a caption"}, "[TEXT]", 0, REST, FROM_LESSON, NULL, do_say},
    {{"ask", "end a step with a question about a fact"},
     "FACT",
     1,
     REST,
     FROM_LESSON,
     NULL,
     do_ask},
    {{"time-limit", "how long one computation may take"},
     "SECONDS",
     1,
     1,
     FROM_USER,
     NULL,
     do_time_limit},
    {{"cancel", "close, or stop computing"}, "", 0, 0, FROM_USER | UNLISTED, NULL, do_cancel},
    {{"retry", "compute again what was cancelled"}, "", 0, 0, FROM_USER, NULL, do_retry},
    {{"prompt", "open the command line"}, "[TEXT]", 0, REST, FROM_USER | UNLISTED, NULL, do_prompt},
    {{"help", "list keys, commands and settings"}, "", 0, 0, NO_LESSON, NULL, do_help},
    {{"quit", "quit"}, "", 0, 0, NO_LESSON, NULL, do_quit},
};

const command *command_at(size_t index)
{
    return index < COUNT_OF(commands) ? &commands[index] : NULL;
}

const fcidc_choice *command_choice(size_t index)
{
    return index < COUNT_OF(commands) ? &commands[index].about : NULL;
}

fcidc_status command_named(const char *name, const command **found, fcidc_error *error)
{
    size_t index = 0;
    /* The habit of vi's users. */
    name = strcmp(name, "q") == 0 ? "quit" : name;
    if (fcidc_choose(command_choice, "command", name, &index, NULL) != FCIDC_OK) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "unknown command '%.40s'; the help (?) and fcidc-explorer(7) list them", name);
    }
    *found = &commands[index];
    return FCIDC_OK;
}

bool command_is_for_typing(const command *which, bool restricted)
{
    return (which->flags & (FROM_USER | UNLISTED | (restricted ? USES_FILES : 0))) == FROM_USER;
}

static fcidc_status check(const statement *call, command_origin origin, const command **found,
                          fcidc_error *error)
{
    TRY(command_named(call->words[0], found, error));
    const command *const named = *found;
    if ((named->flags & origin) == 0) {
        const char *const place = origin == FROM_SCRIPT ? "in a script" : "in a lesson";
        return FAIL(error, FCIDC_BAD_INPUT, "%s cannot be used %s%s", named->about.name,
                    origin == FROM_USER ? "on the command line" : place,
                    (named->flags & USES_FILES) != 0 ? ", which never reads or writes a file" : "");
    }
    if (call->count - 1 < named->least || call->count - 1 > named->most) {
        return FAIL(error, FCIDC_BAD_INPUT, "usage: %s %s (%s)", named->about.name, named->usage,
                    named->about.summary);
    }
    return FCIDC_OK;
}

fcidc_status command_run(app *self, const statement *call, command_origin origin,
                         fcidc_error *error)
{
    const command *named = NULL;
    TRY(check(call, origin, &named, error));
    if (self->restricted && (named->flags & USES_FILES) != 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "a guest cannot read or write files");
    }
    return named->run(self, call, error);
}

fcidc_status command_check_script(const script *source, command_origin origin, fcidc_error *error)
{
    for (size_t i = 0; i < source->count; i++) {
        const command *named = NULL;
        fcidc_error cause;
        if (check(&source->statements[i], origin, &named, &cause) != FCIDC_OK) {
            return FAIL(error, FCIDC_BAD_INPUT, "%s:%u: %s", source->name,
                        source->statements[i].line, cause.message);
        }
    }
    return FCIDC_OK;
}
