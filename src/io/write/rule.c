/* A rule: in JSON the file that is read back, and otherwise its table. */
#include "io/write/results.h"

void write_rule(writer *out, const fcidc_rule *rule)
{
    const fcidc_rule_table *table = fcidc_rule_table_of(rule);
    out->alphabet = fcidc_rule_alphabet(rule);
    writer_json(out, "{si si}", "modulus", table->modulus, "tail", table->tail);
    const uint64_t endings = fcidc_word_count(out->alphabet, table->tail);
    const bool has_ending = table->tail > 0 || out->format == FORMAT_JSON;
    const tabular_column residue = {"residue", COLUMN_NUMBER, 0};
    const tabular_column ending = {"ending", COLUMN_WORD, table->tail};
    const tabular_column redundancy = {"redundancy", COLUMN_WORD, table->r};
    const tabular_column columns[] = {residue, has_ending ? ending : redundancy, redundancy};
    tabular listing;
    tabular_begin(&listing, out, "table", columns, has_ending ? 3 : 2, table->modulus * endings);
    for (uint64_t i = 0; i < table->modulus * endings && tabular_keep_going(&listing); i++) {
        tabular_count(&listing, i / endings);
        if (has_ending) {
            tabular_word(&listing, (fcidc_word){i % endings, table->tail});
        }
        tabular_word(&listing, (fcidc_word){table->words[i], table->r});
    }
    tabular_end(&listing);
}
