/* Seeded keys, clicks and sizes, while jobs run: for the sanitizers, and for what must always hold.
 */
#include "app/input/controls.h"
#include "app/script/command.h"
#include "app/script/save.h"
#include "io/write/escape.h"
#include "support/environment.h"
#include "tui/visit.h"

static void check_binding(const app *explorer, const binding *bound)
{
    statement call;
    require(key_row_of(bound->key) != NULL, "the key of '%s' is not in the table", bound->command);
    assert_ok(statement_parse(bound->command, strlen(bound->command), &call, NULL));
    const script alone = {"key", &call, 1};
    assert_ok(command_check_script(explorer, &alone, FROM_USER, NULL));
    if (strcmp(call.words[0], "prompt-for") == 0) {
        assert_non_null(command_named(explorer, call.words[2]));
    }
    statement_clear(&call);
}

/* Keys that differ only in case share a bar only if they share a row of the table, as u U do. */
static void check_bindings(const app *explorer)
{
    const unsigned scope = app_scope(explorer);
    const binding *each = NULL;
    for (size_t i = 0; (each = binding_at(explorer, scope, i)) != NULL; i++) {
        check_binding(explorer, each);
        if (each->hint != NULL && each->key >= 'A' && each->key <= 'Z') {
            const binding *const lower = binding_of(explorer, scope, each->key - 'A' + 'a');
            require(lower == NULL || lower->hint == NULL ||
                        key_row_of(lower->key) == key_row_of(each->key),
                    "%c is on one bar in both cases", (char)each->key);
        }
    }
}

TEST(every_bound_key_is_in_the_table_and_names_a_command)
{
    static const char *const states[] = {"reset",
                                         "set kind loss\nflip\nset channel-view balls",
                                         "simulate\nend",
                                         "hand",
                                         "set answers hidden",
                                         "lesson distance",
                                         "reset\nset k 100",
                                         "set construction rule"};
    visit *const tour = visit_start(80, 24);
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        visit_run(tour, states[i]);
        for (pane_id pane = 0; pane < PANE_COUNT; pane++) {
            check_bindings(tour->explorer);
            visit_press(tour, PRESS_TAB);
        }
    }
    for (unsigned scope = 0; scope < SCOPE_COUNT; scope++) {
        const binding_list keys = tour->explorer->front.controls(scope)->keys;
        for (size_t i = 0; i < keys.count; i++) {
            check_binding(tour->explorer, &keys.items[i]);
        }
    }
    visit_end(tour);
}

TEST(no_two_panes_claim_one_command)
{
    visit *const tour = visit_start(80, 24);
    const app *const explorer = tour->explorer;
    for (size_t i = 0; i < explorer->command_count; i++) {
        const char *const name = explorer->commands[i]->name;
        require(command_named(explorer, name) == explorer->commands[i], "two commands are %s",
                name);
    }
    visit_end(tour);
}

static key_code random_key(fcidc_random *random)
{
    static const char common[] = "12345678x+-\t\t\n\n    jjkkhhll\x1b\x1b\x7f";
    switch (fcidc_random_below(random, 4)) {
    case 0:
        return (key_code)common[fcidc_random_below(random, sizeof common - 1)];
    case 1:
        return PRESS_UP + (key_code)fcidc_random_below(random, PRESS_F1 - PRESS_UP);
    default:
        return ' ' + (key_code)fcidc_random_below(random, 95);
    }
}

static void assert_printable(visit *tour)
{
    const screen *const picture = &tour->surface.picture;
    display_draw(tour->explorer, &tour->surface);
    for (int i = 0; i < picture->width * picture->height; i++) {
        const uint32_t glyph = picture->cells[i].glyph;
        require(glyph == 0 ||
                    (!escape_is_hidden(glyph) && (picture->traits.unicode || glyph < 0x7f)),
                "U+%04X is on the screen", glyph);
    }
    if (!picture->traits.unicode) {
        assert_hides(tour, "<U+");
    }
}

/* Keys are found by their colour, and in sentences by the word before them. */
static void assert_names_no_lost_key(visit *tour)
{
    const screen *const picture = &tour->surface.picture;
    for (int i = 1; i + 2 < picture->width * picture->height; i++) {
        const screen_cell *const at = &picture->cells[i];
        const bool alone = at[-1].glyph == ' ' && at[1].glyph == ' ' && at[2].role != ROLE_KEY;
        if (alone && at->role == ROLE_KEY && at->glyph > '9' && at->glyph <= '~') {
            require(key_row_of(at->glyph) != NULL ||
                        strchr("TB^", (int)at->glyph) != NULL, /* a base, word B, a cursor */
                    "%c is no key:\n%s", (char)at->glyph, visit_screen(tour));
        }
    }
    for (const char *at = visit_prose(tour); (at = strstr(at, "ress ")) != NULL; at++) {
        require(at[5] == '\0' || strchr(" .,", at[6]) == NULL ||
                    key_row_of((key_code)at[5]) != NULL,
                "%.20s names no key", at);
    }
}

static void disturb(visit *tour, fcidc_random *random)
{
    static const char *const rare[] = {"reset",
                                       "uniform 6 4",
                                       "set function runs % 3",
                                       "set r 2",
                                       "set r 40",
                                       "pick",
                                       "lesson loss",
                                       "set k 1",
                                       "set k 9",
                                       "pair 1 \"\"",
                                       "pair 0,1 11,0101",
                                       "receive \"\"",
                                       "set construction optimal",
                                       "set function gc",
                                       "next metric",
                                       "pair AC,G t,TTA",
                                       "assign AC GGT",
                                       "set k 21",
                                       "set k 260",
                                       "set construction rule",
                                       "simulate 1% 2% 3%",
                                       "ball 0110",
                                       "find loss",
                                       "message ACGTTGCAACGTTGCAACGTTGCAACGTTGCAACGT",
                                       "assign 000000000000000000000 01",
                                       "pair ACGTTGCAACGTTGCAACGTTGCAACGTTGCAACGT,AC \"\""};
    static const int sizes[][2] = {{80, 24}, {160, 48}, {130, 36}, {40, 12},
                                   {1, 1},   {57, 17},  {300, 90}};
    screen *const picture = &tour->surface.picture;
    const uint64_t choice = fcidc_random_below(random, 40);
    if (choice == 0) {
        const int *const size = sizes[fcidc_random_below(random, COUNT_OF(sizes))];
        assert_ok(canvas_resize(&tour->surface, size[0], size[1], NULL));
        picture->traits =
            (screen_traits){fcidc_random_below(random, 2), fcidc_random_below(random, 2)};
    } else if (choice == 1) {
        input_command(tour->explorer, rare[fcidc_random_below(random, COUNT_OF(rare))]);
    } else if (choice < 5) {
        app_advance(tour->explorer);
        display_click(tour->explorer, &tour->surface,
                      (int)fcidc_random_below(random, (uint64_t)picture->width),
                      (int)fcidc_random_below(random, (uint64_t)picture->height));
    } else {
        input_key(tour->explorer, random_key(random));
    }
}

static void assert_reopens(const app_state *state)
{
    char *listings[2];
    launch_options options = visit_defaults();
    options.time_limit = 0.5; /* the state may ask for a search that would take a minute */
    visit *const other = visit_start_with(80, 24, &options);
    assert_ok(save_to_text(state, NULL, &listings[0], NULL));
    write_whole_file("random.fcidc", listings[0]);
    visit_run(other, "open random.fcidc");
    assert_ok(save_to_text(&other->explorer->state, NULL, &listings[1], NULL));
    assert_string_equal(listings[0], listings[1]);
    free(listings[0]);
    free(listings[1]);
    visit_end(other);
}

/* With `stay`, whatever those commands set is soon set again. */
static void press_anything(const char *const *stay, size_t count)
{
    launch_options options = visit_defaults();
    options.restricted = true;
    options.time_limit = 0.02;
    visit *const tour = visit_start_with(80, 24, &options);
    fcidc_random random = {2026};
    for (uint64_t left = environment_count("FCIDC_RANDOM_KEYS", 1500); left > 0; left--) {
        for (size_t i = 0; i < count && left % 10 == 0; i++) {
            input_command(tour->explorer, stay[i]);
        }
        disturb(tour, &random);
        tour->explorer->quitting = false;
        if (fcidc_random_below(&random, 3) == 0) {
            app_advance(tour->explorer);
        } else {
            visit_wait(tour);
        }
        assert_printable(tour);
        check_bindings(tour->explorer);
        assert_names_no_lost_key(tour);
        const app_state *const now = &tour->explorer->state;
        assert_true(now->pair.a < state_item_count(now) && now->pair.b < state_item_count(now));
        /* Reopening waits for the code, so the problem must be a quick one. */
        const bool small = state_item_count(now) <= 16 && now->t == 1 && now->r == R_AUTO;
        if ((state_is_long(now) || (small && !state_is_insdel(now))) && left % 50 == 1) {
            assert_reopens(now);
        }
    }
    visit_end(tour);
}

TEST(anything_can_be_pressed_at_any_time)
{
    press_anything(NULL, 0);
}

TEST(and_so_it_can_on_dna)
{
    press_anything((const char *[]){"set alphabet dna"}, 1);
}

TEST(and_under_substitutions)
{
    press_anything((const char *[]){"set metric hamming"}, 1);
}

TEST(and_with_long_messages)
{
    press_anything((const char *[]){"set k 1000", "set construction rule"}, 2);
    press_anything((const char *[]){"set alphabet dna", "set k 40", "set construction append"}, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_bound_key_is_in_the_table_and_names_a_command),
        cmocka_unit_test(no_two_panes_claim_one_command),
        cmocka_unit_test(anything_can_be_pressed_at_any_time),
        cmocka_unit_test(and_so_it_can_on_dna),
        cmocka_unit_test(and_under_substitutions),
        cmocka_unit_test(and_with_long_messages),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
