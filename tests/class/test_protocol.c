/* The messages of a class, and the tally. */
#include "app/class/class_step.h"
#include "app/class/protocol.h"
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
    static const class_step sent = {.kind = STEP_REVEALED,
                                    .id = UINT64_MAX,
                                    .number = 4,
                                    .count = 9,
                                    .title = "A \"title\"",
                                    .caption = "Two\n| lines",
                                    .hinted = true,
                                    .solution = "2",
                                    .answer_kind = ANSWER_LABEL,
                                    .tally = {12, 1, 2, {{3, {"\" \\ # “x”"}}, {1, {"| quit"}}}}};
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

TEST(the_tally_puts_like_answers_together_and_common_ones_first)
{
    const answer_text answers[] = {{"7"}, {"Two."}, {"g"}, {"four"},  {"a"}, {"2"}, {"g"}, {"b"},
                                   {"c"}, {"4"},    {"d"}, {"d = 4"}, {"e"}, {"z"}, {"z"}};
    class_step step = {.solution = "2"};
    assert_true(tally_count(answers, COUNT_OF(answers), &step));
    const class_tally tally = step.tally;
    char rows[100] = "";
    for (size_t i = 0; i < tally.rows; i++) {
        snprintf(rows + strlen(rows), sizeof rows - strlen(rows), "%.5s:%zu ",
                 tally.wrong[i].answer.text, tally.wrong[i].count);
    }
    assert_string_equal(rows, "4:3 g:2 z:2 7:1 a:1 ");
    assert_int_equal(tally.right, 2);
    assert_int_equal(tally.others, 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_message_is_taken_with_its_last_byte),
        cmocka_unit_test(a_follower_can_send_only_a_short_visible_answer),
        cmocka_unit_test(a_step_arrives_as_it_was_sent),
        cmocka_unit_test(a_follower_hides_all_that_it_is_not_told_to_show),
        cmocka_unit_test(the_tally_puts_like_answers_together_and_common_ones_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
