#include "app/script/poll.h"

#include "app/script/answers.h"
#include "app/script/facts.h"

#include <string.h>

/* Appends text with its facts filled in. Runs of spaces become one, since two end a part. */
static fcidc_status append_part(app *self, const char *start, const char *text, size_t length,
                                char caption[LESSON_MAX_CAPTION], fcidc_error *error)
{
    char raw[SCRIPT_MAX_LINE];
    char expanded[LESSON_MAX_CAPTION];
    snprintf(raw, sizeof raw, "%.*s", (int)length, text);
    if (raw[strspn(raw, " \t")] == '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "the question or a choice of this poll is empty");
    }
    TRY(facts_expand(self, raw, expanded, sizeof expanded, error));
    size_t used = strlen(caption);
    if (used + strlen(start) + strlen(expanded) >= LESSON_MAX_CAPTION) {
        return FAIL(error, FCIDC_PAST_LIMIT, "a caption is limited to %d bytes",
                    LESSON_MAX_CAPTION - 1);
    }
    used += (size_t)snprintf(caption + used, LESSON_MAX_CAPTION - used, "%s", start);
    for (const char *next = expanded + strspn(expanded, " "); *next != '\0'; next++) {
        if (*next != ' ' || (next[1] != ' ' && next[1] != '\0')) {
            caption[used++] = *next;
        }
    }
    caption[used] = '\0';
    return FCIDC_OK;
}

fcidc_status poll_read(app *self, const statement *call, lesson_state *step, fcidc_error *error)
{
    const char *line = call->block != NULL ? call->block : "";
    step->caption[0] = step->answer.text[0] = '\0';
    TRY(append_part(self, "", call->rests[1], strlen(call->rests[1]), step->caption, error));
    for (step->choices = 0; *line != '\0' && step->choices < POLL_MAX_CHOICES; step->choices++) {
        const char letter = (char)('A' + step->choices);
        line += strspn(line, " \t");
        if (*line == '*' && step->answer.text[0] != '\0') {
            return FAIL(error, FCIDC_BAD_INPUT, "only one choice can be marked right with *");
        }
        if (*line == '*') {
            step->answer = (fact_text){{letter}};
            line++;
        }
        const size_t length = strcspn(line, "\n");
        TRY(append_part(self, (const char[]){' ', ' ', letter, ')', ' ', '\0'}, line, length,
                        step->caption, error));
        line += length + 1;
    }
    return step->choices >= 2 && *line == '\0'
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT,
                      "a poll has 2 to %d choices, as in: poll Is it valid? | *yes | no",
                      POLL_MAX_CHOICES);
}

const char *poll_part(const char *caption, unsigned part, int *length)
{
    for (;; part--) {
        const char *const end = strstr(caption, "  ");
        *length = (int)(end != NULL ? (size_t)(end - caption) : strlen(caption));
        if (part == 0) {
            return caption;
        }
        caption += *length + (end != NULL ? 2 : 0);
    }
}

unsigned poll_choice_of(const char *answer, unsigned choices)
{
    const fact_text form = answer_normal_form(answer, ANSWER_NUMBER);
    const char *const name = form.text + (form.text[0] == '(');
    const unsigned choice = (unsigned)(name[0] - (name[0] >= 'a' ? 'a' : '1')) + 1;
    return choice >= 1 && choice <= choices && (name[1] == '\0' || strcmp(name + 1, ")") == 0)
               ? choice
               : 0;
}

fcidc_status poll_require_choice(const char *answer, unsigned choices, fact_text *letter,
                                 fcidc_error *error)
{
    const unsigned choice = poll_choice_of(answer, choices);
    if (choice == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "answer with a choice's letter, from A to %c",
                    'A' + (int)choices - 1);
    }
    *letter = (fact_text){{(char)('A' + choice - 1)}};
    return FCIDC_OK;
}
