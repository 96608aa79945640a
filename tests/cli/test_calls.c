/* Bad calls, help, completion, and the manual against the tables. */
#include "app/launch.h"
#include "cli/commands/command_list.h"
#include "cli/program.h"
#include "cli/run/invocation.h"
#include "core/base/control.h"
#include "io/read/read.h"

#include <fcidc/channel.h>

#include <ctype.h>

TEST(a_bad_call_names_its_cause)
{
    static const char *const calls[][2] = {
        {"build -k 21", "from 1 to 20"},
        {"-k 0", "from 1 to 1000"},
        {"matrix -t 17", "from 1 to 16"},
        {"build -k 2..4", "from 1 to 20"},
        {"table -k 2..21", "from 1 to 20"},
        {"table -t 3..2", "is empty"},
        {"table -k 2,", "from 1 to 20"},
        {"table --shard 3/2", "from 1 to 2"},
        {"table --shard 3", "I/N"},
        {"table x.jsonl", "--merge"},
        {"table -f runs,x5 -k 4..6", "x5"},
        {"build -c quick", "greedy-type1, greedy-type2"},
        {"build -f run", "maxrun"},
        {"matrix --kind far", "type1, type2"},
        {"bild", "matrix, build"},
        {"claims 99.9", "5.5"},
        {"align 012 0", "0 or 1"},
        {"align 01 10 --index 3", "from 1 to 2"},
        {"align 01", "needs A B"},
        {"ball 0 1", "unexpected argument '1'"},
        {"decode", "--all"},
        {"encode 011 -k 4", "3 bits, but k = 4"},
        {"build --bogus", "unknown option '--bogus'"},
        {"build -z", "unknown option '-z'"},
        {"build -k", "-k needs a value"},
        {"build --trace=1", "takes no value"},
        {"build --kind loss", "--kind does not apply to build"},
        {"--format json", "does not apply to the explorer"},
        {"build -c append --rows gray", "only to the greedy"},
        {"build -M 4 -d 4 -t 2", "-t does not apply"},
        {"build -M 4", "-M needs -d"},
        {"length", "--matrix"},
        {"optimal --dimacs a.cnf", "needs -r"},
        {"decode 0 --code a -c append", "cannot be given with --code"},
        {"verify - --format svg", "allowed: text, json, csv, latex"},
        {"verify absent.csv", "absent.csv"},
        {"optimal --time-limit nan", "seconds"},
        {"--render 80", "WxH"},
        {"length -M 3 -d 128", "limit of 64 bits"},
        {"matrix -k 17", "--summary"},
        {"matrix -k 7 --format latex", "at most 64"},
        {"build -k 13 --format svg", "at most 4096"},
        {"build -k 20 --memory-limit 1", "the limit is 1 MB"},
    };
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const program_result result = run(2, "fcidc %s", calls[i][0]);
        assert_contains(result.errors, calls[i][1]);
        assert_string_equal(result.output, "");
    }
}

TEST(with_no_command_the_options_reach_the_explorer)
{
    const char *screen = run(0, "fcidc -f parity -k 5 -t 2 --render 80x24").output;
    assert_contains(screen, "parity  k=5  t=2");
    run(0, "fcidc function --format csv -o f.csv; fcidc --function-file f.csv --render 80x24");
    run(2, "fcidc --function-file f.csv -k 5 --render 80x24");
}

TEST(a_caret_points_at_the_fault_in_an_expression)
{
    assert_contains(run(2, "fcidc build -f 'runs + * 2'").errors,
                    "\n    runs + * 2\n           ^\n");
    assert_contains(run(2, "fcidc build -f '1 / weight'").errors, "0000");
}

TEST(an_argument_cannot_steer_the_terminal)
{
    const char *const places[] = {"", "build -f", "ball", "verify", "build -c", "build -k"};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        assert_lacks(run(2, "fcidc %s '\033[2J'", places[i]).errors, "\033");
    }
}

TEST(a_guest_can_name_no_file)
{
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const char *placeholder = option_of(id)->placeholder;
        if (placeholder != NULL &&
            (strcmp(placeholder, "FILE") == 0 || strcmp(placeholder, "FOLDER") == 0)) {
            assert_contains(
                run(2, "fcidc --restricted table --%s made", option_of(id)->name).errors,
                "--restricted");
        }
    }
    run(2, "ls made");
    assert_contains(run(2, "fcidc --restricted verify code.csv").errors, "--restricted");
    assert_contains(run(2, "fcidc --restricted table --merge a").errors, "--restricted");
    run(0, "fcidc --restricted build --format csv | fcidc --restricted verify -");
}

static void assert_fits_a_plain_terminal(const char *text, bool narrow)
{
    for (size_t column = 0; *text != '\0'; text++) {
        column = *text == '\n' ? 0 : column + 1;
        require((isprint((unsigned char)*text) || *text == '\n') && (!narrow || column < 80),
                "at: %.80s", text - column + 1);
    }
}

TEST(help_covers_each_command_and_its_options)
{
    for (size_t i = 0; command_list[i].name != NULL; i++) {
        const char *help = run(0, "fcidc %s --help", command_list[i].name).output;
        assert_fits_a_plain_terminal(help, true);
        for (option_id id = 0; command_list[i].run != run_help && id < OPTION_COUNT; id++) {
            char name[40];
            snprintf(name, sizeof name, " --%s  ", option_of(id)->name);
            const char *placeholder = option_of(id)->placeholder;
            if (placeholder != NULL) {
                snprintf(name, sizeof name, " --%s %s", option_of(id)->name, placeholder);
            }
            require((strstr(help, name) != NULL) == command_takes(&command_list[i], id),
                    "%s in the help of %s", name, command_list[i].name);
        }
    }
    const char *overview = run(0, "fcidc --help").output;
    for (size_t i = 0; command_list[i].name != NULL; i++) {
        assert_contains(overview, command_list[i].summary);
    }
    assert_contains(run(0, "fcidc --version").output, fcidc_version());
}

TEST(text_is_ascii_outside_a_utf8_locale)
{
    const char *const calls[] = {"align 0000,101110 1111,000000", "function",
                                 "bounds -k 2 --formulas",        "build -c local",
                                 "matrix --kind type1",           "claims 3.39"};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const char *output = run(0, "fcidc %s", calls[i]).output;
        assert_fits_a_plain_terminal(output, false);
        assert_lacks(output, "<U+");
    }
}

static const char *complete(const char *words)
{
    return run(0,
               "bash -c 'source \"$FCIDC_SOURCE/src/cli/completion/fcidc\"; compopt() { echo "
               "files; }; "
               "COMP_WORDS=(fcidc %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _fcidc fcidc; "
               "printf %%s \"${COMPREPLY[*]}\"'",
               words)
        .output;
}

TEST(bash_completes_from_the_tables)
{
    assert_string_equal(complete("b"), "build ball bounds");
    assert_string_equal(complete("-f vt ve"), "verify");
    assert_string_equal(complete("matrix --k"), "--kind");
    assert_string_equal(complete("build --k"), "");
    assert_string_equal(complete("matrix --kind = ty"), "type1 type2");
    assert_string_equal(complete("encode --format \"\""), "text json csv");
    assert_string_equal(complete("claims 5.5"), "5.5");
    assert_string_equal(complete("verify a"), "files\n");
    assert_string_equal(complete("build -o a"), "files\n");
}

/* From `opening` to the next line that starts with `closing`. Lives until the next run. */
static const char *manual_part(const char *opening, const char *closing)
{
    const char *part =
        run(0, "sed -n '/^\\%s$/,$p' \"$FCIDC_SOURCE/man/fcidc.1\" | sed '1!{/^\\%s/,$d;}'",
            opening, closing)
            .output;
    require(part[0] != '\0', "the manual has no %s", opening);
    return part;
}

static size_t count_in(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++) {
        count++;
    }
    return count;
}

TEST(the_manual_gives_each_command_its_options_and_formats)
{
    size_t commands = 0;
    for (const command *entry = command_list; entry->name != NULL; entry++, commands++) {
        char line[96];
        snprintf(line, sizeof line, ".Ss %s", entry->name);
        const char *part = manual_part(line, ".S[sh] ");
        const bool reads_files = option_is_in(OPTION_COLUMNS, entry->options);
        assert_int_equal(count_in(part, ".Op Ar reading-options\n"), reads_files);
        size_t listed = 0;
        for (option_id id = 0; id < OPTION_COUNT; id++) {
            const char *placeholder = option_of(id)->placeholder;
            snprintf(line, sizeof line, ".Op Fl %s%s%s\n", option_spell(id).text + 1,
                     placeholder != NULL ? " Ar " : "", placeholder != NULL ? placeholder : "");
            const bool in_group = reads_files && option_is_in(id, OPTIONS(READING_OPTIONS));
            assert_int_equal(count_in(part, line) + in_group, option_is_in(id, entry->options));
            listed += count_in(part, line);
        }
        assert_int_equal(count_in(part, ".Op Fl "), listed);
        for (size_t i = 0; i < entry->format_count; i++) {
            snprintf(line, sizeof line, " %s%s", format_choice(i)->name,
                     i + 1 < entry->format_count ? "," : ".\n");
            assert_contains(part, line);
        }
    }
    assert_int_equal(count_in(manual_part(".Sh COMMANDS", ".Sh "), ".Ss "), commands);
}

TEST(the_manual_describes_each_option_with_its_choices)
{
    assert_int_equal(count_in(manual_part(".Sh OPTIONS", ".Sh "), ".It Fl "), OPTION_COUNT);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option *entry = option_of(id);
        char letter[16] = "";
        char line[96];
        if (entry->letter != 0) {
            snprintf(letter, sizeof letter, "%c , Fl ", entry->letter);
        }
        snprintf(line, sizeof line, ".It Fl %s-%s%s", letter, entry->name,
                 entry->placeholder != NULL ? " Ar .*" : "");
        char item[48];
        snprintf(item, sizeof item, ".It Fl -%s", entry->name);
        assert_int_equal(count_in(manual_part(".Ss Reading options", ".Ss "), item),
                         option_is_in(id, OPTIONS(READING_OPTIONS)));
        const char *part = manual_part(line, ".It Fl ");
        for (size_t i = 0; entry->choices != NULL && entry->choices(i) != NULL; i++) {
            snprintf(line, sizeof line, "Cm %s", entry->choices(i)->name);
            assert_contains(part, line);
        }
    }
}

TEST(the_manual_states_the_limits_in_force)
{
    static const struct {
        const char *words;
        int limit;
    } limits[] = {{"k Ta 1 to", FCIDC_MAX_K},
                  {"t Ta 1 to", FCIDC_MAX_T},
                  {"codeword in a table Ta", FCIDC_MAX_LENGTH},
                  {"encode or decode Ta", FCIDC_MAX_MESSAGE},
                  {"align Ta", FCIDC_MAX_ALIGNED},
                  {"received word Ta", FCIDC_MAX_RECEIVED},
                  {"value Ta", FCIDC_MAX_LABEL},
                  {"distances Ta", FCIDC_MAX_DISTANCE_VALUES},
                  {"input file Ta", READ_MAX_BYTES >> 20},
                  {"row of a table Ta", READ_MAX_LINE >> 20},
                  {"uniform matrix Ta", FCIDC_MAX_CODE_SIZE},
                  {"is read Ta", READ_MAX_MATRIX},
                  {"such a matrix Ta", FCIDC_MAX_ENTRY},
                  {"is printed Ta", WRITE_MAX_MATRIX},
                  {"in LaTeX", WRITE_MAX_LATEX_MATRIX},
                  {"or SVG Ta", WRITE_MAX_PRINTED_ROWS},
                  {"ball Ta", INVOCATION_MAX_LISTED},
                  {"in a table Ta", REQUEST_MAX_FUNCTIONS},
                  {"threads Ta", CONTROL_MAX_THREADS},
                  {"restricted Ta", GUEST_SECONDS},
                  {" s,", GUEST_MEGABYTES},
                  {" MB,", GUEST_THREADS}};
    const char *part = manual_part(".Sh LIMITS", ".Sh ");
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        char stated[64];
        snprintf(stated, sizeof stated, "%s %d", limits[i].words, limits[i].limit);
        assert_contains(part, stated);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_call_names_its_cause),
        cmocka_unit_test(with_no_command_the_options_reach_the_explorer),
        cmocka_unit_test(a_caret_points_at_the_fault_in_an_expression),
        cmocka_unit_test(an_argument_cannot_steer_the_terminal),
        cmocka_unit_test(a_guest_can_name_no_file),
        cmocka_unit_test(help_covers_each_command_and_its_options),
        cmocka_unit_test(text_is_ascii_outside_a_utf8_locale),
        cmocka_unit_test(bash_completes_from_the_tables),
        cmocka_unit_test(the_manual_gives_each_command_its_options_and_formats),
        cmocka_unit_test(the_manual_describes_each_option_with_its_choices),
        cmocka_unit_test(the_manual_states_the_limits_in_force),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
