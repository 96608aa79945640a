#include "tui/visit.h"

#include "app/jobs/scheduler.h"
#include "app/script/facts.h"
#include "support/environment.h"

#include <ftw.h>
#include <locale.h>
#include <poll.h>
#include <unistd.h>

launch_options visit_defaults(void)
{
    return (launch_options){.function = "runs",
                            .k = 4,
                            .recipe = {FCIDC_GREEDY_DIRECT, .t = 1},
                            .threads = 2,
                            .time_limit = 600};
}

visit *visit_start_with(int width, int height, const launch_options *options)
{
    visit *const tour = calloc(1, sizeof *tour);
    require(tour != NULL, "out of memory");
    tour->surface.picture.traits.unicode = !options->ascii;
    assert_ok(canvas_resize(&tour->surface, width, height, NULL));
    fcidc_error error;
    require(app_new(options, display_front_end(&tour->surface), &tour->explorer, &error) ==
                FCIDC_OK,
            "%s", error.message);
    visit_wait(tour);
    return tour;
}

visit *visit_start(int width, int height)
{
    const launch_options options = visit_defaults();
    return visit_start_with(width, height, &options);
}

void visit_end(visit *tour)
{
    app_free(tour->explorer);
    canvas_free(&tour->surface);
    free(tour->text);
    free(tour);
}

static bool is_busy(const visit *tour)
{
    const app *const explorer = tour->explorer;
    return jobs_last_start(explorer, tour->skips_code ? ~BIT(JOB_CODEC) : GRADUAL_JOBS) > 0 ||
           input_is_pending(&explorer->input) || runner_is_busy(&explorer->runner);
}

void visit_wait(visit *tour)
{
    for (app_advance(tour->explorer); is_busy(tour); app_advance(tour->explorer)) {
        struct pollfd wake = {.fd = tour->explorer->jobs.wake[0], .events = POLLIN};
        poll(&wake, 1, 20);
    }
}

void visit_press(visit *tour, key_code key)
{
    input_key(tour->explorer, key);
    visit_wait(tour);
}

void visit_type(visit *tour, const char *keys)
{
    for (; *keys != '\0'; keys++) {
        visit_press(tour, (unsigned char)*keys);
    }
}

static void enter_line(visit *tour, const char *line, size_t length)
{
    char text[SCRIPT_MAX_LINE];
    snprintf(text, sizeof text, "%.*s", (int)length, line);
    visit_press(tour, ':');
    input_paste(tour->explorer, text);
    visit_press(tour, PRESS_ENTER);
}

static bool is_complaining(const app *explorer)
{
    return explorer->notice.text[0] != '\0' && explorer->notice.is_error;
}

void visit_run(visit *tour, const char *lines)
{
    while (*lines != '\0') {
        const size_t length = strcspn(lines, "\n");
        enter_line(tour, lines, length);
        require(!is_complaining(tour->explorer), "%.*s: %s", (int)length, lines,
                tour->explorer->notice.text);
        lines += length + (lines[length] == '\n');
    }
}

void assert_refuses(visit *tour, const char *line, const char *cause)
{
    enter_line(tour, line, strlen(line));
    require(is_complaining(tour->explorer), "%s was not refused", line);
    assert_contains(tour->explorer->notice.text, cause);
}

void assert_fact(visit *tour, const char *query, const char *expected)
{
    fact_text value;
    fcidc_error error;
    tour->explorer->waiting = false;
    while (fact_find(tour->explorer, query, strlen(query), &value, &error) != FCIDC_OK) {
        require(tour->explorer->waiting, "%s: %s", query, error.message);
        tour->explorer->waiting = false;
        jobs_sync(tour->explorer);
    }
    assert_string_equal(value.text, expected);
}

void visit_click(visit *tour, const char *text)
{
    const char *const shown = visit_screen(tour);
    assert_contains(shown, text);
    int x = 0;
    int y = 0;
    for (const char *byte = shown; byte < strstr(shown, text); byte++) {
        x = *byte == '\n' ? 0 : x + (((unsigned char)*byte & 0xc0) != 0x80);
        y += *byte == '\n';
    }
    display_click(tour->explorer, &tour->surface, x, y);
    visit_wait(tour);
}

const char *visit_screen(visit *tour)
{
    size_t size = 0;
    free(tour->text);
    FILE *const stream = open_memstream(&tour->text, &size);
    require(stream != NULL, "out of memory");
    display_draw(tour->explorer, &tour->surface);
    canvas_write(&tour->surface, stream);
    fclose(stream);
    return tour->text;
}

const char *visit_prose(visit *tour)
{
    visit_screen(tour);
    char *out = tour->text;
    for (const char *in = tour->text; *in != '\0'; in++) {
        if (*in != ' ' && *in != '\n') {
            *out++ = *in;
        } else if (out > tour->text && out[-1] != ' ') {
            *out++ = ' ';
        }
    }
    *out = '\0';
    return tour->text;
}

char *read_whole_file(const char *path)
{
    char *text = NULL;
    fcidc_error error;
    require(read_text((read_source){.name = path}, SCRIPT_MAX_BYTES, NULL, NULL, &text, &error) ==
                FCIDC_OK,
            "%s", error.message);
    return text;
}

void write_whole_file(const char *path, const char *text)
{
    FILE *const file = fopen(path, "w");
    require(file != NULL, "cannot write %s", path);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

const char *source_path(const char *path)
{
    static char whole[MAX_PATH];
    const char *const source = getenv("FCIDC_SOURCE");
    require(source != NULL, "FCIDC_SOURCE must name the source folder");
    snprintf(whole, sizeof whole, "%s/%s", source, path);
    return whole;
}

void assert_matches_file(const char *text, const char *path)
{
    if (environment_switch("FCIDC_UPDATE")) {
        write_whole_file(source_path(path), text);
    }
    char *const expected = read_whole_file(source_path(path));
    const bool same = strcmp(expected, text) == 0;
    free(expected);
    if (!same) {
        fputs(text, stderr);
    }
    require(same, "the text above is not that of %s; FCIDC_UPDATE=1 rewrites the file", path);
}

void assert_screen(visit *tour, const char *name)
{
    char path[100];
    snprintf(path, sizeof path, "tests/tui/screens/%s.txt", name);
    app_settle(tour->explorer);
    assert_matches_file(visit_screen(tour), path);
}

int visit_enter_folder(void **state)
{
    static char folder[] = "/tmp/fcidc-test-XXXXXX";
    *state = folder;
    return setlocale(LC_CTYPE, "C.UTF-8") == NULL || mkdtemp(folder) == NULL ||
           chdir(folder) != 0 || setenv("XDG_STATE_HOME", folder, 1) != 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int visit_leave_folder(void **state)
{
    return nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}
