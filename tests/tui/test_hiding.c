/* No view gives away the answer to an open question. Each fact has a pattern for the ways in which
 * the panes state it, which must match nowhere while it is asked, and somewhere afterwards. */
#include "app/input/controls.h"
#include "app/jobs/scheduler.h"
#include "app/script/facts.h"
#include "app/script/lesson.h"
#include "app/views/sheet_view.h"
#include "tui/visit.h"

#include <locale.h>
#include <poll.h>
#include <regex.h>

#define BUILT "pane build\nend\n"
#define INVALID "set construction greedy-type1\n" BUILT
#define MID_RUN "set r 4\npane build\nstep codeword 2\n"
#define PAIR BUILT "pair 001 010\n"

#define VALUE "f (=|is) [0-9]|f in \\{|size messages|[01]{3} +[0-9] +[01]{3}|[01]│[01]+ [0-9] "
#define LENGTH "r ?= ?[0-9]|[0-9] (✓|✗) (in)?valid|(gets|With|Add|apart, of) [0-9]+ (more )?bit"
#define CODEWORD "[01]│[01]"
#define VERDICT                                                                                    \
    "(✓|✗) ([Ii]n)?[Vv]alid|[0-9] conflict|is (in|proved )?valid|decode correctly|✗ fatal"
#define DISTANCE                                                                                   \
    "[0-9] match|LCS\\)? = |can arrive as|only [0-9]+ apart|[0-9] apart, needs|LCS table"
#define LOSS "[0-9]+ (fatal|pairs)|[^s] no loss +([0-9]|■)"
#define BOUND "shorter than r|r (≥|≤) [0-9]|whole message, and|lower bound +◂|really costs"
#define FREE "[0-9] free|first free word|is free\\.|✓ free|on trial|under trial"
#define DECODING "decoder finds|Decoded: f|cases decode|[0-9]% +[0-9.]+ to"

static const struct {
    const char *query, *before;
    const char *tell_tale; /* NULL for the problem itself, and for what no pane states */
} cases[] = {
    {"alphabet", "", NULL},
    {"metric", "", NULL},
    {"k", "", NULL},
    {"t", "", NULL},
    {"setting function", "", NULL},
    {"by-hand", "", NULL},
    {"needed", BUILT, "2t\\+2 = [0-9]|4 (is )?needed|(least|up) 4 apart|closer than 4"},
    {"messages", BUILT, "columns: 8|8 messages|of 8 |/8"},
    {"filled", MID_RUN, "2/8|2 of 8"},
    {"values", BUILT, VALUE},
    {"f 010", BUILT, VALUE},
    {"decoded", BUILT "delete 2\n", DECODING "|" VALUE},
    {"redundancy 010", BUILT, CODEWORD},
    {"r", BUILT, LENGTH "|" CODEWORD},
    {"length", MID_RUN, LENGTH "|" CODEWORD},
    {"r-of append", BUILT, LENGTH},
    {"valid", INVALID, VERDICT},
    {"conflicts", "hand\nsheet-type 000\nsheet-type 000\n", VERDICT "|too close\\."},
    {"colours", "set construction runs-residue\n" BUILT, "[0-9] words, [0-9] apart|λ = [0-9]"},
    {"lambda", "set field values\n", "λ = [0-9]|f in \\{"},
    {"lcs", "words 0011 0101\n", DISTANCE},
    {"distance", INVALID, DISTANCE},
    {"message-distance", PAIR, DISTANCE},
    {"redundancy-distance", PAIR, DISTANCE},
    {"loss", PAIR, DISTANCE "|loss = d"},
    {"common", "words 0011 0101\n", DISTANCE "|After 1 deletion"},
    {"alignments", "words 0011 0101\n", DISTANCE "|alignment [0-9]+ of"},
    {"entry", "set kind type1\ngoto 000 010\n", DISTANCE "|\\]⁺|redundancies [0-9] apart"},
    {"pairs", BUILT, LOSS},
    {"lossless", BUILT, LOSS},
    {"largest-loss", BUILT, LOSS "|loss = d"},
    {"loss-limit", BUILT, LOSS},
    {"fatal", INVALID, LOSS "|" VERDICT},
    {"r-no-loss", "", BOUND "|" LENGTH},
    {"r-best", "", BOUND "|" LENGTH},
    {"r-worst-loss", "", BOUND "|" LENGTH},
    {"free", MID_RUN, FREE},
    {"next", MID_RUN, FREE},
    {"sum", MID_RUN, "sum ≤?[0-9]|At most [0-9]|The sum, [0-9]"},
    {"fits", BUILT "delete 2\n", DECODING},
    {"cases", BUILT "try\n", DECODING},
    {"correct", BUILT "try\n", DECODING},
    {"right", BUILT "simulate\n", DECODING},
    {"right-bare", BUILT "simulate\n", DECODING},
    {"lower", "", BOUND},
    {"upper", "", BOUND},
    {"whole", "", BOUND},
    {"bound plotkin", "", BOUND},
    {"optimum", "set construction optimal\n", BOUND "|" LENGTH},
    /* Substitutions have sentences of their own. */
    {"distance", "set metric hamming\n" BUILT, "[0-9] the same|that agree = |arrive as one word"},
    /* Long messages have panes of their own. */
    {"f", "set construction rule\nset k 30\n", "f = [0-9]"},
    {"redundancy", "set construction rule\nset k 30\n", CODEWORD},
    {"r", "set construction rule\nset k 30\n", LENGTH "|" CODEWORD},
    {"valid", "set construction rule\nset k 30\n", VERDICT},
};

static size_t case_of(const char *fact)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (strcspn(cases[i].query, " ") == strlen(fact) &&
            strncmp(cases[i].query, fact, strlen(fact)) == 0) {
            return i;
        }
    }
    require(false, "the fact %s has no case", fact);
    return 0;
}

static void run(visit *tour, const char *line)
{
    input_command(tour->explorer, line);
    visit_wait(tour);
}

/* With and without D. The caption is the author's business, so it is left out. */
static bool tells(visit *tour, const regex_t *pattern)
{
    lesson_state *const lesson = &tour->explorer->lesson;
    lesson->caption[0] = lesson->hint[0] = lesson->details[0] = '\0';
    for (int detailed = 0; detailed < 2; detailed++) {
        lesson->detailed = detailed;
        if (regexec(pattern, visit_prose(tour), 0, NULL, 0) == 0) {
            return true;
        }
    }
    return false;
}

/* Stops at the first view that tells. Each pane starts from the step, since Enter changes things.
 */
static bool some_view_tells(visit *tour, size_t step, bool answered, const regex_t *pattern)
{
    char line[64];
    for (pane_id pane = 0; pane < PANE_COUNT; pane++) {
        snprintf(line, sizeof line, "lesson-step %zu", step);
        run(tour, line);
        if (answered) {
            run(tour, "lesson-show solution");
        }
        snprintf(line, sizeof line, "pane %s", pane_choice(pane)->name);
        run(tour, line);
        /* The other constructions' lengths and verdicts, where they are quick to find. */
        while (pane == PANE_SETUP && tour->explorer->state.k <= 4 &&
               job_describe(tour->explorer, JOB_OVERVIEW).running) {
            poll(&(struct pollfd){.fd = tour->explorer->jobs.wake[0], .events = POLLIN}, 1, 20);
            visit_wait(tour);
        }
        /* In these two, Enter changes the problem. */
        const char *const keys =
            pane == PANE_CLAIMS || state_shown_as(&tour->explorer->state, pane) == SCOPE_TOO_LONG
                ? " "
            : pane == PANE_MATRIX ? " vvvvvv\nv"
                                  : " vvv\nvv";
        for (const char *key = keys; *key != '\0'; key++) {
            tour->explorer->lesson.set_aside = true; /* as after Esc */
            if (*key == 'v' && binding_of(tour->explorer, app_scope(tour->explorer), 'v') == NULL) {
                continue;
            }
            if (*key != ' ') {
                visit_press(tour, *key == '\n' ? PRESS_ENTER : (key_code)*key);
            }
            assert_true(lesson_is_asking(&tour->explorer->lesson) != answered);
            if (tells(tour, pattern)) {
                return true;
            }
        }
    }
    return false;
}

enum { STRIDE = ANY_SANITIZER ? 8 : 1 }; /* between the cases that are tried */

/* The cases share an explorer, which keeps the bounds of a problem: they cost far more than all of
 * a case's screens. */
static void assert_hidden(visit *tour, const char *opening, size_t step, const char *fact,
                          const char *tell_tale, bool shown_afterwards)
{
    static const int sizes[][2] = {{80, 24}, {200, 55}};
    regex_t pattern;
    regmatch_t found;
    setlocale(LC_CTYPE, "C"); /* matching bytes is many times faster */
    assert_int_equal(regcomp(&pattern, tell_tale, REG_EXTENDED), 0);
    setlocale(LC_CTYPE, "C.UTF-8");
    visit_run(tour, opening);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        assert_ok(canvas_resize(&tour->surface, sizes[i][0], sizes[i][1], NULL));
        visit_wait(tour);
        if (some_view_tells(tour, step, false, &pattern)) {
            assert_int_equal(regexec(&pattern, tour->text, 1, &found, 0), 0);
            require(false, "%s, step %zu: '%.*s' gives %s away\n%s", opening, step,
                    (int)(found.rm_eo - found.rm_so), tour->text + found.rm_so, fact, tour->text);
        }
        require(!shown_afterwards || some_view_tells(tour, step, true, &pattern),
                "no view of %d columns ever states %s", sizes[i][0], fact);
    }
    regfree(&pattern);
    /* The claims do not depend on the case, and checking them all takes seconds. */
    if (job_describe(tour->explorer, JOB_CLAIMS).running) {
        worker_cancel(tour->explorer->jobs.slots[JOB_CLAIMS].worker);
    }
}

/* One thread, since the cases only look at what the slow jobs have found so far. */
static visit *start_shared(void)
{
    launch_options options = visit_defaults();
    options.threads = 1;
    return visit_start_with(80, 24, &options);
}

static void write_question(const char *before, const char *query)
{
    char text[256];
    snprintf(text, sizeof text, "title Ask\nset k 3\n%sask %s\n| Well?\n", before, query);
    write_whole_file("question", text);
}

/* With the same state and topics the screens are the same, and so is the outcome. */
static bool repeats_last(size_t i)
{
    return i > 0 && cases[i - 1].tell_tale != NULL &&
           strcmp(cases[i].tell_tale, cases[i - 1].tell_tale) == 0 &&
           strcmp(cases[i].before, cases[i - 1].before) == 0 &&
           fact_question(cases[i].query)->topics == fact_question(cases[i - 1].query)->topics;
}

TEST(no_view_gives_a_fact_away)
{
    visit *const tour = start_shared();
    for (size_t i = 0; fact_choice(i) != NULL; i++) {
        case_of(fact_choice(i)->name);
    }
    for (size_t i = 0; i < COUNT_OF(cases); i += STRIDE) {
        if (cases[i].tell_tale != NULL && !repeats_last(i)) {
            write_question(cases[i].before, cases[i].query);
            assert_hidden(tour, "open question", 1, cases[i].query, cases[i].tell_tale, true);
        }
    }
    visit_end(tour);
}

TEST(no_view_answers_a_built_in_question)
{
    visit *const tour = start_shared();
    size_t questions = 0;
    for (const built_in_lesson *each = built_in_lessons; each->text != NULL; each++) {
        script *source = NULL;
        char opening[64];
        snprintf(opening, sizeof opening, "lesson %s", each->about.name);
        assert_ok(script_parse(each->about.name, each->text, strlen(each->text), &source, NULL));
        for (size_t i = 0, step = 0; i < source->count; i++) {
            const statement *const call = &source->statements[i];
            step += lesson_is_caption(call);
            if (strcmp(call->words[0], "ask") == 0 && questions++ % STRIDE == 0) {
                const char *const tell_tale = cases[case_of(call->words[1])].tell_tale;
                require(tell_tale != NULL, "%s asks for what the top line says", opening);
                assert_hidden(tour, opening, step, call->words[1], tell_tale, false);
            }
        }
        script_free(source);
    }
    assert_true(questions > 0);
    visit_end(tour);
}

TEST(commands_wait_too_and_the_rest_stays_in_sight)
{
    visit *const tour = visit_start(80, 24);
    write_question(INVALID, "valid");
    visit_run(tour, "open question");
    assert_shows(tour, "r=2");
    assert_shows(tour, "The verdict waits for your answer.");
    assert_refuses(tour, "find violation", "waits for your answer");
    assert_refuses(tour, "export code code.txt", "waits for your answer");
    visit_run(tour, "export screen screen.txt\npane matrix\nset kind type1");
    assert_shows(tour, "Rows and columns");
    visit_run(tour, "answer no\nfind violation\nexport code code.txt");
    write_question(MID_RUN, "next");
    visit_run(tour, "open question");
    assert_refuses(tour, "greedy next", "waits for your answer");
    assert_refuses(tour, "next free", "waits for your answer");
    visit_end(tour);
}

TEST(only_the_lesson_moves_the_greedy_while_its_word_is_asked)
{
    static const char *const queries[] = {"next", "redundancy 000"};
    static const char *const moves[] = {"step",   "step codeword", "back",          "end",
                                        "jump 9", "play",          "pick",          "pick 0011",
                                        "choose", "point 0011",    "position 4 3 0"};
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        char text[256];
        snprintf(text, sizeof text, "title Ask\nset k 3\n%sask %s\n| Well?\nend\nsay Done.\n",
                 MID_RUN, queries[i]);
        write_whole_file("question", text);
        visit *const tour = visit_start(80, 24);
        visit_run(tour, "open question");
        for (size_t j = 0; j < COUNT_OF(moves); j++) {
            assert_refuses(tour, moves[j], "waits for your answer");
            assert_fact(tour, "filled", "2");
        }
        visit_run(tour, "hand");
        const size_t filled = sheet_filled(&tour->explorer->state);
        for (const char *key = "e "; *key != '\0'; key++) {
            visit_run(tour, "typing off");
            visit_press(tour, (key_code)*key);
            assert_contains(tour->explorer->notice.text, "waits for your answer");
            assert_int_equal(sheet_filled(&tour->explorer->state), filled);
        }
        visit_run(tour, "lesson-step 2");
        assert_fact(tour, "filled", "8");
        visit_run(tour, "lesson-step 1\nlesson-show solution\nstep codeword");
        assert_fact(tour, "filled", "3");
        visit_end(tour);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_view_gives_a_fact_away),
        cmocka_unit_test(no_view_answers_a_built_in_question),
        cmocka_unit_test(commands_wait_too_and_the_rest_stays_in_sight),
        cmocka_unit_test(only_the_lesson_moves_the_greedy_while_its_word_is_asked),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
