#include "cli/grid/grid_cells.h"

#include "cli/run/inputs.h"
#include "core/base/number.h"

#include <fcidc/compare.h>

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* FNV-1a, a number at a time. It is saved in state files and file names, so it must not change.
 * It guards against mix-ups, not forgery. */
static const uint64_t empty_hash = UINT64_C(0xcbf29ce484222325);

static uint64_t hash_in(uint64_t hash, uint32_t number)
{
    return (hash ^ number) * UINT64_C(0x100000001b3);
}

static size_t find_function(const grid *sweep, const char *name, size_t length)
{
    size_t i = 0;
    while (i < sweep->function_count && (strncmp(sweep->functions[i]->name, name, length) != 0 ||
                                         sweep->functions[i]->name[length] != '\0')) {
        i++;
    }
    return i;
}

static fcidc_status add_function(grid *sweep, const char *name, size_t length)
{
    fcidc_error *error = &sweep->work->error;
    if (find_function(sweep, name, length) < sweep->function_count) {
        return FCIDC_OK;
    }
    TRY(number_check("the number of functions", sweep->function_count + 1, 1, REQUEST_MAX_FUNCTIONS,
                     error));
    grid_function *added = calloc(1, sizeof *added);
    char *copy = strndup(name, length);
    if (added == NULL || copy == NULL) {
        free(added);
        free(copy);
        return FAIL_MEMORY(error);
    }
    added->name = copy;
    sweep->functions[sweep->function_count++] = added;
    return FCIDC_OK;
}

/* Adds each function of a list such as "vt,runs". An expression never has a comma of its own. */
static fcidc_status add_list(grid *sweep, const char *list)
{
    for (;; list++) {
        list += strspn(list, " ");
        const size_t length = strcspn(list, ",");
        TRY(add_function(sweep, list, length));
        list += length;
        if (*list == '\0') {
            return FCIDC_OK;
        }
    }
}

static fcidc_status add_function_file(grid *sweep)
{
    TRY(inputs_function(sweep->work));
    const fcidc_function *function = sweep->work->function;
    const unsigned k = fcidc_function_k(function);
    uint64_t hash = empty_hash;
    for (size_t x = 0; x < fcidc_function_size(function); x++) {
        hash = hash_in(hash, fcidc_function_values(function)[x]);
    }
    snprintf(sweep->fingerprint, sizeof sweep->fingerprint, "%016" PRIx64, hash);
    sweep->k_set = 1U << k;
    return add_function(sweep, fcidc_function_name(function),
                        strlen(fcidc_function_name(function)));
}

/* Whether -f, -k or -t was left out of a --merge, so that the state files decide it. */
static bool is_taken_from_files(const grid *sweep, option_id id)
{
    const invocation *work = sweep->work;
    return invocation_has(work, OPTION_MERGE) && !invocation_has(work, id) &&
           (id == OPTION_T || work->function == NULL);
}

static fcidc_status add_functions(grid *sweep)
{
    invocation *work = sweep->work;
    for (size_t i = 0; i < work->asked.function_count; i++) {
        TRY(add_list(sweep, work->asked.functions[i]));
    }
    if (sweep->function_count == 0 && !is_taken_from_files(sweep, OPTION_FUNCTION)) {
        TRY(add_list(sweep, invocation_text(work, OPTION_FUNCTION)));
    }
    const unsigned max_k = invocation_alphabet(work)->max_k;
    if (sweep->k_set >> (max_k + 1) != 0) {
        return FAIL(&work->error, FCIDC_BAD_INPUT, "k must be 1 to %u%s, not %s", max_k,
                    writer_on_alphabet(invocation_alphabet(work)), invocation_text(work, OPTION_K));
    }
    /* Check at the least k, where an expression is likeliest to name a symbol past the end. */
    const unsigned k = sweep->k_set == 0 ? max_k : (unsigned)__builtin_ctz(sweep->k_set);
    for (size_t i = 0; i < sweep->function_count; i++) {
        const char *name = sweep->functions[i]->name;
        TRY(inputs_note_expression(
            work, name, fcidc_function_check_in(invocation_alphabet(work), name, k, &work->error)));
    }
    return FCIDC_OK;
}

fcidc_status grid_start(grid *sweep, invocation *work)
{
    *sweep = (grid){.work = work};
    sweep->k_set = is_taken_from_files(sweep, OPTION_K) ? 0 : invocation_number(work, OPTION_K);
    sweep->t_set = is_taken_from_files(sweep, OPTION_T) ? 0 : invocation_number(work, OPTION_T);
    TRY(invocation_has(work, OPTION_FUNCTION_FILE) ? add_function_file(sweep)
                                                   : add_functions(sweep));
    const char *folder = invocation_text(work, OPTION_CODES);
    if (folder != NULL && mkdir(folder, 0777) != 0 && errno != EEXIST) {
        return FAIL(&work->error, FCIDC_IO_FAILED, "cannot make %.300s: %s", folder,
                    strerror(errno));
    }
    return FCIDC_OK;
}

void grid_free(grid *sweep)
{
    for (size_t i = 0; i < sweep->function_count; i++) {
        for (unsigned k = 1; k <= FCIDC_MAX_K; k++) {
            for (unsigned t = 1; t <= FCIDC_MAX_T; t++) {
                fcidc_certificate_free(sweep->functions[i]->cells[k][t].certificate);
            }
        }
        free(sweep->functions[i]->name);
        free(sweep->functions[i]);
    }
}

fcidc_status grid_locate(grid *sweep, const char *name, const char *fingerprint, grid_place *place,
                         bool *inside)
{
    const bool any_function = is_taken_from_files(sweep, OPTION_FUNCTION);
    if (any_function && fingerprint[0] != '\0') {
        return FAIL(&sweep->work->error, FCIDC_BAD_INPUT,
                    "this cell is of the function in %.200s: give that with --function-file", name);
    }
    /* A function from a file is matched by its hash, since the file may have been moved. */
    place->function = fingerprint[0] != '\0' ? 0 : find_function(sweep, name, strlen(name));
    *inside = strcmp(fingerprint, sweep->fingerprint) == 0 &&
              (any_function || place->function < sweep->function_count) &&
              (is_taken_from_files(sweep, OPTION_K) || grid_set_has(sweep->k_set, place->k)) &&
              (is_taken_from_files(sweep, OPTION_T) || grid_set_has(sweep->t_set, place->t));
    if (!*inside) {
        return FCIDC_OK;
    }
    sweep->k_set |= 1U << place->k;
    sweep->t_set |= 1U << place->t;
    return any_function ? add_function(sweep, name, strlen(name)) : FCIDC_OK;
}

static size_t members_below(uint32_t set, unsigned number)
{
    return (size_t)__builtin_popcount(set & ((1U << number) - 1));
}

/* Cells go to the shards in turn, in order of k, so that each gets its share of the hard ones. */
static bool is_in_shard(const grid *sweep, grid_place place)
{
    const option_value *shard = &sweep->work->asked.values[OPTION_SHARD];
    const size_t t_count = members_below(sweep->t_set, FCIDC_MAX_T + 1);
    const size_t turn =
        (members_below(sweep->k_set, place.k) * t_count + members_below(sweep->t_set, place.t)) *
            sweep->function_count +
        place.function;
    return shard->second == 0 || turn % shard->second + 1 == shard->number;
}

bool grid_next(const grid *sweep, grid_place *place)
{
    do {
        if (place->k == 0 || ++place->t > FCIDC_MAX_T) {
            place->t = 1;
            place->k++;
        }
        if (place->k > FCIDC_MAX_K) {
            place->k = 1;
            place->function++;
        }
        if (place->function >= sweep->function_count) {
            return false;
        }
    } while (!grid_set_has(sweep->k_set, place->k) || !grid_set_has(sweep->t_set, place->t) ||
             !is_in_shard(sweep, *place));
    return true;
}

grid_cell *grid_cell_at(const grid *sweep, grid_place place)
{
    return &sweep->functions[place.function]->cells[place.k][place.t];
}

fcidc_status grid_function_at(const grid *sweep, grid_place place, fcidc_function **function)
{
    invocation *work = sweep->work;
    if (work->function != NULL) {
        /* In a merge, the metric may have been learnt after the function was read. */
        return fcidc_function_under(work->function, invocation_metric(work), function,
                                    &work->error);
    }
    return fcidc_function_new_in(invocation_alphabet(work), sweep->functions[place.function]->name,
                                 place.k, &work->control, function, &work->error);
}

/* Makes a function's name fit for a file name. One of letters and digits stays as it is. Any
 * other keeps only those, and gains a hash to keep it distinct. */
static void name_for_file(const char *name, char *stem, size_t size)
{
    enum { HASH_ROOM = sizeof "-12345678" };
    uint64_t hash = empty_hash;
    size_t used = 0;
    for (const unsigned char *next = (const unsigned char *)name; *next != '\0'; next++) {
        hash = hash_in(hash, *next);
        if (*next < 0x80 && isalnum(*next) && used + HASH_ROOM < size) {
            stem[used++] = (char)*next;
        }
    }
    stem[used] = '\0';
    if (used < strlen(name)) {
        snprintf(stem + used, size - used, "-%08" PRIx32, (uint32_t)hash);
    }
}

typedef struct {
    /* Room for one character too many, so that an overlong path is refused by the system and not
     * cut to another name. */
    char text[PATH_MAX + 1];
} code_path;

static fcidc_status name_code_file(const grid *sweep, grid_place place, code_path *path)
{
    invocation *work = sweep->work;
    char stem[48];
    const char *const metric = writer_metric_name(invocation_alphabet(work));
    name_for_file(sweep->functions[place.function]->name, stem, sizeof stem);
    snprintf(path->text, sizeof path->text, "%s/%s%s%s%s-k%u-t%u.csv",
             invocation_text(work, OPTION_CODES), stem,
             invocation_alphabet(work)->kind == FCIDC_DNA ? "-dna" : "", metric != NULL ? "-" : "",
             metric != NULL ? metric : "", place.k, place.t);
    return output_spare_inputs(path->text, &work->inputs, &work->error);
}

fcidc_status grid_check_code_files(const grid *sweep)
{
    code_path path;
    for (grid_place place = {0};
         invocation_has(sweep->work, OPTION_CODES) && grid_next(sweep, &place);) {
        TRY(name_code_file(sweep, place, &path));
    }
    return FCIDC_OK;
}

static fcidc_status export_code(const grid *sweep, const grid_attempt *attempt)
{
    invocation *work = sweep->work;
    code_path path;
    TRY(name_code_file(sweep, attempt->place, &path));
    output_file file;
    TRY(output_open(&file, path.text, OUTPUT_REPLACE, &work->error));
    writer out;
    writer_begin(&out, file.stream, FORMAT_CSV, NULL);
    write_code(&out, attempt->code);
    return output_finish(&file, writer_end(&out, &work->error), &work->error);
}

static fcidc_status check_interval(const grid *sweep, grid_place place)
{
    const fcidc_interval *best = &grid_cell_at(sweep, place)->interval;
    if (best->has_upper && best->lower > best->upper) {
        return FAIL(&sweep->work->error, FCIDC_BAD_INPUT,
                    "at k = %u, t = %u the lower bound %u contradicts a verified code of %u %s",
                    place.k, place.t, best->lower, best->upper,
                    invocation_alphabet(sweep->work)->units);
    }
    return FCIDC_OK;
}

fcidc_status grid_add_attempt(grid *sweep, const grid_attempt *attempt, bool *improved)
{
    grid_cell *cell = grid_cell_at(sweep, attempt->place);
    fcidc_interval *best = &cell->interval;
    const fcidc_interval *found = &attempt->interval;
    const bool shortens = found->has_upper && (!best->has_upper || found->upper < best->upper);
    *improved = fcidc_interval_narrow(best, found) || !cell->known ||
                attempt->time_limit > cell->time_limit;
    cell->known = true;
    cell->time_limit = fmax(cell->time_limit, attempt->time_limit);
    TRY(check_interval(sweep, attempt->place));
    return shortens && invocation_has(sweep->work, OPTION_CODES) ? export_code(sweep, attempt)
                                                                 : FCIDC_OK;
}

void grid_keep_certificate(grid_cell *cell, fcidc_certificate *certificate)
{
    if (certificate != NULL &&
        (cell->certificate == NULL || certificate->r > cell->certificate->r)) {
        fcidc_certificate_free(cell->certificate);
        cell->certificate = certificate;
    } else {
        fcidc_certificate_free(certificate);
    }
}

const fcidc_certificate *grid_certificate(const grid_cell *cell, unsigned lower)
{
    const fcidc_certificate *best = cell->certificate;
    return best != NULL && best->r + 1 == lower ? best : NULL;
}

static fcidc_status carry_from(const grid *sweep, grid_place source, grid_place place,
                               fcidc_certificate **carried)
{
    fcidc_function *from = NULL;
    fcidc_function *to = NULL;
    fcidc_status status = grid_function_at(sweep, source, &from);
    if (status == FCIDC_OK) {
        status = grid_function_at(sweep, place, &to);
    }
    if (status == FCIDC_OK) {
        status = fcidc_certificate_carry(grid_cell_at(sweep, source)->certificate, from, to,
                                         place.t, carried, &sweep->work->error);
    }
    fcidc_function_release(from);
    fcidc_function_release(to);
    return status == FCIDC_PAST_LIMIT ? FCIDC_OK : status; /* the cell's search will say so */
}

fcidc_status grid_raise_lower(grid *sweep, grid_place place)
{
    grid_cell *cell = grid_cell_at(sweep, place);
    for (grid_place source = {place.function, 1, place.t}; source.k < place.k; source.k++) {
        const fcidc_certificate *certificate = grid_cell_at(sweep, source)->certificate;
        fcidc_certificate *carried = NULL;
        if (certificate != NULL && certificate->r >= cell->interval.lower) {
            TRY(carry_from(sweep, source, place, &carried));
        }
        if (carried == NULL) {
            continue;
        }
        const fcidc_alphabet *alphabet = invocation_alphabet(sweep->work);
        const fcidc_word prefix = fcidc_word_slice_in(
            alphabet, (fcidc_word){carried->messages[0], place.k}, 0, place.k - source.k);
        cell->interval.lower = carried->r + 1;
        snprintf(cell->interval.lower_proof, sizeof cell->interval.lower_proof,
                 "%zu messages rule out length %u at k = %u, and so they do behind %s",
                 carried->message_count, carried->r, source.k,
                 fcidc_word_format_in(alphabet, prefix).text);
        grid_keep_certificate(cell, carried);
    }
    return check_interval(sweep, place);
}
