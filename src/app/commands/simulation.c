/* Commands and keys of the simulation in Channel. */
#include "app/commands/commands.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

/* Three rates replace all of `rates`, and a single one that of `row`. */
static fcidc_status parse_rates(const char *text, unsigned row, unsigned rates[RATE_KINDS],
                                fcidc_error *error)
{
    double typed[RATE_KINDS];
    double largest_plain = 0;
    const size_t count = number_parse_rates(text, typed, RATE_KINDS, &largest_plain);
    if (count != 1 && count != RATE_KINDS) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "give one rate, such as 1%%, or three rates, of deletion, insertion and "
                    "substitution, not '%.40s'",
                    text);
    }
    if (largest_plain >= 1) { /* the screen shows percentages, so one was likely meant */
        return FAIL(error, FCIDC_BAD_INPUT, "a rate without %% is below 1; did you mean %g%%?",
                    largest_plain);
    }
    double each[RATE_KINDS];
    for (size_t i = 0; i < RATE_KINDS; i++) {
        each[i] = (double)rates[i] / RATE_ONE;
    }
    memcpy(count == 1 ? &each[row] : each, typed, count * sizeof *typed);
    TRY(fcidc_rates_check((fcidc_rates){each[0], each[1], each[2]}, error));
    for (size_t i = 0; i < RATE_KINDS; i++) {
        rates[i] = (unsigned)lround(each[i] * RATE_ONE);
        if (rates[i] == 0 && each[i] > 0) {
            return FAIL(error, FCIDC_BAD_INPUT, "the least rate above 0 is one in a million");
        }
    }
    return FCIDC_OK;
}

static fcidc_status do_simulate(app *self, const statement *call, fcidc_error *error)
{
    if (call->count > 1) {
        unsigned rates[RATE_KINDS];
        memcpy(rates, self->state.channel.rates, sizeof rates);
        TRY(parse_rates(call->rests[1], self->state.channel.rate_row, rates, error));
        TRY(app_remember(self, error));
        memcpy(self->state.channel.rates, rates, sizeof rates);
    }
    self->state.channel.view = CHANNEL_SIMULATION;
    reveal(self, PANE_CHANNEL);
    return FCIDC_OK;
}

static fcidc_status simulation_move(app *self, direction way, fcidc_error *error)
{
    static const unsigned round[] = {0,     100,   200,   500,    1000,   2000,  5000,
                                     10000, 20000, 50000, 100000, 200000, 500000};
    unsigned *const row = &self->state.channel.rate_row;
    unsigned *const rate = &self->state.channel.rates[*row];
    if (way != MOVE_LEFT && way != MOVE_RIGHT) {
        *row = (unsigned)paging_move(*row, way, RATE_KINDS - 1, RATE_KINDS, 0);
        return FCIDC_OK;
    }
    for (size_t i = 0; i < COUNT_OF(round); i++) {
        const unsigned other = round[way == MOVE_RIGHT ? i : COUNT_OF(round) - 1 - i];
        if (way == MOVE_RIGHT ? other > *rate : other < *rate) {
            TRY(app_remember(self, error));
            *rate = other;
            break;
        }
    }
    return FCIDC_OK;
}

static const command commands[] = {
    {{"simulate", "simulate at one rate (1%) or all three (1% 0.5% 0)"},
     "[RATES]",
     0,
     REST,
     ANYWHERE,
     NULL,
     do_simulate},
};

static const binding keys[] = {
    {"arrows", "rates", "up and down pick a rate; left and right change it", {{0}}},
    {"p", "type a rate", "type the marked rate, or all three", {{'p', "prompt simulate"}}},
    {"s",
     "one word",
     "return to one codeword",
     {{'s', "set channel-view send"}, {'v', "set channel-view send"}}},
};

const pane_controls simulation_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .move = simulation_move,
};
