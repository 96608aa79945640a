/* The plain encoding as a file, and a solver's model of it as a code. It shares none of the
 * search's reasoning, so that each checks the other. Under substitutions, a codeword's descendants
 * are the words within t of it: in either metric, two codewords are too close just when they share
 * one. */
#include <fcidc/search.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/length.h"
#include "core/metric/bits.h"
#include "core/metric/descendants.h"
#include "core/metric/word.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_CODEWORD = 28,          /* bits: there is a variable for each word of that length */
    MAX_INCIDENCES = 400000000, /* (codeword, descendant) pairs; keeps all counts inside 31 bits */
    LONGEST_LITERAL = 12,       /* a sign, ten digits and a separator */
    STEPS_PER_POLL = 1 << 14
};

/* A codeword, by its variable, and one of its descendants. */
typedef struct {
    uint64_t descendant;
    int32_t variable;
} incidence;

typedef struct {
    const fcidc_function *function;
    const fcidc_alphabet *alphabet;
    unsigned r, length, errors;
    unsigned received;        /* the length of a descendant */
    fcidc_ball_kind ancestry; /* the ball of the codewords that a descendant comes from */
    const uint32_t *messages; /* NULL for all */
    size_t message_count;
    incidence *incidences; /* of those that are listed, in the order of the descendants */
    size_t incidence_count;
    control_poller poller;
    fcidc_text_sink *sink; /* NULL on the pass that only counts */
    void *user;
    fcidc_status status;
    int32_t variables, clauses;
    uint64_t descendant;
    /* "The current descendant decodes to this value", if above `earlier_variables`. */
    int32_t *variable_of;
    int32_t earlier_variables;
    size_t buffered;
    char buffer[1 << 14];
} cnf_writer;

static void flush(cnf_writer *out)
{
    if (out->status == FCIDC_OK && !out->sink(out->user, out->buffer, out->buffered)) {
        out->status = FCIDC_IO_FAILED;
    }
    out->buffered = 0;
}

/* 0 ends the clause. */
static void put(cnf_writer *out, int32_t literal)
{
    out->clauses += literal == 0;
    if (out->status == FCIDC_OK && !poller_step(&out->poller, out->descendant, STEPS_PER_POLL)) {
        out->status = FCIDC_STOPPED;
    }
    if (out->sink == NULL) {
        return;
    }
    if (out->buffered + LONGEST_LITERAL >= sizeof out->buffer) {
        flush(out);
    }
    out->buffered += (size_t)snprintf(out->buffer + out->buffered, LONGEST_LITERAL + 1,
                                      "%" PRId32 "%c", literal, literal == 0 ? '\n' : ' ');
}

static void put_implication(cnf_writer *out, int32_t from, int32_t to)
{
    put(out, -from);
    put(out, to);
    put(out, 0);
}

static void put_decoding(cnf_writer *out, int32_t codeword)
{
    const size_t index = (size_t)(codeword - 1) >> out->r * out->alphabet->width;
    const size_t message = out->messages != NULL ? out->messages[index] : index;
    int32_t *variable = &out->variable_of[fcidc_function_values(out->function)[message]];
    if (*variable <= out->earlier_variables) {
        *variable = ++out->variables;
    }
    put_implication(out, codeword, *variable);
}

static bool put_ancestor(void *user, const char *text)
{
    cnf_writer *out = user;
    fcidc_word codeword = {0};
    fcidc_word_parse_in(out->alphabet, text, &codeword, NULL);
    put_decoding(out, (int32_t)codeword.bits + 1);
    return out->status == FCIDC_OK;
}

/* The ladder encoding: each rung says that one of the variables before it is true. */
static void put_at_most_one(cnf_writer *out, int32_t first, int32_t last)
{
    int32_t rung = first;
    for (int32_t variable = first + 1; variable <= last; variable++) {
        put_implication(out, rung, -variable);
        if (variable < last) {
            put_implication(out, rung, out->variables + 1);
            rung = ++out->variables;
            put_implication(out, variable, rung);
        }
    }
}

static void put_all_descendants(cnf_writer *out)
{
    const unsigned length = out->received;
    for (; out->descendant < fcidc_word_count(out->alphabet, length) && out->status == FCIDC_OK;
         out->descendant++) {
        out->earlier_variables = out->variables;
        fcidc_ball_visit_in(out->alphabet, out->ancestry, (fcidc_word){out->descendant, length},
                            out->errors, put_ancestor, out);
        put_at_most_one(out, out->earlier_variables + 1, out->variables);
    }
}

static void put_listed_descendants(cnf_writer *out)
{
    for (size_t i = 0; i < out->incidence_count && out->status == FCIDC_OK;) {
        out->earlier_variables = out->variables;
        out->descendant = out->incidences[i].descendant;
        for (; i < out->incidence_count && out->incidences[i].descendant == out->descendant; i++) {
            put_decoding(out, out->incidences[i].variable);
        }
        put_at_most_one(out, out->earlier_variables + 1, out->variables);
    }
}

static void put_clauses(cnf_writer *out)
{
    const unsigned width = out->alphabet->width;
    const int32_t codewords = (int32_t)out->message_count << out->r * width;
    out->variables = codewords;
    out->clauses = 0;
    out->descendant = 0;
    memset(out->variable_of, 0, fcidc_function_value_count(out->function) * sizeof(int32_t));
    for (int32_t variable = 1; variable <= codewords && out->status == FCIDC_OK; variable++) {
        put(out, variable);
        if (variable % ((int32_t)1 << out->r * width) == 0) {
            put(out, 0);
        }
    }
    (out->messages != NULL ? put_listed_descendants : put_all_descendants)(out);
}

static void put_heading(cnf_writer *out, unsigned t)
{
    const unsigned k = out->length - out->r;
    const bool all = out->messages == NULL;
    out->buffered = (size_t)snprintf(
        out->buffer, sizeof out->buffer,
        "c fcidc: satisfiable exactly when a code with k = %u, t = %u and r = %u exists%s.\n"
        "c Variable 1 + x * %u^r + p: message x may take redundancy p, %s read in %s.\n"
        "c The others give each word %s at most one function value.\n",
        k, t, out->r, all ? "" : " for these messages", out->alphabet->size,
        all ? "both" : "which is", out->alphabet->kind == FCIDC_BINARY ? "binary" : "base 4 (ACGT)",
        alphabet_is_insdel(out->alphabet) ? "left by t deletions" : "within t substitutions");
    for (size_t i = 0; !all && i < out->message_count; i++) {
        flush(out);
        out->buffered = (size_t)snprintf(out->buffer, sizeof out->buffer, "c message %zu: %s\n", i,
                                         message_text(out->alphabet, out->messages[i], k).text);
    }
    out->buffered +=
        (size_t)snprintf(out->buffer + out->buffered, sizeof out->buffer - out->buffered,
                         "p cnf %" PRId32 " %" PRId32 "\n", out->variables, out->clauses);
}

/* The first pass counts the variables and clauses for the heading. */
static fcidc_status put_file(cnf_writer *out, unsigned t, fcidc_text_sink *sink, fcidc_error *error)
{
    out->variable_of = malloc(fcidc_function_value_count(out->function) * sizeof(int32_t));
    if (out->variable_of == NULL) {
        return FAIL_MEMORY(error);
    }
    put_clauses(out);
    if (out->status == FCIDC_OK) {
        out->sink = sink;
        out->poller.progress.phase = "writing clauses";
        put_heading(out, t);
        put_clauses(out);
        flush(out);
    }
    free(out->variable_of);
    if (out->status == FCIDC_IO_FAILED) {
        return FAIL(error, FCIDC_IO_FAILED, "the DIMACS file could not be written");
    }
    return out->status == FCIDC_OK ? FCIDC_OK : FAIL_STOPPED(error);
}

static void start_file(cnf_writer *out, const fcidc_function *function, unsigned t, unsigned r,
                       const fcidc_control *control, void *user)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const unsigned length = fcidc_function_k(function) + r;
    const bool insdel = alphabet_is_insdel(alphabet);
    *out = (cnf_writer){.function = function,
                        .alphabet = alphabet,
                        .r = r,
                        .length = length,
                        .errors = MIN_OF(t, length),
                        .received = insdel ? length - MIN_OF(t, length) : length,
                        .ancestry = insdel ? FCIDC_BALL_INSERTIONS : FCIDC_BALL_SUBSTITUTIONS,
                        .message_count = fcidc_function_size(function),
                        .user = user};
    out->poller =
        poller_start_late(control, "counting clauses", fcidc_word_count(alphabet, out->received));
}

static fcidc_status check_incidences(double count, fcidc_error *error)
{
    return count <= MAX_INCIDENCES ? FCIDC_OK
                                   : FAIL(error, FCIDC_PAST_LIMIT,
                                          "the DIMACS file would have over %.0f million clauses; "
                                          "the limit is %d million",
                                          floor(count / 1e6), MAX_INCIDENCES / 1000000);
}

static fcidc_status check_sizes(const fcidc_function *function, unsigned t, unsigned r,
                                fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const unsigned k = fcidc_function_k(function);
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    TRY(code_check_length_in(alphabet, k, r, error));
    const unsigned most = MAX_CODEWORD / alphabet->width;
    if (k + r > most) {
        return FAIL(error, FCIDC_PAST_LIMIT, "a DIMACS file needs k + r of at most %u, not %u",
                    most, k + r);
    }
    return FCIDC_OK;
}

fcidc_status fcidc_search_dimacs(const fcidc_function *function, unsigned t, unsigned r,
                                 const fcidc_control *control, fcidc_text_sink *sink, void *user,
                                 fcidc_error *error)
{
    TRY(check_sizes(function, t, r, error));
    cnf_writer out;
    start_file(&out, function, t, r, control, user);
    /* Every word of one length has as many ancestors as any other. */
    const fcidc_word descendant = {0, out.received};
    uint64_t ancestors;
    TRY(fcidc_ball_size_in(out.alphabet, out.ancestry, descendant, out.errors, control, &ancestors,
                           error));
    TRY(check_incidences(ldexp((double)ancestors, (int)(descendant.length * out.alphabet->width)),
                         error));
    return put_file(&out, t, sink, error);
}

static int by_descendant(const void *a, const void *b)
{
    const incidence *left = a;
    const incidence *right = b;
    if (left->descendant != right->descendant) {
        return left->descendant < right->descendant ? -1 : 1;
    }
    return left->variable - right->variable;
}

typedef struct {
    const fcidc_alphabet *alphabet;
    uint64_t *list;
    size_t count;
} word_list;

static bool add_word(void *user, const char *text)
{
    word_list *words = user;
    words->list[words->count++] = word_from_text(words->alphabet, text, strlen(text)).bits;
    return true;
}

/* Counts a codeword's descendants, and writes them unless `list` is NULL. */
static uint64_t descendants_of(const cnf_writer *out, fcidc_word codeword, uint64_t *list)
{
    if (alphabet_is_insdel(out->alphabet)) {
        return list != NULL ? descendants_list_in(out->alphabet, codeword, out->errors, list)
                            : descendants_count_in(out->alphabet, codeword, out->errors);
    }
    if (list != NULL) {
        fcidc_ball_visit_in(out->alphabet, FCIDC_BALL_SUBSTITUTIONS, codeword, out->errors,
                            add_word, &(word_list){out->alphabet, list, 0});
    }
    return hamming_volume(out->alphabet->size, codeword.length, out->errors);
}

/* `list` has room for the descendants of any codeword. Without it, they are only counted. */
static double list_incidences(cnf_writer *out, uint64_t *list)
{
    const unsigned bits = out->r * out->alphabet->width;
    double count = 0;
    for (size_t i = 0; i < out->message_count << bits && poller_step(&out->poller, 0, 256); i++) {
        const fcidc_word codeword = {
            (uint64_t)out->messages[i >> bits] << bits | (i & bits_mask(bits)), out->length};
        const uint64_t found = descendants_of(out, codeword, list);
        count += (double)found;
        for (size_t j = found; list != NULL && j-- > 0;) {
            out->incidences[out->incidence_count++] = (incidence){list[j], (int32_t)i + 1};
        }
    }
    return count;
}

fcidc_status fcidc_search_dimacs_of(const fcidc_function *function, unsigned t, unsigned r,
                                    const uint32_t *messages, size_t count,
                                    const fcidc_control *control, fcidc_text_sink *sink, void *user,
                                    fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    TRY(code_check_length_in(alphabet, fcidc_function_k(function), r, error));
    TRY(number_check("the number of messages", count, 1, fcidc_function_size(function), error));
    for (size_t i = 0; i < count; i++) {
        TRY(number_check("a message", messages[i], 0, fcidc_function_size(function) - 1, error));
    }
    cnf_writer out;
    start_file(&out, function, t, r, control, user);
    out.messages = messages;
    out.message_count = count;
    /* Each codeword has a descendant, so this spares counting those of too many. */
    TRY(check_incidences(ldexp((double)count, (int)(r * alphabet->width)), error));
    const double incidences = list_incidences(&out, NULL);
    TRY(check_incidences(incidences, error));
    /* Sorting may take a copy. */
    TRY(control_afford(control, 2 * incidences * sizeof(incidence), "the DIMACS file", error));
    out.incidences = calloc((size_t)incidences + 1, sizeof(incidence));
    uint64_t *list = calloc((size_t)incidences + 1, sizeof *list);
    fcidc_status status = out.incidences != NULL && list != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    if (status == FCIDC_OK) {
        list_incidences(&out, list);
        qsort(out.incidences, out.incidence_count, sizeof(incidence), by_descendant);
        status = out.poller.stopped ? FAIL_STOPPED(error) : put_file(&out, t, sink, error);
    }
    free(list);
    free(out.incidences);
    return status;
}

/* Any of a message's true variables will do; the least makes the order of the literals immaterial.
 */
static fcidc_status read_redundancy(const fcidc_alphabet *alphabet, unsigned k, unsigned r,
                                    const int32_t *literals, size_t count, uint64_t *redundancy,
                                    fcidc_error *error)
{
    const size_t messages = (size_t)fcidc_word_count(alphabet, k);
    memset(redundancy, 0xff, messages * sizeof *redundancy);
    for (size_t i = 0; i < count; i++) {
        if (literals[i] > 0 && literals[i] <= (int32_t)fcidc_word_count(alphabet, k + r)) {
            const fcidc_word codeword = {(uint64_t)literals[i] - 1, k + r};
            uint64_t *word = &redundancy[fcidc_word_slice_in(alphabet, codeword, 0, k).bits];
            *word = MIN_OF(*word, fcidc_word_slice_in(alphabet, codeword, k, r).bits);
        }
    }
    for (size_t x = 0; x < messages; x++) {
        if (redundancy[x] == UINT64_MAX) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "the model gives message %s no redundancy; is it for k = %u and r = %u?",
                        message_text(alphabet, x, k).text, k, r);
        }
    }
    return FCIDC_OK;
}

static fcidc_status check_model(const fcidc_code *code, unsigned t, const fcidc_control *control,
                                fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    fcidc_verdict verdict;
    TRY(fcidc_verify(code, t, control, &verdict, error));
    if (!verdict.valid) {
        return FAIL(error, FCIDC_NO_CODE,
                    "the model is not a code: %s and %s differ in value and are %u apart, not %u",
                    fcidc_word_format_in(alphabet, fcidc_code_word(code, verdict.a).word).text,
                    fcidc_word_format_in(alphabet, fcidc_code_word(code, verdict.b).word).text,
                    verdict.distance, fcidc_distance_needed_in(alphabet, t));
    }
    return FCIDC_OK;
}

fcidc_status fcidc_search_model(const fcidc_function *function, unsigned t, unsigned r,
                                const int32_t *literals, size_t count, const fcidc_control *control,
                                fcidc_code **code, fcidc_error *error)
{
    TRY(check_sizes(function, t, r, error));
    const unsigned k = fcidc_function_k(function);
    uint64_t *redundancy = malloc(fcidc_function_size(function) * sizeof *redundancy);
    if (redundancy == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_code *read = NULL;
    fcidc_status status = read_redundancy(fcidc_function_alphabet(function), k, r, literals, count,
                                          redundancy, error);
    if (status == FCIDC_OK) {
        status = fcidc_code_new(function, r, redundancy, &read, error);
    }
    free(redundancy);
    if (status == FCIDC_OK) {
        status = check_model(read, t, control, error);
    }
    if (status != FCIDC_OK) {
        fcidc_code_release(read);
        return status;
    }
    *code = read;
    return FCIDC_OK;
}
