/* The Matrix pane: its size, labels, classes, scale, overview and fatal pairs. */
#include "app/views/heat_layout.h"
#include "tui/visit.h"

#include <string.h>

static heat_layout layout_of(visit *tour)
{
    heat_layout layout;
    visit_wait(tour);
    assert_true(heat_layout_of(tour->explorer, &layout));
    return layout;
}

static void check_fit(visit *tour)
{
    const heat_layout layout = layout_of(tour);
    const viewport *const view = &tour->explorer->view;
    const int half_rows = layout.down.extent * (layout.halves ? 1 : 2);
    const int room = 2 * (view->heat_height + 1 - layout.label_rows);
    assert_int_equal(layout.window.down * layout.window.side, fcidc_matrix_size(layout.matrix));
    assert_in_range(layout.across.extent, 1, view->heat_width);
    assert_in_range(half_rows, 1, room);
    assert_in_range(12 * layout.across.extent, 9 * half_rows, 20 * half_rows);
    /* Cells with numbers have whole rows, and one more for each would not fit. */
    const int tiles = (int)layout.down.count;
    assert_true(layout.numbers
                    ? half_rows + 2 * tiles > room ||
                          (half_rows / tiles + 3) * tiles > view->heat_width
                    : 4 * half_rows >= 3 * room || 4 * half_rows >= 3 * view->heat_width);
}

TEST(the_whole_matrix_fills_the_room_with_square_tiles)
{
    static const int sizes[][2] = {{80, 24}, {100, 30}, {130, 36}, {200, 55}};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        visit *const tour = visit_start(sizes[i / 2][0], sizes[i / 2][1]);
        tour->surface.picture.traits.heat_colours = i % 2 == 1;
        visit_run(tour, "pane matrix\nset construction append\nset layout single\nset k 1");
        for (int k = 2; k <= 9; k++) {
            visit_type(tour, "]");
            check_fit(tour);
            visit_run(tour, "next order");
            check_fit(tour);
        }
        visit_end(tour);
    }
}

TEST(a_click_reaches_the_tile_that_is_drawn_there)
{
    visit *const tour = visit_start(100, 30);
    tour->surface.picture.traits.heat_colours = true;
    visit_run(tour, "pane matrix\nset k 7\nset order value");
    const screen *const picture = &tour->surface.picture;
    for (int y = 4; y < 20; y++) {
        const int x = 13 + y;
        visit_screen(tour);
        const screen_cell before = picture->cells[y * picture->width + x];
        display_click(tour->explorer, &tour->surface, x, y);
        visit_wait(tour);
        visit_screen(tour);
        const screen_cell after = picture->cells[y * picture->width + x];
        assert_int_equal(after.paper == SHADE_CURSOR || after.ink == SHADE_CURSOR,
                         before.paper != SHADE_NONE || before.ink != SHADE_NONE);
    }
    visit_end(tour);
}

TEST(labels_classes_and_overview)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pane matrix\nset construction greedy-type1\nset kind loss\nset order value");
    assert_screen(tour, "matrix-classes");
    visit_run(tour, "set k 8\nset kind distance\nset zoom 2\ngoto 10110011 00001111");
    assert_screen(tour, "matrix-zoomed");
    visit_run(tour, "set zoom auto");
    assert_hides(tour, "Z shows more");
    assert_shows(tour, "┌f=");
    visit_click(tour, "type2");
    assert_shows(tour, "•type2");
    visit_end(tour);
}

TEST(the_key_that_a_small_overview_names_zooms_out)
{
    visit *const tour = visit_start(80, 16);
    visit_run(tour, "set k 8\npane matrix\nzoom in");
    assert_shows(tour, "In view; Z shows");
    visit_type(tour, "Z");
    assert_hides(tour, "In view");
    visit_end(tour);
}

TEST(a_locked_scale_outlasts_changes_and_saving)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "2[:scale\n");
    assert_shows(tour, "Locked");
    assert_hides(tour, "▴ to");
    visit_type(tour, "]");
    assert_shows(tour, "██ 6 ▴ to 8");
    visit_run(tour, "scale -2 2\nset kind slack\nscale 1 3\nsave scale.fcidc\nscale auto");
    assert_hides(tour, "Locked");
    visit_run(tour, "open scale.fcidc");
    assert_shows(tour, ".. 1 ▾ to 0");
    assert_refuses(tour, "scale 4 4", "below its high end");
    assert_refuses(tour, "scale -99 4", "from -34 to 128");
    visit_run(tour, "scale");
    assert_hides(tour, "Locked");
    visit_end(tour);
}

static bool is_fatal(const fcidc_cell *cell)
{
    return cell->violation && cell->message_distance + cell->redundancy_distance >= 4;
}

static void check_marks(visit *tour)
{
    const heat_layout layout = layout_of(tour);
    const heat_result *const heat = job_finished(tour->explorer, JOB_HEAT);
    const size_t side = layout.window.side;
    assert_true(heat->has_violation && heat->has_exempt);
    for (size_t i = 0; i < layout.down.count * layout.across.count; i++) {
        bool fatal = false;
        bool differ = false;
        unsigned worst = 0;
        for (size_t j = 0; j < side * side; j++) {
            fcidc_cell cell;
            assert_ok(fcidc_matrix_cell(layout.matrix, i / layout.across.count * side + j / side,
                                        i % layout.across.count * side + j % side, NULL, &cell,
                                        NULL));
            fatal |= is_fatal(&cell);
            differ |= cell.values_differ;
            worst = (cell.values_differ || side == 1) && cell.loss > worst ? cell.loss : worst;
        }
        assert_int_equal(heat->tiles[i].violation, fatal);
        assert_int_equal(heat->tiles[i].exempt, !differ);
        if (side == 1 || !fatal) {
            assert_int_equal(heat->tiles[i].hundredths, 100 * worst);
        }
    }
}

TEST(fatal_pairs_are_marked_and_come_first)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "2:find loss\n");
    assert_shows(tour, "✓ they are");
    visit_run(tour, "set construction greedy-type1");
    visit_type(tour, "n");
    assert_shows(tour, "✗ fatal, the loss leaves 2.");
    check_marks(tour);
    visit_run(tour, "set k 7\nset order value");
    check_marks(tour);
    assert_shows(tour, "XX some fatal");
    visit_type(tour, ":next over\nn");
    assert_shows(tour, "Worst fatal pair.");
    visit_run(tour, "reset\nstep length 3\nstep codeword 2\nstep 6\nfind loss");
    assert_shows(tour, "101 on trial: f is 2 and 3, so 4 is needed: ✗ fatal");
    visit_end(tour);
}

TEST(no_fatal_tile_is_told_by_its_colour_alone)
{
    visit *const tour = visit_start(100, 30);
    tour->surface.picture.traits.heat_colours = true;
    visit_run(tour, "pane matrix\nset k 7\nset construction greedy-type1\nset kind loss\ncell 1 1");
    assert_true(layout_of(tour).halves);
    visit_screen(tour);
    const screen *const picture = &tour->surface.picture;
    unsigned marks = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        const screen_cell cell = picture->cells[i];
        if (cell.ink == SHADE_VIOLATION || cell.paper == SHADE_VIOLATION) {
            assert_true(cell.glyph == 'X' || picture->cells[i - picture->width].glyph == 'X' ||
                        picture->cells[i + picture->width].glyph == 'X');
            marks++;
        }
    }
    assert_true(marks > 2); /* the legend has two */
    visit_end(tour);
}

static void assert_exports(visit *tour, const char *path, const char *part)
{
    char line[64];
    snprintf(line, sizeof line, "export matrix %s", path);
    visit_run(tour, line);
    char *const text = read_whole_file(path);
    assert_contains(text, part);
    free(text);
}

TEST(figures_name_the_code_and_mark_fatal_pairs)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set construction greedy-type1\nset kind loss");
    assert_exports(tour, "a.svg", "t = 1; greedy-type1, r = 2<");
    assert_exports(tour, "b.svg", ">Fatal: ");
    assert_exports(tour, "a.tex", "greedy-{}type1, r = 2");
    assert_exports(tour, "b.tex",
                   "\\texttt{0001} & 0 & \\scriptscriptstyle{0} & \\underline{2} & ");
    visit_run(tour, "set r 3\nstep codeword 3");
    assert_exports(tour, "c.svg", "of a partial code; greedy-type1, r = 3<");
    visit_run(tour, "set kind type1");
    assert_exports(tour, "d.svg", "k = 4, t = 1<");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_whole_matrix_fills_the_room_with_square_tiles),
        cmocka_unit_test(a_click_reaches_the_tile_that_is_drawn_there),
        cmocka_unit_test(labels_classes_and_overview),
        cmocka_unit_test(the_key_that_a_small_overview_names_zooms_out),
        cmocka_unit_test(a_locked_scale_outlasts_changes_and_saving),
        cmocka_unit_test(fatal_pairs_are_marked_and_come_first),
        cmocka_unit_test(no_fatal_tile_is_told_by_its_colour_alone),
        cmocka_unit_test(figures_name_the_code_and_mark_fatal_pairs),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
