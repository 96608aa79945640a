#include "tui/terminal/paste.h"

#include "io/write/escape.h"

#include <string.h>

enum { PROSE_LETTERS = 5, PROSE_VOWELS = 2, PROSE_BEYOND_ASCII = 8, WORD_SYMBOLS = 4 };

/* How often each byte occurs, with capitals counted as small letters. */
typedef struct {
    size_t of[128];
    size_t beyond_ascii, all;
    bool qu; /* nobody undoes after quitting, but words such as "quit" start so */
} tally;

static size_t kinds_present(const tally *seen, const char *set)
{
    size_t kinds = 0;
    for (; *set != '\0'; set++) {
        kinds += seen->of[(unsigned char)*set] > 0;
    }
    return kinds;
}

static bool reads_as_prose(const tally *seen)
{
    const char *const all_but_hjkl = "abcdefgimnopqrstuvwxyz";
    return seen->qu || seen->beyond_ascii >= PROSE_BEYOND_ASCII ||
           (kinds_present(seen, all_but_hjkl) >= PROSE_LETTERS &&
            kinds_present(seen, "aeiou") >= PROSE_VOWELS);
}

static bool is_spelt_with(const tally *seen, const char *symbols)
{
    size_t count = 0;
    for (; *symbols != '\0'; symbols++) {
        count += seen->of[(unsigned char)*symbols];
    }
    const size_t gaps = seen->of[' '] + seen->of[','] + seen->of['\t'];
    return count >= WORD_SYMBOLS && count + gaps == seen->all;
}

/* A held 1 or c is no word. */
static bool reads_as_words(const tally *seen)
{
    return (seen->of['0'] > 0 && is_spelt_with(seen, "01")) ||
           (kinds_present(seen, "acgt") >= 3 && is_spelt_with(seen, "acgt"));
}

bool paste_is_likely(const unsigned char *burst, size_t length, bool in_prompt)
{
    tally seen = {0};
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = burst[i];
        if (byte == '\r' || byte == '\n') {
            in_prompt = false;
        } else if ((byte < ' ' && byte != '\t') || byte == 0x7f) {
            return false; /* only keys send these */
        } else if (byte == ':' && (i + 1 == length || strchr(" /", burst[i + 1]) == NULL)) {
            in_prompt = true; /* unlike the colon of a sentence or a URL */
        } else if (!in_prompt) {
            seen.all++;
            seen.qu = seen.qu || (byte == 'u' && i > 0 && burst[i - 1] == 'q');
            if (byte >= 0x80) {
                seen.beyond_ascii++;
            } else {
                seen.of[byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte]++;
            }
        }
    }
    return reads_as_prose(&seen) || reads_as_words(&seen);
}

void paste_make_one_line(char *text, size_t length)
{
    text[length] = '\0';
    size_t kept = 0;
    bool gap = false;
    for (const char *next = text; next < text + length;) {
        const char *const character = next;
        if (escape_is_hidden(escape_next(&next))) {
            gap = kept > 0;
            continue;
        }
        if (gap) {
            text[kept++] = ' ';
            gap = false;
        }
        memmove(text + kept, character, (size_t)(next - character));
        kept += (size_t)(next - character);
    }
    text[kept] = '\0';
}
