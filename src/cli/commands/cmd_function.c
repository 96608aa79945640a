/* fcidc function: a function's values and their classes, and each message's function ball, which
 * is the set of values within distance 2t of it. */
#include "cli/commands/command_list.h"
#include "cli/run/inputs.h"
#include "cli/run/reporting.h"
#include "core/base/number.h"
#include "io/write/output.h"

#include <inttypes.h>
#include <stdlib.h>

/* Except in JSON and CSV, a ball is cut to so many values. */
enum { SHOWN_VALUES = 16, BALL_WIDTH = 48 };

typedef struct {
    uint32_t *values;
    uint32_t count;
} function_ball;

static fcidc_status find_ball(invocation *work, uint32_t message, function_ball *ball)
{
    return fcidc_function_ball(work->function, message, invocation_number(work, OPTION_T),
                               &work->control, &ball->values, &ball->count, &work->error);
}

static json_t *ball_as_json(const fcidc_function *function, function_ball ball)
{
    json_t *values = json_array();
    for (uint32_t i = 0; i < ball.count; i++) {
        const fcidc_label label = fcidc_function_label(function, ball.values[i]);
        values = writer_json_append(
            values, writer_json_label(label.text, fcidc_function_is_numeric(function)));
    }
    return values;
}

/* The caller frees the text. */
static char *ball_as_text(const fcidc_function *function, function_ball ball, uint32_t most)
{
    memory_text out;
    if (memory_text_open(&out, NULL) != FCIDC_OK) {
        return NULL;
    }
    for (uint32_t i = 0; i < MIN_OF(ball.count, most); i++) {
        fprintf(out.stream, "%s%s", i > 0 ? ", " : "{",
                fcidc_function_label(function, ball.values[i]).text);
    }
    if (ball.count > most) {
        fprintf(out.stream, ", … %" PRIu32 " in all", ball.count);
    }
    fputc('}', out.stream);
    memory_text_close(&out, FCIDC_OK, NULL);
    return out.text;
}

static fcidc_status put_ball(invocation *work, tabular *listing, uint32_t message)
{
    const fcidc_function *function = work->function;
    function_ball ball;
    TRY(find_ball(work, message, &ball));
    const uint32_t most = work->out.format == FORMAT_CSV ? UINT32_MAX : SHOWN_VALUES;
    char *text = ball_as_text(function, ball, most);
    if (text == NULL) {
        free(ball.values);
        return FAIL_MEMORY(&work->error);
    }
    tabular_word(listing, (fcidc_word){message, fcidc_function_k(function)});
    tabular_label(listing,
                  fcidc_function_label(function, fcidc_function_values(function)[message]).text,
                  fcidc_function_is_numeric(function));
    if (work->out.format == FORMAT_JSON) {
        tabular_json(listing, ball_as_json(function, ball));
    } else {
        tabular_text(listing, text);
    }
    free(text);
    free(ball.values);
    return FCIDC_OK;
}

static fcidc_status list_balls(invocation *work, uint32_t first, uint32_t count)
{
    const tabular_column columns[] = {{"message", COLUMN_WORD, fcidc_function_k(work->function)},
                                      write_value_column(&work->out, work->function),
                                      {"ball", COLUMN_TEXT, BALL_WIDTH}};
    tabular listing;
    tabular_begin(&listing, invocation_begin_stream(work), "messages", columns, COUNT_OF(columns),
                  count);
    fcidc_status status = FCIDC_OK;
    for (uint32_t i = 0; i < count && status == FCIDC_OK && tabular_keep_going(&listing); i++) {
        status = put_ball(work, &listing, first + i);
    }
    tabular_end(&listing);
    return status;
}

static void list_classes(invocation *work)
{
    const fcidc_function *function = work->function;
    const uint32_t count = fcidc_function_value_count(function);
    const tabular_column columns[] = {write_value_column(&work->out, work->function),
                                      {"size", COLUMN_NUMBER, 7},
                                      {"representative", COLUMN_WORD, fcidc_function_k(function)}};
    tabular listing;
    tabular_begin(&listing, &work->out, "values", columns, COUNT_OF(columns), count);
    for (uint32_t value = 0; value < count && tabular_keep_going(&listing); value++) {
        uint32_t size = 0;
        fcidc_function_class(function, value, &size);
        tabular_label(&listing, fcidc_function_label(function, value).text,
                      fcidc_function_is_numeric(function));
        tabular_count(&listing, size);
        tabular_word(&listing, fcidc_function_representative(function, value));
    }
    tabular_end(&listing);
}

static void report_locality(invocation *work, const fcidc_locality *locality)
{
    const unsigned k = fcidc_function_k(work->function);
    const fcidc_word_text widest = writer_word(&work->out, (fcidc_word){locality->widest, k});
    const fcidc_word_text gapped = writer_word(&work->out, (fcidc_word){locality->gapped, k});
    writer *out = &work->out;
    writer_say(out,
               "A message's function ball holds the values within distance 2t = %u of it. The "
               "largest, that of %s, has λ = %" PRIu32 ".",
               2 * invocation_number(work, OPTION_T), widest.text, locality->lambda);
    if (locality->contiguous) {
        writer_say(out, "Every ball is contiguous: none skips a value.");
    } else {
        writer_say(out, "The balls are not contiguous: that of %s skips a value.", gapped.text);
    }
    writer_json(out, "{si ss sb ss?}", "lambda", locality->lambda, "widest", widest.text,
                "contiguous", locality->contiguous, "gapped",
                locality->contiguous ? NULL : gapped.text);
}

static fcidc_status describe(invocation *work)
{
    fcidc_locality locality;
    const fcidc_status status = fcidc_function_locality(
        work->function, invocation_number(work, OPTION_T), &work->control, &locality, &work->error);
    if (status != FCIDC_PAST_LIMIT) {
        TRY(invocation_allow_stop(work, status));
    }
    writer *out = invocation_begin_output(work);
    const uint32_t count = fcidc_function_value_count(work->function);
    writer_say(out, "%s: %" PRIu32 " value%s.", report_setting(work).text, count,
               writer_plural(count));
    if (status == FCIDC_OK) {
        report_locality(work, &locality);
    } else {
        writer_say(out, "λ is not computed: %s.", work->error.message);
        writer_json(out, "{sn sn}", "lambda", "contiguous");
    }
    writer_blank_line(out);
    list_classes(work);
    return FCIDC_OK;
}

fcidc_status run_function(invocation *work)
{
    if (work->asked.operand_count > 0) {
        fcidc_word message;
        TRY(request_refuse(&work->asked, OPTIONS(OPTION_SUMMARY), "cannot be given with a message",
                           &work->error));
        TRY(inputs_message(work, &message));
        TRY(inputs_function(work));
        TRY(inputs_check_message(work, message, fcidc_function_k(work->function)));
        writer_say(invocation_begin_output(work),
                   "%s: the values within distance 2t = %u of a message.",
                   report_setting(work).text, 2 * invocation_number(work, OPTION_T));
        return list_balls(work, (uint32_t)message.bits, 1);
    }
    TRY(inputs_function(work));
    if (!invocation_is_tabular(work)) {
        TRY(describe(work));
    } else if (invocation_has(work, OPTION_SUMMARY)) {
        invocation_begin_output(work);
        list_classes(work);
    }
    if (invocation_has(work, OPTION_SUMMARY) || work->verdict == EXIT_UNDECIDED) {
        return FCIDC_OK;
    }
    writer_blank_line(&work->out);
    return list_balls(work, 0, fcidc_function_size(work->function));
}
