/* After each of many seeded keys, every pane and export has the same words, and the distances that
 * the naive LCS gives them. */
#include "app/input/controls.h"
#include "app/views/heat_layout.h"
#include "app/views/pair.h"
#include "app/views/pane_lists.h"
#include "app/views/sheet_view.h"
#include "support/environment.h"
#include "support/naive.h"
#include "tui/visit.h"

#include <jansson.h>
#include <regex.h>
#include <unistd.h>

enum { MOST_ROWS = 16, GROUPS = 6 };

/* That of the test that is running, with the metric that its keys have come to. */
static const fcidc_alphabet *alphabet;

static bool is_insdel(void)
{
    return fcidc_alphabet_metric(alphabet)->kind == FCIDC_INSDEL;
}

static unsigned distance_of(fcidc_word a, fcidc_word b)
{
    return is_insdel() ? naive_distance_in(alphabet, a, b)
                       : naive_hamming_in(alphabet, a.bits, b.bits);
}

static unsigned needed_for(unsigned t)
{
    return 2 * t + (is_insdel() ? 2 : 1);
}

static fcidc_word parsed(const char *text)
{
    fcidc_word word;
    require(fcidc_word_parse_in(alphabet, text, &word, NULL) == FCIDC_OK, "%s is no word", text);
    return word;
}

/* Reads the message that the text begins with, and gives its end. */
static size_t message_at(char *text, char **end)
{
    char message[8];
    *end = text + fcidc_alphabet_span(alphabet, text);
    snprintf(message, sizeof message, "%.*s", (int)(*end - text), text);
    return (size_t)parsed(message).bits;
}

/* The code as `export code` wrote it. */
typedef struct {
    unsigned k, r;
    size_t size;
    bool filled[MOST_ROWS];
    fcidc_word words[MOST_ROWS];
    char values[MOST_ROWS][16];
} exported;

/* How often each check had something to compare. */
typedef struct {
    unsigned partial, conflicts, sheets, codewords, rows, tiles, candidates, entries, pairs, losses;
    unsigned sheet_rows, stated, listed, sums, fits, cells, traced, hamming;
} coverage;

static char *export_text(visit *tour, const char *subject)
{
    char line[64];
    unlink("out.csv");
    snprintf(line, sizeof line, "export %s out.csv", subject);
    input_command(tour->explorer, line);
    visit_wait(tour);
    return access("out.csv", F_OK) == 0 ? read_whole_file("out.csv") : NULL;
}

static void export_code(visit *tour, exported *code)
{
    *code = (exported){.k = tour->explorer->state.k};
    char *const text = export_text(tour, "code");
    if (text == NULL) {
        assert_contains(tour->explorer->notice.text, "no message has a word yet");
        return;
    }
    for (const char *line = strchr(text, '\n') + 1; *line != '\0'; line = strchr(line, '\n') + 1) {
        char message[8];
        char value[16];
        char redundancy[FCIDC_MAX_LENGTH + 1] = "";
        assert_true(sscanf(line, "%7[01ACGT],%15[^,],%64[01ACGT]", message, value, redundancy) >=
                    2);
        const char *const after_value = line + strlen(message) + strlen(value) + 2;
        if (after_value[0] == ',' && after_value[1] != '0') {
            continue; /* an empty row of the worksheet */
        }
        const size_t x = (size_t)parsed(message).bits;
        code->filled[x] = true;
        code->words[x] = fcidc_word_join_in(alphabet, parsed(message), parsed(redundancy));
        code->r = (unsigned)strlen(redundancy);
        memcpy(code->values[x], value, sizeof value);
        code->size++;
    }
    assert_int_equal(strstr(text, "partial") != NULL,
                     code->size < fcidc_word_count(alphabet, code->k));
    free(text);
}

/* d(x,y), d(p,q), the loss and d(A,B), in that order. */
static void naive_sum(fcidc_blocks a, fcidc_blocks b, unsigned sum[4])
{
    sum[0] = distance_of(fcidc_word_slice_in(alphabet, a.word, 0, a.split),
                         fcidc_word_slice_in(alphabet, b.word, 0, b.split));
    sum[1] = distance_of(fcidc_word_slice_in(alphabet, a.word, a.split, a.word.length - a.split),
                         fcidc_word_slice_in(alphabet, b.word, b.split, b.word.length - b.split));
    sum[3] = distance_of(a.word, b.word);
    sum[2] = sum[0] + sum[1] - sum[3];
}

static unsigned loss_of(unsigned k, fcidc_word a, fcidc_word b)
{
    unsigned sum[4];
    naive_sum((fcidc_blocks){a, k}, (fcidc_blocks){b, k}, sum);
    return sum[2];
}

static int entry_of(fcidc_matrix_kind kind, unsigned k, fcidc_word a, fcidc_word b)
{
    if (kind == FCIDC_MATRIX_LOSS) {
        return (int)loss_of(k, a, b);
    }
    return (int)distance_of(a, b) - (kind == FCIDC_MATRIX_SLACK ? (int)needed_for(1) : 0);
}

static void check_header_and_loss(const app *self, const char *shown, const exported *code,
                                  coverage *seen)
{
    unsigned conflicts = 0;
    uint64_t losses[FCIDC_MAX_LENGTH + 1] = {0};
    for (size_t i = 0; i < (size_t)MOST_ROWS * MOST_ROWS; i++) {
        const size_t a = i / MOST_ROWS;
        const size_t b = i % MOST_ROWS;
        if (a < b && code->filled[a] && code->filled[b] &&
            strcmp(code->values[a], code->values[b]) != 0) {
            conflicts += distance_of(code->words[a], code->words[b]) < needed_for(1);
            losses[loss_of(code->k, code->words[a], code->words[b])]++;
        }
    }
    char header[256];
    char expected[64];
    snprintf(header, sizeof header, "%.*s", (int)strcspn(shown, "\n"), shown);
    if (code->size < fcidc_word_count(alphabet, code->k)) {
        const bool by_hand = state_is_by_hand(&self->state);
        snprintf(expected, sizeof expected, by_hand ? " %zu of %u " : " %zu/%u", code->size,
                 (unsigned)fcidc_word_count(alphabet, code->k));
        assert_contains(header, expected);
        snprintf(expected, sizeof expected, "✗ %u conflict", conflicts);
        /* The worksheet counts against its own requirements, which may be a matrix. */
        require(by_hand || (strstr(header, expected) != NULL) == (conflicts > 0), "%s", header);
        assert_lacks(header, "valid");
        seen->partial++;
    } else {
        assert_lacks(header, conflicts > 0 ? "✓" : "✗");
    }
    seen->conflicts += conflicts > 0;
    const loss_result *const found = job_finished(self, JOB_LOSS);
    if (found != NULL) {
        assert_memory_equal(found->loss.histogram, losses, sizeof losses);
        seen->losses++;
    }
}

/* A row's exported word, or else the candidate that the explorer says it has on trial. */
static bool word_in_sight(const app *self, const exported *code, size_t row, fcidc_word *word)
{
    fcidc_blocks blocks = {0};
    const row_state state = current_row(self, row, &blocks);
    assert_int_equal(state == ROW_FILLED, code->filled[row]);
    *word = state == ROW_FILLED ? code->words[row] : blocks.word;
    return state != ROW_EMPTY;
}

/* In the text, # stands for a word of the alphabet and N for a number, each a group; so does W for
 * a word x│p. */
static void compile(regex_t *pattern, const char *text)
{
    const char *const s = alphabet->letters;
    char expanded[256] = "";
    for (; *text != '\0'; text++) {
        char *const end = expanded + strlen(expanded);
        const size_t room = sizeof expanded - strlen(expanded);
        if (*text == '#' || *text == 'W') {
            snprintf(end, room, *text == '#' ? "([%s]+)" : "([%s]+│[%s]+)", s, s);
        } else {
            snprintf(end, room, *text == 'N' ? "([0-9]+)" : "%c", *text);
        }
    }
    assert_int_equal(regcomp(pattern, expanded, REG_EXTENDED), 0);
}

static bool next_match(const regex_t *pattern, const char **text, char groups[GROUPS][80])
{
    regmatch_t found[GROUPS + 1];
    if (regexec(pattern, *text, COUNT_OF(found), found, 0) != 0) {
        return false;
    }
    for (size_t i = 0; i < GROUPS; i++) {
        const regmatch_t group = found[i + 1];
        snprintf(groups[i], sizeof groups[i], "%.*s", (int)(group.rm_eo - group.rm_so),
                 *text + (group.rm_so < 0 ? 0 : group.rm_so));
    }
    *text += found[0].rm_eo;
    return true;
}

/* Whichever pane shows a codeword as x│p, and each line of the stepper's list. */
static void check_screen(const app *self, const char *shown, const exported *code, coverage *seen)
{
    const app_state *const state = &self->state;
    const bool stepping = state_code_source(state) == CODE_OF_RUN;
    const bool other_words = (state->pair.has_words && !stepping) ||
                             state_code_source(state) == CODE_OF_SHEET ||
                             (!stepping && (self->view.panes & BIT(PANE_BUILD)) != 0 &&
                              job_result(self, JOB_RUN) != NULL && state->build.cursor > 0);
    regex_t codeword;
    regex_t line;
    compile(&codeword, "[ (]#│#[ ,.)\n]");
    compile(&line, "\n[^01ACGT]{1,5}# +[0-9]+  #[ *]");
    char groups[GROUPS][80];
    for (const char *at = shown; !other_words && next_match(&codeword, &at, groups); at--) {
        const size_t x = (size_t)parsed(groups[0]).bits;
        const fcidc_word word = fcidc_word_join_in(alphabet, parsed(groups[0]), parsed(groups[1]));
        fcidc_word known;
        if (strlen(groups[0]) != code->k || state->construction == FCIDC_GREEDY_VALUES ||
            (state->pair.has_words && (long_word_equals(&state->pair.words[0], word) ||
                                       long_word_equals(&state->pair.words[1], word)))) {
            continue;
        }
        require(word_in_sight(self, code, x, &known) && known.bits == word.bits,
                "%s│%s is not in the code:\n%s", groups[0], groups[1], shown);
        seen->codewords++;
    }
    for (const char *at = shown; stepping && next_match(&line, &at, groups);) {
        const size_t x = (size_t)parsed(groups[0]).bits;
        const fcidc_word word = fcidc_word_join_in(alphabet, parsed(groups[0]), parsed(groups[1]));
        require(code->filled[x] && code->words[x].bits == word.bits, "row %s differs:\n%s",
                groups[0], shown);
        seen->rows++;
    }
    regfree(&codeword);
    regfree(&line);
}

static fcidc_blocks blocks_of(const char *text)
{
    fcidc_blocks blocks;
    assert_ok(fcidc_blocks_parse_in(alphabet, text, &blocks, NULL));
    return blocks;
}

static unsigned number_of(const char *text)
{
    return (unsigned)strtoul(text, NULL, 10);
}

static void assert_sum(fcidc_blocks a, fcidc_blocks b, char (*numbers)[80], const char *shown)
{
    unsigned sum[4];
    naive_sum(a, b, sum);
    for (size_t i = 0; i < COUNT_OF(sum); i++) {
        require(number_of(numbers[i]) == sum[i], "term %zu is not %u:\n%s", i, sum[i], shown);
    }
}

/* The distances that Matrix, Build, Loss and Channel print beside their words. */
static void check_distances(const app *self, const char *shown, coverage *seen)
{
    char groups[GROUPS][80];
    regex_t pattern;
    compile(&pattern, "d\\(W, W\\) = N|W is too close to W");
    for (const char *at = shown; next_match(&pattern, &at, groups); seen->stated++) {
        const bool stated = groups[0][0] != '\0';
        const unsigned distance = distance_of(blocks_of(groups[stated ? 0 : 3]).word,
                                              blocks_of(groups[stated ? 1 : 4]).word);
        require(stated ? distance == number_of(groups[2]) : distance < needed_for(self->state.t),
                "a stated distance is wrong:\n%s", shown);
    }
    regfree(&pattern);
    compile(&pattern, "W +W +N \\+ +N − +N = +N");
    for (const char *at = shown; next_match(&pattern, &at, groups); seen->listed++) {
        assert_sum(blocks_of(groups[0]), blocks_of(groups[1]), &groups[2], shown);
    }
    regfree(&pattern);
    compile(&pattern, "W  N away  f");
    for (const char *at = shown; next_match(&pattern, &at, groups); seen->fits++) {
        fcidc_blocks sent;
        assert_true(current_word(self, self->state.pair.a, &sent));
        assert_int_equal(
            distance_of(blocks_of(groups[0]).word, parsed(pair_received(&self->state, sent).text)),
            number_of(groups[1]));
    }
    regfree(&pattern);
}

static void check_sheet(const app *self, const char *shown, const exported *code, coverage *seen)
{
    char groups[GROUPS][80];
    regex_t line;
    compile(&line, "\n[ ▸•]{3}# +[0-9]+  #[ *]");
    for (const char *at = shown; next_match(&line, &at, groups); seen->sheet_rows++) {
        const size_t x = (size_t)parsed(groups[0]).bits;
        const fcidc_word word = fcidc_word_join_in(alphabet, parsed(groups[0]), parsed(groups[1]));
        require(code->filled[x] && code->words[x].bits == word.bits, "row %s differs:\n%s",
                groups[0], shown);
    }
    regfree(&line);
    fcidc_sheet sheet = {0};
    sheet_gather(&self->state, &sheet);
    assert_int_equal(sheet.count, code->size);
    for (size_t i = 0; i < sheet.count; i++) {
        assert_true(code->filled[sheet.rows[i]]);
        assert_int_equal(
            fcidc_word_slice_in(alphabet, code->words[sheet.rows[i]], code->k, code->r).bits,
            sheet.words[i]);
    }
    seen->sheets += sheet.count > 0;
}

static void check_heatmap(const app *self, const exported *code, coverage *seen)
{
    const heat_result *const heat = job_finished(self, JOB_HEAT);
    heat_layout layout;
    if (heat == NULL || !heat_layout_of(self, &layout) || layout.window.side > 1) {
        return;
    }
    const fcidc_window window = layout.window;
    for (size_t i = 0; i < window.down * window.across; i++) {
        const size_t a = fcidc_matrix_item(layout.matrix, window.row + i / window.across);
        const size_t b = fcidc_matrix_item(layout.matrix, window.column + i % window.across);
        const heat_tile tile = heat->tiles[i];
        fcidc_word words[2];
        const bool known =
            word_in_sight(self, code, a, &words[0]) && word_in_sight(self, code, b, &words[1]);
        assert_int_equal(tile.empty, !known);
        assert_int_equal(tile.on_trial, known && !(code->filled[a] && code->filled[b]));
        if (known && !tile.exempt) {
            assert_int_equal(tile.hundredths,
                             100 * entry_of(self->state.matrix.kind, code->k, words[0], words[1]));
            seen->tiles++;
            seen->candidates += tile.on_trial;
        }
    }
}

static void check_matrix_export(visit *tour, const exported *code, coverage *seen)
{
    char *const text = export_text(tour, "matrix");
    if (text == NULL) {
        assert_contains(tour->explorer->notice.text, "has a word yet");
        return;
    }
    size_t labels[MOST_ROWS];
    size_t size = 0;
    char *at = text;
    while (*at == ',') {
        labels[size] = message_at(at + 1, &at);
        assert_true(code->filled[labels[size++]]);
    }
    assert_true(size == code->size || tour->explorer->state.matrix.over != FCIDC_OVER_MESSAGES);
    for (size_t row = 0; row < size; row++) {
        assert_int_equal(message_at(at + 1, &at), labels[row]);
        for (size_t column = 0; column < size; column++, seen->entries++) {
            assert_int_equal(strtol(at + 1, &at, 10),
                             entry_of(tour->explorer->state.matrix.kind, code->k,
                                      code->words[labels[row]], code->words[labels[column]]));
        }
    }
    free(text);
}

static void check_alignment_export(visit *tour, const pair_view *pair)
{
    static const char *const keys[] = {"message_distance", "redundancy_distance", "loss",
                                       "distance"};
    unlink("out.json");
    input_command(tour->explorer, "export alignment out.json");
    visit_wait(tour);
    json_t *const written = json_load_file("out.json", 0, NULL);
    assert_non_null(written);
    for (size_t side = 0; side < 2; side++) {
        assert_string_equal(json_string_value(json_object_get(written, side == 0 ? "a" : "b")),
                            fcidc_word_format_in(alphabet, pair->aligned.blocks[side].word).text);
    }
    unsigned sum[4];
    naive_sum(pair->aligned.blocks[0], pair->aligned.blocks[1], sum);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        assert_int_equal(json_integer_value(json_object_get(written, keys[i])), sum[i]);
    }
    assert_int_equal(pair->aligned.alignment.distance, sum[3]);
    json_decref(written);
}

static void check_table_export(visit *tour, const pair_view *pair, coverage *seen)
{
    char *const text = export_text(tour, "lcs-table");
    char *at = strchr(text, '\n');
    for (unsigned i = 0; i <= pair->aligned.blocks[0].word.length; i++) {
        at = strchr(at, ',');
        for (unsigned j = 0; j <= pair->aligned.blocks[1].word.length; j++, seen->cells++) {
            assert_int_equal(
                i + j - 2 * strtoul(at + 1, &at, 10),
                distance_of(fcidc_word_slice_in(alphabet, pair->aligned.blocks[0].word, 0, i),
                            fcidc_word_slice_in(alphabet, pair->aligned.blocks[1].word, 0, j)));
        }
    }
    free(text);
}

static void check_pair(visit *tour, const char *shown, const exported *code, coverage *seen)
{
    const selection chosen = tour->explorer->state.pair;
    pair_view pair;
    assert_ok(pair_describe(tour->explorer, &pair, NULL));
    assert_ok(pair_align(&pair, NULL));
    fcidc_word words[2];
    const bool known = word_in_sight(tour->explorer, code, chosen.a, &words[0]) &&
                       word_in_sight(tour->explorer, code, chosen.b, &words[1]);
    assert_true(chosen.has_words || pair.encoded == known);
    /* The words of a candidate and its blocker are given, but they too are the rows' own. */
    if (known && !pair.by_matrix && (!chosen.has_words || pair.rows[0] == ROW_ON_TRIAL)) {
        assert_int_equal(pair.aligned.blocks[0].word.bits, words[0].bits);
        assert_true(pair.aligned.blocks[1].word.bits == words[1].bits ||
                    tour->explorer->state.pane == PANE_ALIGN);
        seen->pairs++;
    }
    char groups[GROUPS][80];
    regex_t pattern;
    compile(&pattern, "loss = joined: N \\+ N − N = N");
    for (const char *at = shown; next_match(&pattern, &at, groups); seen->sums++) {
        assert_sum(pair.aligned.blocks[0], pair.aligned.blocks[1], groups, shown);
    }
    regfree(&pattern);
    check_alignment_export(tour, &pair);
    if (is_insdel()) {
        check_table_export(tour, &pair, seen);
    }
    aligned_pair_free(&pair.aligned);
}

/* The words that were kept at the last length are the code. */
static void check_trace_export(visit *tour, const exported *code, coverage *seen)
{
    char *const text = export_text(tour, "trace");
    char groups[GROUPS][80];
    size_t kept = 0;
    regex_t line;
    compile(&line, "\n[0-9]+,N,(kept|picked),#,#?");
    for (const char *at = text; next_match(&line, &at, groups);) {
        if (number_of(groups[0]) == code->r) {
            const fcidc_word x = parsed(groups[2]);
            assert_int_equal(fcidc_word_join_in(alphabet, x, parsed(groups[3])).bits,
                             code->words[x.bits].bits);
            kept++;
        }
    }
    require(kept == code->size, "the code has %zu words, unlike:\n%s", code->size, text);
    seen->traced++;
    regfree(&line);
    free(text);
}

static void check_all(visit *tour, coverage *seen)
{
    const app *const self = tour->explorer;
    char *const shown = strdup(visit_screen(tour));
    exported code;
    seen->hamming += !is_insdel();
    export_code(tour, &code);
    check_header_and_loss(self, shown, &code, seen);
    check_screen(self, shown, &code, seen);
    check_distances(self, shown, seen);
    if (state_code_source(&self->state) == CODE_OF_SHEET) {
        check_sheet(self, shown, &code, seen);
    }
    if (fcidc_matrix_needs_code(self->state.matrix.kind) &&
        self->state.matrix.over != FCIDC_OVER_VALUES) {
        check_heatmap(self, &code, seen);
        check_matrix_export(tour, &code, seen);
    }
    if (state_code_source(&self->state) == CODE_OF_RUN && code.size > 0 &&
        self->state.construction != FCIDC_GREEDY_VALUES) {
        check_trace_export(tour, &code, seen);
    }
    check_pair(tour, shown, &code, seen);
    free(shown);
}

/* One of the keys that the pane itself lists, unless it only waits for more. */
static key_code pane_key(const app *self, fcidc_random *random)
{
    const pane_controls *const controls = controls_in_focus(self);
    const binding_list now =
        controls->keys_now != NULL ? controls->keys_now(self) : (binding_list){0};
    const size_t place = (size_t)fcidc_random_below(random, now.count + controls->keys.count);
    const binding *const chosen =
        place < now.count ? &now.items[place] : &controls->keys.items[place - now.count];
    if (typing_mode_in(self, app_scope(self)) != TYPING_OFF && fcidc_random_below(random, 2) == 0) {
        return (key_code)fcidc_word_format_in(
                   alphabet, (fcidc_word){fcidc_random_below(random, alphabet->size), 1})
            .text[0];
    }
    return strstr(chosen->command, "prompt") != NULL ? PRESS_DOWN : chosen->key;
}

static void act(visit *tour, fcidc_random *random)
{
    const bool dna = alphabet->kind == FCIDC_DNA;
    const char *const commands[] = {"set construction greedy-direct",
                                    "set construction greedy-type1",
                                    "set construction greedy-values",
                                    "set construction runs-residue",
                                    dna ? "set k 1" : "set k 3",
                                    dna ? "set k 2" : "set k 4",
                                    "set r 3",
                                    dna ? "set r 2" : "set r 4",
                                    "set kind loss",
                                    "set kind encoded",
                                    "set kind slack",
                                    "set over messages",
                                    "step codeword 3",
                                    "next free",
                                    "pick",
                                    "hand",
                                    dna ? "assign AC CGT" : "assign 010 011",
                                    dna ? "assign CA CGT" : "assign 101 011",
                                    "pane loss",
                                    "next metric",
                                    "next layout"};
    static const char keys[] = "233345\n\n  bjjkhluUHM\x1b";
    const uint64_t choice = fcidc_random_below(random, 8);
    if (choice < 2) {
        input_command(tour->explorer, commands[fcidc_random_below(random, COUNT_OF(commands))]);
        visit_wait(tour);
    } else if (choice < 5 || tour->explorer->state.pane == PANE_SETUP) {
        input_command(tour->explorer, "typing off"); /* so that the digits choose panes */
        const bool leaves = tour->explorer->state.pane == PANE_SETUP; /* its keys raise k and t */
        visit_press(tour, (key_code)keys[fcidc_random_below(random, leaves ? 6 : sizeof keys - 1)]);
    } else {
        visit_press(tour, pane_key(tour->explorer, random));
    }
    if (tour->explorer->asked.text[0] != '\0') {
        visit_press(tour, 'n');
    }
}

static void compare_after_every_key(const char *stepping, const char *by_hand, const char *losing)
{
    coverage seen = {0};
    const char *const starts[] = {stepping, by_hand, losing};
    fcidc_random random = {12};
    for (uint64_t visits = environment_count("FCIDC_RANDOM_KEYS", 450) / 50; visits > 0; visits--) {
        visit *const tour = visit_start(160, 48);
        visit_run(tour, starts[visits % COUNT_OF(starts)]);
        /* An example that Loss opens is in bits. */
        for (unsigned i = 0; i < 50 && app_alphabet(tour->explorer)->kind == alphabet->kind; i++) {
            alphabet = app_alphabet(tour->explorer);
            if (current_code(tour->explorer) != NULL && tour->explorer->overlay == 0) {
                check_all(tour, &seen);
            }
            act(tour, &random);
            if (state_item_count(&tour->explorer->state) > MOST_ROWS) {
                visit_press(tour, 'U'); /* undo has gone back past the choice of k */
            }
        }
        visit_end(tour);
    }
    const unsigned counts[] = {seen.partial, seen.conflicts, seen.sheets,     seen.codewords,
                               seen.rows,    seen.tiles,     seen.candidates, seen.entries,
                               seen.pairs,   seen.losses,    seen.sheet_rows, seen.stated,
                               seen.listed,  seen.sums,      seen.fits,       seen.cells,
                               seen.traced,  seen.hamming};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        require(counts[i] > 0, "check %zu compared nothing", i);
    }
}

TEST(every_pane_and_export_has_the_same_code)
{
    alphabet = &fcidc_binary;
    compare_after_every_key("set r 3\nset kind loss\nstep codeword",
                            "set k 3\nset kind slack\nassign 000 010",
                            "set construction greedy-type1\npane loss");
}

TEST(and_so_it_is_on_dna)
{
    alphabet = &fcidc_dna;
    compare_after_every_key("set function gc\nset k 2\nset r 3\nset kind loss\nstep codeword",
                            "set alphabet dna\nset k 2\nset kind slack\nassign AA CGA",
                            "set alphabet dna\nset k 2\nset construction greedy-type1\npane loss");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_pane_and_export_has_the_same_code),
                                       cmocka_unit_test(and_so_it_is_on_dna)};
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
