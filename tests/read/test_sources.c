/* Encodings, files, limits, and solvers' models. */
#include "core/base/error.h"
#include "read/outcome.h"
#include "support/check.h"

#include <stdio.h>
#include <unistd.h>

#define BYTES(literal) ((read_source){"f", literal, sizeof(literal) - 1})

TEST(every_encoding_gives_the_same_text)
{
    const read_source sources[] = {
        BYTES("0,é\n1,€"),
        BYTES("\xEF\xBB\xBF"
              "0,é\r\n\xEF\xBB\xBF"
              "1,€"),
        BYTES("0,\xE9\r1,\x80\x1A\x1A"),
        BYTES("\xFF\xFE"
              "0\0,\0\xE9\0\r\0\n\0"
              "1\0,\0\xAC\x20"),
        BYTES("\xFE\xFF\0"
              "0\0,\0\xE9\0\n\0"
              "1\0,\x20\xAC"),
        BYTES("0\0,\0\xE9\0\n\0"
              "1\0,\0\xAC\x20"),
        BYTES("\xFF\xFE\0\0"
              "0\0\0\0,\0\0\0\xE9\0\0\0\n\0\0\0"
              "1\0\0\0,\0\0\0\xAC\x20\0\0"),
        BYTES("0\0\0\0,\0\0\0\xE9\0\0\0\n\0\0\0"
              "1\0\0\0,\0\0\0\xAC\x20\0\0"),
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        char *text = NULL;
        read_notes notes = {""};
        assert_ok(read_text(sources[i], 100, NULL, &notes, &text, NULL));
        assert_string_equal(text, "0,é\n1,€");
        assert_string_equal(
            notes.text, i == 2 ? "line 1 is not UTF-8, so the file is read as Windows-1252" : "");
        free(text);
    }
}

TEST(what_is_not_text_is_named)
{
    const struct {
        read_source source;
        const char *error;
    } cases[] = {
        {BYTES("0,é\r\n1,\xE9"), "f:2: not UTF-8, though other parts"},
        {BYTES("\xEF\xBB\xBF\n\n\xED\xA0\x80"), "f:3: not UTF-8"},
        {BYTES("0,a\n1,\x81"), "f:2: not valid UTF-8 or WINDOWS-1252"},
        {BYTES("\xFF\xFE\n\0\0\xD8 \0"), "f:2: not valid UTF-8 or UTF-16LE"},
        {BYTES("0110\n10\0"
               "1\n"),
         "f:2: a zero byte"},
        {BYTES("PK\3\4\0\0"), "f: this is a workbook"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome result = outcome_of(AS_CODE, cases[i].source, NO_OPTIONS);
        assert_int_equal(result.status, FCIDC_BAD_INPUT);
        assert_contains(result.text, cases[i].error);
    }
}

TEST(files_and_standard_input_are_read)
{
    char path[] = "fcidc-test-XXXXXX";
    const int file = mkstemp(path);
    require(file >= 0 && write(file, "01\n10\n", 6) == 6, "cannot write %s", path);
    assert_string_equal(outcome_of(AS_CODE, (read_source){.name = path}, NO_OPTIONS).text, "01 10");

    assert_int_equal(ftruncate(file, (off_t)READ_MAX_BYTES + 1), 0);
    outcome result = outcome_of(AS_CODE, (read_source){.name = path}, NO_OPTIONS);
    close(file);
    unlink(path);
    assert_int_equal(result.status, FCIDC_PAST_LIMIT);
    assert_contains(result.text, "larger than the limit of 256 MiB");

    result = outcome_of(AS_CODE, (read_source){.name = path}, NO_OPTIONS);
    assert_int_equal(result.status, FCIDC_IO_FAILED);
    assert_contains(result.text, path);
    assert_int_equal(outcome_of(AS_CODE, (read_source){.name = "."}, NO_OPTIONS).status,
                     FCIDC_IO_FAILED);

    int ends[2];
    require(pipe(ends) == 0 && write(ends[1], "01\n1\n", 5) == 5, "cannot fill a pipe");
    close(ends[1]);
    dup2(ends[0], STDIN_FILENO);
    close(ends[0]);
    assert_contains(outcome_of(AS_CODE, (read_source){.name = "-"}, NO_OPTIONS).text,
                    "standard input:2: words of unequal length");
}

TEST(an_endless_stream_is_cut_off)
{
    char *text = NULL;
    fcidc_error error;
    assert_int_equal(read_text((read_source){.name = "/dev/zero"}, 1000, NULL, NULL, &text, &error),
                     FCIDC_PAST_LIMIT);
    assert_string_equal(error.message, "/dev/zero: larger than the limit of 1000 bytes");
}

static outcome outcome_of_repeats(reading_kind kind, const char *head, const char *part,
                                  size_t times, read_options options)
{
    char *text = malloc(strlen(head) + times * strlen(part) + 1);
    require(text != NULL, "out of memory");
    char *end = stpcpy(text, head);
    for (size_t i = 0; i < times; i++) {
        end = stpcpy(end, part);
    }
    const outcome result = outcome_of_text(kind, text, options);
    free(text);
    return result;
}

TEST(each_limit_is_named)
{
    static const struct {
        reading_kind kind;
        const char *head, *part;
        size_t times;
        const char *error;
    } cases[] = {
        {AS_CODE, "", "0", 65, "f:1: the word has 65 bits; the limit is 64"},
        {AS_CODE, "", "0 ", 65, "f:1: the word has 65 bits; the limit is 64"},
        {AS_CODE, "0,a,0\n1,b,", "0", 65, "f:2: the redundancy has 65 bits"},
        {AS_FUNCTION, "value,message\na,", "0", 21,
         "f:2: the message has 21 bits; the limit is 20"},
        {AS_FUNCTION, "0,", "a", 128, "f:1: the value has 128 bytes; the limit is 127"},
        {AS_CODE, "0\n", "0", READ_MAX_LINE + 1, "f:2: the row is longer than the limit of 1 MiB"},
        {AS_CODE, "", "1\n", READ_MAX_WORDS + 1, "f:1048577: more rows than the limit of 1048576"},
        {AS_MATRIX, "", "0,", READ_MAX_MATRIX + 2, "f:1: the matrix is larger than the limit"},
        {AS_MATRIX, "", "0\n", 2 * READ_MAX_MATRIX, "the matrix is larger than the limit of 4096"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome result = outcome_of_repeats(cases[i].kind, cases[i].head, cases[i].part,
                                                  cases[i].times, NO_OPTIONS);
        assert_contains(result.text, cases[i].error);
        assert_int_equal(result.status, FCIDC_PAST_LIMIT);
    }
    char *long_item = malloc(READ_MAX_LINE + 8);
    require(long_item != NULL, "out of memory");
    snprintf(long_item, READ_MAX_LINE + 8, "[\"%0*d\"]", READ_MAX_LINE + 1, 0);
    assert_contains(outcome_of_text(AS_CODE, long_item, NO_OPTIONS).text,
                    "f:1: a JSON item is longer than the limit");
    free(long_item);
    assert_contains(outcome_of_repeats(AS_CODE, "", "[", 100000, NO_OPTIONS).text, "depth");
}

TEST(a_line_longer_than_a_block_stays_one_line)
{
    enum { LONG = 1 << 19 };
    static char bytes[LONG + 3];
    memset(bytes, '\xE9', LONG);
    memcpy(bytes + LONG, (char[]){'\r', '\n', 'x'}, 3);
    char *text = NULL;
    assert_ok(
        read_text((read_source){"f", bytes, sizeof bytes}, sizeof bytes, NULL, NULL, &text, NULL));
    assert_int_equal(strspn(text, "é"), 2 * LONG);
    assert_string_equal(text + 2 * (size_t)LONG, "\nx");
    free(text);
}

TEST(rows_past_the_sample_are_read_like_those_in_it)
{
    static char text[30000];
    char *end = stpcpy(text, "name,barcode\n");
    for (size_t i = 0; i < 1000; i++) {
        end = stpcpy(end, "#note,none\nb,GGCC\n");
    }
    stpcpy(end, "#1,ACGN\n");
    assert_contains(outcome_of_text(AS_CODE, text, NO_OPTIONS).text, "f:2002: column 7: 'N'");
    assert_contains(
        outcome_of_repeats(AS_CODE, "", "x1\n", 2 * (size_t)READ_MAX_WORDS + 1, NO_OPTIONS).text,
        "more rows than the limit");
}

TEST(a_stray_byte_is_found_after_much_ascii)
{
    char text[200];
    for (size_t at = 0; at < sizeof text; at++) {
        memset(text, 'a', sizeof text);
        text[at] = '\xE9';
        char *decoded = NULL;
        assert_ok(
            read_text((read_source){"f", text, sizeof text}, 1000, NULL, NULL, &decoded, NULL));
        assert_memory_equal(decoded + at, "é", 2);
        free(decoded);
    }
}

static bool in_first_half(void *user, const fcidc_progress *progress)
{
    (void)user;
    return progress->done < progress->total / 2;
}

TEST(the_control_stops_reading_and_caps_its_memory)
{
    const fcidc_control stopping = {.keep_going = in_first_half};
    const fcidc_control small = {.memory_limit = 80000};
    assert_int_equal(
        outcome_of_repeats(AS_CODE, "", "0110\n", 40000, (read_options){.control = &stopping})
            .status,
        FCIDC_STOPPED);
    assert_contains(
        outcome_of_repeats(AS_CODE, "", "0110\n", 40000, (read_options){.control = &small}).text,
        "limit of 10000 bytes");
}

typedef struct {
    unsigned asked, stop_at;
} countdown;

/* Says to stop only once, so a reader that forgets a stop goes on to a result. */
static bool stop_once(void *user, const fcidc_progress *progress)
{
    (void)progress;
    countdown *count = user;
    return ++count->asked != count->stop_at;
}

TEST(a_stop_anywhere_is_never_taken_for_the_end)
{
    enum { FILLER = 1 << 17 };
    static const struct {
        reading_kind kind;
        const char *before, *after;
    } cases[] = {
        {AS_CODE, "", "0000\n1111\n"},
        {AS_CODE, "0000\n1111\n", "0001\n"},
        {AS_CODE, "[a]\n0000\n1111\n", "0001\n"},
        {AS_CODE, "[\"0000\"]\n", "[\"0001\"]\n"},
        {AS_CODE, ">a\nACGT\n>b\nGGCC\n", ">c\nACGA\n"},
        {AS_CODE, "\\{0000, 1111,", "0001\\}\n"},
        {AS_MATRIX, "0 2\n", "2 0\n"},
        {AS_MATRIX, "\\begin{matrix} 0 & 2 \\\\", "2 & 0 \\end{matrix}\n"},
    };
    static char text[FILLER + 100];
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *filler = stpcpy(text, cases[i].before);
        memset(filler, '\n', FILLER);
        stpcpy(filler + FILLER, cases[i].after);
        countdown count = {0, 0};
        const fcidc_control control = {.keep_going = stop_once, .user = &count};
        const read_options options = {.control = &control};
        assert_ok(outcome_of_text(cases[i].kind, text, options).status);
        const unsigned polls = count.asked;
        assert_true(polls >= 8);
        for (unsigned stop_at = 1; stop_at <= polls; stop_at++) {
            count = (countdown){0, stop_at};
            assert_int_equal(outcome_of_text(cases[i].kind, text, options).status, FCIDC_STOPPED);
        }
    }
}

TEST(a_result_in_json_can_be_stopped)
{
    static char text[1 << 19];
    memset(text, '\n', sizeof text - 1);
    text[0] = '{';
    text[1] = '}';
    countdown count = {0, 2};
    const fcidc_control control = {.keep_going = stop_once, .user = &count};
    json_t *result = NULL;
    assert_int_equal(read_json_result(text, &control, &result, NULL), FCIDC_STOPPED);
    assert_null(result);
    assert_ok(read_json_result(text, &control, &result, NULL));
    assert_true(json_is_object(result));
    json_decref(result);
}

static bool note_middle(void *user, const fcidc_progress *progress)
{
    *(unsigned *)user +=
        progress->done > progress->total / 4 && progress->done < progress->total / 2;
    return true;
}

TEST(the_control_is_asked_amid_blank_lines)
{
    unsigned unparsed = 0, parsed = 0;
    enum { LINES = 1 << 20 };
    static char blank[LINES + 1];
    memset(blank, '\n', LINES);
    char *text = NULL;
    fcidc_control control = {.keep_going = note_middle, .user = &unparsed};
    assert_ok(read_text((read_source){"f", blank, LINES}, LINES, &control, NULL, &text, NULL));
    free(text);
    control.user = &parsed;
    assert_contains(outcome_of_text(AS_MATRIX, blank, (read_options){.control = &control}).text,
                    "no matrix");
    assert_true(parsed > unparsed);
}

TEST(a_model_is_read_in_both_forms)
{
    const read_source forms[] = {
        BYTES("c a solver\nc\ns SATISFIABLE\nv -1 2 -3\r\nv 40 0\nc done"),
        BYTES("SAT\n-1 2 -3 40 0\n"),
        BYTES("2\n40\n0"),
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        int32_t *literals = NULL;
        size_t count = 0;
        assert_ok(read_model(forms[i], NULL, &literals, &count, NULL));
        assert_int_equal(count, 2);
        assert_memory_equal(literals, ((int32_t[]){2, 40}), 2 * sizeof *literals);
        free(literals);
    }
}

TEST(what_is_not_a_model_is_named)
{
    static const refusal cases[] = {
        {"c\ns UNSATISFIABLE\n", "f:2: the solver's answer is unsatisfiable"},
        {"UNSAT\n", "f:1: the solver's answer is unsatisfiable"},
        {"s UNKNOWN\n", "f:1: the solver stopped without an answer"},
        {"INDET\n", "f:1: the solver stopped without an answer"},
        {"s SATISFIABLE\n", "f:1: there is no model"},
        {"s SATISFIABLE\nv 1 -2", "f:2: the model does not end with 0"},
        {"v 1 0\nv 2 0\n", "f:2: more literals follow"},
        {"v 1 2x 0\n", "f:1: '2x 0' is not part of a solver's answer"},
        {"v 2147483648 0\n", "f:1: '2147483648 0' is not part"},
        {"c\np cnf 1 1\n1 0\n", "f:2: this is a SAT instance"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int32_t *literals = NULL;
        size_t count = 0;
        fcidc_error error;
        const read_source source = {"f", cases[i].text, strlen(cases[i].text)};
        assert_int_equal(read_model(source, NULL, &literals, &count, &error),
                         i < 2 ? FCIDC_NO_CODE : FCIDC_BAD_INPUT);
        assert_contains(error.message, cases[i].error);
        assert_null(literals);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(what_is_not_text_is_named),
        cmocka_unit_test(files_and_standard_input_are_read),
        cmocka_unit_test(an_endless_stream_is_cut_off),
        cmocka_unit_test(each_limit_is_named),
        cmocka_unit_test(a_line_longer_than_a_block_stays_one_line),
        cmocka_unit_test(rows_past_the_sample_are_read_like_those_in_it),
        cmocka_unit_test(a_stray_byte_is_found_after_much_ascii),
        cmocka_unit_test(the_control_stops_reading_and_caps_its_memory),
        cmocka_unit_test(a_stop_anywhere_is_never_taken_for_the_end),
        cmocka_unit_test(a_result_in_json_can_be_stopped),
        cmocka_unit_test(the_control_is_asked_amid_blank_lines),
        cmocka_unit_test(a_model_is_read_in_both_forms),
        cmocka_unit_test(what_is_not_a_model_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
