#include "tui/explorer.h"

#include "app/class/follower.h"
#include "app/class/presenter.h"
#include "app/script/autosave.h"
#include "app/script/open.h"
#include "app/script/recovery.h"
#include "core/base/control.h"
#include "core/base/number.h"
#include "io/write/escape.h"
#include "tui/display.h"
#include "tui/terminal/painter.h"
#include "tui/terminal/terminal.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { PLAIN_WIDTH = 80, PLAIN_HEIGHT = 24 };

/* While keys keep coming, the screen is still drawn this often. */
static const double max_redraw_interval = 0.05;

static fcidc_status script_outcome(const app *self, fcidc_error *error)
{
    const fcidc_error *const fatal = &self->runner.fatal;
    return fatal->status == FCIDC_OK ? FCIDC_OK : FAIL(error, fatal->status, "%s", fatal->message);
}

static fcidc_status render(app *self, canvas *surface, fcidc_error *error)
{
    app_settle(self);
    TRY(script_outcome(self, error));
    display_draw(self, surface);
    output_file out;
    TRY(output_open(&out, NULL, OUTPUT_REPLACE, error));
    canvas_write(surface, out.stream);
    return output_commit(&out, error);
}

static fcidc_status fit_terminal(canvas *surface, fcidc_error *error)
{
    int width = 0;
    int height = 0;
    painter_size(&width, &height);
    surface->picture.traits = painter_traits();
    return canvas_resize(surface, width, height, error);
}

static void deliver(app *self, canvas *surface, const terminal_event *event)
{
    switch (event->kind) {
    case EVENT_KEY:
        input_key(self, event->key);
        break;
    case EVENT_PASTE:
        input_paste(self, event->pasted);
        break;
    case EVENT_CLICK:
        display_click(self, surface, event->x, event->y);
        break;
    case EVENT_WHEEL_UP:
    case EVENT_WHEEL_DOWN:
        display_wheel(self, surface, event->x, event->y, event->kind == EVENT_WHEEL_UP);
        break;
    default:
        break;
    }
}

/* What keeps the work of a visit that is cut off. */
typedef struct {
    recovery_copy for_crash;
    autosave *saver;
    bool offer_due;
} safeguards;

/* The offer waits for the lesson or script of the command line, which would close it, and comes
 * before a class is sent anything. */
static void guard_work(app *self, safeguards *guards)
{
    if (guards->offer_due && !runner_is_busy(&self->runner)) {
        guards->offer_due = false;
        recovered_offer(self);
        self->recovered.at_start = true;
    }
    if (self->class.open_offer == 0) { /* the teacher's own work is what must be kept */
        recovery_prepare(self, &guards->for_crash);
        autosave_note(guards->saver, self);
    }
}

/* The screen is `stale` from an event until it is drawn. Drawing waits until no input is left, and
 * briefly for jobs that are about to finish, so that it does not flicker. */
static fcidc_status run_event_loop(app *self, canvas *surface, terminal *term, safeguards *guards,
                                   int *signal_number, fcidc_error *error)
{
    double stale_since = control_clock();
    bool stale = true;
    app_advance(self);
    while (!self->quitting) {
        guard_work(self, guards);
        painter_set_theme(self->colours);
        if (surface->picture.traits.heat_colours != painter_traits().heat_colours) {
            surface->picture.traits = painter_traits();
            app_advance(self);
        }
        int timeout = app_timeout(self);
        if (stale) {
            timeout = app_drawing_delay(self, stale_since);
        }
        const double asleep_since = control_clock();
        int wake[APP_WAKE_DESCRIPTORS];
        app_wake_descriptors(self, wake);
        const terminal_event event = terminal_wait(term, wake, timeout);
        if (event.kind == EVENT_TERMINATED) {
            *signal_number = event.signal_number;
            break;
        }
        if (stale && timeout == 0 &&
            (event.kind == EVENT_TIMEOUT || asleep_since > stale_since + max_redraw_interval)) {
            display_draw(self, surface);
            terminal_show(term, &surface->picture);
            presenter_publish(self);
            stale = false;
            if (event.kind == EVENT_TIMEOUT) {
                /* No app_advance, so that a result that came meanwhile still wakes us. */
                continue;
            }
        }
        if (!stale) {
            stale = true;
            stale_since = control_clock();
        }
        if (event.kind == EVENT_REDRAW) {
            TRY(fit_terminal(surface, error));
        }
        deliver(self, surface, &event);
        app_advance(self);
    }
    return script_outcome(self, error);
}

static void report_recovery(fcidc_status status, const char *path, const fcidc_error *cause)
{
    char safe[4 * MAX_PATH];
    escape_terminal(safe, sizeof safe, status == FCIDC_OK ? path : cause->message);
    if (status != FCIDC_OK) {
        fprintf(stderr, "fcidc: your work could not be kept: %s\n", safe);
    } else if (path[0] != '\0') {
        fprintf(stderr, "fcidc: your work is kept in %s; the next start offers it\n", safe);
    }
}

static fcidc_status interact(app *self, canvas *surface, const launch_options *options,
                             int *signal_number, fcidc_error *error)
{
    const terminal_options wanted = {self->colours, options->ascii, !options->no_mouse,
                                     !options->restricted};
    terminal *term = NULL;
    TRY(terminal_open(&wanted, &term, error));
    safeguards guards = {.for_crash.began = time(NULL), .offer_due = options->follow == NULL};
    guards.saver = autosave_start(self, guards.for_crash.began);
    fcidc_status status = fit_terminal(surface, error);
    if (status == FCIDC_OK) {
        status = run_event_loop(self, surface, term, &guards, signal_number, error);
    }
    presenter_close_offer(self); /* it is the teacher's own work that must be kept */
    autosave_stop(guards.saver);
    /* Before the terminal is closed, while further signals are still caught. */
    char path[MAX_PATH] = "";
    fcidc_error cause;
    const fcidc_status saved =
        self->quitting ? FCIDC_OK : recovery_save(self, *signal_number == SIGHUP, path, &cause);
    if (saved == FCIDC_OK && (self->quitting || path[0] != '\0')) {
        recovery_forget(self);
    }
    recovery_discard(&guards.for_crash);
    autosave_free(guards.saver, saved == FCIDC_OK);
    terminal_close(term);
    if (self->restricted) {
        recovery_print(self, stdout);
        fflush(stdout);
    }
    report_recovery(saved, path, &cause);
    return status;
}

/* However long a guest stays, the kernel ends a visit that has used this much processor time. */
static void cap_processor_time(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_CPU, &limit) == 0) {
        limit.rlim_max = MIN_OF(limit.rlim_max, (rlim_t)GUEST_TOTAL_SECONDS);
        limit.rlim_cur = MIN_OF(limit.rlim_cur, limit.rlim_max);
        setrlimit(RLIMIT_CPU, &limit);
    }
}

fcidc_status explorer_run(const launch_options *options, fcidc_error *error)
{
    const bool sized = options->render_width > 0;
    const bool live = !sized && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
    if (options->present != NULL && !live) {
        return FAIL(error, FCIDC_BAD_INPUT, "--present needs a terminal");
    }
    if (options->restricted) {
        cap_processor_time();
    }
    if (options->follow != NULL) {
        footprint_reduce();
    }
    canvas surface = {.picture.traits.unicode = painter_adopt_locale() && !options->ascii};
    TRY(canvas_resize(&surface, sized ? (int)options->render_width : PLAIN_WIDTH,
                      sized ? (int)options->render_height : PLAIN_HEIGHT, error));
    app *self = NULL;
    int signal_number = 0;
    fcidc_status status = app_new(options, display_front_end(&surface), &self, error);
    if (status == FCIDC_OK) {
        status = live ? interact(self, &surface, options, &signal_number, error)
                      : render(self, &surface, error);
    }
    if (signal_number != 0) {
        presenter_close(self); /* app_free is not reached, and the socket must go */
        raise(signal_number);
    }
    app_free(self);
    canvas_free(&surface);
    return status;
}

fcidc_status explorer_walk(const launch_options *options, const char *name, lesson_walk *walk,
                           fcidc_error *error)
{
    char *text = NULL;
    TRY(lesson_read(name, options->restricted, walk->control, &text, error));
    canvas surface = {.picture.traits = {.unicode = !options->ascii, .heat_colours = true}};
    app *self = NULL;
    fcidc_status status = canvas_resize(&surface, PLAIN_WIDTH, PLAIN_HEIGHT, error);
    if (status == FCIDC_OK) {
        status = app_new(options, display_front_end(&surface), &self, error);
    }
    if (status == FCIDC_OK) {
        status = lesson_walk_through(self, name, text, walk, error);
    }
    app_free(self);
    canvas_free(&surface);
    free(text);
    return status;
}

fcidc_status explorer_code_of_work(const char *name, const char *text, const read_options *reading,
                                   fcidc_code **code, unsigned *t, fcidc_error *error)
{
    return app_code_of_work(display_front_end(NULL), name, text, reading, code, t, error);
}
