#include "io/read/skipped.h"

#include <ctype.h>
#include <string.h>

static void add_word(size_t *word_line, size_t length, size_t line)
{
    if (length >= 2 && length <= FCIDC_MAX_LENGTH && word_line[length] == 0) {
        word_line[length] = line;
    }
}

void skipped_add(skipped_words *skipped, const char *text, size_t size, size_t line,
                 control_poller *poller)
{
    static const fcidc_alphabet *const alphabets[] = {
        [FCIDC_BINARY] = &fcidc_binary, [FCIDC_DNA] = &fcidc_dna_or_digits};
    size_t spaced[FCIDC_DNA + 1] = {0};
    bool after_colon = false;
    for (const char *at = text, *end = text + size; at < end && poller_spend(poller, 1);) {
        if (!isalnum((unsigned char)*at)) {
            after_colon |= *at++ == ':';
            continue;
        }
        if (after_colon && isdigit((unsigned char)*at) && skipped->number_line == 0) {
            skipped->number_line = line;
        }
        at += end - at > 2 && strncmp(at, "0b", 2) == 0 ? 2 : 0;
        size_t length = 0;
        size_t digits = 0;
        bool is_word[FCIDC_DNA + 1] = {true, true};
        for (; at < end && isalnum((unsigned char)*at) && poller_spend(poller, 1); at++, length++) {
            digits += *at <= '9';
            for (size_t kind = 0; kind <= FCIDC_DNA; kind++) {
                is_word[kind] &= fcidc_alphabet_symbol(alphabets[kind], *at) >= 0;
            }
        }
        for (size_t kind = 0; kind <= FCIDC_DNA; kind++) {
            const bool whole = is_word[kind] && (digits == 0 || digits == length);
            add_word(skipped->word_line[kind], whole ? length : 0, line);
            /* Bases are also written in groups: ACG TAC. */
            spaced[kind] = whole && (length == 1 || digits == 0) ? spaced[kind] + length : 0;
            add_word(skipped->word_line[kind], spaced[kind], line);
        }
        after_colon = false;
    }
}

bool skipped_has_word(const char *text, size_t size, const fcidc_alphabet *alphabet,
                      unsigned length, control_poller *poller)
{
    if (length == 0) {
        return isdigit((unsigned char)text[strspn(text, "#%/ \t\"'[(")]);
    }
    skipped_words words = {0};
    skipped_add(&words, text, size, 1, poller);
    return words.word_line[alphabet->kind][length] > 0;
}
