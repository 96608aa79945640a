/* Jobs for Channel: decoding what arrives, trying every pattern of errors, the balls of a word, and
 * simulating random errors. */
#include "app/jobs/job_kinds.h"
#include "app/views/pair.h"
#include "core/base/number.h"

bool ask_code_and_t(const app *self, simple_request *wanted)
{
    wanted->refs.code = (fcidc_code *)current_code(self);
    wanted->refs.codec = (fcidc_codec *)current_codec(self);
    wanted->t = self->state.t;
    return wanted->refs.code != NULL || wanted->refs.codec != NULL;
}

static unsigned code_job_for(const app_state *state)
{
    return BIT(state_code_job(state));
}

typedef struct {
    simple_request of;
    long_word word;
} decode_request;

static bool ask_decode(const app *self, void *request)
{
    decode_request *const wanted = request;
    long_word sent;
    if (!ask_code_and_t(self, &wanted->of) ||
        (!long_sent(self, &sent) && !self->state.channel.edited)) {
        return false;
    }
    wanted->word = *long_received(&self->state, &sent);
    return true;
}

static fcidc_status decode(work *task, const void *request, void *result, fcidc_error *error)
{
    const decode_request *const wanted = request;
    decode_result *const found = result;
    if (wanted->of.refs.code != NULL) {
        fcidc_received word;
        TRY(fcidc_received_parse_in(long_word_alphabet(&wanted->word),
                                    long_word_format(&wanted->word).text, &word, error));
        return fcidc_decode(wanted->of.refs.code, wanted->of.t, &word, &task->control,
                            &found->decoding, error);
    }
    uint8_t room[LONG_WORD_MAX];
    const fcidc_sequence word = long_word_unpack(&wanted->word, room);
    fcidc_decoder *decoder = NULL;
    TRY(fcidc_decoder_new(wanted->of.refs.codec, &decoder, error));
    const fcidc_status status =
        fcidc_decoder_decode(decoder, &word, &task->control, &found->reading, error);
    fcidc_decoder_free(decoder);
    return status;
}

const job_kind decode_job = {
    .doing = "decoding",
    .work = {sizeof(decode_request), sizeof(decode_result), decode, NULL},
    .inputs_now = code_job_for,
    .absent = "the selected message has no word yet",
    .ask = ask_decode,
};

static bool ask_trial(const app *self, void *request)
{
    return self->state.channel.trying && ask_code_and_t(self, request);
}

static fcidc_status try_all(work *task, const void *request, void *result, fcidc_error *error)
{
    const simple_request *const wanted = request;
    trial_result *const found = result;
    const fcidc_status status =
        fcidc_try_all_errors(wanted->refs.code, wanted->t, &task->control, &found->trial, error);
    if (status == FCIDC_STOPPED) {
        work_publish(task, found);
    }
    return status;
}

const job_kind trial_job = {
    .doing = "trying every pattern of errors",
    .work = {sizeof(simple_request), sizeof(trial_result), try_all, NULL},
    .inputs = BIT(JOB_CODE),
    .persistent = true,
    .needs_list = true,
    .absent = "the patterns of errors have not been tried yet; e does that",
    .ask = ask_trial,
};

typedef struct {
    references refs;
    const fcidc_alphabet *alphabet;
    uint64_t bits;
    unsigned length, t;
    size_t first;
} balls_request;

static bool ask_balls(const app *self, void *request)
{
    balls_request *const wanted = request;
    fcidc_word centre;
    const bool own_view = self->state.channel.view == CHANNEL_BALLS;
    if (!(own_view || self->view.balls_beside) || !pair_centre(self, &centre)) {
        return false;
    }
    wanted->alphabet = app_alphabet(self);
    wanted->bits = centre.bits;
    wanted->length = centre.length;
    wanted->t = self->state.t;
    wanted->first = own_view ? self->state.channel.ball_row : 0;
    return true;
}

typedef struct {
    work *task;
    size_t to_skip;
    ball_listing *listing;
} ball_reader;

static bool list_word(void *user, const char *word)
{
    ball_reader *const reader = user;
    ball_listing *const listing = reader->listing;
    if (reader->to_skip > 0) {
        return --reader->to_skip % 1024 != 0 || work_may_go_on(reader->task);
    }
    snprintf(listing->words[listing->listed++].text, sizeof(fcidc_received), "%s", word);
    return listing->listed < MAX_BALL_ROWS;
}

static fcidc_status list_balls(work *task, const void *request, void *result, fcidc_error *error)
{
    const balls_request *const wanted = request;
    balls_result *const found = result;
    const fcidc_alphabet *const alphabet = wanted->alphabet;
    const fcidc_word centre = {wanted->bits, wanted->length};
    const fcidc_ball_kind *kinds = NULL;
    const size_t count = writer_balls(alphabet, &kinds);
    for (size_t i = 0; i < count; i++) {
        ball_reader reader = {task, wanted->first, &found->of[i]};
        fcidc_ball_visit_in(alphabet, kinds[i], centre, wanted->t, list_word, &reader);
    }
    for (size_t i = 0; i < count; i++) {
        work_publish(task, found);
        found->of[i].counted =
            fcidc_ball_size_in(alphabet, kinds[i], centre, wanted->t, &task->control,
                               &found->of[i].size, NULL) == FCIDC_OK;
    }
    return work_may_go_on(task) ? FCIDC_OK : FAIL_STOPPED(error);
}

const job_kind balls_job = {
    .doing = "counting the balls",
    .work = {sizeof(balls_request), sizeof(balls_result), list_balls, NULL},
    .inputs = BIT(JOB_CODE),
    .absent = "the selected message has no word yet",
    .ask = ask_balls,
};

typedef struct {
    simple_request of;
    unsigned rates[RATE_KINDS], trials;
} simulation_request;

static bool ask_simulation(const app *self, void *request)
{
    simulation_request *const wanted = request;
    memcpy(wanted->rates, self->state.channel.rates, sizeof wanted->rates);
    wanted->trials = self->state.channel.trials;
    wanted->of.seed = self->state.seed;
    return self->state.channel.view == CHANNEL_SIMULATION && ask_code_and_t(self, &wanted->of);
}

static fcidc_status simulate(work *task, const void *request, void *result, fcidc_error *error)
{
    enum { FIRST_TRIALS = 100, GROWTH = 10 };
    const simulation_request *const wanted = request;
    simulation_result *const found = result;
    const fcidc_rates rates = {(double)wanted->rates[0] / RATE_ONE,
                               (double)wanted->rates[1] / RATE_ONE,
                               (double)wanted->rates[2] / RATE_ONE};
    if (wanted->of.refs.code != NULL) {
        TRY(fcidc_require_insdel(fcidc_code_alphabet(wanted->of.refs.code), "the simulation",
                                 error));
    }
    found->refs.codec = fcidc_codec_retain(wanted->of.refs.codec);
    if (found->refs.codec == NULL) {
        TRY(fcidc_codec_of_code(wanted->of.refs.code, wanted->of.t, &found->refs.codec, error));
    }
    /* Each sample begins with the one before, and is shown until the next is there. */
    for (uint64_t trials = FIRST_TRIALS; found->counts.trials < wanted->trials; trials *= GROWTH) {
        fcidc_simulation counts;
        const fcidc_status status =
            fcidc_simulate(found->refs.codec, rates, MIN_OF(trials, wanted->trials),
                           wanted->of.seed, &task->control, &counts, error);
        if (counts.trials > found->counts.trials) {
            found->counts = counts;
            work_publish(task, found);
        }
        TRY(status);
    }
    return FCIDC_OK;
}

const job_kind simulation_job = {
    .doing = "simulating",
    .work = {sizeof(simulation_request), sizeof(simulation_result), simulate, NULL},
    .inputs_now = code_job_for,
    .absent = "nothing has been simulated; :simulate does that",
    .ask = ask_simulation,
};
