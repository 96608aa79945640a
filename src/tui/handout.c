#include "tui/handout.h"

#include "app/script/lesson.h"
#include "app/script/poll.h"
#include "io/write/escape.h"
#include "tui/display.h"
#include "tui/screen_svg.h"

/* On paper a page ends after an open question, since the next step often tells its answer. */
static const char style_sheet[] =
    ":root{color-scheme:only light}\n"
    "body{max-width:46rem;margin:2rem auto;padding:0 1rem;font:1rem/1.45 sans-serif;"
    "color:#111;background:#fff;overflow-wrap:anywhere}\n"
    "h1{font-size:1.6em;margin:0}\n"
    "h2{font-size:1em;margin:0 0 .4em;color:#005f87}\n"
    "section{padding-top:1.3em;break-inside:avoid}\n"
    "svg{display:block;max-width:100%;height:auto;outline:1px solid #bbb;outline-offset:-1px}\n"
    "p{margin:.5em 0}\n"
    ".line{height:2.2em;border-bottom:1px solid #888}\n"
    ".answer{padding-left:.6em;border-left:3px solid #005f00}\n"
    "@page{margin:15mm}\n"
    "@media print{body{max-width:none;margin:0;padding:0;font-size:10.5pt}svg{width:165mm}"
    ".open:not(:last-child){break-after:page}}\n";

/* Nothing for an empty text. */
static void write_text(FILE *stream, const char *before, const char *text, const char *after)
{
    if (text[0] != '\0') {
        fputs(before, stream);
        escape_xml(stream, text);
        fputs(after, stream);
    }
}

static void begin_page(const handout *page, const char *title)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          page->stream);
    write_text(page->stream, "<title>", title, "</title>\n");
    fprintf(page->stream, "<style>\n%s</style>\n</head>\n<body>\n", style_sheet);
    write_text(page->stream, "<h1>", title, page->answers ? ", with answers</h1>\n" : "</h1>\n");
}

static bool is_blank(const screen *picture, int y)
{
    for (int x = 0; x < picture->width; x++) {
        const screen_cell *const cell = &picture->cells[y * picture->width + x];
        if (cell->glyph != ' ' || cell->paper != SHADE_NONE) {
            return false;
        }
    }
    return true;
}

/* The panes alone: the caption is the page's own text, and paper has no keys. */
static void write_screen(const handout *page, app *self)
{
    canvas *const surface = self->front.user;
    display_draw(self, surface);
    screen picture = surface->picture;
    picture.height = display_rows_above_caption(self, surface);
    while (picture.height > 1 && is_blank(&picture, picture.height - 1)) {
        picture.height--;
    }
    screen_write_svg(&picture, THEME_LIGHT, page->stream);
}

/* Each choice has a box to tick, and with the answers the right one is ticked. */
static void write_poll(const handout *page, const lesson_state *lesson)
{
    for (unsigned part = 0; part <= lesson->choices; part++) {
        int length = 0;
        const char *const start = poll_part(lesson->caption, part, &length);
        char text[LESSON_MAX_CAPTION];
        snprintf(text, sizeof text, "%.*s", length, start);
        const bool ticked = page->answers && text[0] == lesson->answer.text[0];
        write_text(page->stream, part == 0 ? "<p>" : ticked ? "<p>☒ " : "<p>☐ ", text, "</p>\n");
    }
}

static void write_step(const handout *page, app *self)
{
    lesson_state *const lesson = &self->lesson;
    FILE *const stream = page->stream;
    const bool asks = lesson_is_asking(lesson);
    const bool is_task = asks || lesson->exercise != EXERCISE_NONE;
    const bool withheld = is_task && !page->answers;
    fprintf(stream, "<section%s>\n<h2>%s %zu</h2>\n", withheld ? " class=\"open\"" : "",
            asks      ? "Question"
            : is_task ? "Exercise"
                      : "Step",
            lesson->step);
    if (asks && page->answers) {
        lesson->asks = ASKS_WRONG; /* as after giving up: the panes hide nothing */
    }
    write_screen(page, self);
    if (lesson->choices > 0) {
        write_poll(page, lesson);
    } else {
        write_text(stream, "<p>", lesson->caption, "</p>\n");
    }
    if (withheld) {
        for (int line = 0; line < (asks ? 1 : 4) && lesson->choices == 0; line++) {
            fputs("<div class=\"line\"></div>\n", stream);
        }
        return;
    }
    write_text(stream, "<p><b>Details:</b> ", lesson->details, "</p>\n");
    write_text(stream, "<p><b>Hint:</b> ", lesson->hint, "</p>\n");
    write_text(stream, "<p class=\"answer\"><b>Answer:</b> ", lesson->answer.text, "</p>\n");
    if (!lesson->has_solution) {
        write_text(stream, "<p class=\"answer\"><b>Goal:</b> ", lesson->goal, "</p>\n");
    }
}

void handout_add(void *user, app *self)
{
    const handout *const page = user;
    const lesson_state *const lesson = &self->lesson;
    /* A notice would take room from the panes. */
    self->notice.text[0] = '\0';
    if (lesson->exercise != EXERCISE_SHOWN) {
        if (lesson->step == 1) {
            begin_page(page, lesson_title_of(lesson->text).text);
        } else {
            fputs("</section>\n", page->stream);
        }
        write_step(page, self);
    } else if (page->answers) {
        fputs("<p class=\"answer\"><b>One solution:</b> ", page->stream);
        escape_xml(page->stream, lesson->solution);
        fputs("</p>\n", page->stream);
        write_screen(page, self);
    }
}

void handout_end(const handout *page)
{
    fputs("</section>\n</body>\n</html>\n", page->stream);
}
