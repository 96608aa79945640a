/* fcidc check: runs whole lessons, and lists their faults. */
#include "cli/commands/command_list.h"
#include "cli/run/lessons.h"

/* Returns the JSON list with this lesson's faults added. */
static json_t *report(invocation *work, const char *name, const lesson_walk *walk, json_t *list)
{
    writer *const out = invocation_begin_output(work);
    const script_fault *fault = NULL;
    for (size_t i = 0; (fault = fault_at(&walk->faults, i)) != NULL; i++) {
        work->verdict = EXIT_CHECK_FAILED;
        writer_say_hanging(out, WRITER_UNWRAPPED, "%s:%u: %s", name, fault->line,
                           fault->cause.message);
        list = writer_json_append(list, json_pack("{so sI so}", "file", writer_json_text(name),
                                                  "line", (json_int_t)fault->line, "message",
                                                  writer_json_text(fault->cause.message)));
    }
    if (walk->faults.size == 0) {
        writer_say_hanging(out, WRITER_UNWRAPPED, "%s: %zu step%s, no faults", name, walk->steps,
                           writer_plural(walk->steps));
    }
    if (walk->doubtful > 0) {
        fflush(out->stream);
        invocation_note(work, "%s: %zu more may only follow from these; mend them and check again",
                        name, walk->doubtful);
    }
    return list;
}

fcidc_status run_check(invocation *work)
{
    json_t *list = json_array();
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < work->asked.operand_count && status == FCIDC_OK; i++) {
        lesson_walk walk = {0};
        status = lessons_walk(work, work->asked.operands[i], &walk);
        if (status == FCIDC_OK || walk.faults.size > 0) {
            list = report(work, work->asked.operands[i], &walk, list);
        }
        buffer_free(&walk.faults);
    }
    if (status == FCIDC_OK || status == FCIDC_STOPPED) {
        writer_json(invocation_begin_output(work), "{sO}", "faults", list);
    }
    json_decref(list);
    return status;
}
