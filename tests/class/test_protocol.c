/* The messages of a class, and the tally. */
#include "app/class/class_step.h"
#include "app/class/protocol.h"
#include "app/script/tally.h"
#include "core/base/error.h"
#include "support/check.h"

TEST(a_message_is_taken_with_its_last_byte)
{
    buffer out = {0};
    protocol_write_answer(&out, 0xa7, "“two” ; quit");
    class_message message;
    for (size_t size = 0; size <= out.size; size++) {
        assert_ok(protocol_parse(out.data, size, SENT_BY_FOLLOWER, &message, NULL));
        assert_int_equal(message.length, size == out.size ? size : 0);
    }
    assert_int_equal(message.step_id, 0xa7);
    assert_string_equal(message.answer.text, "“two” ; quit");
    buffer_free(&out);
}

TEST(a_follower_can_send_only_a_short_visible_answer)
{
    static const char *const refused[] = {"state 8\nset k 9\n",
                                          "answer 178\n",
                                          "answer -1\n",
                                          "answer 3\n1 2",
                                          "answer 17\n0000000000000001 ",
                                          "answer 21\n0000000000000001 \033[2J",
                                          "answer 20\n0000000000000001 a\nb",
                                          "answer 18\n0000000000000001 \xff",
                                          "\n",
                                          "a line that is longer than any header"};
    class_message message;
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        require(protocol_parse(refused[i], strlen(refused[i]), SENT_BY_FOLLOWER, &message, NULL) !=
                    FCIDC_OK,
                "case %zu was not refused", i);
    }
    assert_ok(protocol_parse("answer 177\n", 11, SENT_BY_FOLLOWER, &message, NULL));
}

TEST(a_step_arrives_as_it_was_sent)
{
    static const class_step sent = {
        .kind = STEP_REVEALED,
        .id = UINT64_MAX,
        .number = 4,
        .count = 9,
        .title = "A \"title\"",
        .caption = "Two\n| lines",
        .hinted = true,
        .solution = "2",
        .answer_kind = ANSWER_LABEL,
        .tally = {12, 1, 2, .wrong = {{3, {"\" \\ # “x”"}}, {1, {"| quit"}}}}};
    char text[512] = "";
    FILE *const stream = fmemopen(text, sizeof text, "w");
    step_write(&sent, stream);
    fclose(stream);
    class_step step;
    assert_ok(step_parse(text, strlen(text), &step, NULL));
    assert_memory_equal(&step, &sent, sizeof step);
    assert_int_not_equal(step_parse("set k 4\n", 8, &step, NULL), FCIDC_OK);
}

TEST(a_follower_hides_all_that_it_is_not_told_to_show)
{
    static class_step step = {.kind = STEP_QUESTION, .caption = "How?", .visible = TOPIC_FREE};
    static lesson_state lesson;
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    step_write(&step, stream);
    fclose(stream);
    assert_ok(step_parse(text, size, &step, NULL));
    caption_show(&step, &lesson);
    assert_int_equal(lesson.hidden & EVERY_TOPIC, EVERY_TOPIC & ~TOPIC_FREE);
    /* The topics are only a comment, without which this is an older teacher's step. */
    assert_contains(text, "\n# visible 32\n");
    assert_ok(step_parse(text, (size_t)(strchr(text, '#') - text), &step, NULL));
    caption_show(&step, &lesson);
    assert_int_equal(lesson.hidden & EVERY_TOPIC, EVERY_TOPIC);
    assert_string_equal(lesson.caption, "How?");
    free(text);
}

static const char *tally_of(const lesson_state *lesson, const answer_text *answers, size_t count)
{
    static char shown[200];
    question_tally counted = {0};
    class_step step = {0};
    assert_true(tally_count(lesson, answers, count, &counted));
    tally_describe(&counted, &step);
    buffer_free(&counted.rows);
    snprintf(shown, sizeof shown, "right:%zu other:%zu", step.tally.right, step.tally.others);
    for (size_t i = 0; i < step.tally.rows; i++) {
        snprintf(shown + strlen(shown), sizeof shown - strlen(shown), " %.9s:%zu",
                 step.tally.wrong[i].answer.text, step.tally.wrong[i].count);
    }
    return shown;
}

TEST(the_tally_shows_only_possible_answers_in_normal_form_and_common_ones_first)
{
    static lesson_state lesson = {
        .asks = ASKS_OPEN, .answer = {"2"}, .possible = {.numbers = true}};
    const answer_text numbers[] = {{"7"}, {"Two."},     {"9"},      {"four"}, {"rude"},
                                   {"2"}, {"009"},      {"8"},      {"6"},    {"4 you"},
                                   {"5"}, {"rude = 4"}, {"4 bits"}, {"rude"}};
    assert_string_equal(tally_of(&lesson, numbers, COUNT_OF(numbers)),
                        "right:2 other:4 4:3 9:2 5:1 6:1 7:1");
    lesson = (lesson_state){.asks = ASKS_OPEN,
                            .kind = ANSWER_WORD,
                            .answer = {"AC"},
                            .possible = {false, "ACGT", "\nnone\n"}};
    const answer_text words[] = {{"a c"}, {"g|t"}, {"GT"}, {"01"}, {"nothing"}, {"|"}, {"dog"}};
    assert_string_equal(tally_of(&lesson, words, COUNT_OF(words)), "right:1 other:3 GT:2 none:1");
}

TEST(a_revealed_poll_is_a_caption_to_those_who_skip_comments)
{
    static const class_step sent = {.kind = STEP_REVEALED,
                                    .caption = "Which?  A) x  B) y",
                                    .solution = "B",
                                    .choices = 2,
                                    .tally = {.others = 1, .gone = 2, .votes = {3, 4}}};
    char text[512] = "";
    FILE *const stream = fmemopen(text, sizeof text, "w");
    step_write(&sent, stream);
    fclose(stream);
    class_step step;
    assert_ok(step_parse(text, strlen(text), &step, NULL));
    assert_int_equal(step.kind, STEP_REVEALED);
    assert_string_equal(step.caption, sent.caption);
    assert_string_equal(step.solution, "B");
    assert_memory_equal(&step.tally, &sent.tally, sizeof step.tally);
    assert_ok(step_parse(text, strcspn(text, "#"), &step, NULL));
    assert_int_equal(step.kind, STEP_CAPTION);
    assert_string_equal(step.caption, "Which?  A) x  B) y  Votes: A 3, B 4 (right), other 1.");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_message_is_taken_with_its_last_byte),
        cmocka_unit_test(a_follower_can_send_only_a_short_visible_answer),
        cmocka_unit_test(a_step_arrives_as_it_was_sent),
        cmocka_unit_test(a_follower_hides_all_that_it_is_not_told_to_show),
        cmocka_unit_test(
            the_tally_shows_only_possible_answers_in_normal_form_and_common_ones_first),
        cmocka_unit_test(a_revealed_poll_is_a_caption_to_those_who_skip_comments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
