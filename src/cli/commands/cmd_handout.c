/* fcidc handout: a lesson as one HTML page. */
#include "app/script/lesson_check.h"
#include "cli/commands/command_list.h"
#include "cli/run/lessons.h"
#include "tui/handout.h"

#include <stdlib.h>

fcidc_status run_handout(invocation *work)
{
    const char *const name = work->asked.operands[0];
    /* The page is held back, since a fault in the last step must leave no half of it. */
    memory_text page;
    TRY(memory_text_open(&page, &work->error));
    handout printout = {page.stream, invocation_has(work, OPTION_ANSWERS)};
    lesson_walk walk = {.visit = handout_add, .user = &printout};
    fcidc_status status = lessons_walk(work, name, &walk);
    writer *const out = invocation_begin_output(work);
    if (status == FCIDC_OK) {
        status = lesson_refuse(name, &walk.faults, stderr, &work->error);
    }
    buffer_free(&walk.faults);
    handout_end(&printout);
    TRY(memory_text_close(&page, status, &work->error));
    fwrite(page.text, 1, page.size, out->stream);
    free(page.text);
    return FCIDC_OK;
}
