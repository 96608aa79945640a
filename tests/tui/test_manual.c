/* The manual's lists of keys, commands, settings and facts are made from the program's own. */
#include "app/input/help_text.h"
#include "app/script/facts.h"
#include "io/write/escape.h"
#include "tui/visit.h"

static const char opening[] = ".\\\" Made by tests/tui/test_manual from here on.\n";
static const char closing[] = ".\\\" Written by hand from here on.\n";

static void write_item(FILE *stream, const char *term, const char *rest, const char *meaning)
{

    /* mandoc takes a last comma or full stop for punctuation unless something follows it. */
    fprintf(stream, ".It Li \"\\&%s%s%s\\&\"\n\\&", term, rest[0] != '\0' ? " " : "", rest);
    char ascii[200];
    ascii_copy(ascii, sizeof ascii, meaning);
    fprintf(stream, "%s\n", ascii);
}

static void write_help(FILE *stream)
{
    static help_text help;
    visit *const tour = visit_start(80, 24);
    help_compose(&help, tour->explorer, HELP_FOR_MANUAL);
    visit_end(tour);
    assert_true(help.count < HELP_MAX_LINES);
    for (size_t i = 0; i < help.count; i++) {
        const help_line *const line = &help.lines[i];
        if (line->meaning != NULL) {
            write_item(stream, line->term, "", line->meaning);
        } else if (line->term[0] != '\0') {
            fprintf(stream, ".Ss %s\n.Bl -tag -width %dn -compact\n", line->term,
                    strncmp(line->term, "Keys", 4) == 0 ? 12 : 24);
        } else {
            fputs(".El\n", stream);
        }
    }
    fputs(".El\n", stream);
}

static void write_facts(FILE *stream)
{
    fputs(".Bl -tag -width 26n -compact\n", stream);
    for (size_t i = 0; fact_choice(i) != NULL; i++) {
        write_item(stream, fact_choice(i)->name, fact_usage(i), fact_choice(i)->summary);
    }
    fputs(".El\n", stream);
}

static void check_page(const char *path, void (*write_list)(FILE *))
{
    char *const page = read_whole_file(source_path(path));
    assert_contains(page, opening);
    assert_contains(page, closing);
    char *made = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&made, &size);
    require(stream != NULL, "out of memory");
    fprintf(stream, "%.*s%s", (int)(strstr(page, opening) - page), page, opening);
    write_list(stream);
    fputs(strstr(page, closing), stream);
    fclose(stream);
    assert_matches_file(made, path);
    free(made);
    free(page);
}

TEST(the_pages_agree_with_the_program)
{
    check_page("man/fcidc-explorer.7", write_help);
    check_page("man/fcidc.5", write_facts);
}

TEST(the_commands_are_whole_and_fit_80_columns)
{
    visit *const tour = visit_start(80, HELP_MAX_LINES + 3);
    visit_type(tour, "4?v");
    assert_shows(tour, "set bounds-view");
    assert_hides(tour, "sheet-word");
    assert_hides(tour, "set table-cell");
    assert_hides(tour, "…");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pages_agree_with_the_program),
        cmocka_unit_test(the_commands_are_whole_and_fit_80_columns),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
