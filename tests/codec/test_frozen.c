/* Long codes never change: users have encoded strands with them. */
#include "support/check.h"

#include <fcidc/codec.h>

#include <inttypes.h>
#include <stdio.h>

enum { ROW = 256 };

/* The row that the code of its first five fields has now. */
static void recompute(const char *row, char now[ROW])
{
    char fields[5][32];
    assert_int_equal(sscanf(row, "%31s %31s %31s %31s %31s", fields[0], fields[1], fields[2],
                            fields[3], fields[4]),
                     5);
    size_t kind = 0;
    size_t construction = 0;
    assert_ok(fcidc_choose(fcidc_alphabet_choice, "alphabet", fields[0], &kind, NULL));
    assert_ok(fcidc_choose(fcidc_construction_choice, "name", fields[1], &construction, NULL));
    const fcidc_alphabet *alphabet = fcidc_alphabet_of((fcidc_alphabet_kind)kind);
    const size_t k = strtoul(fields[3], NULL, 10);
    const fcidc_recipe recipe = {.construction = (fcidc_construction)construction,
                                 .t = (unsigned)strtoul(fields[4], NULL, 10)};
    fcidc_codec *codec = NULL;
    fcidc_sequence message = {0};
    fcidc_word redundancy;
    int64_t value = 0;
    assert_ok(fcidc_codec_new(alphabet, fields[2], k, &recipe, NULL, &codec, NULL));
    assert_ok(fcidc_sequence_random(alphabet, k, &(fcidc_random){k}, &message, NULL));
    assert_ok(fcidc_codec_encode(codec, &message, &value, &redundancy, NULL));
    snprintf(now, ROW, "%s %s %s %zu %u %s %" PRId64 " %s\n", fields[0], fields[1], fields[2], k,
             recipe.t, fcidc_codec_fingerprint(codec).text, value,
             fcidc_word_format_in(alphabet, redundancy).text);
    fcidc_sequence_free(&message);
    fcidc_codec_release(codec);
}

TEST(every_frozen_code_is_as_it_was)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/tests/codec/frozen.txt", getenv("FCIDC_SOURCE"));
    FILE *file = fopen(path, "r");
    require(file != NULL, "cannot read %s", path);
    unsigned rows = 0;
    unsigned changed = 0;
    for (char row[ROW], now[ROW]; fgets(row, sizeof row, file) != NULL;) {
        if (row[0] != '#') {
            recompute(row, now);
            rows++;
            if (strcmp(row, now) != 0) {
                print_message("now: %s", now);
                changed++;
            }
        }
    }
    fclose(file);
    assert_true(rows > 0);
    assert_int_equal(changed, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_frozen_code_is_as_it_was)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
